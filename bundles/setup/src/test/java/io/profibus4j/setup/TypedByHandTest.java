package io.profibus4j.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.gsd.GsdComponent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bus files with the habits of Windows and of PLC tools, and with slips of the hand. A tilde ends a line. */
class TypedByHandTest {
    private static final String MASTER = "port: sim:a~baud: 19200~address: 2~";

    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @BeforeEach
    void listenToTheLog() {
        System.setErr(new PrintStream(log, true, UTF_8));
    }

    @AfterEach
    void stopListening() {
        System.setErr(standardError);
    }

    private BusDescription parse(String text) {
        return new BusFileReader(new GsdComponent(), List.of()).parse(text.replace('~', '\n'), "t", folder, Map.of());
    }

    private int identOf(String keys) {
        return parse(MASTER + keys).emulated().get(0).device().ident();
    }

    private Path addressFile(String name) {
        return parse(MASTER + "emulate: [{address: 8, ident: 1, cfg: 10, addressFile: " + name + "}]")
                .emulated()
                .get(0)
                .addressFile()
                .orElseThrow();
    }

    private void writeGsd(String name, int ident) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(
                folder.resolve(name),
                "#Profibus_DP\nIdent_Number = " + ident + "\n19.2_supp = 1\nModule = \"8 DI\" 0x10\nEndModule\n");
    }

    @Test
    void anIdentWithout0xStaysDecimalWithAWarning() {
        assertThat(identOf("emulate:~- {address: 8, ident: 4224, cfg: 10}")).isEqualTo(0x1080);
        assertThat(log.toString(UTF_8))
                .containsOnlyOnce("t, line 5: ident: 4224 is read as decimal, which is 0x1080")
                .contains("write 0x4224");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ident: 815                                        | 0x0815
            ident: '4224'                                     | 0x4224
            ident: 1, identification: {profileId: 9700}       | 0x9700
            ident: 1, identification: {manufacturerId: 0017}  | 0x0017
            ident: 0x4224                                     |
            ident: 32874                                      |
            ident: 7, identification: {manufacturerId: 42}    |
            ident: 1, identification: {serialNumber: 0012}    |
            """)
    void onlyNumbersThatLookLikeHexGetOne(String keys, String hex) {
        parse(MASTER + "emulate: [{address: 18, cfg: 10, " + keys + "}]");
        if (hex == null) {
            assertThat(log.toString(UTF_8)).isEmpty();
        } else {
            assertThat(log.toString(UTF_8)).contains("write " + hex);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0815", "815h", "16#815", "W#16#0815", "$815", "'&H815'", "x815"})
    void otherSpellingsOfHexAreShownOurs(String ident) {
        assertThatThrownBy(() -> identOf("emulate: [{address: 8, cfg: 10, ident: " + ident + "}]"))
                .hasMessageMatching(".*did you mean 0x0?815.*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"valves", "tank", "new", "gate", "Pump", "x20io", "_old", "user", "0815", "Kühler"})
    void aBackslashSeparatesFoldersWhateverFollowsIt(String name) throws IOException {
        writeGsd("gsd/" + name + ".gsd", 7);
        for (String form : new String[] {"\"gsd\\@.gsd\"", "'gsd\\@.gsd'", ".\\GSD\\@.GSD", "\"gsd\\\\@.gsd\""}) {
            String file = form.replace("@", name);
            assertThat(identOf("emulate: [{address: 8, gsd: " + file + ", modules: [8 DI]}]"))
                    .as(file)
                    .isEqualTo(7);
        }
        assertThat(identOf("gsdFolder: \".\\Gsd\\\" # ours~emulate: [{address: 8, modules: [8 DI], gsd: " + name
                        + ".gsd}]"))
                .isEqualTo(7);
    }

    @Test
    void theExactNameWinsAndTwoThatFitAreRefused() throws IOException {
        writeGsd("gsd/a.gsd", 1);
        assumeFalse(Files.exists(folder.resolve("gsd/A.GSD")), "letter case does not count here");
        writeGsd("gsd/A.GSD", 2);
        String slave = "emulate: [{address: 8, modules: [8 DI], gsd: %s}]";
        assertThat(identOf(slave.formatted("gsd\\A.GSD"))).isEqualTo(2);
        assertThat(identOf(slave.formatted("\"gsd/\\x61.gsd\""))).isEqualTo(1);
        assertThatThrownBy(() -> identOf(slave.formatted("gsd/A.gsd")))
                .hasMessageContainingAll("line 4: gsd:", "A.GSD", "a.gsd");
        writeGsd("gsd\\a.gsd", 3);
        assertThat(identOf(slave.formatted("gsd\\a.gsd"))).isEqualTo(3);
    }

    @Test
    void anAddressFileFindsItsFolderButNeverTakesAnotherFilesAddress() throws IOException {
        Path kept =
                Files.createFile(Files.createDirectory(folder.resolve("state")).resolve("a.address"));
        assumeFalse(Files.exists(folder.resolve("STATE")), "letter case does not count here");
        assertThat(addressFile("\"state\\a.address\"")).isEqualTo(kept);
        assertThat(addressFile("State/a.address")).isEqualTo(kept);
        assertThat(log.toString(UTF_8)).isEmpty();

        assertThat(addressFile("state/A.address")).isEqualTo(folder.resolve("state/A.address"));
        assertThat(log.toString(UTF_8)).contains("line 4: addressFile:", kept.toString());
        assertThat(addressFile("state\\b.address")).isEqualTo(folder.resolve("state\\b.address"));
        assertThat(log.toString(UTF_8)).contains("backslash");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            port: sim:a~baud:19200~address: 2 | 2 | 'baud:19200' has no blank after the colon: write 'baud: 19200'
            port: sim:a~baud:19200 | 2 | write 'baud: 19200'
            port:sim:a~# rate~~baud: 19200 | 1 | write 'port: sim:a'
            port:sim:a~baud:19200~address:2 | 1 | no blank after the colon
            port: sim:a~baud = 19200~address: 2 | 2 | '=' in place of a colon: write 'baud: 19200'
            port=sim:a~baud=19200 | 1 | '=' in place of a colon
            port: sim:a~baud 19200~address: 2 | 2 | no colon
            port: sim:a~baud; 19200~address: 2 | 2 | ';' in place of a colon
            @slaves~  - address: 8 | 4 | no colon
            @slaves:~  - address:8~    ident: 1 | 5 | write 'address: 8'
            @slaves:~  - address:8 | 5 | write 'address: 8'
            @slaves:~  - address: 8~    ident:0x4224~    cfg: 10 | 6 | write 'ident: 0x4224'
            @slaves: [{address:8, ident: 1}] | 4 | write 'address: 8'
            @slaves: [{address: 8, cfg:"11 21"}] | 4 | no blank after the colon
            @slaves: [{address=8}] | 4 | '=' in place of a colon
            @slaves: [{address 8}] | 4 | no colon
            @timing:{retries: 2} | 4 | no blank after the colon
            @timing:~  retries:2 | 4 | write 'retries: 2'
            @slaves:~  -address: 8~   ident: 1 | 5 | no blank after the dash
            @slaves:~  -address: 8~  ident: 1 | 5 | no blank after the dash
            @slaves:~-address: 8 | 5 | no blank after the dash
            @slaves:~  - {address: 8}~  -{address: 9} | 6 | no blank after the dash
            @slaves:~  – address: 8~    ident: 1 | 5 | in place of the dash
            @class2Masters:~  -1~  -3 | 4 | no blank after the dash
            @  mode: stop | 4 | indented by 2, and line 3 by 0
            @slaves:~  - address: 8~   ident: 1 | 6 | indented by 3
            @slaves:~  - address: 8~  ident: 1 | 6 | indented by 2
            @slaves:~  - address: 8~     ident: 1 | 6 | indented by 5
            @slaves:~  - address: 8~    ident: 1~ - address: 9 | 7 | indented by 1
            @timing:~retries: 2 | 5 | if it belongs under 'timing', indent it
            @slaves:~\t- address: 8 | 5 | a tab
            @slaves:~  - address: 8~  \tident: 1 | 6 | a tab
            @name: "one~mode: stop | 4 | the quote " is not closed
            @name: 'one~mode: stop | 4 | the quote ' is not closed
            @name: "one~mode: stop~gsdFolder: "a" | 4 | the quote " is not closed
            @slaves: [{modules: ["8 DO, "8 DI"]}] | 4 | the quote " is not closed
            @name: 'Joe's line' | 4 | after the closing quote
            @class2Masters: [1, 3~mode: stop | 4 | the bracket [ is not closed
            @slaves:~  - {address: 8~  - {address: 9} | 5 | the bracket { is not closed
            @slaves:~  - {address: 8, groups: [1}~  - {address: 9} | 5 | the bracket [ is not closed
            @class2Masters: [1]] | 4 | the bracket ] closes nothing
            @slaves: [{address: 8 ident: 1}] | 4 | comma
            @slaves: [{modules: ["8 DO" "8 DI"]}] | 4 | comma
            @slaves: - address: 8 | 4 | a list cannot start here
            @slaves:~  - {address: 8},~  - {address: 9} | 5 | ',' is not expected here
            @name: hall: left | 4 | a second colon
            @name: "hall\\west" | 4 | backslash
            @name: "hall\\north" | 4 | backslash
            @// the pumps~mode: stop | 4 | a comment starts with #
            @name: "two~  lines"~mode:stop~rs485: no | 6 | write 'mode: stop'
            @name: Joe's [old~mode:stop~rs485: no | 5 | write 'mode: stop'
            """)
    void aSlipIsNamedOnItsLine(String text, int line, String slip) {
        assertThatThrownBy(() -> parse(text.replace("@", MASTER)))
                .isInstanceOf(SetupException.class)
                .hasMessageStartingWith("t, line " + line + ": ")
                .hasMessageContaining(slip)
                .satisfies(error -> assertThat(error.getMessage().matches(".*\\btabs?\\b.*"))
                        .as("speaks of tabs")
                        .isEqualTo(text.contains("\t")));
    }

    @Test
    void soIsAFenceThatWasCopiedFromAWebPage() {
        assertThatThrownBy(() -> parse("```yaml~" + MASTER + "```")).hasMessageContainingAll("line 1", "remove");
    }

    @Test
    void soIsOneInAParameter() throws IOException {
        writeGsd("a.gsd", 1);
        assertThatThrownBy(() -> identOf("emulate: [{address: 8, gsd: a.gsd, parameters: {Fail-safe value:hold}}]"))
                .hasMessageContaining("write 'Fail-safe value: hold'");
    }
}
