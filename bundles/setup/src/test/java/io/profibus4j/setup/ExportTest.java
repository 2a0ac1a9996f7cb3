package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.Gsd.Feature;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.gsd.GsdComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a bus file to a GSD file, and back through the reader. */
class ExportTest {
    private final GsdService gsds = new GsdComponent();

    @TempDir
    Path folder;

    private Gsd export(String baud, String keys) throws IOException {
        BusDescription bus = new BusFileReader(null, List.of())
                .parse(
                        "port: sim:a\nbaud: " + baud + "\nemulate: [{address: 8, ident: 0x4224, " + keys + "}]",
                        "t",
                        folder,
                        Map.of());
        String text = gsds.export(bus, bus.emulated().get(0), BusSetup.HOST_LATENCY);
        assertThat(text.split("\r\n")).allMatch(line -> line.matches("[ -~]{0,80}"));
        Gsd gsd = gsds.read(Files.writeString(folder.resolve("t.gsd"), text));
        assertThat(gsd.warnings()).isEmpty();
        return gsd;
    }

    private Device build(Gsd gsd) {
        return gsds.build(gsd, List.of(), Map.of());
    }

    @Test
    void aPlainSlaveOffersItsOneRate() throws IOException {
        Gsd gsd = export("19200", "cfg: 11 21 11, sync: false");
        assertThat(gsd.rates()).isEqualTo(Map.of(BaudRate.KBIT_19_2, 60 + 480));
        assertThat(gsd.features())
                .containsOnly(Feature.MODULAR, Feature.FIXED_PRESETS, Feature.FREEZE, Feature.FAIL_SAFE);
        assertThat(build(gsd)).hasToString("Device[ident=0x4224, cfg=112111, prm=]");
    }

    @Test
    void ratesAtWhichNoMasterCanWaitAreLeftOut() throws IOException {
        Gsd gsd = export("auto", "cfg: 10, dpv1: true, addressFile: a");
        assertThat(gsd.rates()).hasSize(7).containsEntry(BaudRate.MBIT_1_5, 150 + 37_500);
        assertThat(gsd.features())
                .contains(Feature.AUTO_BAUD, Feature.SET_SLAVE_ADDRESS, Feature.DPV1, Feature.PROCESS_ALARM);
        assertThat(build(gsd).userParameters()).hasToString("000000");
        assertThatThrownBy(() -> export("3M", "cfg: 10")).hasMessageContaining("25 ms cannot be a slave at 3M");
    }

    @Test
    void theLargestDeviceAndAnyNameSurvive() throws IOException {
        String cfg = "CE0000" + "AB".repeat(14) + "10".repeat(227);
        String prm = "5A".repeat(237);
        Gsd gsd = export(
                "19200", "cfg: " + cfg + ", prm: " + prm + ", name: 'Kühlung \"1\"; 阀 \\ and far too many more words'");
        assertThat(gsd.model()).isEqualTo("Kuhlung '1'_ _ _ and far too man");
        assertThat(build(gsd)).hasToString("Device[ident=0x4224, cfg=" + cfg + ", prm=" + prm + "]");
    }

    @Test
    void theDefaultIsTheMeasuredReactionAndWhatAnAdapterMayAdd() {
        BusDescription bus = new BusFileReader(null, List.of())
                .parse(
                        "port: /dev/absent\nbaud: 500k\nemulate: [{address: 8, ident: 1, cfg: '10'}]",
                        "t",
                        folder,
                        Map.of());
        String text = gsds.export(bus, bus.emulated().get(0));

        // A chip's 100 bit times, and 18 ms.
        assertThat(text).contains("MaxTsdr_500 = 9100", "2 ms were measured", "assumed for a USB adapter");
        assertThat(text.split("\r\n")).allMatch(line -> line.length() <= 80);
    }
}
