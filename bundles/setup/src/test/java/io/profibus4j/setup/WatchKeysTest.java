package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.dp.Device;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.tap.RecorderDescription;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchKeysTest {
    private static BusDescription read(String keys) {
        return new BusFileReader(null, List.of())
                .parse("port: sim:a\nbaud: 19200\n" + keys, "bus", Path.of("/plant"), Map.of());
    }

    @Test
    void aListenerAlwaysWatchesAndAMasterWhenAsked() {
        assertThat(read("listenOnly: true").watch()).isPresent();
        assertThat(read("address: 1").watch()).isEmpty();
        assertThat(read("address: 1\nwatch: []").watch()).isPresent();
    }

    @Test
    void anEntryNeedsOnlyItsAddressAndItsSignalsAreNeverWritable() {
        BusDescription bus = read(
                "listenOnly: true\nwatch: [{address: 8, signals: [{name: a, at: QW6}]}, {address: 9, cfg: '11', ident: 0x4224}]");

        assertThat(bus.watch().orElseThrow().entries())
                .extracting(entry -> entry.ident() + " " + entry.device().map(Device::inputLength))
                .containsExactly("OptionalInt.empty Optional.empty", "OptionalInt[16932] Optional[2]");
        assertThat(bus.signals().get(0).signals())
                .singleElement()
                .returns("8.a", Signal::name)
                .returns(false, Signal::writable);
    }

    @Test
    void aRecordersFolderStartsAtTheFile() {
        assertThat(read("address: 1\nrecorder: {folder: incidents}").recorder())
                .contains(new RecorderDescription(Path.of("/plant/incidents"), 200_000_000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        watch: [{address: 3}]                                              | one of this bus's own slaves
        watch: [{address: 8}, {address: 8}]                                | address
        watch: [{address: 8, profile: pa}]                                 | needs the slave's modules
        watch: [{address: 8, signals: [{name: a, slot: 1, at: IB0}]}]      | needs the slave's modules
        watch: [{address: 8, cfg: '10', signals: [{name: a, at: IW0}]}]    | IW0
        watch: [{address: 8, watchdogMs: 100}]                             | watchdogMs
        recorder: {keepMb: 1}                                              | folder
        recorder: {folder: a, keepMb: 0}                                   | keepMb
        """)
    void aMistakeIsRefusedWithItsLine(String keys, String cause) {
        assertThatThrownBy(() -> read("address: 1\nslaves: [{address: 3, ident: 1, cfg: '10'}]\n" + keys))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("line 5")
                .hasMessageContaining(cause);
    }
}
