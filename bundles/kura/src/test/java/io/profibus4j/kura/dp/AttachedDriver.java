package io.profibus4j.kura.dp;

import static org.awaitility.Awaitility.await;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.kura.Channels;
import io.profibus4j.kura.Lanes;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A driver that is attached to a bus with the slaves 8 (valves) and 9 (pump). */
abstract class AttachedDriver {
    static final Map<String, Object> LINE = onLine(1);

    final FakeSlave valves = new FakeSlave(8, "valves");
    final FakeSlave pump = new FakeSlave(9, "pump");
    final FakeMaster master = new FakeMaster(valves, pump);
    final FakeRemote remote = new FakeRemote();
    volatile LinkState link = new LinkState(LinkState.Condition.OPEN, "the port is open");
    ProfibusDriver driver;

    static Map<String, Object> onLine(long serviceId) {
        return Map.of("service.id", serviceId, "profibus.bus", "line1");
    }

    @BeforeEach
    void attach() {
        Map<String, Object> form = Map.of("kura.service.pid", "plant", "bus.name", "line1", "attach", true);
        driver = new ProfibusDriver(form, requests());
        driver.addClass2Master(remote, onLine(2));
        driver.addMaster(master, LINE);
        driver.addLink(
                (DataLink) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {DataLink.class}, (self, state, none) -> link),
                onLine(3));
        driver.configure(form);
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .until(() -> read(DataType.STRING, "area=mode").equals("OPERATE"));
    }

    Requests requests() {
        return new Requests(new Lanes(Duration.ofMinutes(1)), new Connections(Duration.ofMinutes(1)));
    }

    @AfterEach
    void deactivate() {
        driver.close();
    }

    String read(DataType type, String attributes) {
        ChannelRecord record = Channels.toRead(type, attributes);
        driver.read(List.of(record));
        return Channels.shown(record);
    }

    /** Reads the channels in one call. */
    List<String> readAll(DataType type, String... channels) {
        List<ChannelRecord> records = Stream.of(channels)
                .map(channel -> Channels.toRead(type, channel))
                .toList();
        driver.read(records);
        return records.stream().map(Channels::shown).toList();
    }

    String write(Object value, String attributes) {
        ChannelRecord record = Channels.toWrite(value, attributes);
        driver.write(List.of(record));
        return Channels.shown(record);
    }
}
