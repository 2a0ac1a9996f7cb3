package io.profibus4j.kura.fms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.kura.type.DataType.BOOLEAN;
import static org.eclipse.kura.type.DataType.INTEGER;
import static org.eclipse.kura.type.DataType.STRING;

import io.profibus4j.api.Octets;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsValue;
import io.profibus4j.api.fms.ObjectId;
import io.profibus4j.kura.Channels;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FmsDriverTest {
    private static final Map<String, Object> LINE = Map.of("service.id", 1L, "profibus.bus", "line1");
    private static final Map<String, Object> FORM =
            Map.of("kura.service.pid", "ovens", "bus.name", "line1", "attach", true);

    private final FakeStation station = new FakeStation();
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private FmsDriver driver;

    @BeforeEach
    void attach() {
        attach(Duration.ofMinutes(1));
    }

    private void attach(Duration patience) {
        driver = new FmsDriver(FORM, patience);
        driver.addStation(station, LINE);
        driver.configure(FORM);
        soon().until(() -> read("area=state connection=2", BOOLEAN).equals("true"));
    }

    @AfterEach
    void deactivate() {
        driver.close();
    }

    private static ConditionFactory soon() {
        return await().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(2));
    }

    private String read(String attributes, DataType type) {
        ChannelRecord record = Channels.toRead(type, attributes);
        driver.read(List.of(record));
        return Channels.shown(record);
    }

    private String write(Object value, String attributes) {
        ChannelRecord record = Channels.toWrite(value, attributes);
        driver.write(List.of(record));
        return Channels.shown(record);
    }

    private void listen(String attributes) {
        driver.registerChannelListener(
                Channels.config(INTEGER, attributes), event -> heard.add(Channels.shown(event.getChannelRecord())));
    }

    private void hears(String... expected) {
        soon().untilAsserted(() -> assertThat(heard).containsExactly(expected));
    }

    private void report(int index, FmsValue value) {
        station.publish(new FmsEvent.Reported(2, ObjectId.of(index), Octets.of(0), Optional.of(value)));
    }

    @Test
    void aBadRecordFailsAlone() throws Exception {
        List<ChannelRecord> records = Stream.of(
                        "connection=02 object=0x21",
                        "connection=oven object=99",
                        "connection=7 object=33",
                        "object=33",
                        "connection=2",
                        "area=own connection=2 object=33",
                        "area=own object=33",
                        "area=event connection=2 object=40",
                        "connection=2 object=setpoint")
                .map(channel -> Channels.toRead(INTEGER, channel))
                .toList();

        assertThat(driver.prepareRead(records).execute())
                .map(Channels::shown)
                .containsExactly(
                        "4660",
                        "!no object 99",
                        "!no connection 7",
                        "!area variable needs a connection: set connection to its CREF or name",
                        "!object: give an object's index or name",
                        "!area own is this station's dictionary: leave connection and fms.type empty",
                        "!the driver failed unexpectedly: java.lang.NoClassDefFoundError: a layer is broken",
                        "!an event cannot be read: listen to this channel",
                        "4660");
    }

    @Test
    void aGivenTypeSparesTheDictionaryAndABadValueIsNotSent() {
        assertThat(write(5, "connection=2 object=33")).isEqualTo("5");
        assertThat(write(6, "connection=2 object=33 fms.type=Unsigned8")).isEqualTo("6");
        assertThat(write(256, "connection=2 object=33 fms.type=Unsigned8")).contains("out of range");
        assertThat(write(1, "connection=2 object=33 fms.type=Word")).startsWith("!fms.type: ");
        assertThat(write(true, "area=state connection=2")).contains("cannot be written");

        assertThat(station.calls).containsExactly("typeOf [33]", "write [33, 5]", "write [33, Unsigned8, 6]");
    }

    @Test
    void nothingWaitsForAClosedConnection() {
        station.publish(new FmsEvent.ConnectionChanged(2, false, "no answer"));

        assertThat(write(5, "connection=2 object=33")).startsWith("!CREF 2 (oven) is closed: no answer");
        assertThat(read("area=fault connection=2", STRING)).startsWith("CREF 2 (oven) is closed: no answer");
        assertThat(station.calls).isEmpty();
    }

    @Test
    void aWriteThatWasGivenUpIsNotSentLater() {
        driver.close();
        attach(Duration.ofMillis(50));
        station.gate = new CompletableFuture<>();

        assertThat(write(5, "connection=2 object=33")).startsWith("!CREF 2 (oven) has not answered within 50 ms");
        station.gate.complete(null);

        assertThat(station.calls).doesNotContain("write [33, 5]");
    }

    @Test
    void aListenerFollowsReportsAndOutlivesConnectionAndStation() {
        listen("connection=oven object=setpoint");
        hears("4660");
        report(34, FmsValue.of(1));
        report(33, FmsValue.of(7));
        station.publish(new FmsEvent.ConnectionChanged(2, false, "no answer"));
        station.publish(new FmsEvent.ConnectionChanged(2, true, ""));
        soon().until(() -> heard.size() == 4);
        driver.unbind(LINE);
        soon().until(() -> heard.size() == 6);
        driver.addStation(new FakeStation(), LINE);
        soon().until(() -> heard.size() == 7);

        assertThat(heard)
                .map(text -> text.replaceAll(";.*", ""))
                .containsExactly(
                        "4660",
                        "7",
                        "!CREF 2 (oven) is closed: no answer",
                        "4660",
                        "!the FMS station has stopped",
                        "!no bus named 'line1' is running: check the name",
                        "4660");
    }

    @Test
    void aLateAnswerDoesNotOvertakeAReport() {
        station.gate = new CompletableFuture<>();
        listen("connection=2 object=33");
        soon().until(() -> station.calls.contains("read [33]"));
        report(33, FmsValue.of(7));
        hears("7");

        station.gate.complete(null);
        report(34, FmsValue.of(0));
        report(33, FmsValue.of(8));
        hears("7", "8");
    }

    @Test
    void everyNotificationIsHeardEvenWhileItsNameIsLookedUp() {
        station.gate = new CompletableFuture<>();
        listen("area=event connection=2 object=setpoint fms.type=Unsigned8");
        soon().until(() -> !station.calls.isEmpty());
        FmsEvent note = new FmsEvent.Notified(2, ObjectId.of(33), 1, Octets.of(9), Optional.empty());
        station.publish(note);
        station.publish(note);
        station.gate.complete(null);

        hears("9", "9");
    }

    @Test
    void anElementIsPolledAndTakenFromAReportOfTheWhole() {
        station.values.put("35.2", FmsValue.of(1));
        listen("connection=2 object=35 subindex=2");
        hears("1");
        report(35, new FmsValue.Group(List.of(FmsValue.of(5), FmsValue.of(6))));
        hears("1", "6");

        listen("connection=2 object=35 subindex=2 poll.interval=100");
        hears("1", "6", "1");
        station.values.put("35.2", FmsValue.of(2));
        hears("1", "6", "1", "2");
    }
}
