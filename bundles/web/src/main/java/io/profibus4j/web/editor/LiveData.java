package io.profibus4j.web.editor;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.api.tap.Tap;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import io.profibus4j.web.status.Status;
import io.profibus4j.web.watch.StatusReader;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** What the running buses say. Counting their telegrams costs CPU time, so it stops when nobody has looked for a while. */
final class LiveData implements AutoCloseable {
    private static final long IDLE_NANOS = Duration.ofMinutes(5).toNanos();

    private final BundleContext context;
    private @Nullable BusServices tap;
    private long lookedAt;

    /** @param recordings null if the bus has no recorder */
    record Snapshot(Status.@Nullable Bus bus, @Nullable List<String> recordings, boolean upgradeAnnounced) {}

    LiveData(BundleContext context) {
        this.context = context;
    }

    synchronized Snapshot status(BusServices bus) {
        BusServices last = tap;
        tap = new BusServices(context, bus.name());
        lookedAt = System.nanoTime();
        Tap counts = tap.require(Tap.class, "tap: start the bundle tap");
        Optional.ofNullable(last).ifPresent(BusServices::close);
        return new Snapshot(
                new StatusReader(context, counts).status(bus.name()).orElse(null),
                bus.find(Recorder.class)
                        .map(recorder -> recorder.files().stream()
                                .map(file -> file.getFileName().toString())
                                .toList())
                        .orElse(null),
                bus.find(Upgrades.class).filter(Upgrades::isAnnounced).isPresent());
    }

    /** Names that the running bus does not have are left out. */
    static List<Status.Signal> values(BusServices bus, List<String> names) {
        return bus.find(Signals.class).stream()
                .flatMap(signals -> {
                    Signals.Snapshot snapshot = signals.snapshot();
                    return names.stream()
                            .filter(name -> signals.find(name).isPresent())
                            .map(snapshot::read);
                })
                .map(Status.Signal::of)
                .toList();
    }

    static Recorder recorder(BusServices bus) {
        return bus.require(Recorder.class, "recorder");
    }

    static Octets recording(BusServices bus, String name) throws IOException {
        return Octets.copyOf(Files.readAllBytes(recorder(bus).files().stream()
                .filter(file -> file.getFileName().toString().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(HttpURLConnection.HTTP_NOT_FOUND, "there is no recording " + Names.quoted(name)))));
    }

    synchronized void restIfIdle() {
        if (System.nanoTime() - lookedAt > IDLE_NANOS) {
            close();
        }
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(tap).ifPresent(BusServices::close);
        tap = null;
    }
}
