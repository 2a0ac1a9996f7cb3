package io.profibus4j.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
    @TempDir
    Path temporary;

    @Test
    void aStartRemovesTheFolderOfAKilledProcessAndNoOther() throws Exception {
        Path killed =
                Files.createDirectories(temporary.resolve("profibus4j-1/cache")).getParent();
        Files.createFile(killed.resolve("in-use"));
        Path withoutLock = Files.createDirectory(temporary.resolve("profibus4j-2"));
        Path foreign = Files.createDirectory(temporary.resolve("foreign"));
        Files.createFile(foreign.resolve("in-use"));
        Path link = Files.createSymbolicLink(temporary.resolve("profibus4j-3"), foreign);

        String before = System.setProperty("java.io.tmpdir", temporary.toString());
        try (Storage storage = Storage.create()) {
            assertThat(temporary.toFile().listFiles())
                    .extracting(File::toPath)
                    .containsExactlyInAnyOrder(storage.folder(), withoutLock, foreign, link);
        } finally {
            System.setProperty("java.io.tmpdir", before);
        }
        assertThat(temporary.toFile().list()).hasSize(3);
    }
}
