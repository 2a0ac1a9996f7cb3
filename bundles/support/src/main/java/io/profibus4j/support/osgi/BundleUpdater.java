package io.profibus4j.support.osgi;

import io.profibus4j.api.Profibus;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.support.events.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Updates one bundle under a running bus. */
public record BundleUpdater(BundleContext context) {
    private static final String PREFIX = "io.profibus4j.";
    private static final Duration RETURN_PATIENCE = Duration.ofSeconds(10);

    /**
     * @param name a symbolic name, or its short form such as {@code phy-serial}
     * @param jar empty to read the bundle again from where it was installed
     * @return its symbolic name, now that it is updated and active
     */
    public String update(String name, Optional<Path> jar) {
        return update(name, jar, () -> {});
    }

    /** Like {@link #update}, with a hand-over. It waits a while for the buses to go on. */
    public String upgrade(String name, Optional<Path> jar, Consumer<String> remarks) {
        try (BusServices services = new BusServices(context, "")) {
            Optional<Upgrades> upgrades = services.find(Upgrades.class);
            List<String> running = runningBuses();
            String updated;
            try {
                updated = update(
                        name,
                        jar,
                        () -> upgrades.ifPresent(
                                dp -> dp.announce(Upgrades.BUNDLE_PAUSE).forEach(remarks)));
            } finally {
                upgrades.ifPresent(Upgrades::cancel);
            }
            if (!Waiting.until(() -> runningBuses().containsAll(running), RETURN_PATIENCE)) {
                throw new ProfibusException(updated + " is updated, but not every bus has come back within "
                        + RETURN_PATIENCE.toSeconds() + " s: slaves keep their outputs until their watchdogs run out");
            }
            return updated;
        }
    }

    private List<String> runningBuses() {
        return Stream.of(DpMaster.class, DpEmulation.class)
                .flatMap(type -> BusServices.references(context, type)
                        .map(service -> type + " " + service.getProperty(Profibus.BUS_PROPERTY)))
                .toList();
    }

    private String update(String name, Optional<Path> jar, Runnable before) {
        Bundle bundle = find(name);
        jar.ifPresent(file -> checkHolds(file, bundle.getSymbolicName()));
        before.run();
        try {
            if (jar.isPresent()) {
                bundle.update(Files.newInputStream(jar.get()));
            } else {
                bundle.update();
            }
            // Throws the reason if the new revision cannot run.
            bundle.start();
            return bundle.getSymbolicName();
        } catch (BundleException | IOException e) {
            throw new ProfibusException(
                    "the update of " + name + " failed, " + recover(bundle) + ": " + e.getMessage(), e);
        }
    }

    private Bundle find(String name) {
        List<Bundle> updatable =
                Arrays.stream(context.getBundles()).filter(this::isUpdatable).toList();
        return updatable.stream()
                .filter(bundle -> name.equals(bundle.getSymbolicName()) || name.equals(shortName(bundle)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + name
                        + "' is no bundle that can be updated while running: use "
                        + updatable.stream().map(BundleUpdater::shortName).collect(Collectors.joining(", "))));
    }

    /** Others would go on using the old classes of a bundle that they are wired to, or stop with it. */
    private boolean isUpdatable(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        return bundle.getSymbolicName() != null
                && bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID
                && !bundle.equals(context.getBundle())
                && (wiring == null
                        || Stream.of(BundleRevision.PACKAGE_NAMESPACE, "osgi.extender")
                                .allMatch(namespace ->
                                        wiring.getProvidedWires(namespace).isEmpty()));
    }

    private static String shortName(Bundle bundle) {
        String name = bundle.getSymbolicName();
        return name.startsWith(PREFIX) ? name.substring(PREFIX.length()).replace('.', '-') : name;
    }

    /** The framework would take any bundle in the place of any other. */
    private static void checkHolds(Path jar, String symbolicName) {
        String found = symbolicName(jar).orElse("no bundle");
        if (!found.equals(symbolicName)) {
            throw new IllegalArgumentException(jar + " holds " + found + ", not " + symbolicName);
        }
    }

    /** @throws IllegalArgumentException if the file is no whole jar */
    public static Optional<String> symbolicName(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Optional.ofNullable(file.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME))
                    .map(header -> header.split(";", 2)[0].strip());
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    jar + (Files.exists(jar) ? " is no readable jar" : " does not exist"), e);
        }
    }

    private static String recover(Bundle bundle) {
        if (bundle.getState() == Bundle.ACTIVE) {
            return "so the bundle is as it was";
        }
        try {
            bundle.update();
            bundle.start();
            return "so the installed version runs again";
        } catch (BundleException e) {
            return "and the bundle is stopped until an update succeeds";
        }
    }
}
