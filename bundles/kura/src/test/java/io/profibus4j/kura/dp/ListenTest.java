package io.profibus4j.kura.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.kura.Channels;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.Test;

class ListenTest extends AttachedDriver {
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final ChannelListener listener = event -> heard.add(Channels.shown(event.getChannelRecord()));

    private void listen(DataType type, String attributes) {
        driver.registerChannelListener(Channels.config(type, attributes), listener);
    }

    private void hears(String... values) {
        await().untilAsserted(() -> assertThat(heard).containsExactly(values));
    }

    @Test
    void hearsTheFirstValueThenOnlyChangesOfItsOwnChannel() {
        listen(DataType.BOOLEAN, "slave=valves wire.type=bit bit=0");
        hears("false");

        master.publish(pump.send("01"));
        master.publish(valves.send("02"));
        master.publish(valves.send("03"));

        hears("false", "true");
    }

    @Test
    void hearsAPulseThatIsOverBeforeItIsDelivered() {
        listen(DataType.INTEGER, "slave=8");
        hears("0");
        DpEvent pulse = new FakeSlave(8, "valves").send("01");

        master.publish(pulse);
        master.publish(valves.send("00"));

        hears("0", "1", "0");
    }

    @Test
    void hearsOfDataThatGoesStaleWithoutAnEventAndNoQueuedValueAfterThat() {
        listen(DataType.INTEGER, "slave=8");
        hears("0");
        DpEvent late = new FakeSlave(8, "valves").send("05");

        valves.goStale();
        hears("0", "!slave 8 (valves) has exchanged no data lately");
        master.publish(late);
        valves.dropOut();

        hears("0", "!slave 8 (valves) has exchanged no data lately", "!slave 8 (valves) does not answer");
    }

    @Test
    void hearsOfDataThatIsGoodAgainWithoutAnEvent() {
        valves.goStale();
        listen(DataType.INTEGER, "slave=8");
        await().until(() -> heard.size() == 1);

        valves.send("04");

        hears("!slave 8 (valves) has exchanged no data lately", "4");
    }

    @Test
    void staysAttachedWhileTheMasterIsReplaced() {
        driver.unbind(LINE);
        listen(DataType.INTEGER, "slave=8");
        await().until(() -> heard.size() == 1);
        assertThat(heard.remove(0)).startsWith("!no master");

        driver.addMaster(master, LINE);
        hears("0");
        master.publish(valves.send("07"));
        hears("0", "7");
    }

    @Test
    void followsASlaveThatVanishesAndNeverTakesItsValueForItsSuccessors() {
        listen(DataType.INTEGER, "slave=8");
        hears("0");
        master.publish(valves.send("07"));
        hears("0", "7");

        master.slaves.remove(valves);
        master.publish(new DpEvent.SlavesChanged(List.of(pump.description())));
        hears("0", "7", "!there is no slave 8");

        FakeSlave successor = new FakeSlave(8, "");
        successor.send("09");
        master.slaves.add(successor);
        master.publish(new DpEvent.SlavesChanged(List.of(successor.description(), pump.description())));
        hears("0", "7", "!there is no slave 8", "9");
    }

    @Test
    void isNotCalledFromInsideAWriteNorHeldUpByAListenerThatThrows() {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        driver.registerChannelListener(Channels.config(DataType.INTEGER, "slave=8 area=output"), event -> {
            threads.add(Thread.currentThread());
            Thread.currentThread().interrupt();
            throw new NoClassDefFoundError("a broken listener");
        });
        listen(DataType.INTEGER, "slave=8 area=output");
        hears("0");

        write(3, "slave=8 area=output");

        hears("0", "3");
        assertThat(threads).hasSize(2).doesNotContain(Thread.currentThread());
    }

    @Test
    void theLastListenerTakesTheSubscriptionWithItAndANewOneBringsItBack() {
        listen(DataType.STRING, "area=mode");
        hears("OPERATE");

        driver.unregisterChannelListener(listener);
        await().until(master.subscribers::isEmpty);
        master.mode = OperatingMode.CLEAR;
        listen(DataType.STRING, "slave=8 area=state");

        hears("OPERATE", "DATA_EXCHANGE");
    }

    @Test
    void everythingIsSafeAfterDeactivation() throws Exception {
        PreparedRead prepared = driver.prepareRead(List.of(Channels.toRead(DataType.INTEGER, "slave=8")));
        listen(DataType.INTEGER, "slave=8");
        hears("0");

        driver.close();

        await().until(master.subscribers::isEmpty);
        assertThat(Channels.shown(prepared.execute().get(0))).isEqualTo("!the driver has been stopped");
        prepared.close();
        driver.unregisterChannelListener(listener);
    }
}
