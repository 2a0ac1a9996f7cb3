package io.profibus4j.web.editor;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.support.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets an output for a short time, and then gives it its value back. The timer is here, since a browser may just go. */
final class OutputTests implements AutoCloseable {
    static final int SECONDS = 10;

    private static final Logger LOG = LoggerFactory.getLogger(OutputTests.class);

    private final Function<String, Optional<Signals>> buses;
    private final ScheduledExecutorService clock;
    private final Map<Output, Test> tests = new HashMap<>();

    record Request(String bus, String signal, String value) {}

    private record Output(String bus, String signal) {}

    private record Test(Object before, Optional<Object> during, ScheduledFuture<?> end) {}

    OutputTests(Function<String, Optional<Signals>> buses, ScheduledExecutorService clock) {
        this.buses = buses;
        this.clock = clock;
    }

    private Signals signals(String bus) {
        return buses.apply(bus)
                .orElseThrow(() -> new ProfibusException("no-data", "the bus is not running: apply it first"));
    }

    synchronized void begin(Request request) {
        Signals signals = signals(request.bus());
        signals.check(request.signal(), request.value());
        Output output = new Output(
                request.bus(), signals.read(request.signal()).signal().name());
        end(output);
        SignalValue present = signals.read(output.signal());
        // A write that fails may still be kept for the slave's return, with nothing to take it back.
        Object before = present.value()
                .orElseThrow(() ->
                        new ProfibusException("no-data", output.signal() + " cannot be set now: " + present.reason()));
        signals.check(output.signal(), before);
        Optional<Object> during = Optional.empty();
        try {
            signals.write(Map.of(output.signal(), request.value()));
            during = signals.read(output.signal()).value();
        } finally {
            tests.put(output, new Test(before, during, clock.schedule(() -> end(output), SECONDS, TimeUnit.SECONDS)));
        }
    }

    synchronized void endAll(String bus) {
        List.copyOf(tests.keySet()).stream()
                .filter(output -> output.bus().equals(bus))
                .forEach(this::end);
    }

    /** What somebody else has written meanwhile is newer, and stays. So do the zeros of a slave that has restarted. */
    private synchronized void end(Output output) {
        Test test = tests.remove(output);
        if (test == null) {
            return;
        }
        test.end().cancel(false);
        try {
            Signals signals = signals(output.bus());
            Optional<Object> present = signals.read(output.signal()).value();
            if (present.isEmpty() || present.equals(test.during())) {
                signals.write(Map.of(output.signal(), test.before()));
            }
        } catch (ProfibusException e) {
            LOG.warn(
                    "After its test, {} was not set back: {}",
                    Printable.of(output.signal()),
                    Printable.of(String.valueOf(e.getMessage())));
        }
    }

    @Override
    public synchronized void close() {
        List.copyOf(tests.keySet()).forEach(this::end);
    }
}
