package io.profibus4j.fuzz;

import io.profibus4j.api.Octets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the targets share. */
public final class Fuzzing {
    private Fuzzing() {}

    /** The result, or empty after the documented exception. Any other, and one that names no cause, is a finding. */
    public static <T> Optional<T> unlessRefused(Class<? extends RuntimeException> documented, Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (RuntimeException e) {
            if (!documented.isInstance(e)
                    || e.getMessage() == null
                    || e.getMessage().isBlank()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    public static <T> Optional<T> unlessRefused(Supplier<T> parser) {
        return unlessRefused(IllegalArgumentException.class, parser);
    }

    public static Stream<byte[]> hex(String... seeds) {
        return Stream.of(seeds).map(seed -> Octets.parse(seed).toByteArray());
    }

    private static Path projectFile(String name) {
        return Path.of(System.getProperty("profibus.root"), name);
    }

    public static Path terminalGsd() {
        return projectFile("bundles/gsd/src/test/resources/terminal.gsd");
    }

    public static String seedText(String name) {
        return text(projectFile("integration-tests/fuzz/src/test/resources/" + name));
    }

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
