package io.profibus4j.cli.bus;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveSource;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.Capture;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.dp.UpgradePause;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** One bus from its start to its safe stop, with the services of its layers and their events. */
public final class BusSession implements AutoCloseable {
    private static final Duration START_PATIENCE = Duration.ofSeconds(20);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(15);
    /** Events come on other threads, and nothing marks the last. */
    private static final Duration LAST_EVENTS = Duration.ofMillis(150);

    private final Reporter reporter;
    private final LinkEvents linkEvents;
    private final Followed<BusSetup> setup;
    private final BundleContext context;
    private final Map<Class<?>, Followed<?>> layers = new ConcurrentHashMap<>();

    private volatile BusDescription description;
    private final List<Relay<Capture>> monitors = new CopyOnWriteArrayList<>();
    private volatile @Nullable RunningBus running;
    private volatile boolean stopping;
    private volatile long readyAt = System.nanoTime();

    public BusSession(BundleContext context, BusDescription description, Reporter reporter) {
        this.description = description;
        this.reporter = reporter;
        this.context = context;
        setup = new Followed<>(context, BusSetup.class, Optional.empty());
        linkEvents = new LinkEvents(this::description, () -> current(DataLink.class), reporter::report);
    }

    public BusDescription description() {
        return description;
    }

    /** How long ago it was started. */
    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - readyAt);
    }

    public Reporter reporter() {
        return reporter;
    }

    /** The bus's service of a layer. Only what the bus's description calls for is followed. */
    @SuppressWarnings("unchecked") // Each is kept under its own type.
    public <S> Followed<S> layer(Class<S> type) {
        return (Followed<S>)
                layers.computeIfAbsent(type, any -> new Followed<>(context, type, Optional.of(description.name())));
    }

    /** Gives the layer time to start. */
    public <S> S require(Class<S> type) {
        return layer(type)
                .await(START_PATIENCE)
                .orElseThrow(() -> new ProfibusException("no bundle offers the service " + type.getSimpleName()
                        + " for this bus: check that the folder 'bundles' is complete"));
    }

    public <S> Optional<S> current(Class<S> type) {
        return layer(type).current();
    }

    /** Those that the bus polls, emulates and watches. */
    public List<Slave> slaves() {
        return Stream.of(DpMaster.class, DpEmulation.class, DpWatch.class)
                .<SlaveSource>flatMap(type -> current(type).stream())
                .<Slave>flatMap(source -> source.slaves().stream())
                .toList();
    }

    /** What the data link and the watch have found. */
    public List<String> findings() {
        return Stream.concat(
                        current(DataLink.class).stream().flatMap(link -> link.state().findings().stream()),
                        current(DpWatch.class).stream().flatMap(watch -> watch.findings().stream()))
                .map(Finding::message)
                .toList();
    }

    /** Feeds the listener from each service that becomes the best. Events wait in their queue, so that "ready" is the first. */
    private <S, E> void follow(
            Class<S> type, BiFunction<S, Consumer<E>, Subscription> subscribe, Consumer<E> listener) {
        CompletableFuture<Boolean> opened = linkEvents.ready().handle((done, failure) -> failure == null);
        Relay<E> relay = new Relay<>(event -> {
            if (opened.join()) {
                listener.accept(event);
            }
        });
        layer(type).open(service -> relay.switchTo(feed -> subscribe.apply(service, feed)));
    }

    /** Call it before {@link #start}. Each listener has a thread of its own, and gets all from "ready" on. */
    public void monitor(Consumer<Capture> listener) {
        monitors.add(new Relay<>(listener));
    }

    /**
     * Starts the bus, and waits until its port is open or {@code stop} completes.
     *
     * @throws ProfibusException if the port cannot be opened
     */
    public void start(CompletableFuture<?> stop) throws InterruptedException {
        begin();
        awaitReady(stop);
        readyAt = System.nanoTime();
    }

    /**
     * Starts the bus without waiting. A port that cannot be opened is reported, and tried until it can.
     *
     * @throws ProfibusException if another bus has the port
     */
    public void startWhenPossible() {
        linkEvents.bePatient();
        begin();
        try {
            linkEvents.ready().getNow(null);
        } catch (CompletionException e) {
            throw failure(e);
        }
    }

    /**
     * Changes the started bus as little as it must. Its name must stay.
     *
     * @throws ProfibusException if another bus has the port; this one then runs on as it was
     */
    public void change(BusDescription next) {
        BusDescription old = description;
        // First, since the layers' new services may come before the update returns.
        describe(next);
        try {
            Objects.requireNonNull(running).update(next);
        } catch (ProfibusException e) {
            describe(old);
            throw e;
        }
    }

    private void describe(BusDescription next) {
        BusDescription old = description;
        description = next;
        if (old.master().isEmpty()) {
            followMaster();
        }
        if (old.watch().isEmpty()) {
            followWatch();
        }
        if (!old.fms().equals(next.fms())) {
            followFms();
        }
    }

    private void followMaster() {
        description
                .master()
                .ifPresent(master ->
                        follow(DpMaster.class, DpMaster::subscribe, DpEvents.ofMaster(master, reporter::report)));
    }

    private void followWatch() {
        description
                .watch()
                .ifPresent(watch -> follow(DpWatch.class, DpWatch::subscribe, DpEvents.ofWatch(watch, event -> {
                    // When the listening ends, every slave goes stale.
                    if (!stopping) {
                        reporter.report(event);
                    }
                })));
    }

    private static Event eventOf(Recorder.Recording recording) {
        Event event = recording.failure().isEmpty()
                ? Event.of("recorded", Tone.WARNING, "recorded " + recording.file())
                : Event.error("not-recorded", recording.file() + " was not saved (" + recording.failure() + ")");
        return event.with("file", recording.file().toString()).withReason(recording.reason());
    }

    private void followFms() {
        description
                .fms()
                .map(fms -> new FmsEvents(fms, reporter::report, () -> stopping))
                .ifPresent(events -> follow(FmsStation.class, FmsStation::subscribe, events));
    }

    private static RuntimeException failure(Exception wrapped) {
        return wrapped.getCause() instanceof ProfibusException failure ? failure : new IllegalStateException(wrapped);
    }

    private void begin() {
        Relay<FdlEvent> linkRelay = new Relay<>(linkEvents);
        layer(DataLink.class).open(service -> {
            monitors.forEach(monitor -> monitor.switchTo(service::monitor));
            linkRelay.switchTo(service::subscribe);
        });
        layer(Class2Master.class).open(service -> {});
        followMaster();
        follow(
                DpEmulation.class,
                DpEmulation::subscribe,
                DpEvents.ofEmulation(description.emulated(), this::whereIs, reporter::report));
        followFms();
        followWatch();
        follow(Recorder.class, Recorder::subscribe, (Recorder.Recording saved) -> reporter.report(eventOf(saved)));
        follow(Signals.class, Signals::subscribe, new SignalEvents(reporter::report, () -> stopping));
        setup.open(this::startOn);
    }

    /** Where an emulated slave answers; empty while its bundle is away, or once it is removed. */
    private Optional<StationAddress> whereIs(StationAddress described) {
        return current(DpEmulation.class).stream()
                .flatMap(service -> service.slaves().stream())
                .filter(slave -> slave.description().address().equals(described))
                .map(EmulatedSlave::address)
                .findFirst();
    }

    /** A bus ends with the service that started it, so each new one starts it again. */
    private void startOn(BusSetup service) {
        // Otherwise the next order could still reach the old master, and be lost with it.
        layer(DataLink.class).awaitGone(STOP_PATIENCE);
        try {
            running = service.start(description);
        } catch (ProfibusException e) {
            if (!linkEvents.ready().completeExceptionally(e)) {
                reporter.reportWithoutWaiting(Event.error("the bus did not start again: ", e));
            }
        }
    }

    private void awaitReady(CompletableFuture<?> stop) throws InterruptedException {
        try {
            CompletableFuture.anyOf(linkEvents.ready(), stop).get(START_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw failure(e);
        } catch (TimeoutException e) {
            String reason = current(DataLink.class)
                    .map(service -> service.state().reason())
                    .orElse("no bundle offers its data link: check that the folder 'bundles' is complete");
            throw new ProfibusException(description.line().port() + " did not open: " + reason, e);
        }
    }

    /**
     * Waits while the layers clear the outputs and release the slaves.
     *
     * @throws ProfibusException if they do not finish, or a slave does not confirm its release
     */
    @Override
    public void close() {
        stopping = true;
        Optional<DpMaster> last = current(DpMaster.class);
        boolean handedOver = description.pollsDpSlaves() && last.isEmpty() && UpgradePause.isOn(description.name());
        setup.close();
        RunningBus bus = running;
        if (bus != null) {
            bus.close();
        }
        boolean stopped = layer(DataLink.class).awaitGone(STOP_PATIENCE);
        // Frees the threads that hold events back for a port that never opened.
        linkEvents.ready().cancel(false);
        new CompletableFuture<>()
                .completeOnTimeout(true, LAST_EVENTS.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        layers.values().forEach(Followed::close);
        if (!stopped) {
            throw new ProfibusException(
                    "not-released",
                    "the bus did not stop within " + STOP_PATIENCE.toSeconds()
                            + " s: slaves may keep their outputs until their watchdogs expire");
        }
        if (handedOver) {
            throw new ProfibusException(
                    "not-released",
                    "no master had taken over after the upgrade: slaves may keep their outputs until their watchdogs expire");
        }
        List<SlaveStatus> unreleased = last.map(DpMaster::unreleased).orElse(List.of());
        if (!unreleased.isEmpty()) {
            throw new ProfibusException(
                    "not-released", unreleased.stream().map(SlaveStatus::reason).collect(Collectors.joining("; ")));
        }
    }
}
