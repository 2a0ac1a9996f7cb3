package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows each guide in the archive of a release's folder. A box of YAML is saved under the name in its first line, and one of shell commands is run.
 * In a box of text, a line is typed into the program that its mark names, or awaited from the program that was last started or typed into.
 */
@Tag("release")
class GuidesTest extends CommandTestBase {
    private static final Path RELEASE = Installation.CHECKOUT.resolve("target/release");
    private static final Pattern BOX = Pattern.compile("(?ms)^ *```(sh|yaml|text)\n(.*?)^ *```");
    private static final Pattern TYPED = Pattern.compile("(\\w+)> (.*)");
    private static final Pattern RUN = Pattern.compile("profibus run (?:\\S*/)?(\\w+)\\.yaml.*");

    private final Map<String, Program> running = new HashMap<>();
    private Path archive;
    private Program current;
    private String question = "";
    private int read;

    @ParameterizedTest
    @ValueSource(strings = {"listen", "master", "slave", "drive", "fault", "bundle"})
    void eachStepWorks(String guide) throws Exception {
        archive = folder.resolve("archive");
        Files.createDirectory(archive);
        Installation.runTool(
                "tar",
                "-xzf",
                RELEASE.resolve("profibus4j.tar.gz").toString(),
                "-C",
                archive.toString(),
                "--strip-components=1");
        Files.createSymbolicLink(folder.resolve("maven"), RELEASE.resolve("maven"));
        try (Stream<Path> files = Files.list(archive.resolve("examples/practice"))) {
            for (Path file : files.toList()) {
                Files.writeString(file, moved(Files.readString(file)));
            }
        }
        for (MatchResult box : BOX.matcher(Files.readString(archive.resolve("docs/guides/" + guide + ".md")))
                .results()
                .toList()) {
            String text = moved(box.group(2).stripTrailing().stripIndent());
            switch (box.group(1)) {
                case "yaml" -> Files.writeString(archive.resolve(text.substring(2, text.indexOf('\n'))), text + "\n");
                case "sh" -> execute(text);
                default -> converse(text.lines().toList());
            }
        }
        assertThat(running).as("all are ended").isEmpty();
    }

    /** So that no two runs share a cable. */
    private String moved(String text) {
        return text.replace("/tmp/", temporary + "/");
    }

    private void execute(String commands) throws Exception {
        Matcher run = RUN.matcher(commands);
        boolean stays = run.matches() || commands.endsWith("&");
        ProcessBuilder shell = command(
                        Path.of("sh"), "-ec", stays ? "exec " + commands.replaceFirst("&$", "") : commands)
                .directory(archive.toFile());
        shell.environment().merge("PATH", archive.resolve("bin").toString(), (path, bin) -> bin + ":" + path);
        current = start(shell);
        question = "";
        read = 0;
        if (run.matches()) {
            running.put(run.group(1), current);
        } else if (stays) {
            Program.await("the cable", () -> Files.exists(temporary.resolve("line")));
        } else {
            current.exitsWith(0);
        }
    }

    private void converse(List<String> lines) throws Exception {
        for (String line : lines) {
            Matcher typed = TYPED.matcher(line);
            if (!typed.matches()) {
                expect(line);
                continue;
            }
            current = running.get(typed.group(1));
            question = typed.group(2).matches("get .*|status") ? typed.group(2) : "";
            read = current.lines().size();
            current.type(typed.group(2));
            if (typed.group(2).equals("quit")) {
                running.remove(typed.group(1)).exitsWith(0);
            }
        }
    }

    /** A reader is slower than the test, so a question is asked until the plant has had its time. */
    private void expect(String part) {
        Pattern wanted = Pattern.compile(Stream.of(part.split("\u2026", -1))
                .map(String::strip)
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")));
        Awaitility.await().atMost(Program.PATIENCE).untilAsserted(() -> {
            if (!question.isEmpty()) {
                current.type(question);
            }
            assertThat(current.lines().stream().skip(read).anyMatch(wanted.asPredicate()))
                    .as("%s in %s", part, current)
                    .isTrue();
        });
    }
}
