package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.phy.LineSettings.Rs485;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusDescription.Role;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.gsd.GsdComponent;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BusFileReaderTest {
    private static final String EXAMPLE = """
            port: /dev/ttyUSB0
            baud: 19200
            address: 2
            mode: operate
            autoClear: false
            timing: {slotTime: 400, retries: 2, hsa: 126}
            slaves:
              - address: 8
                name: Kühlung
                gsd: gsd/valves.gsd
                modules: ["8 DO", "8 DI"]
                parameters: {"Fail-safe value": "hold"}
                watchdogMs: 1000
              - {address: 9, ident: 0x4224, cfg: "11 21", prm: "00 00", failSafe: true, sync: true, freeze: true, groups: [1]}
            emulate:
              - {address: 20, ident: 0x4224, cfg: "11 21"}
            """;
    private static final String VALVES = """
            #Profibus_DP
            Ident_Number = 0x0815
            19.2_supp = 1
            MaxTsdr_19.2 = 250
            Min_Slave_Intervall = 30
            Sync_Mode_supp = 1
            Fail_Safe = 1
            DPV1_Slave = 1
            PrmText = 1
            Text(0) = "clear"
            Text(1) = "hold"
            EndPrmText
            ExtUserPrmData = 1 "Fail-safe value"
            Bit(1) 0 0-1
            Prm_Text_Ref = 1
            EndExtUserPrmData
            Module = "8 DO" 0x20
            Ext_User_Prm_Data_Ref(0) = 1
            EndModule
            Module = "8 DI" 0x10
            EndModule
            """;
    private static final String LINE = "port: sim:a\nbaud: 19200\n";

    private final BusFileReader reader = new BusFileReader(new GsdComponent(), List.of());

    @TempDir
    Path folder;

    @BeforeEach
    void writeGsd() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("gsd")).resolve("valves.gsd"), VALVES);
    }

    /** A tilde ends a line. */
    private BusDescription parse(String text) {
        return reader.parse(text.replace('~', '\n'), "t", folder, Map.of());
    }

    private SlaveDescription slave(String keys) {
        return parse(LINE + "address: 2~gsdFolder: gsd~slaves: [{address: 8, " + keys + "}]")
                .master()
                .orElseThrow()
                .slaves()
                .get(0);
    }

    private BusDescription read(String text, String encoding) throws IOException {
        return reader.read(Files.writeString(folder.resolve("line1.yaml"), text, Charset.forName(encoding)));
    }

    @Test
    void readsTheExample() throws IOException {
        BusDescription bus = read(EXAMPLE, "UTF-8");
        assertThat(bus.name()).isEqualTo("line1");
        assertThat(bus.role()).isEqualTo(Role.ACTIVE);
        assertThat(bus.parameters().get(BusParameter.MAX_STATION_DELAY)).isEqualTo(250);
        MasterDescription master = bus.master().orElseThrow();
        assertThat(master.minSlaveInterval()).hasMillis(3);
        SlaveDescription valves = master.slaves().get(0);
        assertThat(valves.device()).hasToString("Device[ident=0x0815, cfg=2010, prm=40000002]");
        assertThat(List.of(valves.failSafe(), valves.sync(), valves.freeze())).containsExactly(true, true, false);
        assertThat(master.slaves().get(1).device()).hasToString("Device[ident=0x4224, cfg=1121, prm=0000]");
        assertThat(master.slaves().get(1).groups().mask()).isEqualTo(1);
        EmulationDescription emulated = bus.emulated().get(0);
        assertThat(List.of(emulated.failSafe(), emulated.sync(), emulated.freeze()))
                .containsOnly(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void encodingAndLineEndsChangeNothing(String encoding) throws IOException {
        assertThat(read(EXAMPLE.replace("\n", "\r\n"), encoding)).isEqualTo(read(EXAMPLE, "UTF-8"));
    }

    @Test
    void soDoAByteOrderMarkNoBreakSpacesAndTypographicQuotes() throws IOException {
        assertThat(read("\uFEFF" + EXAMPLE.replace(' ', '\u00A0').replaceAll("\"([^\"]*)\"", "“$1”"), "UTF-8"))
                .isEqualTo(read(EXAMPLE, "UTF-8"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"10", "00", "1E20", "0010", "0x10", "1e10", "10 20"})
    void hexIsNeverTakenForANumber(String hex) {
        SlaveDescription slave = slave("ident: 1, cfg: " + hex + ", prm: " + hex);
        String digits = hex.replace("0x", "").replace(" ", "");
        assertThat(slave.device().configuration().octets().toString()).isEqualToIgnoringCase(digits);
        assertThat(slave.device().userParameters().toString()).isEqualToIgnoringCase(digits);
    }

    @Test
    void modulesHaveParametersOfTheirOwnAndFailSafeCanBeOff() {
        SlaveDescription slave = slave(
                "gsd: valves.gsd, failSafe: false, modules: [8 DO, {name: 8 DO, parameters: {Fail-safe value: hold}}]");
        assertThat(slave.device().userParameters()).hasToString("0000000002");
        assertThat(slave.failSafe()).isFalse();
    }

    @Test
    void roles() {
        assertThat(parse(LINE + "address: 2").master().orElseThrow().slaves()).isEmpty();
        assertThat(parse(LINE + "address: 2~passive: true").master()).isEmpty();
        assertThat(parse(LINE + "listenOnly: true").role()).isEqualTo(Role.LISTEN_ONLY);
        assertThat(parse(LINE + "emulate: [{address: 8, ident: 1, cfg: 10}]").role())
                .isEqualTo(Role.PASSIVE);
        BusDescription both = parse(
                LINE + "address: 2~slaves: &all [{address: 8, gsd: gsd/valves.gsd, modules: [8 DI]}]~emulate: *all");
        assertThat(both.emulated().get(0).device())
                .isEqualTo(both.master().orElseThrow().slaves().get(0).device());
    }

    @Test
    void ports() {
        for (String port : List.of("COM3", "sim:a", "tcp://host-1.example:4001", "tcp://[::1]:1")) {
            assertThat(parse("baud: 1.5M~address: 2~port: " + port).line().port())
                    .isEqualTo(port);
        }
        assertThat(parse("baud: 1.5M~address: 2~port: tty").line().port())
                .isEqualTo(folder.resolve("tty").toString());
        assertThat(parse(LINE + "address: 2").line().rs485()).isEmpty();
        assertThat(parse(LINE + "address: 2~rs485: true").line().rs485()).contains(new Rs485(true, 0, 0));
        assertThat(parse(LINE + "address: 2~rs485: {rts: low, delayAfterSendMs: 2}")
                        .line()
                        .rs485())
                .contains(new Rs485(false, 0, 2));
        assertThat(parse(LINE + "address: 2~rs485: {rts: high, delayBeforeSendMs: 0}")
                        .line()
                        .rs485()
                        .orElseThrow()
                        .named())
                .containsExactlyInAnyOrder(Rs485.Setting.RTS, Rs485.Setting.DELAY_BEFORE_SEND);
        assertThat(parse(LINE + "address: 2").line().realTime()).isFalse();
        assertThat(parse(LINE + "address: 2~realTime: true").line().realTime()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            adress: 2 | t, line 3: unknown key 'adress' (did you mean 'address'?): use name, port,
            address: 2~pa: {} | t, line 4: unknown key 'pa'
            address: 2~baud: 9600 | t, line 4: baud: this key is given twice, first on line 2
            address: 126 | t, line 3: address: '126' is not allowed: use an address from 0 to 125
            address: 4294967298 | t, line 3: address: '4294967298' is not allowed
            address: | t, line 3: address: the value is missing
            address: 2~mode: run | t, line 4: mode: 'run' is not allowed: use one of operate, clear, stop
            address: 2~autoClear: [1] | t, line 4: autoClear: found a list: use true or false
            address: 2~timing: {slottime: 1} | t, line 4: timing: unknown key 'slottime' (did you mean 'slotTime'?)
            address: 2~timing: {hsa: 1} | t, line 4: timing: hsa 1 must be at least this master's address 2
            address: 2~---~address: 3 | t, line 5: a second document starts here
            address: 2~\tmode: stop | t, line 4: this is not valid YAML
            address: 2~name: "a\\nb" | t, line 4: name: 'a\\u000Ab' is not allowed
            address: 2~name: a\1b | t, line 4: the character U+0001 is not allowed
            address: &a [*a] | t, line 3: address: the alias '*a' has no complete anchor
            name: x | t, line 1: this bus has no station
            slaves: [{}] | t, line 3: slaves: slaves need a master
            listenOnly: true~emulate: [{}] | t, line 4: emulate: a bus with listenOnly: true never answers
            address: 2~passive: true~slaves: [{}] | t, line 5: slaves: a station with passive: true polls nobody
            """)
    void anErrorSaysWhereAndWhat(String lines, String message) {
        assertThatThrownBy(() -> parse(LINE + lines))
                .isInstanceOf(SetupException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            address: 2 | line 6: address: 2 is the address of this bus's own station
            address: 7 | line 6: address: 7 is already taken by the slave on line 5
            address: 126 | line 6: address: '126' is not allowed
            address: 8~name: Pump | line 7: name: 'Pump' is already taken by the slave on line 5
            address: 8~cfg: 10 | line 6: slaves: the key 'ident' is missing
            address: 8~ident: 80D1 | line 7: ident: '80D1' is not allowed: use an ident number
            address: 8~ident: 0815 | line 7: ident: '0815' is not allowed: use an ident number
            address: 8~ident: 1~cfg: 1 | line 8: cfg: '1' has an odd number of hex digits
            address: 8~ident: 1~cfg: C0 | line 8: cfg: identifier C0 at octet 1 needs 2 more octets
            address: 8~ident: 1~cfg: 10~prm: zz | line 9: prm: 'zz' is not hex
            address: 8~ident: 1~cfg: 10~groups: [9] | line 9: groups: '9' is not allowed: use a whole number from 1 to 8
            address: 8~ident: 1~cfg: 10~watchdogMs: 5 | line 9: watchdogMs: '5' is not allowed: use 0 (off), or 10 to
            address: 8~modules: [a] | line 7: modules: this needs a GSD file
            address: 8~gsd: no.gsd~modules: [a] | no.gsd: no such file
            address: 8~gsd: gsd/valves.gsd~cfg: 10 | line 8: cfg: this follows from the GSD file
            address: 8~gsd: gsd/valves.gsd | line 7: gsd: valves.gsd: no module is chosen
            address: 8~gsd: gsd/valves.gsd~modules:~- 8 DO~- 8 DX | line 10: modules: valves.gsd: no module is named
            address: 8~gsd: gsd/valves.gsd~modules: [8 DO]~parameters:~  x: 1 | line 10: x: valves.gsd: neither
            address: 8~gsd: gsd/valves.gsd~modules:~- name: 8 DO~  parameters:~    1: 2 | line 11: 1: valves.gsd: '2' is not
            address: 8~gsd: gsd/valves.gsd~modules: [8 DO]~freeze: true | line 9: freeze: valves.gsd says that the device does not
            """)
    void soDoesAnErrorInASlave(String keys, String message) {
        String text =
                LINE + "address: 2~slaves:~- {address: 7, name: pump, ident: 1, cfg: 10}~- " + keys.replace("~", "~  ");
        assertThatThrownBy(() -> parse(text)).isInstanceOf(SetupException.class).hasMessageContaining(message);
    }

    @Test
    void refusesABadPortOrRate() {
        for (String port : List.of("tcp://host", "tcp://host:0", "tcp://host:65536", "'sim:'")) {
            assertThatThrownBy(() -> parse("port: " + port)).hasMessageContaining("line 1: port:", "tcp://HOST:PORT");
        }
        assertThatThrownBy(() -> parse(EXAMPLE.replace("19200", "115200")))
                .hasMessageContaining("line 2: baud:", "9.6k");
        assertThatThrownBy(() -> parse(EXAMPLE.replace("19200", "12M")))
                .hasMessageContaining("line 10: gsd: valves.gsd says that the device does not support the rate 12M");
    }

    @Test
    void refusesBombs() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x]\n");
        for (int i = 1; i < 30; i++) {
            laughs.append("a%d: &a%1$d [*a%d, *a%2$d, *a%2$d]\n".formatted(i, i - 1));
        }
        assertThatThrownBy(() -> parse(laughs.toString())).hasMessageContaining("with its aliases written out");
        assertThatThrownBy(() -> parse("[".repeat(100_000))).hasMessageContaining("nested more than 16 deep");
        assertThatThrownBy(() -> read("#".repeat(1 << 21), "UTF-8")).hasMessageContaining("limit of 1 MiB");
    }

    @Test
    void aDamagedFileIsReadOrRefusedWithItsLine() {
        Random random = new Random(1);
        String noise = "\"'\\:,-[]{}&*!|>%?#0x \n";
        for (int round = 0; round < 1500; round++) {
            StringBuilder text = new StringBuilder(EXAMPLE);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
            try {
                assertThat(parse(text.toString()).name()).isEqualTo("t");
            } catch (SetupException e) {
                assertThat(e).hasMessageStartingWith("t, line ");
            }
        }
    }

    @Test
    void withoutTheGsdServiceOnlyGsdFilesAreRefused() {
        assertThatThrownBy(() -> new BusFileReader(null, List.of()).parse(EXAMPLE, "t", folder, Map.of()))
                .hasMessageStartingWith("t, line 10: gsd: GSD files need the bundle io.profibus4j.gsd");
    }

    @Test
    void settingsAddToTheText() {
        Map<String, String> settings = Map.of("address", "3", "timing", "{retries: 5}", "mode", "");
        assertThat(reader.parse(LINE, "t", folder, settings).parameters().get(BusParameter.RETRIES))
                .isEqualTo(5);
        assertThatThrownBy(() -> reader.parse(LINE + "address: 2", "t", folder, settings))
                .hasMessageStartingWith("t, line 3: address: this is also given as a setting");
        assertThatThrownBy(() -> reader.parse(LINE, "t", folder, Map.of("address", "x")))
                .hasMessageStartingWith("t: address: 'x' is not allowed");
    }

    @Test
    void aConfigurationTakesAFileOrTextAndAnyTopLevelKey() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), LINE);
        Map<String, Object> properties = new HashMap<>(Map.of(
                "service.pid",
                "io.profibus4j.bus~hall",
                "folder",
                folder.toString(),
                "text",
                LINE,
                "address",
                4,
                "name",
                ""));
        assertThat(new BusProperties(properties).describe(reader).name()).isEqualTo("hall");
        properties.put("file", "a.yaml");
        assertThatThrownBy(() -> new BusProperties(properties).describe(reader)).hasMessageContaining("not both");
        properties.putAll(Map.of("text", "", "name", "Joe's: #1"));
        assertThat(new BusProperties(properties).describe(reader).name()).isEqualTo("Joe's: #1");
        properties.put("mod", "stop");
        assertThatThrownBy(() -> new BusProperties(properties).describe(reader))
                .hasMessageContaining("did you mean 'mode'");
    }

    @Test
    void leavesOtherSchemesToOtherBundlesDrivers() {
        for (String port : List.of("rfc2217://host:1", "usb+ftdi://0403:6001", "card:0")) {
            assertThat(new BusFileReader(null, List.of())
                            .parse("{baud: 19200, address: 1, port: '" + port + "'}", "bus", Path.of("."), Map.of())
                            .line()
                            .port())
                    .isEqualTo(port);
        }
    }
}
