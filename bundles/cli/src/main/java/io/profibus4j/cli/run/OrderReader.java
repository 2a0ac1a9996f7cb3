package io.profibus4j.cli.run;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.text.InputLines;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Carries out the lines of standard input, strictly one after the other. Neither a bad line nor the end stops the bus. */
final class OrderReader implements AutoCloseable {
    private static final Duration LAST_ORDER = Duration.ofSeconds(3);

    private final Switchboard orders;
    private final Reporter reporter;
    private boolean busy;
    private boolean closed;

    OrderReader(Switchboard orders, Reporter reporter) {
        this.orders = orders;
        this.reporter = reporter;
    }

    /** Empty at the end. */
    interface Lines {
        Optional<InputLines.Line> next() throws IOException;
    }

    /** Opening may wait for the first line. */
    interface Source {
        Lines open() throws IOException;
    }

    void start(Source input) {
        DaemonThreads.daemon("standard input", () -> read(input)).start();
    }

    private void read(Source input) {
        try {
            Lines lines = input.open();
            for (Optional<InputLines.Line> line = lines.next(); line.isPresent() && begin(); line = lines.next()) {
                carryOut(line.get());
            }
        } catch (IOException e) {
            // A background job or a closed descriptor: there are no orders, as at the end of the input.
        }
    }

    private void carryOut(InputLines.Line line) {
        try {
            orders.carryOut(line.text());
        } catch (IllegalArgumentException | ProfibusException e) {
            reporter.reportWithoutWaiting(Event.error("input line " + line.number() + ": ", e));
        } finally {
            end();
        }
    }

    private synchronized boolean begin() {
        busy = !closed;
        return busy;
    }

    private synchronized void end() {
        busy = false;
        notifyAll();
    }

    /** Takes no more orders, and lets one that has begun finish: an update must not leave the stop without a layer. */
    @Override
    public synchronized void close() {
        closed = true;
        Waiting.onMonitor(this, () -> !busy, LAST_ORDER);
    }
}
