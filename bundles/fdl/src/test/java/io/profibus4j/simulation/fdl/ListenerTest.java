package io.profibus4j.simulation.fdl;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.fdl.Capture;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.simulation.bench.Bench;
import io.profibus4j.simulation.bench.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ListenerTest {
    private final Bench bench = new Bench(BaudRate.KBIT_187_5);
    private final List<Capture> heard = new ArrayList<>();
    private final Host listener = bench.host("listener", "listenOnly: true\naddress: 3\ntiming: {hsa: 3}");

    private Host plc;

    @BeforeEach
    void startAMasterWithOtherParameters() {
        plc = bench.host("plc", "address: 9\ntiming: {hsa: 20, slotTime: 100, gapFactor: 1}");
        listener.link().monitor(heard::add);
        bench.run(2000);
    }

    @Test
    void itSendsNothingEvenWhenAskedAndFindsNoFaultWithTheRingsParameters() {
        assertThat(bench.telegrams()).anyMatch(telegram -> telegram.startsWith("10 03 09 49"));
        assertThat(bench.trace())
                .noneMatch(sent -> sent.sender().equals(listener.port().tap()));
        assertThat(listener.linkEvents()).noneMatch(event -> event.kind().isFault());
    }

    @Test
    void whatCameDuringAPauseOfItsHostIsNotTakenForNew() {
        bench.run(20);
        long pausedAt = bench.time().now();
        listener.port().freeze(Duration.ofSeconds(1));
        heard.clear();
        bench.run(1001);

        assertThat(heard.subList(0, 100)).allMatch(capture -> capture.nanos() <= pausedAt);
    }

    @Test
    void itKeepsAFoundRateThroughSilenceButNotThroughAnotherRate() {
        Host searching = bench.host(new BusFileReader(null, List.of())
                .parse("{port: 'sim:a', baud: auto, listenOnly: true}", "auto", Path.of("."), Map.of()));
        bench.run(10_000);
        plc.port().kill();
        for (int i = 0; i < 20; i++) {
            bench.run(500);
            assertThat(searching.link().baudRate()).isEqualTo(BaudRate.KBIT_187_5);
        }
        Host slower = bench.host(Bench.describe("plc", "address: 9", BaudRate.KBIT_19_2));
        bench.excuse(slower);
        bench.run(20_000);
        assertThat(searching.link().baudRate()).isEqualTo(BaudRate.KBIT_19_2);
    }
}
