package io.profibus4j.tap.recorder;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.Capture;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.api.tap.RecorderDescription;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.events.Waiting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what is an incident, and saves the telegrams around it. Files are written on another thread, so no disk holds the listening up. */
public final class LineRecorder implements Recorder, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LineRecorder.class);
    private static final long BEFORE = Duration.ofSeconds(10).toNanos();
    private static final long AFTER = Duration.ofSeconds(2).toNanos();
    private static final long FIRST_QUIET = Duration.ofMinutes(1).toNanos();
    private static final long LONGEST_QUIET = Duration.ofHours(1).toNanos();
    private static final long MOST_BYTES = 8 << 20;
    private static final int MOST_REASONS = 5;
    private static final int MOST_UNSAVED = 2;

    private final IncidentFolder folder;
    private final Clocks clocks;
    private final Executor disk;
    private final History history;
    private final EventHub<Recording> recordings;
    private final Set<StationAddress> exchanging = new HashSet<>();
    private final Map<String, Quiet> quiet = new HashMap<>();
    private final Set<String> reasons = new LinkedHashSet<>();
    private final AtomicInteger unsaved = new AtomicInteger();
    private Instant incident = Instant.EPOCH;
    private long incidentAt;

    /** How long one kind of incident at one station is not recorded again. */
    private record Quiet(long since, long nanos) {}

    /** @param disk runs one task after the other */
    public LineRecorder(
            RecorderDescription description,
            String bus,
            String port,
            Clocks clocks,
            EventThreads threads,
            Executor disk) {
        this.folder = new IncidentFolder(description, bus, port);
        this.clocks = clocks;
        this.disk = disk;
        this.history = new History(Math.min(MOST_BYTES, description.keepBytes() / 2));
        this.recordings = new EventHub<>(
                threads,
                dropped -> new Recording(description.folder(), "", dropped + " recordings were not told of"),
                List::of);
    }

    public synchronized void hear(Capture capture) {
        if (!reasons.isEmpty() && (history.isFull() || capture.nanos() - incidentAt > AFTER)) {
            save();
        }
        history.add(capture, (reasons.isEmpty() ? capture.nanos() : incidentAt) - BEFORE);
    }

    public synchronized void hear(DpEvent event) {
        if (event instanceof DpEvent.StateChanged change) {
            SlaveStatus status = change.status();
            if (status.state() == SlaveState.DATA_EXCHANGE) {
                exchanging.add(change.address());
            } else if (!status.code().equals("stale-inputs")
                    && exchanging.remove(change.address())
                    && !status.code().equals("master-stopped")) {
                // Data also goes stale when this host pauses. If the line is at fault, a closer finding follows.
                recordUnlessRepeated(status.code() + change.address(), status.reason());
            }
        } else if (event instanceof DpEvent.DiagnosisChanged change
                && exchanging.contains(change.slave().address())) {
            List<String> lines = change.diagnosis().explain(change.slave());
            if (!lines.isEmpty()) {
                recordUnlessRepeated(
                        "diagnosis " + change.slave().address(),
                        change.slave().label() + " reports: " + String.join("; ", lines));
            }
        } else if (event instanceof DpWatch.Found found) {
            recordUnlessRepeated(
                    found.finding().code() + found.finding().station(),
                    found.finding().message());
        }
    }

    /** Each repetition doubles the wait, until the thing has stayed away for a while. */
    private void recordUnlessRepeated(String kind, String reason) {
        long now = clocks.nanos();
        Quiet last = quiet.get(kind);
        if (last == null || now - last.since >= last.nanos) {
            long wait = last != null && now - last.since < last.nanos + LONGEST_QUIET
                    ? Math.min(LONGEST_QUIET, 2 * last.nanos)
                    : FIRST_QUIET;
            quiet.put(kind, new Quiet(now, wait));
            record(reason);
        }
    }

    @Override
    public synchronized void record(String reason) {
        if (reasons.isEmpty()) {
            Instant now = clocks.wall().instant();
            // Each file needs a name of its own.
            incident = now.toEpochMilli() == incident.toEpochMilli() ? now.plusMillis(1) : now;
            incidentAt = clocks.nanos();
            history.makeRoom();
        }
        if (reasons.size() < MOST_REASONS) {
            reasons.add(reason);
        }
    }

    /** Ends a recording on a line that has fallen silent. */
    public synchronized void tick() {
        if (!reasons.isEmpty() && clocks.nanos() - incidentAt > AFTER) {
            save();
        }
    }

    private void save() {
        Recording recording = new Recording(folder.fileAt(incident), String.join("; ", reasons), "");
        List<ByteBuffer> packets = history.take();
        reasons.clear();
        if (unsaved.get() >= MOST_UNSAVED) {
            fail(recording, "earlier recordings are still being written");
            return;
        }
        unsaved.incrementAndGet();
        disk.execute(() -> {
            try {
                folder.save(recording.file(), recording.reason(), packets);
                recordings.publish(recording);
            } catch (IOException | UncheckedIOException e) {
                fail(recording, e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage()));
            } finally {
                unsaved.decrementAndGet();
            }
        });
    }

    private void fail(Recording recording, String why) {
        LOG.warn("The recording {} was not saved: {}", recording.file(), why);
        recordings.publish(new Recording(recording.file(), recording.reason(), why));
    }

    @Override
    public List<Path> files() {
        try {
            return folder.files("");
        } catch (IOException | UncheckedIOException e) {
            return List.of(); // The folder comes with the first recording.
        }
    }

    @Override
    public Subscription subscribe(Consumer<Recording> listener) {
        return recordings.subscribe(listener);
    }

    /** Saves a recording that has begun. */
    @Override
    public void close() {
        synchronized (this) {
            if (!reasons.isEmpty()) {
                save();
            }
        }
        Waiting.until(() -> unsaved.get() == 0, Duration.ofSeconds(2));
        recordings.close();
    }
}
