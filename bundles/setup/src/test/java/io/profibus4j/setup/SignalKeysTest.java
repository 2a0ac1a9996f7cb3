package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.profibus4j.api.setup.SetupException;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.gsd.GsdComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalKeysTest {
    private static final String HEAD = "port: sim:a\nbaud: 19200\naddress: 1\nslaves:\n- address: 8\n  name: tank\n";

    @TempDir
    Path folder;

    private List<Signal> read(String rest) {
        return new BusFileReader(new GsdComponent(), List.of())
                .parse(HEAD + rest, "bus", folder, Map.of()).signals().stream()
                        .flatMap(slave -> slave.signals().stream())
                        .toList();
    }

    /** Slot 1 has two outputs, slot 2 one input, and slot 3 four. The entry is on line 11. */
    private Signal second(String keys) {
        return read("  ident: 1\n  cfg: 21 10 51\n  signals:\n  - {name: first, at: Q0.3}\n  - {" + keys + "}")
                .get(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   at: I0.3             | INPUT 0 bit 3
   at: "%ix0.3"         | INPUT 0 bit 3
   at: %IW1             | INPUT 1 int16 0
   at: eb 2             | INPUT 2 uint8 0
   at: A1.7             | OUTPUT 1 bit 7
   at: ID0, slot: 3     | INPUT 1 int32 0
   at: I0, type: PA-Float | INPUT 0 pa-float 0
   at: IW0, format: beckhoff, unit: % | INPUT 0 uint16 0
   """)
    void takesPlacesAsPlcProgrammersWriteThem(String keys, String expected) {
        Signal signal = second("name: x, " + keys);
        assertThat(signal.direction() + " " + signal.offset() + " "
                        + signal.coding().type().id() + " " + signal.coding().bit())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
   name: x, at: IW0, slot: 2                       | outside slot 2, which has 1 octet of inputs
   name: x, at: QB0, slot: 3                       | 0 octets of outputs
   name: x, at: IW4                                | outside the slave
   name: x, at: IW0, slot: 4                       | from 1 to 3
   name: x, at: QW0                                | overlaps 'first' of line 10
   name: x, at: IW0, type: float32                 | does not fit float32
   name: x, at: I0.1, type: uint8                  | does not fit uint8
   name: x, at: IB0, type: bit                     | write it like I0.3
   name: x, at: ID0, format: s7                    | does not fit int16
   name: x, at: IW0, format: s7, type: uint16      | the format s7 is int16
   name: x, at: I0                                 | add a type
   name: x, at: I0.8                               | a place such as
   name: x, at: IW0, range: [0, 1]                 | needs a format
   name: x, at: IW0, format: s7, range: [1, 1]     | the same value
   name: x, at: IW0, format: s7, range: [0, 2,5]   | found 3 numbers
   name: x, at: IW0, format: s7, range: [0, 1], scale: 2 | either range
   name: x, at: IW0, scale: 0,1                    | decimal comma
   name: x, at: IW0, scale: '1,000'                | two ways
   name: x, at: IW0, scale: 0                      | the same value
   name: x, at: I0.0, scale: 2                     | no number
   name: x, at: I0.0, texts: {2: open}             | use 0 to 1
   name: FIRST, at: I0.0                           | is taken by
   at: I0.0                                        | 'name' is missing
   """)
    void refusesWithTheLine(String keys, String reason) {
        assertThatThrownBy(() -> second(keys))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("line 11", reason);
    }

    @Test
    void takesADecimalCommaWhereYamlKeepsItWhole() {
        Signal signal =
                read("  ident: 1\n  cfg: 50\n  signals:\n  - name: x\n    at: IW0\n    scale: 0,25\n    unit: µm")
                        .get(0);
        assertThat(signal.scale().orElseThrow().valueOf(2)).isEqualTo(0.5);
        assertThat(signal.unit()).isEqualTo("µm");
    }

    @Test
    void namesBothEndsOfARehearsalApartAndAProfileThatIsMissing() {
        String entry = "  ident: 1\n  cfg: 50\n  signals: [{name: x, at: IW0}]\n";
        assertThat(read(entry + "emulate:\n- address: 8\n  name: tank\n" + entry))
                .extracting(Signal::name, Signal::writable)
                .containsExactly(tuple("tank.x", false), tuple("emulated.tank.x", true));
        assertThatThrownBy(() -> read(entry + "  profile: pa"))
                .hasMessageContainingAll("line 10", "io.profibus4j.profiles");
    }

    @Test
    void usesTheTypesThatAGsdFileGivesAndGuessesNone() throws IOException {
        String area =
                "Data_Area_Beg~Area_Name=\"Flow\"~IO_Direction=0~Length=5~Consistency=1~Data_Type=8~Data_Type=5~Data_Area_End~";
        Files.writeString(
                folder.resolve("a.gsd"),
                ("#Profibus_DP~Ident_Number=1~19.2_supp=1~Modular_Station=1~Max_Module=4~Module=\"typed\" 0x94~1~"
                                + area
                                + "EndModule~Module=\"private\" 0x41,0x83,0x04~2~EndModule~Module=\"odd\" 0x93~3~"
                                + area + "EndModule~")
                        .replace('~', '\n'));
        String modules = "  gsd: a.gsd\n  modules: [private, odd, typed]\n";

        assertThat(read(modules))
                .extracting(
                        Signal::name, Signal::offset, signal -> signal.coding().type())
                .containsExactly(
                        tuple("tank.slot3_Flow_in0", 8, WireType.FLOAT32),
                        tuple("tank.slot3_Flow_in4", 12, WireType.UINT8));
        assertThat(read(modules + "  signals: [{name: flow, slot: 3, at: I0, type: pa-float}]"))
                .extracting(Signal::name)
                .containsExactly("tank.flow");
    }
}
