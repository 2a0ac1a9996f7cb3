package io.profibus4j.cli.deploy;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.support.osgi.BundleUpdater;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The jars of the deploy folder. Each is a new bundle, or stands in for the running one of its symbolic name. */
final class DeployedBundles {
    private final BundleContext context;
    private final Reporter reporter;
    private final BundleUpdater updater;
    /** The file that each bundle now runs from. */
    private final Map<Bundle, Path> sources = new LinkedHashMap<>();
    /** Each new bundle is installed from a copy of its last good jar, to which a failed update then goes back. */
    private final Map<Bundle, Path> copies = new HashMap<>();

    DeployedBundles(BundleContext context, Reporter reporter) {
        this.context = context;
        this.reporter = reporter;
        this.updater = new BundleUpdater(context);
    }

    /** A new bundle is left {@link #waiting}, since it may need another jar of the same delivery. */
    void put(Path jar) {
        String name = BundleUpdater.symbolicName(jar)
                .orElseThrow(() -> new IllegalArgumentException("this is no bundle: it has no Bundle-SymbolicName"));
        Optional<Bundle> running = Arrays.stream(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst();
        Optional<Bundle> former = heldBy(jar).filter(bundle -> !name.equals(bundle.getSymbolicName()));
        try {
            if (running.isPresent()) {
                update(running.get(), jar);
            } else {
                install(jar);
            }
        } catch (BundleException | IOException e) {
            throw new ProfibusException(name + " cannot be installed: " + e.getMessage(), e);
        }
        former.ifPresent(bundle -> withdraw(bundle, jar));
    }

    private void install(Path jar) throws BundleException, IOException {
        Path copy =
                Files.copy(jar, context.getDataFile(UUID.randomUUID() + ".jar").toPath());
        Bundle bundle = context.installBundle(copy.toUri().toString());
        copies.put(bundle, copy);
        sources.put(bundle, jar);
        if (isFragment(bundle)) {
            reportDeployed(bundle, jar);
        }
    }

    private void update(Bundle bundle, Path jar) throws IOException {
        reporter.reportWithoutWaiting(
                Event.updated(updater.update(bundle.getSymbolicName(), Optional.of(jar)), List.of()));
        sources.put(bundle, jar);
        Path copy = copies.get(bundle);
        if (copy != null) {
            Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
        }
        reportDeployed(bundle, jar);
    }

    /** The jars whose bundles have not started yet. */
    List<Path> waiting() {
        return sources.entrySet().stream()
                .filter(source -> source.getKey().getState() != Bundle.ACTIVE && !isFragment(source.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    void start(Path jar) {
        Bundle bundle = heldBy(jar).orElseThrow();
        try {
            bundle.start();
        } catch (BundleException e) {
            String cause = e.getCause() == null ? "" : " " + e.getCause();
            throw new ProfibusException(bundle.getSymbolicName() + " does not start: " + e.getMessage() + cause, e);
        }
        reportDeployed(bundle, jar);
    }

    private void reportDeployed(Bundle bundle, Path jar) {
        String name = bundle.getSymbolicName();
        reporter.reportWithoutWaiting(
                DeployFolder.about(jar, "deployed", "bundle " + name).with("bundle", name));
    }

    void remove(Path jar) {
        heldBy(jar).ifPresent(bundle -> withdraw(bundle, jar));
    }

    /** Leaves what a restart without the jar would. */
    private void withdraw(Bundle bundle, Path jar) {
        String name = bundle.getSymbolicName();
        sources.remove(bundle);
        Path copy = copies.remove(bundle);
        if (copy == null) {
            reporter.reportWithoutWaiting(Event.updated(updater.update(name, Optional.empty()), List.of()));
        } else {
            try {
                bundle.uninstall();
                Files.delete(copy);
            } catch (BundleException | IOException e) {
                throw new ProfibusException(name + " cannot be uninstalled: " + e.getMessage(), e);
            }
        }
        String result = name + (copy == null ? " is the installed version again" : " is uninstalled");
        reporter.reportWithoutWaiting(
                DeployFolder.about(jar, "undeployed", result).with("bundle", name));
    }

    private Optional<Bundle> heldBy(Path jar) {
        return sources.entrySet().stream()
                .filter(source -> source.getValue().equals(jar))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static boolean isFragment(Bundle bundle) {
        return bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null;
    }
}
