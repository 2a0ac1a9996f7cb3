package io.profibus4j.simulation.slave;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.simulation.bench.Bench;
import io.profibus4j.simulation.bench.Host;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Slaves with {@code baud: auto}. */
class RateSearchTest {
    private static final String MASTER = """
            address: 2
            slaves:
              - {address: 8, ident: 0x4224, cfg: '21'}
              - {address: 9, ident: 0x4224, cfg: '10'}
            """;

    private Bench bench;
    private Host master;
    private Emulator slaves;
    private final List<FdlEvent> events = new ArrayList<>();

    private void startSlaves(BaudRate rate) {
        bench = new Bench(rate);
        bench.stopRecording();
        slaves = new Emulator(bench, new BusFileReader(null, List.of()).parse("""
                port: sim:bench
                baud: auto
                emulate:
                  - {address: 8, ident: 0x4224, cfg: '21'}
                  - {address: 9, ident: 0x4224, cfg: '10'}
                """, "slaves", Path.of("."), Map.of()));
        slaves.port().link().subscribe(events::add);
        bench.wire().observe(transmission -> assertThat(transmission.sender().rate())
                .as("the rate of %s", transmission)
                .isEqualTo(master.port().tap().rate()));
    }

    private void startMaster() {
        master = bench.host("master", MASTER);
        master.slave(8).write(Octets.parse("12 34"));
    }

    private void awaitOutputs() {
        bench.within(15_000, () -> slaves.device(8).outputs().data().equals(Octets.parse("12 34")));
        bench.until(master::exchangesWithAll);
    }

    private List<String> ratesFound() {
        return events.stream()
                .filter(event -> event.kind() == FdlEvent.Kind.RATE_FOUND)
                .map(FdlEvent::message)
                .toList();
    }

    static List<BaudRate> rates() {
        return List.of(BaudRate.values());
    }

    @ParameterizedTest
    @MethodSource("rates")
    void findsEveryRate(BaudRate rate) {
        startSlaves(rate);
        startMaster();
        awaitOutputs();

        assertThat(ratesFound()).containsExactly("the line runs at " + rate + "bit/s");
    }

    @Test
    void staysSilentOnASilentLineAndKeepsTheRateOnceFound() {
        startSlaves(BaudRate.KBIT_19_2);
        bench.run(20_000);
        assertThat(ratesFound()).isEmpty();
        startMaster();
        awaitOutputs();
        bench.run(20_000);

        assertThat(master.slave(8).counters().dropouts()).isZero();
        assertThat(ratesFound()).hasSize(1);
    }

    @Test
    void clearsItsOutputsAndFollowsAMasterThatChangesItsRate() {
        startSlaves(BaudRate.KBIT_93_75);
        startMaster();
        awaitOutputs();
        for (BaudRate next : List.of(BaudRate.KBIT_19_2, BaudRate.KBIT_187_5)) {
            master.port().kill();
            bench.run(20);
            master = bench.host("master", MASTER);
            master.port()
                    .link()
                    .setParameters(next, Bench.describe("master", MASTER, next).parameters());
            master.slave(8).write(Octets.parse("12 34"));
            bench.within(3000, () -> slaves.device(8).status().state() != SlaveState.DATA_EXCHANGE);
            assertThat(slaves.device(8).outputs().isGood()).isFalse();
            awaitOutputs();
        }

        assertThat(ratesFound())
                .containsExactly(
                        "the line runs at 93.75kbit/s", "the line runs at 19.2kbit/s", "the line runs at 187.5kbit/s");
    }
}
