package io.profibus4j.cli.asset;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.Groups;
import io.profibus4j.api.dp.Identification;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.api.tap.WatchDescription;
import io.profibus4j.setup.BusFileReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ChannelTableTest {
    @Test
    void followsTheIdentifiersOfEachModule() {
        SlaveDescription slave = slave(
                8,
                "valves",
                part("16 DO", "21"),
                part("2 AI + status", "51 10"),
                part("empty", "00"),
                part("drive", "C1 40 01 77"),
                part("level", "42 84 08 05"));

        assertThat(ChannelTable.csv(List.of(slave), List.of(), List.of(), List.of(), false))
                .containsExactly(
                        "name,type,value.type,slave,area,slot,byte.offset,wire.type,bit,access,index",
                        "bus_mode,READ,STRING,,mode,,,uint8,,configured,",
                        "bus_fault,READ,STRING,,fault,,,uint8,,configured,",
                        "valves_state,READ,STRING,8,state,,,uint8,,configured,",
                        "valves_fault,READ,STRING,8,fault,,,uint8,,configured,",
                        "valves_diagnosis,READ,STRING,8,diagnosis,,,uint8,,configured,",
                        "valves_slot1_16_DO_out0,READ_WRITE,INTEGER,8,output,1,0,uint8,,configured,",
                        "valves_slot1_16_DO_out1,READ_WRITE,INTEGER,8,output,1,1,uint8,,configured,",
                        "valves_slot2_2_AI_status_in0,READ,INTEGER,8,input,2,0,int16,,configured,",
                        "valves_slot2_2_AI_status_in2,READ,INTEGER,8,input,2,2,int16,,configured,",
                        "valves_slot2_2_AI_status_in4,READ,INTEGER,8,input,2,4,uint8,,configured,",
                        "valves_slot4_drive_in0,READ,INTEGER,8,input,4,0,uint8,,configured,",
                        "valves_slot4_drive_in1,READ,INTEGER,8,input,4,1,uint8,,configured,",
                        "valves_slot4_drive_out0,READ_WRITE,INTEGER,8,output,4,0,int16,,configured,",
                        "valves_slot5_level_in0,READ,FLOAT,8,input,5,0,pa-float,,configured,");
    }

    @Test
    void splitsOctetsButNotWordsIntoBits() {
        List<String> lines = ChannelTable.csv(
                List.of(slave(9, "", part("", "10"), part("", "60"))), List.of(), List.of(), List.of(), true);

        assertThat(lines.subList(6, lines.size()))
                .hasSize(9)
                .startsWith("slave9_slot1_in0_0,READ,BOOLEAN,9,input,1,0,bit,0,configured,")
                .endsWith(
                        "slave9_slot1_in0_7,READ,BOOLEAN,9,input,1,0,bit,7,configured,",
                        "slave9_slot2_out0,READ_WRITE,INTEGER,9,output,2,0,int16,,configured,");
    }

    @Test
    void anEmulatedSlavesInputsAndRecordsAreWrittenAndItsOutputsRead() {
        SlaveDescription slave = slave(20, "gateway", part("", "70"));
        EmulationDescription.Dpv1 dpv1 = new EmulationDescription.Dpv1(
                new Identification(0, "", "", 0, "V1.0.0", 0, 0, 0),
                Map.of(new RecordAddress(1, 4), new EmulationDescription.Content(Octets.of(1), false)));
        List<EmulationDescription> emulated = List.of(new EmulationDescription(
                slave.address(),
                slave.name(),
                slave.device(),
                false,
                false,
                false,
                List.of(),
                Optional.empty(),
                Optional.of(dpv1)));

        assertThat(ChannelTable.csv(List.of(), emulated, List.of(), List.of(), false).stream()
                        .skip(1))
                .containsExactly(
                        "bus_fault,READ,STRING,,fault,,,uint8,,configured,",
                        "gateway_state,READ,STRING,20,state,,,uint8,,emulated,",
                        "gateway_fault,READ,STRING,20,fault,,,uint8,,emulated,",
                        "gateway_mode,READ,STRING,20,mode,,,uint8,,emulated,",
                        "gateway_slot1_in0,READ_WRITE,INTEGER,20,input,1,0,int16,,emulated,",
                        "gateway_slot1_out0,READ,INTEGER,20,output,1,0,int16,,emulated,",
                        "gateway_slot1_index4,READ_WRITE,BYTE_ARRAY,20,record,1,0,octets,,emulated,4");
        assertThat(ChannelTable.csv(List.of(slave), emulated, List.of(), List.of(), false))
                .contains(
                        "gateway_slot1_in0,READ,INTEGER,20,input,1,0,int16,,configured,",
                        "emulated_gateway_slot1_in0,READ_WRITE,INTEGER,20,input,1,0,int16,,emulated,");
    }

    @Test
    void anyNamesGiveValidAndDistinctChannelNames() {
        Device.Part odd = part("=SUM(A1), \"4/20 mA\" #1+\nTür", "10");
        List<String> lines = ChannelTable.csv(
                List.of(slave(3, "a b", odd), slave(4, "-a/b", odd), slave(5, "bus", odd), slave(6, "@#", odd)),
                List.of(),
                List.of(),
                List.of(),
                false);

        assertThat(lines).allMatch(line -> line.split(",", -1).length == 11);
        assertThat(lines.stream().map(line -> line.split(",", -1)[0]))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("\\p{L}[\\p{L}\\d_-]*"))
                .contains("a_b_slot1_SUM_A1_4_20_mA_1_Tür_in0", "a_b_state-2", "bus_fault-2", "slave6_state");
    }

    private static Device.Part part(String name, String identifiers) {
        return new Device.Part(name, Configuration.parse(Octets.parse(identifiers)));
    }

    private static SlaveDescription slave(int address, String name, Device.Part... parts) {
        Device device = new Device(0x4224, List.of(parts), Octets.EMPTY, DiagnosisTexts.NONE);
        return new SlaveDescription(
                StationAddress.of(address), name, device, Duration.ZERO, false, false, false, Groups.NONE, false);
    }

    @Test
    void aSignalHasItsUnitAndReplacesTheChannelsThatItCovers() {
        SlaveDescription slave = slave(8, "my tank", part("AI", "51"), part("DO", "20"));
        Signal level = Signal.builder("level", Slave.Direction.INPUT, 2, Coding.of(WireType.INT16))
                .slave("my tank")
                .scale(Optional.of(new Scale(1, 0, 10)))
                .unit("=1,\"m\"")
                .build();
        Signal inlet = Signal.builder("inlet", Slave.Direction.OUTPUT, 0, Coding.ofBit(3))
                .slave("my tank")
                .writable(true)
                .build();
        SlaveSignals signals = new SlaveSignals(
                slave.address(),
                SlaveSignals.Kind.POLLED,
                slave.device().configuration(),
                List.of(level, inlet),
                "",
                Map.of());

        assertThat(ChannelTable.csv(List.of(slave), List.of(), List.of(), List.of(signals), true))
                .startsWith(
                        "name,type,value.type,slave,area,slot,byte.offset,wire.type,bit,access,index,signal,unit",
                        "my_tank.level,READ,DOUBLE,,input,,,uint8,,configured,,my_tank.level,\" =1,\"\"m\"\"\"",
                        "my_tank.inlet,READ_WRITE,BOOLEAN,,input,,,uint8,,configured,,my_tank.inlet,")
                .contains("my_tank_slot1_AI_in0,READ,INTEGER,8,input,1,0,int16,,configured,,,")
                .anyMatch(line -> line.contains("DO_out0_2"))
                .noneMatch(line -> line.contains("AI_in2") || line.contains("DO_out0_3"));
    }

    @Test
    void fmsHasAChannelForEachConnectionAndEachElementOfAVariable() {
        FmsDescription fms = new BusFileReader(null, List.of())
                .parse("""
   port: sim:a
   baud: 19200
   address: 1
   fms:
     connections: [{cref: 2, name: oven, type: MMAC, localSap: 10}]
     objects: [{index: 32, name: level, type: FloatingPoint}, {index: 33, type: 'Unsigned32[2]'}]
   """, "bus", Path.of("."), Map.of())
                .fms()
                .orElseThrow();

        assertThat(FmsChannelTable.csv(fms))
                .containsExactly(
                        "name,type,value.type,area,connection,object,subindex",
                        "bus_fault,READ,STRING,fault,,,",
                        "connection2_oven_state,READ,BOOLEAN,state,2,,",
                        "object32_level,READ_WRITE,FLOAT,own,,32,",
                        "object33_1,READ_WRITE,LONG,own,,33,1",
                        "object33_2,READ_WRITE,LONG,own,,33,2");
    }

    @Test
    void aWatchedSlaveHasOnlyChannelsThatRead() {
        WatchDescription.Entry entry = new WatchDescription.Entry(
                StationAddress.of(8),
                "tank",
                OptionalInt.empty(),
                Optional.of(Device.of(0, Octets.parse("30"), Octets.EMPTY)),
                false);

        assertThat(ChannelTable.csv(List.of(), List.of(), List.of(entry), List.of(), false))
                .contains("tank_slot1_out0,READ,INTEGER,8,output,1,0,uint8,,configured,")
                .noneMatch(line -> line.contains("WRITE"));
    }
}
