package io.profibus4j.kura;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.kura.configuration.ConfigurationService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** Kura rolls back by deleting every driver, and creating those of the snapshot. This carries a running bus across that. */
final class Rollback {
    private static final Duration DELETING = Duration.ofSeconds(5);
    private static final Duration CREATING = Duration.ofMillis(200);
    private static final Duration ACTIVATING = Duration.ofSeconds(10);

    /** By the driver's name. */
    private static final Map<String, CompletableFuture<Optional<Bus>>> LEFT = new ConcurrentHashMap<>();

    record Bus(BusSetup host, RunningBus running, BusDescription description) {}

    private Rollback() {}

    /** Call it before the next driver of this name can start, and complete the result with the bus, if one runs. */
    static CompletableFuture<Optional<Bus>> announce(String driver) {
        CompletableFuture<Optional<Bus>> left = new CompletableFuture<>();
        Optional<Bus> unclaimed = inherit(driver);
        LEFT.put(driver, left);
        unclaimed.ifPresent(bus -> bus.running().close());
        return left;
    }

    /** Returns whether a new driver has taken the bus. If none is coming, it returns at once. */
    static boolean awaitHeir(BundleContext context, String driver, CompletableFuture<Optional<Bus>> left) {
        try (BusServices services = new BusServices(context, driver)) {
            services.find(ConfigurationService.class).ifPresent(Rollback::awaitIdle);
            Optional<ConfigurationAdmin> admin = services.find(ConfigurationAdmin.class);
            if (admin.isPresent() && Waiting.until(() -> isConfigured(admin.get(), driver), CREATING)) {
                Waiting.until(
                        () -> !LEFT.containsKey(driver) || context.getBundle().getState() != Bundle.ACTIVE, ACTIVATING);
            }
        } catch (IllegalStateException bundleStopped) {
            return !LEFT.remove(driver, left);
        }
        return !LEFT.remove(driver, left);
    }

    /** Kura's service holds its own lock for the whole of a rollback. */
    private static void awaitIdle(ConfigurationService service) {
        CompletableFuture<Boolean> idle = new CompletableFuture<>();
        DaemonThreads.daemon("rollback", () -> {
                    synchronized (service) {
                        idle.complete(true);
                    }
                })
                .start();
        Waiting.until(idle::isDone, DELETING);
    }

    private static boolean isConfigured(ConfigurationAdmin admin, String driver) {
        try {
            return admin.listConfigurations("(kura.service.pid=" + driver.replaceAll("[\\\\*()]", "\\\\$0") + ")")
                    != null;
        } catch (IOException | InvalidSyntaxException e) {
            return false;
        }
    }

    static void forget(String driver, CompletableFuture<Optional<Bus>> left) {
        LEFT.remove(driver, left);
    }

    /** Whoever gets the bus must run or close it. */
    static Optional<Bus> inherit(String driver) {
        return Optional.ofNullable(LEFT.remove(driver)).flatMap(left -> Waiting.result(left, ACTIVATING));
    }
}
