package io.profibus4j.signals;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveSource;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.SignalValue.Quality;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.support.dp.SlaveWrites;
import io.profibus4j.support.text.Printable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One slave that has signals, through all changes of the object that stands for it. Its lock guards its profile's control. */
final class SignalledSlave {
    private static final Logger LOG = LoggerFactory.getLogger(SignalledSlave.class);
    private static final String CONTRADICTION = "entry-contradicted";

    private final Supplier<Optional<SlaveSource>> source;
    private final Consumer<Reading> listeners;
    private final ControlKeeper control;
    private volatile SlaveSignals declared;
    private volatile Reading published;
    private @Nullable Slave followed;

    /** What the latest events have brought, so that a look at the present cannot overtake those that are waiting. */
    private final Map<Direction, ProcessData> fed = new EnumMap<>(Direction.class);

    SignalledSlave(
            SlaveSignals declared,
            Supplier<Optional<SlaveSource>> source,
            ControlKeeper control,
            Consumer<Reading> listeners) {
        this.declared = declared;
        this.source = source;
        this.control = control;
        this.listeners = listeners;
        this.published = Reading.absent(List.of(), "");
    }

    SlaveSignals declared() {
        return declared;
    }

    Reading published() {
        return published;
    }

    /** Tells the listeners of signals that have gone, so that none keeps a last value as good. */
    synchronized void declare(SlaveSignals next) {
        Set<String> staying = next.signals().stream().map(Signal::name).collect(Collectors.toSet());
        retire(declared.signals().stream()
                .filter(signal -> !staying.contains(signal.name()))
                .toList());
        declared = next;
    }

    synchronized void retire() {
        retire(declared.signals());
        declared = new SlaveSignals(
                declared.address(), declared.kind(), declared.configuration(), List.of(), "", Map.of());
    }

    private void retire(List<Signal> signals) {
        if (!signals.isEmpty()) {
            listeners.accept(Reading.absent(signals, "the bus has this signal no longer"));
        }
    }

    /** A caller may have looked a signal up just before the description changed. */
    private Slave slave(SlaveSignals meant) {
        if (!meant.equals(declared)) {
            throw new ProfibusException(
                    "no-data", "the signals of slave " + meant.address() + " are just being changed");
        }
        return slave();
    }

    /** @throws ProfibusException unless it is there, with the configuration that the signals are for */
    private Slave slave() {
        SlaveSignals own = declared;
        Slave slave = source.get()
                .orElseThrow(() -> new ProfibusException("no-data", "no bundle serves slave " + own.address() + " now"))
                .slave(own.address().value());
        // Its profile must not take a hand-over for a dropout.
        if (slave.status().code().equals("slave-removed")) {
            throw new ProfibusException("slave-removed", slave.status().reason());
        }
        if (slave instanceof WatchedSlave watched) {
            watched.contradiction().ifPresent(reason -> {
                throw new ProfibusException(CONTRADICTION, reason);
            });
        }
        if (!own.configuration().identifiers().isEmpty()
                && !slave.description().device().configuration().equals(own.configuration())) {
            throw new ProfibusException(
                    "no-data",
                    slave.description().label() + " runs with another configuration than its signals are for");
        }
        return slave;
    }

    synchronized Reading read(SlaveSignals meant) {
        try {
            Slave slave = slave(meant);
            return read(slave, slave.data(Direction.INPUT), slave.data(Direction.OUTPUT));
        } catch (ProfibusException e) {
            return absent(e);
        }
    }

    private Reading absent(ProfibusException why) {
        return Reading.absent(
                declared.signals(),
                String.valueOf(why.getMessage()),
                why.failureCode().equals(CONTRADICTION) ? CONTRADICTION : "no-data");
    }

    private Direction receivedDirection() {
        return declared.kind() == SlaveSignals.Kind.EMULATED ? Direction.OUTPUT : Direction.INPUT;
    }

    private Reading read(Slave slave, ProcessData inputs, ProcessData outputs) {
        String reason = slave.status().reason();
        Optional<SlaveDiagnosis> diagnosis = slave.diagnosis();
        if (slave instanceof WatchedSlave) {
            slave(); // The data may be the first that contradicts its entry.
        }

        boolean placed = !(slave instanceof WatchedSlave watched) || watched.hasKnownModules();
        Reading reading = new Reading(
                declared.signals(),
                inputs,
                outputs,
                !reason.isEmpty()
                        ? reason
                        : slave.description().label()
                                + ((receivedDirection() == Direction.INPUT ? inputs : outputs).isGood()
                                        ? " gets no outputs while its master is not in OPERATE"
                                        : " has exchanged no data lately"),
                "no-data",
                diagnosis
                        .filter(any -> placed)
                        .map(known -> ChannelFault.of(slave.description().device(), known))
                        .orElse(List.of()),
                slave instanceof WatchedSlave watched ? Doubt.of(watched, diagnosis) : List.of(),
                Map.of());
        if (declared.profile().isEmpty()) {
            return reading;
        }
        return reading.with(declared.signals().stream()
                .filter(Signal::computed)
                .collect(Collectors.toMap(Signal::ownName, signal -> compute(slave, reading.plain(signal)))));
    }

    private SignalValue compute(Slave slave, SignalValue plain) {
        try {
            // Whatever a profile does, data that is not good gives no good value.
            return plain.value().isEmpty() ? plain : control.of(slave, declared).read(slave, plain);
        } catch (RuntimeException | LinkageError e) {
            return plain.atBest(
                    Quality.BAD,
                    e instanceof ProfibusException ? String.valueOf(e.getMessage()) : "its profile has failed: " + e,
                    "profile-failed");
        }
    }

    /** Runs the control, and tells the listeners what has changed. */
    synchronized void refresh(Map<Direction, ProcessData> event, long nanos) {
        Reading reading;
        try {
            Slave slave = slave();
            if (slave.equals(followed)) {
                fed.putAll(event);
            } else {
                fed.clear();
            }
            followed = slave;
            ProcessData received = asFed(slave, receivedDirection());
            runControl(slave, received, nanos);
            reading = receivedDirection() == Direction.INPUT
                    ? read(slave, received, asFed(slave, Direction.OUTPUT))
                    : read(slave, asFed(slave, Direction.INPUT), received);
        } catch (ProfibusException e) {
            followed = null;
            reading = absent(e);
        }
        if (!reading.repeats(published)) {
            published = reading;
            listeners.accept(reading);
        }
    }

    private ProcessData asFed(Slave slave, Direction direction) {
        ProcessData present = slave.data(direction);
        ProcessData known = fed.getOrDefault(direction, present);
        return present.isGood() && known.data().length() == present.data().length() ? known : present;
    }

    private void runControl(Slave slave, ProcessData received, long nanos) {
        try {
            if (!declared.profile().isEmpty()) {
                control.of(slave, declared).update(slave, received, nanos);
            }
        } catch (RuntimeException | LinkageError e) {
            if (control.isNewFailure(e)) {
                LOG.warn(
                        "The profile of {} has failed",
                        Printable.of(slave.description().label()),
                        e);
            }
        }
    }

    /** @param raws checked already */
    synchronized void write(SlaveSignals meant, Map<Signal, Object> raws) {
        Slave slave = slave(meant);
        List<Consumer<byte[]>> edits = raws.entrySet().stream()
                .filter(raw -> !raw.getKey().computed())
                .map(raw -> raw.getKey()
                        .coding()
                        .encode(raw.getValue(), raw.getKey().offset()))
                .toList();
        List<Runnable> steps = new ArrayList<>();
        if (!edits.isEmpty()) {
            steps.add(() -> SlaveWrites.command(slave, data -> edits.forEach(edit -> edit.accept(data))));
        }
        raws.forEach((signal, raw) -> {
            if (signal.computed()) {
                steps.add(() -> control.of(slave, declared).write(slave, signal, raw));
            }
        });
        runAll(steps);
    }

    /** One that fails keeps no other from its turn: an order to stop may be among them. */
    static void runAll(List<Runnable> steps) {
        List<ProfibusException> failures = new ArrayList<>();
        for (Runnable step : steps) {
            try {
                step.run();
            } catch (ProfibusException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    synchronized Optional<Parameters> parameters() {
        return !declared.profile().isEmpty() && slave() instanceof DpSlave polled
                ? control.of(polled, declared).parameters(polled)
                : Optional.empty();
    }
}
