package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.Gsd.Feature;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.gsd.GsdComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Rehearses every vendor's file in the folder that {@code profibus.shared} names. */
class VendorEmulationTest {
    private static final Path FILES = Path.of(System.getProperty("profibus.shared", ""), "gsd", "files");

    private final GsdService gsds = new GsdComponent();

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> anEmulationTakesWhatAMasterBuildsFromTheSameFileOrFromItsExport() {
        assumeTrue(FILES.isAbsolute() && Files.isDirectory(FILES), "no vendor files");
        return Arrays.stream(FILES.toFile().list())
                .sorted()
                .map(name -> DynamicTest.dynamicTest(name, () -> rehearse(FILES.resolve(name))));
    }

    private void rehearse(Path file) throws IOException {
        Gsd gsd = gsds.read(file);
        assumeTrue(!gsd.has(Feature.MASTER), "no slave");
        String device = "address: 8, gsd: '" + file + "', modules: [" + firstModuleIfNoneIsPrescribed(gsd) + "]";
        BusDescription bus = parse(gsd, "emulate: [{" + device + "}]");
        EmulationDescription emulated = bus.emulated().get(0);
        assertThat(List.of(
                        emulated.sync(),
                        emulated.freeze(),
                        emulated.failSafe(),
                        emulated.dpv1().isPresent()))
                .containsExactly(
                        gsd.has(Feature.SYNC),
                        gsd.has(Feature.FREEZE),
                        gsd.has(Feature.FAIL_SAFE),
                        gsd.has(Feature.DPV1));
        emulated.dpv1()
                .ifPresent(dpv1 ->
                        assertThat(dpv1.identification().encode().length()).isEqualTo(64));

        Path exported =
                Files.writeString(folder.resolve("exported.gsd"), gsds.export(bus, emulated, Duration.ofMillis(2)));
        assertThat(gsds.read(exported).warnings()).isEmpty();
        for (String keys : List.of(device, "address: 8, gsd: exported.gsd")) {
            assertTakes(emulated, slave(gsd, keys));
            assertTakes(emulated, slave(gsd, keys + ", dpv1: false"));
            if (gsd.hasStatusOctets()) {
                SlaveDescription dpv1 = slave(gsd, keys + ", dpv1: true");
                assertThat(dpv1.dpv1()).isTrue();
                assertTakes(emulated, dpv1);
            }
        }
    }

    private static String firstModuleIfNoneIsPrescribed(Gsd gsd) {
        return !gsd.slots().isEmpty() || gsd.modules().stream().anyMatch(module -> module.preset())
                ? ""
                : "'" + gsd.modules().get(0).name().replace("'", "''") + "#1'";
    }

    private SlaveDescription slave(Gsd gsd, String keys) {
        return parse(gsd, "address: 2\nslaves: [{" + keys + "}]")
                .master()
                .orElseThrow()
                .slaves()
                .get(0);
    }

    private BusDescription parse(Gsd gsd, String stations) {
        String line = "port: sim:a\nbaud: " + gsd.rates().keySet().iterator().next() + "\n";
        return new BusFileReader(gsds, List.of()).parse(line + stations, "t", folder, Map.of());
    }

    /** What an emulated slave asks of Set_Prm and Chk_Cfg. */
    private static void assertTakes(EmulationDescription emulated, SlaveDescription slave) {
        Device own = emulated.device();
        Octets parameters = slave.device().userParameters();
        assertThat(slave.device().ident()).isEqualTo(own.ident());
        assertThat(own.configuration().accepts(slave.device().configuration())).isTrue();
        assertThat(own.userParameters().length()).isIn(0, parameters.length());
        assertThat(emulated.parameterRules())
                .allSatisfy(rule -> assertThat(rule.violation(parameters)).isEmpty());
        assertThat(List.of(slave.sync(), slave.freeze())).containsExactly(emulated.sync(), emulated.freeze());
        assertThat(slave.failSafe() && !emulated.failSafe()).isFalse();
    }
}
