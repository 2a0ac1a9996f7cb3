package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Uses one driver as a Kura asset does: it prepares its read and registers its listener once. */
final class Asset {
    private static final Map<String, Object> INPUTS =
            Map.of("+name", "in", "+value.type", "INTEGER", "slave", "panel", "wire.type", "uint16");

    private final Gateway gateway;
    private final Foreign driver;
    private final Foreign preparedRead;
    private final List<String> heard = new CopyOnWriteArrayList<>();

    Asset(Gateway gateway, Foreign driver) throws ClassNotFoundException {
        this.gateway = gateway;
        this.driver = driver;
        Foreign record = gateway.readRecord("in", "INTEGER");
        record.call("setChannelConfig", INPUTS);
        preparedRead = driver.call("prepareRead", List.of(record.target()));
        Object listener =
                gateway.implement("org.eclipse.kura.channel.listener.ChannelListener", (self, method, event) -> {
                    heard.add(new Foreign(event[0]).call("getChannelRecord").outcome());
                    return null;
                });
        driver.call("registerChannelListener", INPUTS, listener);
    }

    /** Writes outputs, until both the read and the listener have the {@link EchoSlave}'s answer. */
    void exchange(int outputs) throws ClassNotFoundException {
        String answer = Integer.toString(outputs ^ 0xFFFF);
        await().until(() -> !read().startsWith("!"));
        await().untilAsserted(() -> {
            assertThat(write(outputs)).isEqualTo(Integer.toString(outputs));
            assertThat(read()).isEqualTo(answer);
            assertThat(heard).endsWith(answer);
        });
    }

    String write(int outputs) throws ClassNotFoundException {
        Foreign write = gateway.writeRecord("out", outputs);
        write.call("setChannelConfig", Map.of("slave", "panel", "area", "output", "wire.type", "uint16"));
        driver.call("write", List.of(write.target()));
        return write.outcome();
    }

    String read() {
        return preparedRead.call("execute").items().get(0).outcome();
    }

    /** The listener's values and failures, in order. */
    List<String> heard() {
        return List.copyOf(heard);
    }
}
