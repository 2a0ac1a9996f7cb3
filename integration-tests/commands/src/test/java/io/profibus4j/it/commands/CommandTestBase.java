package io.profibus4j.it.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test the archive, unpacked outside the checkout, and ends whatever the test has started. */
@Timeout(180)
abstract class CommandTestBase {
    /** A slot time of 200 ms and lasting inputs, so that a busy machine is not taken for a dead station. */
    static final String PATIENT = "baud: 187.5k\ntiming: {slotTime: 37500, retries: 3, hsa: 2, maxInputAgeMs: 60000}\n";

    @TempDir
    Path folder;

    Path home;
    Path temporary;
    private String javaOptions;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();

    @BeforeEach
    void install() throws IOException, InterruptedException {
        home = Installation.unpackInto(folder.resolve("my programs 100%"));
        javaOptions = ClassArchive.shareWith(home);
        temporary = Files.createDirectory(folder.resolve("tmp"));
    }

    @AfterEach
    void endAll() throws Exception {
        for (AutoCloseable resource : started) {
            resource.close();
        }
    }

    <T extends AutoCloseable> T own(T resource) {
        started.push(resource);
        return resource;
    }

    ProcessBuilder command(Path program, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile());
        builder.environment().put("TMPDIR", temporary.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    ProcessBuilder command(String... arguments) {
        ProcessBuilder builder = command(home.resolve("bin/profibus"), arguments);
        builder.environment().put("PROFIBUS_OPTS", javaOptions);
        return builder;
    }

    Program start(ProcessBuilder command) throws IOException {
        return own(new Program(command.start()));
    }

    Program profibus(String... arguments) throws IOException {
        return start(command(arguments));
    }

    /** Saves the text as NAME.yaml, and runs it with {@code --json}. */
    Program run(String name, String busFile) throws IOException {
        Files.writeString(folder.resolve(name + ".yaml"), busFile);
        return profibus("run", name + ".yaml", "--json");
    }

    String example(String name) {
        return home.resolve("examples").resolve(name).toString();
    }

    /** The bus file of a master with one slave of two octets each way. */
    static String masterFile(Object port, int address, int slave) {
        return "port: " + port + "\n" + PATIENT + "address: " + address + "\nslaves:\n  - {address: " + slave
                + ", ident: 0x4224, cfg: '11 21', sync: true, freeze: true, watchdogMs: 60000}\n";
    }

    /** The bus file of such a master and its slave 8, on a simulated line. */
    static String loopbackFile(String line) {
        return masterFile("sim:" + line, 1, 8) + "emulate: [{address: 8, ident: 0x4224, cfg: '11 21'}]\n";
    }

    /** The bus file of such slaves. */
    static String slavesFile(Object port, int... addresses) {
        StringBuilder file = new StringBuilder("port: " + port + "\n" + PATIENT + "emulate:\n");
        for (int address : addresses) {
            file.append("  - {address: " + address + ", ident: 0x4224, cfg: '11 21'}\n");
        }
        return file.toString();
    }
}
