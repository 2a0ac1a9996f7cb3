package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Spares each of some hundred starts a quarter of its CPU time, with Java's class data sharing. */
final class ClassArchive {
    private static Path folder;

    private ClassArchive() {}

    /** Returns the option for Java. The archive fits only the very jars that it was made with, so the installation gets those. */
    static synchronized String shareWith(Path home) throws IOException, InterruptedException {
        if (folder == null) {
            folder = Installation.unpackInto(Path.of("target/class-archive").toAbsolutePath());
            ProcessBuilder training = new ProcessBuilder(
                            folder + "/bin/profibus", "run", "examples/tank.yaml", "--json", "--duration", "0.5")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            training.environment()
                    .putAll(Map.of(
                            "PROFIBUS_OPTS",
                            "-XX:ArchiveClassesAtExit=classes.jsa",
                            "JAVA_HOME",
                            System.getProperty("java.home")));
            assertThat(training.start().waitFor()).isZero();
        }
        Installation.runTool("rm", "-r", home.resolve("lib").toString());
        Files.createSymbolicLink(home.resolve("lib"), folder.resolve("lib"));
        // The options are split at blanks.
        return folder.toString().contains(" ") ? "" : "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa");
    }
}
