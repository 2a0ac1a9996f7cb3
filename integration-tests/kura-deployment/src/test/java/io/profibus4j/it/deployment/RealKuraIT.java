package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The driver as Kura's own configuration service, asset and wires use it. */
@EnabledIfSystemProperty(named = "kura.plugins", matches = ".+", disabledReason = "needs -Dkura.plugins=DIR")
class RealKuraIT extends OnGateway {
    private static final String FMS_FACTORY = "io.profibus4j.driver.fms";
    private static final String ASSET = "org.eclipse.kura.asset.Asset";
    private static final String WIRE_ASSET = "org.eclipse.kura.wire.WireAsset";
    private static final String GRAPH = "org.eclipse.kura.wire.graph.WireGraphService";

    private Foreign kura;

    /** As in the web console: the driver is created with its defaults, and then its form is filled in. */
    @BeforeEach
    void createDriver() throws IOException {
        gateway.install(Built.PACKAGE);
        kura = gateway.service("org.eclipse.kura.configuration.ConfigurationService");
        await().until(() -> kura.call("getFactoryComponentPids").toString().contains(Gateway.DRIVER_FACTORY));
        gateway.create(Gateway.DRIVER_FACTORY, "plant", Map.of());
        await().until(() -> kura.call("getConfigurableComponentPids").toString().contains("plant"));
        Foreign created = kura.call("getComponentConfiguration", "plant");
        assertThat(created.call("getConfigurationProperties").call("toString").toString())
                .contains("baud=19.2k");
        assertThat(created.call("getDefinition").call("getAD").items()).hasSize(12);
        assertThat(slave.history()).isEmpty();
        kura.call("updateConfiguration", "plant", new HashMap<>(form()));
    }

    @Test
    void anAssetReadsWritesAndListensAndOutlivesAnUpgrade() throws Exception {
        gateway.create("org.eclipse.kura.asset", "panel", panelChannels());
        Foreign asset = gateway.service(ASSET, "panel");
        List<String> heard = listen(asset, "level");

        setAndRead(asset, 0x0F, "120.0");
        await().untilAsserted(() -> assertThat(heard).endsWith("120.0"));
        assertThat(asset.call("read", Set.of("level")).items())
                .extracting(Foreign::outcome)
                .containsExactly("120.0");
        assertThat(kura.call("getComponentConfiguration", "panel")
                        .call("getDefinition")
                        .call("getAD")
                        .items())
                .extracting(column -> column.call("getId").toString())
                .contains("level#wire.type", "level#slot");

        kura.call("updateConfiguration", "plant", new HashMap<>(form()));
        setAndRead(asset, 0x1F, "112.0");
        assertThat(slave.history()).containsExactly("parameterised", "outputs 0000", "outputs 0F00", "outputs 1F00");

        gateway.install(NextRelease.of(Built.PACKAGE, "io.profibus4j.kura", folder));
        setAndRead(asset, 0xFF, "0.0");
        await().untilAsserted(() -> assertThat(heard).endsWith("0.0"));

        kura.call("deleteFactoryConfiguration", "plant", true);
        slave.awaitLast("outputs FF00", "outputs 0000", "released");
    }

    @Test
    void aWireCarriesAChangeToAnotherDriversChannel() throws Exception {
        List<String> written = new CopyOnWriteArrayList<>();
        Object noColumns =
                gateway.implement("org.eclipse.kura.driver.ChannelDescriptor", (self, method, none) -> List.of());
        gateway.register(DRIVER, Map.of("kura.service.pid", "other"), (self, method, arguments) -> {
            if (method.getName().equals("write")) {
                new Foreign(arguments[0])
                        .items()
                        .forEach(record -> written.add(
                                record.call("getValue").call("getValue").toString()));
            }
            return method.getName().equals("getChannelDescriptor") ? noColumns : null;
        });
        Map<String, Object> display = new HashMap<>(Map.of("driver.pid", "other"));
        addChannel(display, "level", "WRITE", "DOUBLE", Map.of());
        gateway.create(WIRE_ASSET, "display", display);
        Map<String, Object> panel = panelChannels();
        panel.put("level#+listen", true);
        gateway.create(WIRE_ASSET, "panel", panel);
        Foreign asset = gateway.service(ASSET, "panel");
        gateway.service(ASSET, "display");

        Foreign admin = gateway.service("org.osgi.service.cm.ConfigurationAdmin");
        admin.call("getConfiguration", GRAPH, "?").call("update", new Hashtable<>(Map.of("WireGraph", """
                {"components": [{"pid": "panel", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {}},
                                {"pid": "display", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {}}],
                 "wires": [{"emitter": "panel", "emitterPort": 0, "receiver": "display", "receiverPort": 0}]}""")));

        // Wires connect in the background, and an event before that is lost.
        await().until(() -> {
            setAndRead(asset, 0x1F, "112.0");
            setAndRead(asset, 0x0F, "120.0");
            return written.contains("120.0");
        });
    }

    @Test
    void anAssetReadsWritesAndListensToAnOwnObjectOfTheFmsDriver() throws Exception {
        await().until(() -> kura.call("getFactoryComponentPids").toString().contains(FMS_FACTORY));
        gateway.create(FMS_FACTORY, "cell", Map.of());
        await().until(() -> kura.call("getConfigurableComponentPids").toString().contains("cell"));
        String station = """
                fms:
                  connections: [{cref: 2, type: MSAC, localSap: 10, remoteAddress: all, remoteSap: all}]
                  objects: [{index: 33, name: setpoint, type: Integer16, value: 4660}]
                """;
        kura.call("updateConfiguration", "cell", new HashMap<>(Map.of("port", "sim:cell", "station", station)));
        Map<String, Object> channels = new HashMap<>(Map.of("driver.pid", "cell"));
        addChannel(channels, "setpoint", "READ_WRITE", "INTEGER", Map.of("area", "own", "object", "setpoint"));
        gateway.create("org.eclipse.kura.asset", "oven", channels);
        Foreign asset = gateway.service(ASSET, "oven");
        List<String> heard = listen(asset, "setpoint");

        await().untilAsserted(() -> assertThat(asset.call("readAllChannels").items())
                .extracting(Foreign::outcome)
                .containsExactly("4660"));
        asset.call("write", List.of(gateway.writeRecord("setpoint", -2).target()));

        assertThat(asset.call("read", Set.of("setpoint")).items())
                .extracting(Foreign::outcome)
                .containsExactly("-2");
        await().untilAsserted(() -> assertThat(heard).endsWith("-2"));
    }

    private List<String> listen(Foreign asset, String channel) throws ClassNotFoundException {
        List<String> heard = new CopyOnWriteArrayList<>();
        asset.call(
                "registerChannelListener",
                channel,
                gateway.implement("org.eclipse.kura.channel.listener.ChannelListener", (self, method, event) -> {
                    heard.add(new Foreign(event[0]).call("getChannelRecord").outcome());
                    return null;
                }));
        return heard;
    }

    private static Map<String, Object> panelChannels() {
        Map<String, Object> asset = new HashMap<>(Map.of("driver.pid", "plant"));
        addChannel(asset, "lamps", "WRITE", "INTEGER", Map.of("slave", "panel", "area", "output", "slot", 2));
        addChannel(asset, "level", "READ", "DOUBLE", Map.of("slave", "8", "byte.offset", 0, "+scale", 0.5));
        addChannel(asset, "wrong", "READ", "INTEGER", Map.of("slave", "8", "byte.offset", 2));
        return asset;
    }

    private static void addChannel(
            Map<String, Object> asset, String name, String access, String type, Map<String, Object> own) {
        Map<String, Object> channel = new HashMap<>(own);
        channel.putAll(Map.of("+name", name, "+type", access, "+value.type", type));
        channel.forEach((id, value) -> asset.put(name + "#" + id, value));
    }

    private void setAndRead(Foreign asset, int lamps, String level) throws ClassNotFoundException {
        Foreign write = gateway.writeRecord("lamps", lamps);
        await().untilAsserted(() -> {
            asset.call("write", List.of(write.target()));
            assertThat(asset.call("readAllChannels").items())
                    .extracting(Foreign::outcome)
                    .containsExactlyInAnyOrder(
                            level,
                            "!slave 8 (panel) has 2 octets of input, but the channel needs 1 octet from byte.offset 2");
        });
    }
}
