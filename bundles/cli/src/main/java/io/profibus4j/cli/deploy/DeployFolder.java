package io.profibus4j.cli.deploy;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Keeps bundles and buses in line with the files of a folder, on a thread of its own. */
public final class DeployFolder implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration LAST_CHANGE = Duration.ofSeconds(3);

    private final SettlingFiles files = new SettlingFiles();
    private final Reporter reporter;
    private final DeployedBundles bundles;
    private final DeployedBuses buses;
    private final FileInstall fileInstall;
    private final Thread thread = DaemonThreads.daemon("deploy", this::follow);
    private final CompletableFuture<Void> started = new CompletableFuture<>();
    private volatile boolean closed;

    public DeployFolder(Invocation invocation, Path folder, Reporter reporter) {
        this.reporter = reporter;
        bundles = new DeployedBundles(invocation.context(), reporter);
        buses = new DeployedBuses(invocation, reporter);
        fileInstall = new FileInstall(invocation.context(), folder, file -> files.changed(file, System.nanoTime()));
        thread.start();
    }

    /** Waits for the files that were there at the start, so that orders can be piped in. */
    public List<BusSession> sessions() {
        started.join();
        return buses.sessions();
    }

    private void follow() {
        long begun = System.nanoTime();
        while (!closed) {
            long now = System.nanoTime();
            take(files.takeSettled(now));
            if (now - begun > SettlingFiles.QUIET.plus(TICK).toNanos()) {
                started.complete(null);
            }
            LockSupport.parkNanos(TICK.toNanos());
        }
    }

    /** A bus that goes frees its name and port for one that comes, and that should start on the new bundles. */
    private void take(List<Path> settled) {
        Map<Boolean, List<Path>> present = settled.stream().collect(Collectors.partitioningBy(Files::exists));
        List<Path> gone = present.getOrDefault(false, List.of());
        List<Path> there = present.getOrDefault(true, List.of());
        Predicate<Path> isJar = file -> file.toString().endsWith(".jar");
        each(gone, isJar.negate(), buses::remove);
        each(there, isJar, bundles::put);
        each(gone, isJar, bundles::remove);
        if (there.stream().anyMatch(isJar)) {
            each(bundles.waiting(), isJar, bundles::start);
        }
        each(there, isJar.negate(), buses::put);
    }

    private void each(List<Path> changed, Predicate<Path> kind, Consumer<Path> action) {
        for (Path file : changed) {
            try {
                if (!closed && kind.test(file)) {
                    action.accept(file);
                }
            } catch (RuntimeException e) {
                String cause = e instanceof ProfibusException || e instanceof IllegalArgumentException
                        ? e.getMessage()
                        : e.toString();
                reporter.reportWithoutWaiting(
                        Event.error(ProfibusException.codeOf(e), file.getFileName() + ": " + cause)
                                .with("file", file.getFileName().toString()));
            }
        }
    }

    /** @param event {@code deployed} or {@code undeployed} */
    static Event about(Path file, String event, String result) {
        String name = file.getFileName().toString();
        return Event.of(event, Tone.GOOD, name + " is " + event + ": " + result).with("file", name);
    }

    /** Lets a change that has begun finish, since the stop needs every layer, and then stops the buses safely. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Waiting.until(() -> !thread.isAlive(), LAST_CHANGE);
        try (fileInstall) {
            buses.close();
        }
    }
}
