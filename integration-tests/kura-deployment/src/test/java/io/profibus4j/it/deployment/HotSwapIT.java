package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;

/** Replaces the layers of one running plant. The build runs this on Equinox, and again on Felix. */
@DisabledIfSystemProperty(named = "kura.plugins", matches = ".+", disabledReason = "Kura's own bundles need Equinox")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HotSwapIT {
    private static final String[] SAFE_STATE_AND_BACK = {"outputs 0000", "released", "parameterised", "outputs 0000"};

    @TempDir
    static Path folder;

    private static EchoSlave panel;
    private static Plant plant;

    @BeforeAll
    static void start() throws Exception {
        panel = new EchoSlave(folder);
        assumeFalse(panel.port().startsWith("tcp:"), "socat is not installed");
        Awaitility.setDefaultPollDelay(Duration.ZERO);
        plant = new Plant(panel, folder);
    }

    @AfterAll
    static void stop() throws Exception {
        if (plant != null) {
            plant.close();
        }
        panel.close();
    }

    @BeforeEach
    void bothBranchesRun() throws Exception {
        plant.proveDp();
        plant.proveFms();
    }

    @ParameterizedTest
    @ValueSource(strings = {"phy.linux", "fdl", "ddlm"})
    void updatingOrRestartingALowerLayerIsBumpless(String layer) throws Throwable {
        assertLowerSwap("update", layer, () -> plant.update(layer));
        assertLowerSwap("restart", layer, () -> {
            plant.bundle(layer).stop();
            plant.bundle(layer).start();
        });
    }

    @ParameterizedTest
    @CsvSource({"fdl, runtime.FdlComponent", "ddlm, DdlmComponent"})
    void aBetterRankedCopyTakesOverAndGivesBack(String layer, String component) throws Throwable {
        Bundle original = plant.bundle(layer);
        String name = original.getSymbolicName();
        Foreign ranking = plant.gateway
                .service("org.osgi.service.cm.ConfigurationAdmin")
                .call("getConfiguration", String.join("|", name + "." + component, name, NextRelease.VERSION), "?");
        ranking.call("update", new Hashtable<>(Map.of("service.ranking", 10)));
        Bundle copy = plant.install("copy of " + layer, NextRelease.ofBundle(plant.jars.get(name)));

        try {
            assertLowerSwap("outrank", layer, () -> {
                copy.start();
                await().until(() -> isServing(copy) && !isServing(original));
            });
            assertLowerSwap("give back", layer, () -> {
                copy.stop();
                await().until(() -> isServing(original));
            });
        } finally {
            copy.uninstall();
            ranking.call("delete");
        }
    }

    private static boolean isServing(Bundle bundle) {
        return Stream.ofNullable(bundle.getRegisteredServices())
                .flatMap(Stream::of)
                .map(plant.gateway.context()::getService)
                .map(Foreign::new)
                .anyMatch(service -> switch (service.target().getClass().getSimpleName()) {
                    case "LinkService" ->
                        service.call("state").call("condition").toString().equals("OPEN");
                    case "DdlmService" -> !service.field("masters").items().isEmpty();
                    default -> false;
                });
    }

    @Test
    void eitherSerialDriverReplacesTheOtherByRanking() throws Throwable {
        Foreign ranking = plant.gateway
                .service("org.osgi.service.cm.ConfigurationAdmin")
                .call("getConfiguration", "io.profibus4j.phy.serial.SerialDriver", "?");
        assertDriverSwap(
                "outrank with",
                "phy.serial",
                () -> ranking.call("update", new Hashtable<>(Map.of("service.ranking", 10))));
        assertDriverSwap("update", "phy.serial", () -> plant.update("phy.serial"));
        assertLibrarySwap("phy.serial", "com.fazecast.jSerialComm", "SerialPort");
        assertDriverSwap("give back to", "phy.linux", () -> ranking.call("delete"));
        assertLibrarySwap("phy.linux", "com.sun.jna", "Native");
    }

    @Test
    void eitherSerialDriverReplacesTheOtherByPackage() throws Throwable {
        Foreign installed = plant.gateway
                .service("org.osgi.service.deploymentadmin.DeploymentAdmin")
                .call("getDeploymentPackage", plant.bundle("phy.linux"));
        assertDriverSwap("fall back on", "phy.serial", () -> installed.call("uninstall"));
        assertDriverSwap(
                "install", "phy.linux", () -> plant.gateway.install(Built.LAYERS.resolve("profibus4j-phy-linux.dp")));
    }

    private static void assertLibrarySwap(String driver, String library, String type) throws Throwable {
        Class<?> before = plant.bundle(driver).loadClass(library + "." + type);
        assertDriverSwap("update the library of", driver, () -> {
            plant.update(library);
            plant.refresh();
        });
        assertThat(plant.bundle(driver).loadClass(before.getName())).isNotSameAs(before);
    }

    private static void assertDriverSwap(String how, String successor, Executable swap) throws Throwable {
        assertLowerSwap(how, successor, () -> {
            swap.execute();
            await().until(() -> isReading(Plant.symbolicName(successor)));
        });
    }

    private static boolean isReading(String driver) {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().endsWith("bus plant"))
                .flatMap(thread -> Stream.of(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().startsWith(driver)
                        && frame.getMethodName().equals("read"));
    }

    /** After the copies have gone, which have the same version. */
    @Order(Order.DEFAULT + 1)
    @ParameterizedTest
    @ValueSource(strings = {"phy.linux", "fdl", "ddlm"})
    void upgradingThePackageOfALowerLayerIsBumpless(String layer) throws Throwable {
        Path installed = Built.LAYERS.resolve("profibus4j-" + layer.replace('.', '-') + ".dp");
        Path next = NextRelease.of(installed, Plant.symbolicName(layer), folder);

        assertLowerSwap("upgrade", layer, () -> plant.gateway.install(next));
        assertThat(plant.bundle(layer).getVersion()).hasToString(NextRelease.VERSION);
    }

    @Test
    void dpPassesThroughTheSafeStateWhileFmsRuns() throws Throwable {
        assertFmsUntouched(() -> {
            assertSafeStateAndRecovery(() -> plant.update("dp"));
            assertSafeStateAndRecovery(() -> {
                plant.bundle("dp").stop();
                plant.proveFms();
                plant.bundle("dp").start();
            });
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"lli", "fms"})
    void fmsConnectsAgainWhileDpRuns(String layer) throws Throwable {
        assertBumpless("update", layer, () -> {
            List<String> before = plant.oven.history();
            plant.update(layer);
            plant.oven.awaitReopenedSince(before);
            plant.proveFms();
        });

        plant.bundle(layer).stop();
        plant.proveDp();
        plant.bundle(layer).start();
        plant.proveFms();
    }

    @ParameterizedTest
    @ValueSource(strings = {"setup", "kura"})
    void theOwnerOfTheBusTakesBothBranchesThroughTheSafeState(String layer) throws Throwable {
        List<String> before = plant.oven.history();

        assertSafeStateAndRecovery(() -> plant.update(layer));

        plant.oven.awaitReopenedSince(before);
        plant.proveFms();
    }

    @Tag("long")
    @Test
    void aHundredUpdatesLeaveNothingBehind() throws Exception {
        List<String> layers = List.of(
                "phy.linux",
                "phy.serial",
                "fdl",
                "ddlm",
                "dp",
                "lli",
                "fms",
                "setup",
                "kura",
                "events",
                "gsd",
                "phy.tcp",
                "phy.sim");
        Leftovers leftovers = new Leftovers();

        // Of each two revisions, one is replaced as it starts, and the other after it has run the plant.
        for (int round = 0; round * layers.size() < 100; round++) {
            for (String layer : layers) {
                leftovers.expectToGo(plant.bundle(layer));
                plant.update(layer);
            }
            if (round % 2 == 0) {
                bothBranchesRun();
            }
        }
        // The test itself holds the driver that it last used.
        bothBranchesRun();
        leftovers.awaitNone();
    }

    /** Last, since it takes the bundles out of their packages. */
    @Order(Order.DEFAULT + 2)
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void bundlesAreInstalledAndStartedInAnyOrder(long seed) throws Exception {
        Random random = new Random(seed + framework().hashCode());
        List<String> names = new ArrayList<>(plant.jars.keySet());
        plant.bundle("kura").stop();
        for (String name : names) {
            plant.gateway.bundle(name).orElseThrow().uninstall();
        }
        plant.refresh();

        Collections.shuffle(names, random);
        List<Bundle> bundles = new ArrayList<>();
        for (String name : names) {
            bundles.add(plant.install(name, plant.jars.get(name)));
        }
        Collections.shuffle(bundles, random);
        for (Bundle bundle : bundles) {
            bundle.start();
        }

        panel.awaitLast("released", "parameterised", "outputs 0000");
        bothBranchesRun();
    }

    private static String framework() {
        return plant.gateway.context().getBundle().getSymbolicName();
    }

    /** FMS connections end with fdl, and with no other of these layers. */
    private static void assertLowerSwap(String how, String layer, Executable swap) throws Throwable {
        if (layer.equals("fdl")) {
            assertBumpless(how, layer, swap);
            plant.proveFms();
        } else {
            assertFmsUntouched(() -> assertBumpless(how, layer, swap));
        }
    }

    private static void assertBumpless(String how, String layer, Executable swap) throws Throwable {
        Asset asset = plant.asset();
        int changes = panel.history().size();
        int events = asset.heard().size();
        panel.takeLongestPause();

        swap.execute();
        String written = plant.proveDp();

        System.out.printf(
                "%s, %s %s: longest pause %d ms%n",
                framework(), how, layer, panel.takeLongestPause().toMillis());
        assertThat(panel.history().stream().skip(changes)).containsExactly(written);
        assertThat(plant.asset()).isSameAs(asset);
        assertThat(asset.heard().stream().skip(events))
                .as("the listener hears only the answer")
                .hasSize(1);
    }

    private static void assertFmsUntouched(Executable swap) throws Throwable {
        List<String> before = plant.oven.history();
        swap.execute();
        plant.proveFms();
        assertThat(plant.oven.history()).isEqualTo(before);
    }

    private static void assertSafeStateAndRecovery(Executable swap) throws Throwable {
        int changes = panel.history().size();
        swap.execute();
        await().untilAsserted(
                        () -> assertThat(panel.history().stream().skip(changes)).containsExactly(SAFE_STATE_AND_BACK));
        plant.proveDp();
    }
}
