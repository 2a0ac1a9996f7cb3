package io.profibus4j.cli.command;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.support.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that a command leaves either complete or not at all. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * The file that {@link #save} can make or replace. A link is followed, so that it stays a link.
     *
     * @throws IllegalArgumentException if there can be none
     */
    public static Path target(Path path) {
        try {
            boolean exists = Files.exists(path);
            if (exists && !(Files.isRegularFile(path) && Files.isWritable(path))) {
                throw new IllegalArgumentException("cannot write " + path + ": it is a folder, a device, or read-only");
            }
            Path target = exists ? path.toRealPath() : path.toAbsolutePath();
            Path folder = target.resolveSibling("");
            if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
                throw new IllegalArgumentException(
                        "cannot write " + path + ": its folder does not exist, or is read-only");
            }
            return target;
        } catch (IOException e) {
            throw new BadInputException("cannot write " + path + ": " + e, e);
        }
    }

    public static void save(byte[] contents, Path target, boolean replace) {

        try {
            TextFiles.save(target, contents, replace);
        } catch (IOException e) {
            throw new ProfibusException("cannot write " + target + ": " + e, e);
        }
    }
}
