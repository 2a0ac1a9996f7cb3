package io.profibus4j.kura.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.kura.type.DataType.BOOLEAN;
import static org.eclipse.kura.type.DataType.BYTE_ARRAY;
import static org.eclipse.kura.type.DataType.INTEGER;
import static org.eclipse.kura.type.DataType.LONG;
import static org.eclipse.kura.type.DataType.STRING;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.kura.Channels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadTest extends AttachedDriver {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            04                | BOOLEAN    | wire.type=bit bit=2                          | true
            FB                | BOOLEAN    | wire.type=bit bit=2                          | false
            00 80             | INTEGER    | wire.type=bit bit=7 byte.offset=1            | 1
            FE                | INTEGER    | wire.type=int8                               | -2
            FE                | INTEGER    | wire.type=uint8                              | 254
            FE                | INTEGER    | wire.type= slot= bit= length= byte.order=    | 254
            FF 38             | INTEGER    | wire.type=int16                              | -200
            FF 38             | DOUBLE     | wire.type=uint16                             | 65336.0
            38 FF             | FLOAT      | wire.type=int16 byte.order=little-endian     | -200.0
            38 FF             | INTEGER    | wire.type=int16 byte.order=byte-swapped      | -200
            FF 38             | INTEGER    | wire.type=int16 byte.order=word-swapped      | -200
            80 00 00 00       | INTEGER    | wire.type=int32                              | -2147483648
            FF FF FF FF       | LONG       | wire.type=uint32                             | 4294967295
            01 02 03 04       | LONG       | wire.type=uint32                             | 16909060
            04 03 02 01       | LONG       | wire.type=uint32 byte.order=little-endian    | 16909060
            03 04 01 02       | LONG       | wire.type=uint32 byte.order=word-swapped     | 16909060
            02 01 04 03       | LONG       | wire.type=uint32 byte.order=byte-swapped     | 16909060
            40 F0 00 00       | FLOAT      | wire.type=float32                            | 7.5
            00 00 20 C0       | DOUBLE     | wire.type=float32 byte.order=little-endian   | -2.5
            40 F0 00 00 80    | FLOAT      | wire.type=pa-float                           | 7.5
            40 F0 00 00 C0    | FLOAT      | wire.type=pa-float                           | 7.5
            47 72 FC 6E 00 41 | STRING     | wire.type=text                               | Grün
            41 42 43          | STRING     | wire.type=text length=2                      | AB
            0A 0B 0C          | BYTE_ARRAY | wire.type=octets slot=1                      | 0A 0B
            0A 0B 0C 0D 0E    | STRING     | wire.type=octets slot=3 byte.offset=1 length=2 | 0D0E
            """)
    void decodesInputs(String inputs, DataType type, String attributes, String value) {
        valves.send(inputs);

        assertThat(read(type, "slave=8 " + attributes)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            INTEGER | slave=                               | area input needs a slave: set slave to its address or name
            INTEGER | slave=mixer                          | there is no slave mixer
            INTEGER | area=inputs                          | area cannot be 'inputs': use input, output, diagnosis
            INTEGER | byte.offset=-1                       | byte.offset cannot be '-1': use a number from 0 to 243
            INTEGER | byte.offset=99999999999              | byte.offset cannot be '99999999999'
            INTEGER | byte.offset=10                       | (valves) has 10 octets of input, but the channel needs 1 octet from
            INTEGER | slot=1 byte.offset=1 wire.type=int16 | slot 1 has 2 octets of input, but the channel needs 2 octets from
            STRING  | slot=2 wire.type=text                | slot 2 has 0 octets of input
            INTEGER | slot=4                               | slave 8 (valves) has no slot 4: its last is 3
            INTEGER | slot=0                               | slot cannot be '0'
            BOOLEAN | wire.type=bit                        | set bit to 0 to 7
            BOOLEAN | wire.type=bit bit=8                  | bit cannot be '8'
            INTEGER | bit=3                                | bit is set, but wire.type is uint8
            INTEGER | length=2                             | wire.type uint8 has a length of its own
            INTEGER | wire.type=float32                    | wire.type float32 does not go with value.type INTEGER: use FLOAT, DOUBLE
            INTEGER | area=mode                            | area mode does not go with value.type INTEGER: use STRING
            INTEGER | wire.type=uint32                     | too large for INTEGER: set the channel's value.type to LONG
            FLOAT   | wire.type=float32                    | the device sends NaN
            FLOAT   | wire.type=pa-float byte.offset=4     | the device marks its value as uncertain (status 0x44)
            FLOAT   | wire.type=pa-float byte.offset=5     | the device marks its value as bad (status 0x10)
            """)
    void aBadChannelFailsAloneAndSaysWhy(DataType type, String attributes, String reason) {
        valves.send("FF FF FF FF 40 F0 00 00 44 10");
        List<ChannelRecord> records =
                List.of(Channels.toRead(type, "slave=8 " + attributes), Channels.toRead(INTEGER, "slave=8"));

        driver.read(records);

        assertThat(Channels.shown(records.get(0))).startsWith("!").contains(reason);
        assertThat(records.get(0).getValue()).isNull();
        assertThat(Channels.shown(records.get(1))).isEqualTo("255");
    }

    @Test
    void aSlavesChannelsComeFromOneTelegramHoweverTheyNameIt() throws Exception {
        valves.send("01 02");
        List<ChannelRecord> records = driver.prepareRead(List.of(
                        Channels.toRead(INTEGER, "slave=8"),
                        Channels.toRead(INTEGER, "slave=008"),
                        Channels.toRead(INTEGER, "slave=valves byte.offset=1")))
                .execute();

        assertThat(records).extracting(Channels::shown).containsExactly("1", "1", "2");
        assertThat(records).extracting(ChannelRecord::getTimestamp).containsOnly(FakeSlave.ARRIVAL.toEpochMilli());
        assertThat(valves.inputReads).hasValue(1);
    }

    @Test
    void aPreparedReadCarriesNoOldValueIntoAFailureAndFollowsAChangedSlave() throws Exception {
        ChannelRecord template = Channels.toRead(INTEGER, "slave=8");
        template.setUnit("bar");
        PreparedRead prepared = driver.prepareRead(List.of(template));
        valves.send("07");
        assertThat(prepared.execute().get(0).getUnit()).isEqualTo("bar");

        valves.dropOut();
        ChannelRecord failed = prepared.execute().get(0);
        assertThat(Channels.shown(failed)).isEqualTo("!slave 8 (valves) does not answer");
        assertThat(failed.getValue()).isNull();

        FakeSlave changed = new FakeSlave(8, "valves");
        changed.send("09");
        master.slaves.set(0, changed);
        assertThat(Channels.shown(prepared.execute().get(0))).isEqualTo("9");
    }

    @Test
    void staleDataIsNeverGood() {
        valves.goStale();
        link = new LinkState(LinkState.Condition.FAILED, "the adapter is unplugged");

        String reason = "slave 8 (valves) has exchanged no data lately; the adapter is unplugged";
        assertThat(read(INTEGER, "slave=8")).isEqualTo("!" + reason);
        assertThat(read(INTEGER, "slave=8 area=output")).isEqualTo("!" + reason);
        assertThat(read(STRING, "slave=8 area=fault")).isEqualTo(reason);
        assertThat(read(BOOLEAN, "slave=8 area=state")).isEqualTo("false");
        assertThat(read(STRING, "area=fault")).isEqualTo("the adapter is unplugged");
    }

    @Test
    void tellsStatesDiagnosesAndCounters() {
        valves.diagnosis = Optional.of(new SlaveDiagnosis(Octets.parse("08 0C 00 02 42 24 81 83 26")));
        pump.dropOut();

        assertThat(read(STRING, "slave=8 area=diagnosis")).startsWith("slot 2, output channel 3: ");
        assertThat(read(BYTE_ARRAY, "slave=8 area=diagnosis")).isEqualTo("08 0C 00 02 42 24 81 83 26");
        assertThat(read(STRING, "slave=9 area=diagnosis")).isEqualTo("!slave 9 (pump) does not answer");
        assertThat(read(STRING, "slave=8 area=state")).isEqualTo("DATA_EXCHANGE");
        assertThat(read(STRING, "slave=9 area=state")).isEqualTo("OFFLINE");
        assertThat(read(STRING, "slave=8 area=fault")).isEmpty();
        assertThat(read(STRING, "slave=7 area=fault")).isEqualTo("there is no slave 7");
        assertThat(read(STRING, "area=fault")).isEmpty();
        assertThat(Stream.of("exchanges", "failures", "dropouts", "diagnoses", "cycles"))
                .extracting(counter -> read(LONG, "slave=8 area=count-" + counter))
                .containsExactly("5000000000", "2", "3", "4", "77");
        assertThat(read(INTEGER, "area=cycle-time-us")).isEqualTo("12000");
    }

    @Test
    void namesTheBusesThatExistWhenItsOwnIsGone() {
        driver.unbind(LINE);
        driver.addMaster(master, Map.of("service.id", 2L, "profibus.bus", "line2"));

        assertThat(read(INTEGER, "slave=8"))
                .startsWith("!no master or emulated slave is running on a bus named 'line1'")
                .endsWith("line2");
    }

    @Test
    void aRecordWithoutConfigurationFails() {
        ChannelRecord record = ChannelRecord.createReadRecord("bare", INTEGER);

        driver.read(List.of(record));

        assertThat(Channels.shown(record)).isEqualTo("!the record has no channel configuration");
    }

    @Test
    void theDescriptorKeepsItsTypesAndHasADefaultForWhatIsRequired() {
        List<Tad> columns = ((List<?>) driver.getChannelDescriptor().getDescriptor())
                .stream().map(Tad.class::cast).toList();

        assertThat(columns)
                .extracting(column -> column.getId() + " " + column.getType() + " " + column.getDefault())
                .containsExactly(
                        "signal STRING null",
                        "signal.read STRING good-value",
                        "slave STRING null",
                        "area STRING input",
                        "slot INTEGER null",
                        "byte.offset INTEGER null",
                        "wire.type STRING uint8",
                        "bit INTEGER null",
                        "length INTEGER null",
                        "byte.order STRING big-endian",
                        "access STRING configured",
                        "index INTEGER null",
                        "record.write STRING whole",
                        "poll.interval INTEGER null",
                        "parameter STRING null");
        assertThat(columns).allMatch(column -> column.isRequired() == (column.getDefault() != null));
    }
}
