package io.profibus4j.cli.bus;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.Capture;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.dp.UpgradePause;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
    private final Followed<DataLink> link;
    private final Followed<Class2Master> class2Master;
    private final Followed<DpMaster> master;
    private final Followed<DpEmulation> emulation;
    private final Followed<FmsStation> fms;
    private final Followed<Signals> signals;
    private final Followed<DpWatch> watch;
    private final Followed<Recorder> recorder;

    private volatile BusDescription description;
    private final List<Relay<Capture>> monitors = new CopyOnWriteArrayList<>();
    private volatile @Nullable RunningBus running;
    private volatile boolean stopping;
    private volatile long readyAt = System.nanoTime();

    public BusSession(BundleContext context, BusDescription description, Reporter reporter) {
        this.description = description;
        this.reporter = reporter;
        Optional<String> name = Optional.of(description.name());
        setup = new Followed<>(context, BusSetup.class, Optional.empty());
        link = new Followed<>(context, DataLink.class, name);
        linkEvents = new LinkEvents(this::description, link::current, reporter::report);
        class2Master = new Followed<>(context, Class2Master.class, name);
        master = new Followed<>(context, DpMaster.class, name);
        emulation = new Followed<>(context, DpEmulation.class, name);
        fms = new Followed<>(context, FmsStation.class, name);
        signals = new Followed<>(context, Signals.class, name);
        watch = new Followed<>(context, DpWatch.class, name);
        recorder = new Followed<>(context, Recorder.class, name);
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

    public Followed<DataLink> link() {
        return link;
    }

    public Followed<Class2Master> class2Master() {
        return class2Master;
    }

    public Followed<DpMaster> master() {
        return master;
    }

    public Followed<DpEmulation> emulation() {
        return emulation;
    }

    public Followed<Signals> signals() {
        return signals;
    }

    public Followed<DpWatch> watch() {
        return watch;
    }

    public Followed<Recorder> recorder() {
        return recorder;
    }

    public Followed<FmsStation> fms() {
        return fms;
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
        description.master().ifPresent(described -> {
            Relay<DpEvent> relay = afterReady(DpEvents.ofMaster(described, reporter::report));
            master.open(service -> relay.switchTo(service::subscribe));
        });
    }

    private void followWatch() {
        description.watch().ifPresent(described -> {
            Relay<DpEvent> relay = afterReady(DpEvents.ofWatch(described, event -> {
                // When the listening ends, every slave goes stale.
                if (!stopping) {
                    reporter.report(event);
                }
            }));
            watch.open(service -> relay.switchTo(service::subscribe));
        });
    }

    private static Event eventOf(Recorder.Recording recording) {
        Event event = recording.failure().isEmpty()
                ? Event.of("recorded", Tone.WARNING, "recorded " + recording.file())
                : Event.error("not-recorded", recording.file() + " was not saved (" + recording.failure() + ")");
        return event.with("file", recording.file().toString()).withReason(recording.reason());
    }

    private void followFms() {
        description.fms().ifPresent(described -> {
            Relay<FmsEvent> relay = afterReady(new FmsEvents(described, reporter::report, () -> stopping));
            fms.open(service -> relay.switchTo(service::subscribe));
        });
    }

    private static RuntimeException failure(Exception wrapped) {
        return wrapped.getCause() instanceof ProfibusException failure ? failure : new IllegalStateException(wrapped);
    }

    private void begin() {
        Relay<FdlEvent> linkRelay = new Relay<>(linkEvents);
        link.open(service -> {
            monitors.forEach(monitor -> monitor.switchTo(service::monitor));
            linkRelay.switchTo(service::subscribe);
        });
        class2Master.open(service -> {});
        followMaster();
        Relay<DpEvent> relay =
                afterReady(DpEvents.ofEmulation(description.emulated(), this::whereIs, reporter::report));
        emulation.open(service -> relay.switchTo(service::subscribe));
        followFms();
        followWatch();
        Relay<Recorder.Recording> recordings = afterReady(recording -> reporter.report(eventOf(recording)));
        recorder.open(service -> recordings.switchTo(service::subscribe));
        Relay<List<SignalValue>> signalRelay = afterReady(new SignalEvents(reporter::report, () -> stopping));
        signals.open(service -> signalRelay.switchTo(service::subscribe));
        setup.open(this::startOn);
    }

    /** Where an emulated slave answers; empty while its bundle is away, or once it is removed. */
    private Optional<StationAddress> whereIs(StationAddress described) {
        return emulation.current().stream()
                .flatMap(service -> service.slaves().stream())
                .filter(slave -> slave.description().address().equals(described))
                .map(EmulatedSlave::address)
                .findFirst();
    }

    /** Holds events back in their queue, so that "ready" is the first. */
    private <E> Relay<E> afterReady(Consumer<E> listener) {
        CompletableFuture<Boolean> opened = linkEvents.ready().handle((done, failure) -> failure == null);
        return new Relay<>(event -> {
            if (opened.join()) {
                listener.accept(event);
            }
        });
    }

    /** A bus ends with the service that started it, so each new one starts it again. */
    private void startOn(BusSetup service) {
        // Otherwise the next order could still reach the old master, and be lost with it.
        link.awaitGone(STOP_PATIENCE);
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
            String reason = link.current()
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
        Optional<DpMaster> last = master.current();
        boolean handedOver = description.pollsDpSlaves() && last.isEmpty() && UpgradePause.isOn(description.name());
        setup.close();
        RunningBus bus = running;
        if (bus != null) {
            bus.close();
        }
        boolean stopped = link.awaitGone(STOP_PATIENCE);
        // Frees the threads that hold events back for a port that never opened.
        linkEvents.ready().cancel(false);
        new CompletableFuture<>()
                .completeOnTimeout(true, LAST_EVENTS.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        List.of(link, class2Master, master, emulation, fms, signals, watch, recorder)
                .forEach(Followed::close);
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
