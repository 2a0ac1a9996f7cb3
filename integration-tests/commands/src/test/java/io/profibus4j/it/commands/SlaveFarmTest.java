package io.profibus4j.it.commands;

import static io.profibus4j.it.commands.Program.having;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against slaves that somebody else wrote, paced like a wire. Their inputs invert their outputs. */
@Isolated("the farm needs a core of its own")
@Tag("long")
class SlaveFarmTest extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(ints = {187_500, 1_500_000})
    void exchangesDataWith32SlavesByTheRules(int baud) throws Exception {
        Path port = folder.resolve("farm");
        Program farm = farm(port, baud, 32);

        String slaves = IntStream.range(3, 35)
                .mapToObj(
                        address -> "  - {address: " + address + ", ident: 0x4224, cfg: '11 21', watchdogMs: 600000}\n")
                .collect(Collectors.joining());
        // A farm that is held up beyond the slot time would count the retry as too early. The benchmark has default
        // timing.
        String timing = "\ntiming: {slotTime: " + baud / 4 + ", hsa: 2, maxInputAgeMs: 60000}";
        Program master = run(
                        "master", "port: " + port + "\nbaud: " + baud + timing + "\naddress: 2\nslaves:\n" + slaves)
                .type("write 34 0F 55");
        master.awaitEvent("event: inputs, address: 34, data: 'F0AA'");

        assertThat(farm.exitsWith(0).objects()).singleElement().matches(having("idle_violations: 0, bad_telegrams: 0"));
        assertThat(master.objects().stream()
                        .filter(having("event: state, state: DATA_EXCHANGE"))
                        .distinct())
                .hasSize(32);
        // The farm has gone, and with it the slaves that were to be released.
        assertThat(master.signal("TERM").exitsWith(1).lines()).anyMatch(line -> line.contains("could not be released"));
    }

    @Test
    void aScanNeedsOnlyPortAndRate() throws Exception {
        farm(folder.resolve("farm"), 1_500_000, 2);

        Program scan = profibus("scan --port farm --baud 1.5M --write found.yaml".split(" "))
                .exitsWith(0);

        assertThat(scan.lines())
                .containsSubsequence(
                        "  0  *  .  .  S  S  .  .  .  .  .",
                        "120  .  .  .  .  .  .  .",
                        "slave 3: ident 0x4224, no master",
                        "slave 4: ident 0x4224, no master");
        assertThat(scan.lines())
                .filteredOn(line -> line.contains("the configuration is unknown"))
                .hasSize(2);
        assertThat(Files.readString(folder.resolve("found.yaml"))).contains("# - address: 3\n", "# - address: 4\n");
    }

    private Program farm(Path port, int baud, int slaves) throws Exception {
        Path program = Path.of("target/slavefarm").toAbsolutePath();
        Installation.runTool(
                "cc",
                "-O2",
                "-o",
                program.toString(),
                Installation.shared("tools/slavefarm.c").toString());
        Program farm =
                start(command(program, port.toString(), Integer.toString(baud), Integer.toString(slaves), "8", "0"));
        Program.await("the farm's port", () -> Files.exists(port));
        return farm;
    }
}
