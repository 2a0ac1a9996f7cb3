package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.EmulationDescription.Content;
import io.profibus4j.api.dp.Identification;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.gsd.GsdComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys for class 2 masters, the search for the rate, DP-V1 and settable addresses. */
class DeviceOptionsTest {
    private static final String PLAIN = """
            #Profibus_DP
            Ident_Number = 1
            19.2_supp = 1
            500_supp = 1
            Module = "m" 0x10
            EndModule
            """;
    private static final String DRIVE = """
            #Profibus_DP
            Ident_Number = 1
            Model_Name = "A drive with a long name"
            19.2_supp = 1
            DPV1_Slave = 1
            Diagnostic_Alarm_supp = 1
            Process_Alarm_supp = 1
            ExtUserPrmData = 1 "V1"
            Bit(7) 0 0-1
            EndExtUserPrmData
            ExtUserPrmData = 2 "Process alarm"
            Bit(6) 0 0-1
            EndExtUserPrmData
            ExtUserPrmData = 3 "Offset"
            Signed16 0 -10-10
            EndExtUserPrmData
            ExtUserPrmData = 4 "Ramp"
            BitArea(4-6) 1 1,2,4
            EndExtUserPrmData
            Ext_User_Prm_Data_Ref(0) = 1
            Ext_User_Prm_Data_Ref(1) = 2
            Module = "m" 0x10
            Ext_User_Prm_Data_Ref(0) = 3
            Ext_User_Prm_Data_Ref(2) = 4
            EndModule
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeGsds() throws IOException {
        Files.writeString(folder.resolve("plain"), PLAIN);
        Files.writeString(folder.resolve("short"), PLAIN + "DPV1_Slave = 1\nMax_User_Prm_Data_Len = 0\n");
        Files.writeString(folder.resolve("drive"), DRIVE);
        Files.writeString(folder.resolve("queue"), DRIVE + "Alarm_Sequence_Mode_Count = 32\n");
        Files.writeString(
                folder.resolve("eager"), DRIVE.replace("Bit(7) 0", "Bit(7) 1").replace("Bit(6) 0", "Bit(6) 1"));
    }

    /** A tilde ends a line. */
    private BusDescription parse(String text) {
        String line = "port: sim:a~" + (text.contains("baud") ? "" : "baud: 19200~");
        return new BusFileReader(new GsdComponent(), List.of())
                .parse((line + text).replace('~', '\n'), "t", folder, Map.of());
    }

    private EmulationDescription emulated(String keys) {
        return parse("emulate: [{" + keys + "}]").emulated().get(0);
    }

    @Test
    void aMasterWithoutSlavesMayBeLoadedByOthers() {
        MasterDescription master =
                parse("address: 2~class2Masters: [1, 0]").master().orElseThrow();
        assertThat(master.class2Masters()).containsOnly(StationAddress.of(0), StationAddress.of(1));
        assertThat(parse("address: 2").master().orElseThrow().class2Masters()).isEmpty();
    }

    @Test
    void theSearchTriesTheRatesOfTheDevicesWithTheGivenTiming() {
        assertThat(parse("baud: AUTO~listenOnly: true").rateSearch()).containsOnlyKeys(BaudRate.values());
        BusDescription bus = parse("baud: auto~timing: {minTsdr: 20}~emulate: [{address: 8, gsd: plain}]");
        assertThat(bus.line().baudRate()).isEqualTo(BaudRate.KBIT_19_2);
        assertThat(bus.rateSearch())
                .containsOnlyKeys(BaudRate.KBIT_19_2, BaudRate.KBIT_500)
                .containsEntry(BaudRate.KBIT_19_2, bus.parameters());
        assertThat(bus.rateSearch().get(BaudRate.KBIT_500).get(BusParameter.SLOT_TIME))
                .isEqualTo(200 + 12_500);
        assertThat(bus.rateSearch().get(BaudRate.KBIT_500).get(BusParameter.MIN_STATION_DELAY))
                .isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gsd: drive                                             | 000000 000010 | false
            gsd: drive, dpv1: true                                 | 806000 000010 | true
            gsd: drive, dpv1: true, parameters: {Process alarm: 0} | 802000 000010 | true
            gsd: drive, parameters: {V1: 1}                        | 800000 000010 | true
            gsd: queue, dpv1: true                                 | 806001 000010 | true
            gsd: eager                                             | 804000 000010 | true
            gsd: eager, dpv1: false                                | 000000 000010 | false
            ident: 1, cfg: 10, prm: 00200005, dpv1: true           | 80200005      | true
            ident: 1, cfg: 10, prm: 000000, dpv1: true, failSafe: true | C00000    | true
            ident: 1, cfg: 10, prm: C06000                         | C06000        | true
            ident: 1, cfg: 10, prm: C06000, dpv1: false            | C06000        | false
            ident: 1, cfg: 10, prm: FF0000                         | FF0000        | false
            ident: 1, cfg: 10, prm: 80                             | 80            | false
            """)
    void dpv1FollowsTheKeyOrElseTheOctets(String keys, String prm, boolean dpv1) {
        SlaveDescription slave = parse("address: 2~slaves: [{address: 8, " + keys + "}]")
                .master()
                .orElseThrow()
                .slaves()
                .get(0);
        assertThat(slave.device().userParameters()).isEqualTo(Octets.parse(prm));
        assertThat(slave.dpv1()).isEqualTo(dpv1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            C4FC07 000010 FFF64F | ``
            000000 000B10 000010 | '1:Offset' may not be 11
            000000 000010 FFF510 | '2:Offset' may not be -11
            000000 000010 000030 | '2:Ramp' may not be 3
            """)
    void anEmulatedGsdChecksItsRanges(String prm, String objection) {
        assertThat(emulated("address: 8, gsd: drive, modules: [m, m]").parameterRules().stream()
                        .flatMap(rule -> rule.violation(Octets.parse(prm)).stream())
                        .collect(Collectors.joining()))
                .isEqualTo(objection);
    }

    @Test
    void anEmulatedSlaveHasAnAddressFileRecordsAndANameplate() {
        EmulationDescription slave = emulated("""
                address: 126, ident: 1, cfg: 10, addressFile: a.address,
                 records: [{slot: 1, index: 4, data: 01 02, writable: true}, {slot: 0, index: 4, data: 10}],
                 identification: {manufacturerId: 0x2A, serialNumber: 007, softwareRevision: V2.10.255}""");
        assertThat(slave.address()).isEqualTo(StationAddress.UNASSIGNED);
        assertThat(slave.addressFile()).contains(folder.resolve("a.address"));
        assertThat(slave.dpv1())
                .contains(new EmulationDescription.Dpv1(
                        new Identification(42, "profibus4j", "007", 1, "V2.10.255", 0, 0, 0),
                        Map.of(
                                new RecordAddress(1, 4), new Content(Octets.of(1, 2), true),
                                new RecordAddress(0, 4), new Content(Octets.of(0x10), false))));
        assertThat(emulated("address: 8, ident: 1, cfg: 10").dpv1()).isEmpty();
        assertThat(emulated("address: 8, gsd: drive").dpv1().orElseThrow().identification())
                .isEqualTo(new Identification(0, "A drive with a long", "EMULATED-8", 1, "V1.0.0", 0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            baud: auto.~address: 2 | 12M, or auto without a master
            baud: auto~address: 2 | line 2: baud: a master sets the rate
            baud: auto~listenOnly: true~timing: {slotTime: 300} | timing: baud: auto also tries 45.45k, where slotTime 300
            address: 2~class2Masters: [2] | line 4: class2Masters: 2 is this master
            address: 2~class2Masters: [8]~slaves: [{address: 8, gsd: plain}] | 8 is one of its slaves
            address: 2~passive: true~class2Masters: [1] | line 5: class2Masters: only a master has this
            address: 2~slaves: [{address: 8, gsd: plain, dpv1: true}] | dpv1: plain says that the device does not support this
            address: 2~slaves: [{address: 8, gsd: short, dpv1: true}] | no room for the three DPV1_Status octets
            address: 2~slaves: [{address: 8, gsd: drive, dpv1: true, parameters: {V1: 0}}] | this switches DP-V1 off
            address: 2~slaves: [{address: 8, gsd: drive, dpv1: false, parameters: {V1: 1}}] | this switches DP-V1 on
            address: 2~slaves: [{address: 8, ident: 1, cfg: 10, dpv1: true}] | prm: the user parameters of a DP-V1 slave start
            emulate: [{address: 8, gsd: plain, addressFile: a}] | the device's address cannot be set over the bus
            emulate: [{address: 8, gsd: plain, records: [{}]}] | records: only a DP-V1 slave has this
            emulate: [{address: 8, ident: 1, cfg: 10, addressFile: a}, {address: 9, ident: 1, cfg: 10, addressFile: ./a}] | another slave keeps
            """)
    void aConflictIsExplained(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(SetupException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            addressFile: . | '.' is a folder
            addressFile: no/a | does not exist: create it
            dpv1: true, prm: 00 | three status octets
            records: [{slot: 0, index: 255, data: 01}] | 255 is kept for I&M
            records: [{slot: 0, index: 1}] | the key 'data' is missing
            records: [&r {slot: 0, index: 1, data: 01}, *r] | slot 0, index 1 is given twice
            identification: {serialNumber: 12345678901234567} | use at most 16 ASCII characters
            identification: {orderId: Kühler} | use at most 20 ASCII characters
            identification: {softwareRevision: V1.256.0} | like V1.2.0
            """)
    void soIsABadValue(String keys, String message) {
        assertThatThrownBy(() -> emulated("address: 8, ident: 1, cfg: 10, " + keys))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message);
    }
}
