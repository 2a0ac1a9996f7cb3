package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;

class ReportTest extends CommandTestBase {
    private String entry(String zip, String name) throws IOException {
        try (FileSystem files = FileSystems.newFileSystem(folder.resolve(zip))) {
            return Files.readString(
                    Files.copy(files.getPath(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING),
                    StandardCharsets.ISO_8859_1);
        }
    }

    @Test
    void itSendsOnlyIfAskedToAndNotesWhatFails() throws Exception {
        String file = example("faults.yaml");
        Program silent = profibus("report", file, "--duration", "1", "--write", "silent.zip");
        Program absent = profibus("report", "--port", folder.resolve("tty").toString(), "--write", "absent.zip");
        profibus("report", file, "--run", "--duration", "1", "--write", "run.zip")
                .exitsWith(0);
        assertThat(entry("run.zip", "report.txt"))
                .containsPattern("io.profibus4j.dp \\d")
                .contains("java.version", "== Findings");
        assertThat(entry("run.zip", "bus.yaml")).contains("emulate:");
        int withTelegrams = entry("run.zip", "line.pcapng").length();

        silent.exitsWith(0);
        assertThat(entry("silent.zip", "report.txt"))
                .contains("only listened to")
                .doesNotContain("slave");
        assertThat(entry("silent.zip", "line.pcapng")).hasSizeLessThan(Math.min(withTelegrams, 300));
        absent.exitsWith(0);
        assertThat(entry("absent.zip", "report.txt")).containsPattern("failed: .*tty");
        assertThat(profibus("report", "--write", "run.zip").exitsWith(2).errors())
                .contains("exists already");
    }
}
