package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Spares each of some hundred starts a quarter of its CPU time, with Java's class data sharing. */
final class ClassArchive {
    private static Path folder;

    private ClassArchive() {}

    /** Returns the option for Java. The archive fits only the very jars that it was made with, so the installation gets those. */
    static synchronized String shareWith(Path home) throws IOException, InterruptedException {
        if (folder == null) {
            folder = Installation.unpackInto(Files.createTempDirectory("class-archive-"));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder.toFile())));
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
        for (String jar : home.resolve("lib").toFile().list()) {
            Files.delete(home.resolve("lib/" + jar));
            Files.createLink(home.resolve("lib/" + jar), folder.resolve("lib/" + jar));
        }
        // The options are split at blanks.
        return folder.toString().contains(" ") ? "" : "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa");
    }

    private static void remove(File file) {
        Stream.ofNullable(file.listFiles()).flatMap(Stream::of).forEach(ClassArchive::remove);
        file.delete();
    }
}
