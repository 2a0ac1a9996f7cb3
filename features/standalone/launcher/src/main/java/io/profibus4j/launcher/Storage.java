package io.profibus4j.launcher;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.stream.Stream;

/** The temporary folder of one instance, so that several can run side by side. */
record Storage(Path folder, FileChannel lock) implements AutoCloseable {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";
    private static final String PREFIX = "profibus4j-";
    private static final String LOCK = "in-use";

    static Storage create() throws IOException {
        Path folder;
        try {
            folder = Files.createTempDirectory(Path.of(System.getProperty(TEMPORARY_FOLDER)), PREFIX);
        } catch (IOException e) {
            throw new IOException(
                    "cannot write to the temporary folder " + System.getProperty(TEMPORARY_FOLDER)
                            + ": point TMPDIR at another",
                    e);
        }
        // Native code that the line drivers unpack so goes with this folder.
        System.setProperty(TEMPORARY_FOLDER, folder.toString());
        removeAbandoned(folder);
        // It gets its name only once it is locked, so that nobody takes this folder for an abandoned one.
        Path draft = folder.resolve(LOCK + ".new");
        FileChannel lock = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (lock.tryLock() != null) {
            Files.move(draft, folder.resolve(LOCK));
        }
        return new Storage(folder, lock);
    }

    /** The lock of a process that was killed has gone with it. */
    private static void removeAbandoned(Path own) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(own.resolveSibling(""), PREFIX + "*")) {
            for (Path folder : folders) {
                removeIfAbandoned(folder, Files.getOwner(own));
            }
        } catch (IOException | DirectoryIteratorException e) {
            System.err.println("profibus: could not look for abandoned temporary folders: " + e);
        }
    }

    private static void removeIfAbandoned(Path folder, UserPrincipal user) {
        try {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                    if (lock.tryLock() != null) {
                        remove(folder);
                    }
                }
            }
        } catch (IOException | UncheckedIOException notOursOrJustRemoved) {
            // The next start looks again.
        }
    }

    private static void remove(Path folder) throws IOException {
        try (Stream<Path> contents = Files.walk(folder)) {
            contents.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }

    /** Removes what it can: a file that is left over must not change the exit status. */
    @Override
    public void close() {
        try (lock) {
            remove(folder);
        } catch (IOException e) {
            System.err.println("profibus: could not remove " + folder + ": " + e);
        }
    }
}
