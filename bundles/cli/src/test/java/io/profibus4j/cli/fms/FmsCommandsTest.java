package io.profibus4j.cli.fms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.cli.command.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What the commands refuse before they open a port. */
class FmsCommandsTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandHasAnExampleThatItAccepts() {
        CommandLine fms = new FmsCommands().holding(FmsCommands.COMMANDS, List.of("fms"));
        assertThat(fms.getSubcommands()).hasSize(13).allSatisfy((name, command) -> {
            String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
            String example =
                    help.substring(help.indexOf("profibus fms ", help.indexOf("Example:")) + "profibus fms ".length());
            assertThat(fms.parseArgs(example.strip().split("[\\s\\\\]+"))
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(name);
        });
    }

    @Test
    void anUploadReplacesTheFileBehindALinkAndLeavesNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "longer than the new");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        OutputFiles.save(new byte[] {1, 2}, OutputFiles.target(link), true);
        assertThat(file).hasBinaryContent(new byte[] {1, 2});
        assertThat(link).isSymbolicLink();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "link");
    }

    @Test
    void anUploadThatCannotBeSavedLeavesNoDraft() throws IOException {
        Path target = OutputFiles.target(folder.resolve("taken"));
        Files.createDirectory(target);
        assertThatThrownBy(() -> OutputFiles.save(new byte[] {1}, target, true)).hasMessageContaining("cannot write");
        assertThat(folder.toFile().list()).containsExactly("taken");
    }

    @Test
    void unusableFilesAreRefused() throws IOException {
        Path large = Files.write(folder.resolve("large"), new byte[65_536]);
        assertThatThrownBy(() -> DomainFiles.load(large)).hasMessageContaining("too large");
        assertThatThrownBy(() -> DomainFiles.load(folder.resolve("none"))).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> OutputFiles.target(folder)).hasMessageContaining("a folder");
        assertThatThrownBy(() -> OutputFiles.target(folder.resolve("none/file")))
                .hasMessageContaining("its folder");
    }
}
