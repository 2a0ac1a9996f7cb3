package io.profibus4j.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DiagnosisBlock;
import io.profibus4j.api.dp.Groups;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.fdl.frame.FrameReader;
import io.profibus4j.simulation.bench.Host;
import io.profibus4j.simulation.bench.SignalBench;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.tap.watch.LineWatcher;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A third host listens to a master and its slave. */
class WatchedSignalsTest {
    private static final String SIGNALS = "signals: [{name: level, at: IW0}, {name: inlet, at: Q0.3}]";

    private final SignalBench plant = new SignalBench("50 20", "freeze: true, " + SIGNALS, "")
            .send("00 2A")
            .set("inlet", true);
    private final List<String> told = new ArrayList<>();
    private SignalService signals;

    private void watch(String keys) {
        Host tap = plant.bench.host(plant.describe("listenOnly: true\nwatch: [{address: 8, name: dev, " + keys + "}]"));
        LineWatcher watcher = new LineWatcher(
                new FrameReader()::parse, Optional.of(plant.bench.time()::now), EventThreads.INLINE, event -> {});
        watcher.expect(tap.description().watch().orElseThrow().entries());
        tap.link().monitor(watcher);
        signals = new SignalService(
                "test", List::of, EventThreads.INLINE, new Clocks(plant.bench.time()::now, () -> Instant.EPOCH));
        signals.configure(tap.description().signals());
        signals.follow(SlaveSignals.Kind.WATCHED, watcher);
        signals.subscribe(values -> values.forEach(
                value -> told.add(value.signal().ownName() + "=" + value.value().orElse(value.quality()))));
        plant.run(50);
    }

    private List<String> shown() {
        plant.run(50);
        return signals.readAll().stream()
                .map(value -> (value.value().orElse("-") + " " + value.quality() + " " + value.code()).strip())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "cfg: '50 20', "})
    void bothDirectionsAreReadAndNeitherCanBeWritten(String modules) {
        watch(modules + SIGNALS);
        plant.set("inlet", false).set("inlet", true);

        assertThat(shown()).containsExactly("42 GOOD", "true GOOD");
        assertThat(told).endsWith("inlet=false", "inlet=true");
        assertThatThrownBy(() -> signals.write(Map.of("dev.inlet", false))).hasMessageContaining("only watched");
    }

    @Test
    void anEntryThatIsContradictedDecodesNothing() {
        watch("cfg: '51 20', " + SIGNALS);

        assertThat(shown()).containsOnly("- BAD entry-contradicted");
        assertThat(told).allMatch(change -> change.endsWith("BAD"));
    }

    @Test
    void aPlaceBeyondWhatIsHeardIsBad() {
        watch("signals: [{name: level, at: IW0}, {name: flow, at: IW2}]");

        assertThat(shown()).containsExactly("42 GOOD", "- BAD entry-contradicted");
    }

    @Test
    void freezeAndClearReachTheQuality() {
        watch(SIGNALS);
        plant.master.master().control(ControlCommand.FREEZE, Groups.NONE);
        assertThat(shown()).containsExactly("42 UNCERTAIN sync-freeze", "true GOOD");

        plant.master.master().control(ControlCommand.UNFREEZE, Groups.NONE);
        plant.master.master().setMode(OperatingMode.CLEAR);
        assertThat(shown()).containsExactly("42 GOOD", "- BAD no-data");
        assertThat(signals.read("dev.inlet").reason()).contains("its master is in Clear");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "cfg: '50 20', " | - BAD channel-fault         | true GOOD
        ""               | 42 UNCERTAIN channel-fault | true UNCERTAIN channel-fault
        """, quoteCharacter = '"')
    void aChannelsFaultIsPlacedOnlyIfTheModulesAreKnown(String modules, String level, String inlet) {
        watch(modules + SIGNALS);
        plant.slave().report(List.of(new DiagnosisBlock.ChannelRelated(0, 0, DiagnosisBlock.Direction.INPUT, 5, 6)));

        assertThat(shown()).containsExactly(level, inlet);
    }
}
