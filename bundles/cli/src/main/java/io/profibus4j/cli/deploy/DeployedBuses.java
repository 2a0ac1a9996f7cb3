package io.profibus4j.cli.deploy;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.NamingReporter;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.osgi.LastGoodBus;
import io.profibus4j.support.text.Names;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;

/** The buses of the deploy folder, one a file. */
final class DeployedBuses {
    private final Invocation invocation;
    private final Reporter reporter;
    private final Map<Path, BusSession> sessions = new ConcurrentHashMap<>();
    private final Map<Path, LastGoodBus> lastGood = new HashMap<>();
    private boolean closed;

    DeployedBuses(Invocation invocation, Reporter reporter) {
        this.invocation = invocation;
        this.reporter = reporter;
    }

    List<BusSession> sessions() {
        return List.copyOf(sessions.values());
    }

    /** @throws ProfibusException if the file cannot be used; its last good bus then runs on, but obeys its order to clear or stop */
    synchronized void put(Path file) {
        if (closed) {
            return;
        }
        String name = lastGood.computeIfAbsent(file, any -> new LastGoodBus(next -> deploy(file, next)))
                .apply(() -> invocation.service(BusSetup.class).read(file), OperatingMode.OPERATE)
                .name();
        reporter.reportWithoutWaiting(
                DeployFolder.about(file, "deployed", "bus " + name).with("bus", name));
    }

    private void deploy(Path file, BusDescription next) {
        BusSession session = sessions.get(file);
        if (session != null && session.description().name().equals(next.name())) {
            session.change(next);
            return;
        }
        checkNameIsFree(next.name());
        if (session != null) {
            // The file has renamed its bus.
            sessions.remove(file);
            stop(session);
        }
        start(file, next);
    }

    /** A session follows services by their bus's name, and would take the other bus for its own. */
    private void checkNameIsFree(String name) {
        if (BusServices.exists(invocation.context(), BusDescription.class, name)) {
            throw new ProfibusException(
                    "a bus named " + Names.quoted(name) + " is already running: give this one another name");
        }
    }

    private void start(Path file, BusDescription description) {
        BusSession session =
                new BusSession(invocation.context(), description, new NamingReporter(description.name(), reporter));
        // Orders may follow the first event at once.
        sessions.put(file, session);
        try {
            session.startWhenPossible();
        } catch (ProfibusException e) {
            sessions.remove(file);
            session.close();
            throw e;
        }
    }

    synchronized void remove(Path file) {
        lastGood.remove(file);
        BusSession session = sessions.remove(file);
        if (session != null) {
            stop(session);
            String name = session.description().name();
            reporter.reportWithoutWaiting(DeployFolder.about(file, "undeployed", "bus " + name + " has stopped")
                    .with("bus", name));
        }
    }

    /** The bus has gone even if its stop was not in good order. */
    private void stop(BusSession session) {
        try {
            session.close();
        } catch (ProfibusException e) {
            session.reporter().reportWithoutWaiting(Event.error("", e));
        }
    }

    /** Side by side, so that a slow line does not keep the outputs of the others on. */
    synchronized void close() {
        closed = true;
        CompletableFuture<?>[] stops = sessions.values().stream()
                .map(session -> CompletableFuture.runAsync(session::close, work -> DaemonThreads.daemon("stop", work)
                        .start()))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(stops).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProfibusException failure ? failure : e;
        }
    }
}
