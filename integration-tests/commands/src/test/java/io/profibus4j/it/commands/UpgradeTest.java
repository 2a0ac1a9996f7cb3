package io.profibus4j.it.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The line {@code upgrade}, with the slaves emulated by the same bus. */
class UpgradeTest extends CommandTestBase {
    private Program run(int watchdogMillis) throws IOException {
        String slave = "address: 8, name: pump, ident: 0x4224, cfg: F1";
        Files.writeString(
                folder.resolve("line.yaml"), """
            port: sim:upgrade
            baud: 1.5M
            address: 1
            timing: {slotTime: 30000, retries: 7, hsa: 1, minSlaveIntervalUs: 5000, maxInputAgeMs: 60000}
            slaves: [{%s, watchdogMs: %d, profile: profidrive}]
            emulate: [{%s}]
            """.formatted(slave, watchdogMillis, slave.replace("pump", "device")));
        Program run = profibus("run", "line.yaml", "--json");
        run.awaitEvent("event: inputs");
        return run;
    }

    @Test
    void aDriveRunsOnThroughEachUpgradeAndStopsWithTheProgram() throws Exception {
        Program run = run(60_000);
        run.type("input 8 0231 0000").awaitEvent("event: inputs, data: '02310000'");
        run.type("set pump.run true").awaitEvent("event: outputs, data: '047F0000'");
        run.type("input 8 0237 0000").awaitEvent("event: inputs, data: '02370000'");
        int setpoint = 0;
        for (String bundle : List.of("dp", "setup", "fdl", "profiles")) {
            run.type("upgrade " + bundle, "set pump.run true").awaitEvent("event: updated");
            setpoint += 25;
            run.type("set pump.setpoint " + setpoint)
                    .awaitEvent("event: outputs, data: '047F%04X'".formatted(setpoint * 0x4000 / 100));
        }
        assertThat(run.objects())
                .map(Object::toString)
                .noneMatch(event -> event.contains("\"047E") || event.contains("was released"));
        run.type("quit").exitsWith(0);
        assertThat(run.toString()).contains("was released");
    }

    @Tag("long")
    @Test
    void aSuccessorThatNeverComesIsReported() throws Exception {
        Path empty = folder.resolve("empty.jar");
        Manifest manifest = new Manifest(new ByteArrayInputStream(
                "Manifest-Version: 1\nBundle-ManifestVersion: 2\nBundle-SymbolicName: io.profibus4j.dp\n"
                        .getBytes(UTF_8)));
        new JarOutputStream(Files.newOutputStream(empty), manifest).close();
        Program run = run(60_000).type("upgrade org.apache.felix.scr", "upgrade dp " + empty);
        run.awaitText("is no bundle that can be updated");
        run.awaitText("not every bus has come back");
        assertThat(run.type("quit").exitsWith(1).errors()).contains("slaves may keep their outputs");
    }

    @Test
    void aShortWatchdogRefusesItAndNothingIsUpdated() throws Exception {
        Program run = run(500);
        assertThat(run.type("upgrade dp")
                        .awaitEvent("event: error, code: upgrade-refused")
                        .toString())
                .contains("500 ms, is too short");
        assertThat(run.type("quit").exitsWith(0).toString()).doesNotContain("\"updated\"");
    }
}
