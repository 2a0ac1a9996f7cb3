package io.profibus4j.it.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/karaf.md in a Karaf that has no open port and no remote repository. */
@DisabledOnOs(OS.WINDOWS)
class KarafIT {

    private static final String KARAF_VERSION = System.getProperty("karaf.version");
    private static final Path DOWNLOADS = Path.of("target/karaf").toAbsolutePath();

    /** Karaf installs it only if some bundle declares the services that it needs. */
    private static final String LIGHT = """
            <features name="light" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
              <feature name="light" version="1"><bundle>%s</bundle></feature>
            </features>""";

    @TempDir
    Path home;

    private Process karaf;

    @Test
    void theFeatureExchangesDataAndStopsSafely() throws Exception {
        unpack();
        try (EchoSlave slave = new EchoSlave(home)) {
            Files.writeString(
                    home.resolve("etc/line.yaml"),
                    "{port: '%s', baud: 19200, address: 1, timing: %s, slaves: [%s]}"
                            .formatted(slave.port(), EchoSlave.TIMING, EchoSlave.ENTRY));
            Files.writeString(
                    home.resolve("etc/io.profibus4j.bus-line.cfg"), "file = ${karaf.etc}/line.yaml\nname = loopback\n");
            start();

            Files.move(
                    Files.copy(Built.ROOT.resolve("features/karaf/target/profibus4j.zip"), home.resolve("kar")),
                    home.resolve("deploy/profibus4j.kar"));
            slave.awaitLast("parameterised", "outputs 0000");

            // Declarative Services have had the console restarted.
            awaitConsole("profibus4j-0");

            // The example lights its lamps only while it gets good inputs.
            Files.writeString(
                    home.resolve("light.xml"),
                    LIGHT.formatted(Built.jar("running-light").toUri()));
            type("feature:repo-add " + home.resolve("light.xml").toUri());
            type("feature:install light");
            await().untilAsserted(() -> assertThat(slave.history()).contains("outputs 0400", "outputs 0800"));

            type("profibus:slaves loopback");
            await().untilAsserted(() ->
                    assertThat(home.resolve("console")).content().containsPattern("DATA_EXCHANGE  slave .*: inputs"));

            type("event:display io/profibus4j/*");
            await().untilAsserted(() ->
                    assertThat(home.resolve("console")).content().contains("io/profibus4j/dp/master/STATE"));

            karaf.destroy();
            slave.awaitLast("outputs 0000", "released");
        }
    }

    @AfterEach
    void stopAndKeepTheLogs() throws Exception {
        if (karaf != null) {
            karaf.destroyForcibly().waitFor();
            for (Path log : List.of(home.resolve("console"), home.resolve("data/log/karaf.log"))) {
                Files.copy(log, DOWNLOADS.resolveSibling(log.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private void unpack() throws Exception {
        Path archive = DOWNLOADS.resolve("apache-karaf-" + KARAF_VERSION + ".tar.gz");
        Process tar = new ProcessBuilder(
                        "tar", "-xzf", archive.toString(), "--strip-components=1", "-C", home.toString())
                .start();
        assertThat(tar.waitFor()).isZero();
        append("etc/custom.properties", "karaf.shutdown.port = -1", "karaf.delay.console = true");
        // Without those that open ports.
        append(
                "etc/org.apache.karaf.features.cfg",
                "featuresBoot = framework, feature, shell, eventadmin, bundle, kar, deployer");
        append(
                "etc/org.ops4j.pax.url.mvn.cfg",
                "org.ops4j.pax.url.mvn.offline = true",
                "org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=only@snapshots",
                "org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/repository");
    }

    /** Of two values for a key, the later counts. */
    private void append(String file, String... lines) throws IOException {
        Files.writeString(home.resolve(file), "\n" + String.join("\n", lines) + "\n", StandardOpenOption.APPEND);
    }

    private void start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(home.resolve("bin/karaf").toString())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("console").toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "KARAF_EXEC",
                        "exec",
                        "EXTRA_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1 -Duser.home=" + home));
        karaf = builder.start();
        // The prompt comes before the boot features are in place, and before their commands are.
        await().ignoreExceptions().until(() -> Files.readString(home.resolve("data/log/karaf.log"))
                .contains("Done."));
        awaitConsole("standard-" + KARAF_VERSION);
    }

    private void awaitConsole(String repository) {
        await().pollInterval(Duration.ofMillis(500)).until(() -> {
            type("feature:repo-list");
            return Files.readString(home.resolve("console")).contains(repository);
        });
    }

    private void type(String command) throws IOException {
        karaf.getOutputStream().write((command + "\n").getBytes(UTF_8));
        karaf.getOutputStream().flush();
    }
}
