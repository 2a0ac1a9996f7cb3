package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.function.Executable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;

/** Announced upgrades of the whole package and of its bundles. The build runs this on Equinox, and again on Felix. */
@DisabledIfSystemProperty(named = "kura.plugins", matches = ".+", disabledReason = "Kura's own bundles need Equinox")
class UpgradeIT extends OnGateway {
    private static final String[] CLEARED = {"outputs 0102", "outputs 0000", "released"};

    private Asset asset() throws ClassNotFoundException {
        return new Asset(gateway, gateway.service(DRIVER, "plant"));
    }

    private Map<String, Object> formWith(String watchdog) {
        Map<String, Object> form = new HashMap<>(form());
        form.put("timing", "{slotTime: 1500, retries: 7, hsa: 1}");
        form.put("slaves", "slaves: [" + EchoSlave.ENTRY.replace("60000", watchdog) + "]");
        return form;
    }

    private void operate(String watchdog) throws Exception {
        gateway.install(Built.PACKAGE);
        gateway.create(Gateway.DRIVER_FACTORY, "plant", formWith(watchdog));
        asset().exchange(0x0102);
    }

    private Object announce(Duration pause) {
        return gateway.service("io.profibus4j.api.dp.Upgrades")
                .call("announce", pause)
                .target();
    }

    private Bundle bundle(String layer) {
        return gateway.bundle(Plant.symbolicName(layer)).orElseThrow();
    }

    private Foreign configuration() {
        return new Foreign(((Object[]) gateway.service("org.osgi.service.cm.ConfigurationAdmin")
                        .call("listConfigurations", "(kura.service.pid=plant)")
                        .target())
                [0]);
    }

    private void assertBumpless(String what, Executable upgrade) throws Throwable {
        List<String> before = slave.history();
        slave.takeLongestPause();
        assertThat(announce(Duration.ofSeconds(5))).isEqualTo(List.of());
        upgrade.execute();
        Asset asset = asset();
        await().until(() -> asset.read().equals(Integer.toString(0xFEFD)));
        System.out.printf(
                "%s, announced, %s: longest pause %d ms%n",
                gateway.context().getBundle().getSymbolicName(),
                what,
                slave.takeLongestPause().toMillis());
        assertThat(slave.history()).isEqualTo(before);
    }

    @Test
    void everyPieceGoesOnButOnlyOnceForEachAnnouncement() throws Throwable {
        operate("60000");
        for (String layer : List.of("dp", "setup", "kura")) {
            byte[] jar = NextRelease.entriesOf(Built.PACKAGE).get("bundles/" + Plant.symbolicName(layer) + ".jar");
            assertBumpless(layer, () -> bundle(layer).update(new ByteArrayInputStream(jar)));
        }
        assertBumpless("package", () -> gateway.install(NextRelease.of(Built.PACKAGE, "io.profibus4j.api", folder)));
        assertBumpless("restart", () -> {
            bundle("kura").stop();
            bundle("kura").start();
        });
        bundle("kura").stop();
        slave.awaitLast(CLEARED);
    }

    @Test
    void aCommandDuringThePauseIsNotLost() throws Exception {
        operate("60000");
        Asset asset = asset();
        announce(Duration.ofSeconds(5));
        bundle("dp").stop();
        FutureTask<String> write = new FutureTask<>(() -> asset.write(3));
        Thread writer = new Thread(write);
        writer.start();
        await().until(() -> writer.getState() == Thread.State.TIMED_WAITING);
        bundle("dp").start();
        assertThat(write.get()).isEqualTo("3");
        slave.awaitLast("outputs 0102", "outputs 0003");
    }

    @Test
    void aStopThatIsNoUpgradeClearsAllTheSame() throws Exception {
        operate("60000");
        announce(Duration.ofSeconds(5));
        configuration().call("delete");
        slave.awaitLast(CLEARED);

        gateway.create(Gateway.DRIVER_FACTORY, "plant", form());
        asset().exchange(0x0102);
        announce(Duration.ofSeconds(5));
        gateway.close();
        slave.awaitLast(CLEARED);
    }

    @Test
    void aChangedSlaveStartsFromZeroAndOneWithoutAWatchdogIsCleared() throws Exception {
        operate("60000");
        announce(Duration.ofSeconds(5));
        bundle("kura").stop();
        Hashtable<String, Object> changed = new Hashtable<>(formWith("0"));
        changed.put("kura.service.pid", "plant");
        configuration().call("update", changed);
        bundle("kura").start();
        slave.awaitLast("outputs 0102", "released", "parameterised", "outputs 0000");

        asset().exchange(0x0102);
        assertThat(announce(Duration.ofSeconds(5)).toString()).contains("slave 8 (panel) has no watchdog");
        bundle("dp").stop();
        slave.awaitLast(CLEARED);
    }

    @Test
    void aShortWatchdogRefusesItAndALateSuccessorStartsFromZero() throws Exception {
        operate("2000");
        assertThatThrownBy(() -> announce(Duration.ofSeconds(5)))
                .hasStackTraceContaining("the watchdog of slave 8 (panel), 2000 ms, is too short");

        announce(Duration.ZERO);
        bundle("dp").stop();
        assertThat(slave.history()).endsWith("outputs 0102");
        await().until(slave::hasLostItsMaster);
        bundle("dp").start();
        slave.awaitLast("parameterised", "outputs 0000");
    }

    @Test
    void theReleasedPackageIsUpgradedWithItsStoredDriverAndChannels() throws Exception {
        Foreign released =
                gateway.install(NextRelease.withLibraries(Built.ROOT.resolve("cnf/release/profibus4j.dp"), folder));
        Version before = (Version) released.call("getVersion").target();
        gateway.create(Gateway.DRIVER_FACTORY, "plant", form());
        asset().exchange(0x0102);
        Bundle library = bundle("com.fazecast.jSerialComm");
        long installedAt = library.getLastModified();

        assertThat((Version) gateway.install(Built.PACKAGE).call("getVersion").target())
                .isGreaterThan(before);
        slave.awaitLast("outputs 0102", "outputs 0000", "released", "parameterised", "outputs 0000");
        asset().exchange(0x0304);
        assertThat(library.getLastModified())
                .as("what has not changed is left alone")
                .isEqualTo(installedAt);
    }
}
