package io.profibus4j.dp.master;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.ddlm.DdlmLink;
import io.profibus4j.api.dp.BusParameterSet;
import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.Groups;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.BusTask;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.events.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class 1 master. It owns the outputs, the mode and the slaves' states, so the layers below it can be replaced
 * while it runs. One thread calls its life-cycle methods, from {@link #configure} to {@link #discard}.
 */
public final class MasterService implements DpMaster {
    private final EventThreads threads;
    private final Clocks clocks;
    private final EventHub<DpEvent> events;
    private final Scheduler scheduler;
    private final SlaveDirectory slaves;
    private final MasterServer server;
    private final Succession succession;
    private volatile MasterSettings settings;
    private volatile @Nullable Ddlm ddlm;
    private volatile @Nullable DdlmLink link;
    private volatile boolean ending;
    private volatile boolean stopOrdered;
    private volatile long stopBegan = BusTask.NEVER;
    private boolean closed;
    private List<SlaveDescription> announced = List.of();

    public MasterService(BusDescription description, EventThreads threads, Clocks clocks) {
        this.threads = threads;
        this.clocks = clocks;
        this.settings = MasterSettings.of(description);
        this.events = new EventHub<>(threads, DpEvent.Overflow::new, this::presentEvents);
        this.scheduler = new Scheduler(events);
        this.slaves = new SlaveDirectory(
                slave -> new SlaveView(
                        slave,
                        events,
                        threads,
                        clocks,
                        () -> ddlm().ms1(slave.address(), slave.recordTimeout()),
                        this::mode),
                this::changed);
        this.server = new MasterServer(this, slaves);
        this.succession = new Succession(this, scheduler, slaves, clocks);
    }

    private List<DpEvent> presentEvents() {
        return Stream.concat(
                        Stream.of(scheduler.modes().shown()),
                        slaves.all().stream().flatMap(SlaveView::presentEvents))
                .toList();
    }

    /** Also undoes what applications and class 2 masters have changed. */
    public void configure(BusDescription description) {
        settings = MasterSettings.of(description);
        slaves.replaceAll(description.master().orElseThrow().slaves());
    }

    private void changed(List<SlaveView> views) {
        MasterSettings current = settings;
        List<SlaveDescription> described =
                views.stream().map(SlaveView::description).toList();
        if (!described.equals(announced)) {
            announced = described;
            events.publish(new DpEvent.SlavesChanged(described));
        }
        submit(now -> scheduler.configure(current, views, now));
    }

    /** Goes on where it stopped, on another DDLM or on none. */
    public void attach(@Nullable Ddlm next) {
        DdlmLink old = link;
        if (old != null) {
            old.close();
            link = null;
            scheduler.detached(clocks.nanos());
            server.abortSequence();
        }
        ddlm = next;
        if (next != null) {
            scheduler.advance(clocks.nanos()); // So that the slaves are known when the link's state arrives.
            next.link()
                    .management()
                    .setParameters(settings.bus().baudRate(), settings.bus().fdl());
            link = next.openMaster(scheduler, server);
        }
    }

    /** Runs the timers in place of the bus thread, while there is none. */
    public void tend() {
        if (link == null) {
            scheduler.advance(clocks.nanos());
        }
    }

    /** Begins the orderly stop: clears the outputs and releases the slaves. */
    public void beginStop() {
        refuseRequests();
        submit(now -> {
            scheduler.modes().aimFor(OperatingMode.STOP);
            stopOrdered = true;
        });
    }

    void refuseRequests() {
        stopBegan = clocks.nanos();
        ending = true;
    }

    boolean isWithoutLine() {
        return link == null || mode() == OperatingMode.OFFLINE;
    }

    public Succession succession() {
        return succession;
    }

    /** Whether the stop is complete, or cannot go on for want of a line. */
    public boolean hasStopped() {
        return link == null || (stopOrdered && (mode() == OperatingMode.STOP || mode() == OperatingMode.OFFLINE));
    }

    public void close() {
        ending = true;
        attach(null);
        synchronized (scheduler) {
            closed = true;
            scheduler.close(
                    succession.hasBegun() ? "the bus pauses for an upgrade" : "the bus has been stopped",
                    clocks.nanos());
        }
        events.close();
    }

    /** Makes writes fail. This comes after the service is withdrawn, since its users may write as they deactivate. */
    public void discard() {
        slaves.all().forEach(SlaveView::remove);
    }

    MasterSettings settings() {
        return settings;
    }

    private Ddlm ddlm() {
        return Optional.ofNullable(ddlm)
                .orElseThrow(() -> new ProfibusException("no-line", "the master has no data link at the moment"));
    }

    DataLink link() {
        return ddlm().link();
    }

    private void submit(LongConsumer command) {
        scheduler.submit(command);
        DdlmLink current = link;
        if (current != null) {
            current.wakeUp();
        }
    }

    private CompletionStage<Void> ask(Consumer<Outcome<Void>> command) {
        Outcome<Void> outcome = new Outcome<>(threads);
        LongConsumer guarded = now -> {
            if (ending) {
                outcome.fail("the bus is being stopped");
            } else {
                command.accept(outcome);
            }
        };
        synchronized (scheduler) {
            if (closed) {
                guarded.accept(0);
            } else {
                submit(now -> scheduler.onceStarted(guarded, now));
            }
        }
        return outcome.stage();
    }

    private static <T> CompletionStage<T> refused(String code, String reason) {
        return CompletableFuture.failedStage(new ProfibusException(code, reason));
    }

    @Override
    public OperatingMode mode() {
        return scheduler.modes().shown().mode();
    }

    @Override
    public CompletionStage<Void> setMode(OperatingMode mode) {
        return mode == OperatingMode.OFFLINE
                ? refused("bad-input", "a master goes offline by stopping its bus: choose Stop, Clear or Operate")
                : ask(outcome -> scheduler.modes().setMode(mode, outcome));
    }

    @Override
    public CompletionStage<Void> control(ControlCommand command, Groups groups) {
        return command == ControlCommand.CLEAR_DATA
                // Only the mode may clear the outputs, not an application's Global_Control (13.3.2, UGLCO4A).
                ? refused("bad-input", "outputs are cleared by setting the mode to Clear")
                : ask(outcome -> scheduler.controls().add(command, groups, outcome, clocks.nanos()));
    }

    @Override
    public CompletionStage<Boolean> mark() {
        long asked = clocks.nanos();
        return ask(scheduler.controls()::mark).thenApply(done -> slaves.all().stream()
                .filter(SlaveView::isActive)
                .allMatch(slave -> slave.state() == SlaveState.DATA_EXCHANGE && slave.hasExchangedSince(asked)));
    }

    @Override
    public void setActive(int address, boolean active) {
        slaves.change(address, slave -> {
            slave.checkConfigured();
            slave.setActive(active);
        });
    }

    @Override
    public void setUserParameters(int address, Octets userParameters) {
        slaves.change(address, slave -> {
            slave.checkConfigured();
            SlaveDescription old = slave.description();
            try {
                slave.describe(old.with(old.name(), old.device().withUserParameters(userParameters), old.watchdog()));
            } catch (IllegalArgumentException e) {
                throw new ProfibusException(old.label() + ": " + e.getMessage(), e);
            }
        });
    }

    @Override
    public CompletionStage<DpSlave> takeOver(SlaveDescription slave) {
        if (mode().compareTo(OperatingMode.CLEAR) < 0
                || slave.address().equals(busParameters().address())) {
            return refused(
                    "other-failure",
                    "taking a slave over needs Clear or Operate, and another address than the master's");
        }
        return CompletableFuture.completedFuture(slave).thenCompose(wanted -> {
            Outcome<Void> arrival = new Outcome<>(threads);
            SlaveView view = slaves.seize(wanted, arrival);
            return arrival.stage()
                    .whenComplete((arrived, failure) -> {
                        if (failure != null) {
                            slaves.remove(view);
                        }
                    })
                    .thenApply(arrived -> view);
        });
    }

    @Override
    public CompletionStage<Void> release(int address) {
        Optional<SlaveView> seized = slaves.find(address).filter(SlaveView::isSeized);
        if (seized.isEmpty()) {
            return refused(
                    "bad-input", "slave " + address + " was not taken over: deactivate a slave of this master's own");
        }
        slaves.remove(seized.get());
        long asked = clocks.nanos();
        return mode() == OperatingMode.STOP
                ? CompletableFuture.completedStage(null)
                : awaitRelease(seized.get(), asked, SlaveHandler.ATTEMPTS);
    }

    private CompletionStage<Void> awaitRelease(SlaveView slave, long asked, int attemptsLeft) {
        if (!slave.isHeldAt(asked)) {
            return CompletableFuture.completedStage(null);
        }
        return attemptsLeft == 0
                ? refused(
                        "not-released",
                        Findings.notReleased(slave.description()).reason())
                : ask(scheduler.controls()::mark).thenCompose(done -> awaitRelease(slave, asked, attemptsLeft - 1));
    }

    @Override
    public List<SlaveStatus> unreleased() {
        return slaves.all().stream()
                .filter(slave -> slave.isHeldAt(stopBegan))
                .map(slave -> Findings.notReleased(slave.description()))
                .toList();
    }

    /** Loads a valid set (13.3.3: LBPA1 to LBPA4; else INV1). The rate may change only in Stop (INV3). */
    @Override
    public CompletionStage<Void> loadBusParameters(BusParameterSet parameters) {
        if (!parameters.address().equals(busParameters().address())) {
            return refused("bad-input", "the master's address can be changed only in its description");
        }
        if (parameters.baudRate() != busParameters().baudRate() && mode() != OperatingMode.STOP) {
            return refused("wrong-mode", "the rate can be changed only in Stop");
        }
        try {
            MasterSettings next = settings.load(BusParameterSet.parse(parameters.encode()));
            link().management().setParameters(next.bus().baudRate(), next.bus().fdl());
            settings = next;
        } catch (IllegalArgumentException | ProfibusException e) {
            return refused("bad-input", "the bus parameters were not loaded: " + e.getMessage());
        }
        slaves.refresh();
        return CompletableFuture.completedStage(null);
    }

    @Override
    public BusParameterSet busParameters() {
        return settings.bus();
    }

    @Override
    public List<StationAddress> systemDiagnostic() {
        return slaves.addresses(slave -> slave.isActive()
                && (slave.status().state() != SlaveState.DATA_EXCHANGE
                        || slave.diagnosis()
                                .filter(diagnosis -> diagnosis.has(DiagnosisFlag.EXT_DIAG))
                                .isPresent()));
    }

    @Override
    public List<StationAddress> dataTransferList() {
        return slaves.addresses(SlaveView::isInTransferList);
    }

    @Override
    public List<DpSlave> slaves() {
        return List.copyOf(slaves.all());
    }

    @Override
    public DpSlave slave(int address) {
        return slaves.get(address);
    }

    @Override
    public DpSlave slave(String name) {
        return slaves.get(name);
    }

    @Override
    public long cycles() {
        return scheduler.cycle().completed();
    }

    @Override
    public Duration cycleTime() {
        return scheduler.cycle().cycleTime();
    }

    @Override
    public Subscription subscribe(Consumer<DpEvent> listener) {
        return events.subscribe(listener);
    }
}
