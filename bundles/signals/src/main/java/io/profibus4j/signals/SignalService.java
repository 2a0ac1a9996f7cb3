package io.profibus4j.signals;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.dp.SlaveSource;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.signal.SlaveSignals.Kind;
import io.profibus4j.support.dp.UpgradePause;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Printable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The signals of one bus. It has no thread and no OSGi; one thread calls its life-cycle methods. */
public final class SignalService implements Signals {
    private final Supplier<List<Profile>> profiles;
    private final EventThreads threads;
    private final Clocks clocks;
    private final String bus;
    private final UpgradePause pause = new UpgradePause();
    private final EventHub<Reading> readings;
    private final Map<Kind, SlaveSource> sources = new ConcurrentHashMap<>();
    private final Map<Kind, Subscription> subscriptions = new EnumMap<>(Kind.class);
    private volatile Directory directory = new Directory(List.of());

    /** @param profiles best first */
    public SignalService(String bus, Supplier<List<Profile>> profiles, EventThreads threads, Clocks clocks) {
        this.bus = bus;
        this.profiles = profiles;
        this.threads = threads;
        this.clocks = clocks;
        this.readings =
                new EventHub<>(threads, dropped -> Reading.absent(List.of(), ""), () -> directory.slaves().stream()
                        .map(SignalledSlave::published)
                        .toList());
    }

    public void configure(List<SlaveSignals> declared) {
        List<SignalledSlave> next = new ArrayList<>();
        for (SlaveSignals own : declared) {
            SignalledSlave slave = slaveAt(own.kind(), own.address())
                    .orElseGet(() -> new SignalledSlave(
                            own,
                            () -> Optional.ofNullable(sources.get(own.kind())),
                            new ControlKeeper(profiles, threads),
                            readings::publish));
            slave.declare(own);
            next.add(slave);
        }
        directory.slaves().stream().filter(slave -> !next.contains(slave)).forEach(SignalledSlave::retire);
        directory = new Directory(next);
    }

    private Optional<SignalledSlave> slaveAt(Kind kind, StationAddress address) {
        return directory.slaves().stream()
                .filter(slave -> slave.declared().kind() == kind
                        && slave.declared().address().equals(address))
                .findFirst();
    }

    /** Call it after {@link #configure}. Slaves without signals cost nothing, since nobody subscribes to them. */
    public void follow(Kind kind, @Nullable SlaveSource offered) {
        SlaveSource source =
                directory.slaves().stream().anyMatch(slave -> slave.declared().kind() == kind) ? offered : null;
        if (!Objects.equals(source, sources.get(kind))) {
            Optional.ofNullable(subscriptions.remove(kind)).ifPresent(Subscription::close);
            sources.compute(kind, (any, old) -> source);
            if (source != null) {
                subscriptions.put(kind, source.subscribe(event -> hear(kind, event)));
            }
        }
    }

    private void hear(Kind kind, DpEvent event) {
        if (event instanceof DpEvent.InputsChanged change) {
            refresh(kind, change.address(), Map.of(Direction.INPUT, change.inputs()));
        } else if (event instanceof DpEvent.OutputsChanged change) {
            refresh(kind, change.address(), Map.of(Direction.OUTPUT, change.outputs()));
        } else if (event instanceof DpEvent.StateChanged change) {
            refresh(kind, change.address(), Map.of());
        } else if (event instanceof DpEvent.DiagnosisChanged change) {
            refresh(kind, change.slave().address(), Map.of());
        } else {
            tick();
        }
    }

    private void refresh(Kind kind, StationAddress address, Map<Direction, ProcessData> received) {
        slaveAt(kind, address).ifPresent(slave -> slave.refresh(received, clocks.nanos()));
    }

    /** For what no event announces, such as outputs that others write. Call it ten times a second. */
    public void tick() {
        directory.slaves().forEach(slave -> slave.refresh(Map.of(), clocks.nanos()));
    }

    public void close() {
        pause.close();
        configure(List.of());
        subscriptions.values().forEach(Subscription::close);
        readings.close();
    }

    @Override
    public List<Signal> list() {
        return directory.signals();
    }

    @Override
    public Optional<Signal> find(String name) {
        return Optional.ofNullable(directory.find(name)).map(Directory.Entry::signal);
    }

    @Override
    public Snapshot snapshot() {
        Directory known = directory;
        @Nullable Reading[] seen = new Reading[known.slaves().size()];
        return new Snapshot() {
            @Override
            public SignalValue read(String name) {
                Directory.Entry entry = known.require(name);
                return at(entry.place()).value(entry.signal());
            }

            @Override
            public Found find(String name, @Nullable Found earlier) {
                return known.found(name, earlier);
            }

            @Override
            public SignalValue read(Found signal) {
                return at(signal.place()).value(signal.signal());
            }

            private Reading at(int place) {
                Reading reading = seen[place];
                if (reading == null) {
                    reading = known.slaves().get(place).read(known.declaredAt(place));
                    seen[place] = reading;
                }
                return reading;
            }
        };
    }

    @Override
    public SignalValue read(String name) {
        return snapshot().read(name);
    }

    @Override
    public List<SignalValue> readAll() {
        return directory.slaves().stream()
                .flatMap(slave -> slave.read(slave.declared()).values().stream())
                .toList();
    }

    @Override
    public void check(String name, Object value) {
        Encoder.rawOf(directory.require(name).signal(), value);
    }

    @Override
    public void write(Map<String, ?> values) {
        List<ProfibusException> failures = new ArrayList<>();
        pause.attempt(bus, () -> {
            failures.clear();
            Map<Kind, SlaveSource> servedBefore = Map.copyOf(sources);
            boolean served = directory.slaves().stream()
                    .allMatch(slave -> servedBefore.containsKey(slave.declared().kind()));
            try {
                writeNow(values);
            } catch (ProfibusException e) {
                failures.add(e);
            }
            // What was not refused for want of a bundle would be refused again.
            return failures.isEmpty()
                    || (served
                            && !failures.get(0).failureCode().matches("slave-removed|profile-failed")
                            && servedBefore.equals(sources));
        });
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private void writeNow(Map<String, ?> values) {
        Directory known = directory;
        Map<Integer, Map<Signal, Object>> byPlace = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            Directory.Entry entry = known.require(name);
            if (byPlace.computeIfAbsent(entry.place(), any -> new LinkedHashMap<>())
                            .put(entry.signal(), Encoder.rawOf(entry.signal(), value))
                    != null) {
                throw new ProfibusException("bad-input", entry.signal().name() + " is given twice");
            }
        });
        // A profile that is new has yet to see the slave, and must not judge a command before that.
        byPlace.keySet().stream()
                .map(known.slaves()::get)
                .filter(slave -> !slave.declared().profile().isEmpty())
                .forEach(slave -> slave.refresh(Map.of(), clocks.nanos()));
        List<Runnable> steps = new ArrayList<>();
        byPlace.forEach(
                (place, raws) -> steps.add(() -> known.slaves().get(place).write(known.declaredAt(place), raws)));
        try {
            SignalledSlave.runAll(steps);
        } finally {
            byPlace.keySet().forEach(place -> known.slaves().get(place).refresh(Map.of(), clocks.nanos()));
        }
    }

    @Override
    public Subscription subscribe(Consumer<List<SignalValue>> listener) {
        return readings.subscribe(new Subscriber(any -> true, 0, listener), listener);
    }

    @Override
    public Subscription subscribe(Collection<String> names, double deadBand, Consumer<List<SignalValue>> listener) {
        Set<String> wanted = names.stream()
                .map(name -> directory.require(name).signal().name())
                .collect(Collectors.toSet());
        return readings.subscribe(
                new Subscriber(signal -> wanted.contains(signal.name()), deadBand, listener), listener);
    }

    @Override
    public Parameters parameters(String slave) {
        String key = Names.signalKey(slave);
        return directory.slaves().stream()
                .filter(candidate -> candidate.declared().address().toString().equals(key)
                        || candidate.declared().signals().stream().limit(1).anyMatch(signal -> Names.signalKey(
                                        signal.slave())
                                .equals(key)))
                .flatMap(candidate -> candidate.parameters().stream())
                .findFirst()
                .orElseThrow(
                        () -> new ProfibusException(
                                "bad-input",
                                "slave " + Printable.of(slave)
                                        + " has no parameters here: that needs an entry under 'slaves' with profile: profidrive"));
    }
}
