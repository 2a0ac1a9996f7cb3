package io.profibus4j.kura.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.kura.Channels;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.signals.SignalService;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.DaemonThreads;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** With the real service, on a master whose image the test sets. */
class SignalChannelTest extends AttachedDriver {
    private final SignalService signals = new SignalService("test", List::of, new DaemonThreads("test"), Clocks.SYSTEM);

    @BeforeEach
    void declare() {
        valves.showsSentOutputs = true;
        signals.configure(new BusFileReader(null, List.of())
                .parse("""
    port: sim:a
    baud: 19200
    address: 1
    slaves:
    - address: 8
      name: my tank
      ident: 1
      cfg: 11 21 37
      signals:
      - {name: level, at: IW0, format: s7, range: [0, 100]}
      - {name: inlet, at: Q0.3, texts: {0: shut, 1: open}}
      - {name: speed, at: QW2, scale: 0.5}
    """, "line1", Path.of("."), Map.of())
                .signals());
        signals.follow(SlaveSignals.Kind.POLLED, master);
        driver.addSignals(signals, onLine(4));
    }

    @AfterEach
    void stop() {
        signals.close();
    }

    @Test
    void oneAttributeOrTheChannelsNameIsEnough() throws Exception {
        valves.send("3600");
        ChannelRecord named = ChannelRecord.createReadRecord("my_tank.level", DataType.FLOAT);
        named.setChannelConfig(Map.of("area", "input", "wire.type", "uint8"));
        driver.read(List.of(named));

        assertThat(Channels.shown(named)).isEqualTo("50.0");
        assertThat(read(DataType.DOUBLE, "signal=my_tank.level slave=9 area=fault"))
                .isEqualTo("50.0");
        assertThat(read(DataType.STRING, "signal=my_tank.inlet")).isEqualTo("shut");
        assertThat(read(DataType.INTEGER, "signal=my_tank.level")).contains("use FLOAT, DOUBLE");
        assertThat(read(DataType.DOUBLE, "signal=my_tank.levle")).contains("did you mean");
    }

    @Test
    void aPreparedReadFollowsASignalThatIsDeclaredAnew() throws Exception {
        valves.send("3600");
        PreparedRead read = driver.prepareRead(List.of(Channels.toRead(DataType.DOUBLE, "signal=8.level")));
        assertThat(Channels.shown(read.execute().get(0))).isEqualTo("50.0");
        signals.configure(new BusFileReader(null, List.of())
                .parse(
                        "{port: 'sim:a', baud: 19200, address: 1, slaves: [{address: 8, ident: 1, cfg: 11 21 37, signals: [{name: level, at: IB0}]}]}",
                        "line1",
                        Path.of("."),
                        Map.of())
                .signals());
        assertThat(Channels.shown(read.execute().get(0))).isEqualTo("54.0");
    }

    @Test
    void anUncertainValueFailsUnlessAllowedAndQualityIsAChannel() {
        valves.send("7EFF");
        assertThat(read(DataType.DOUBLE, "signal=8.level"))
                .isEqualTo("!my tank.level is UNCERTAIN: it is above its nominal range");
        assertThat(read(DataType.DOUBLE, "signal=8.level signal.read=any-value"))
                .startsWith("117.58");
        valves.send("7FFF");
        assertThat(read(DataType.DOUBLE, "signal=8.level signal.read=any-value"))
                .startsWith("!")
                .contains("7FFF");
        assertThat(read(DataType.STRING, "signal=8.level signal.read=quality")).isEqualTo("BAD");
        assertThat(read(DataType.BOOLEAN, "signal=8.level signal.read=quality")).isEqualTo("false");
        valves.goStale();
        assertThat(read(DataType.STRING, "signal=8.level signal.read=quality")).isEqualTo("STALE");
        driver.unbind(onLine(4));
        assertThat(read(DataType.STRING, "signal=8.level signal.read=quality")).isEqualTo("BAD");
    }

    @Test
    void theGoodWritesOfASlaveShareATelegramAndABadOneFailsAlone() {
        List<ChannelRecord> records = List.of(
                Channels.toWrite("open", "signal=8.inlet"),
                Channels.toWrite(1e6, "signal=8.speed"),
                Channels.toWrite(8, "signal=8.speed"),
                Channels.toWrite(1.0, "signal=8.level"));
        driver.write(records);

        assertThat(records)
                .extracting(record -> Channels.shown(record).startsWith("!"))
                .containsExactly(false, true, false, true);
        assertThat(valves.telegrams).containsExactly(Octets.parse("08 00 0010 000000000000"));
    }

    @Test
    void aCommandDoesNotStartWhatHasARefusedSetpoint() {
        SlaveSignals declared = new SlaveSignals(
                StationAddress.of(8),
                SlaveSignals.Kind.POLLED,
                valves.description().device().configuration(),
                signals.list().stream()
                        .map(signal -> signal.toBuilder()
                                .computed(signal.ownName().equals("inlet"))
                                .build())
                        .toList(),
                "",
                Map.of());
        signals.configure(List.of(declared));
        List<ChannelRecord> records =
                List.of(Channels.toWrite(true, "signal=8.inlet"), Channels.toWrite(1e6, "signal=8.speed"));
        driver.write(records);

        assertThat(Channels.shown(records.get(0))).contains("another value for this slave was refused");
    }

    @Test
    void aListenerHearsAPulseOfOneCycle() {
        List<String> heard = new CopyOnWriteArrayList<>();
        signals.tick();
        driver.registerChannelListener(
                Channels.config(DataType.DOUBLE, "signal=8.level"),
                event -> heard.add(Channels.shown(event.getChannelRecord())));
        await().until(() -> heard.contains("0.0"));
        master.publish(valves.send("6C00"));
        master.publish(valves.send("3600"));
        await().untilAsserted(() -> assertThat(heard).containsExactly("0.0", "100.0", "50.0"));
    }

    @Test
    void theDropDownComesFirstAndKeepsWhatAChannelHasStored() {
        driver.prepareRead(List.of(Channels.toRead(DataType.DOUBLE, "signal=gone.level")));
        Tad first = (Tad) ((List<?>) driver.getChannelDescriptor().getDescriptor()).get(0);

        assertThat(first.getId()).isEqualTo("signal");
        assertThat(first.isRequired()).isFalse();
        assertThat(first.getOption())
                .extracting(option -> option.getValue())
                .containsExactly("", "gone.level", "my_tank.inlet", "my_tank.level", "my_tank.speed");
    }

    @Test
    void aValueMeantForAParameterNeverReachesTheOutputs() {
        assertThat(write(5, "slave=8 area=output parameter=918")).contains("choose area parameter");
        assertThat(read(DataType.LONG, "slave=8 area=parameter parameter=918")).contains("profile: profidrive");
        assertThat(valves.telegrams).isEmpty();
    }
}
