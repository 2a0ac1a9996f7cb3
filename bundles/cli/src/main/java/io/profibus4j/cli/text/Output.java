package io.profibus4j.cli.text;

import static io.profibus4j.support.events.Waiting.FOREVER;

import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Standard output, written on a thread of its own, so that a stalled reader cannot hold up a stop. */
public final class Output {
    private static final int BACKLOG = 1024;
    private static final int URGENT_BACKLOG = 10_000;

    /** A wake-up and a write for each line would cost a busy monitor more than its decoding. */
    private static final long GATHERING_NANOS = 2_000_000;

    private final OutputStream stream;
    private final boolean terminal;
    private volatile @Nullable Consumer<String> diversion;
    private final Queue<String> backlog = new ArrayDeque<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    public Output(OutputStream stream, boolean terminal) {
        this.stream = stream;
        this.terminal = terminal;
        DaemonThreads.daemon("output", this::writeAll).start();
    }

    /** Has all further lines go there, until it is null again. */
    public void divert(@Nullable Consumer<String> target) {
        diversion = target;
    }

    /** Says something to the user on standard error. */
    public static void tell(String message) {
        System.err.println("profibus: " + message);
    }

    public boolean isTerminal() {
        return terminal;
    }

    public boolean hasColour() {
        return terminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    public String paint(Tone tone, String text) {
        return hasColour() ? tone.paint(text) : text;
    }

    /** Completes when the reader has gone. From then on, lines are discarded. */
    public CompletableFuture<Void> closed() {
        return closed;
    }

    /** Waits while the reader is behind. */
    public synchronized void print(String line) {
        Waiting.onMonitor(this, () -> backlog.size() < BACKLOG, FOREVER);
        printWithoutWaiting(line);
    }

    /** For threads that steer the bus. The line is lost only if the reader is thousands of lines behind. */
    public synchronized void printWithoutWaiting(String line) {
        if (!closed.isDone() && backlog.size() < URGENT_BACKLOG) {
            backlog.add(line);
            notifyAll();
        }
    }

    /** Whether a source that cannot wait should leave lines out, to keep room for urgent ones. */
    public synchronized boolean isFarBehind() {
        return backlog.size() >= URGENT_BACKLOG / 4;
    }

    /** Waits for the reader, and says whether it got everything. */
    public boolean flush() {
        return flush(FOREVER);
    }

    public synchronized boolean flush(Duration patience) {
        return Waiting.onMonitor(this, backlog::isEmpty, patience) && !closed.isDone();
    }

    private void writeAll() {
        try {
            while (true) {
                List<String> lines = next();
                Consumer<String> target = diversion;
                if (target == null) {
                    stream.write((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
                } else {
                    lines.forEach(target);
                }
                removeWritten(lines);
                LockSupport.parkNanos(GATHERING_NANOS);
            }
        } catch (IOException e) {
            closed.complete(null);
            discardBacklog();
        }
    }

    private synchronized List<String> next() {
        Waiting.onMonitor(this, () -> !backlog.isEmpty(), FOREVER);
        return List.copyOf(backlog);
    }

    private synchronized void removeWritten(List<String> lines) {
        lines.forEach(line -> backlog.remove());
        notifyAll();
    }

    private synchronized void discardBacklog() {
        backlog.clear();
        notifyAll();
    }
}
