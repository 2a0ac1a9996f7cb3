package io.profibus4j.dp.runtime;

import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.dp.master.MasterService;
import io.profibus4j.dp.slave.EmulationService;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.dp.upgrade.Outlook;
import io.profibus4j.support.dp.UpgradePause;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The master and the emulated slaves of one bus, and their services. */
final class RunningDp implements BusLayer.Instance {
    private static final Logger LOG = LoggerFactory.getLogger(RunningDp.class);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

    /** For the layers above to start, and take up the successor. */
    private static final Duration AFTER_PAUSE = Duration.ofSeconds(5);

    private final BusLayer.Bus bus;
    private final @Nullable MasterService master;
    private final EmulationService emulation;

    private final Announcement announcement;
    private final Consumer<RunningDp> onStopped;
    private volatile BusDescription description;

    /** Also one that changed nothing for this layer. */
    private BusDescription lastSeen;

    private boolean resuming;
    private boolean handingOver;
    private @Nullable Ddlm ddlm;
    private boolean configured;
    private boolean logsEmulation;
    private boolean stopping;
    private long stopBy;

    RunningDp(BusLayer.Bus bus, BusDescription description, Announcement announcement, Consumer<RunningDp> onStopped) {
        EventThreads threads = new DaemonThreads("dp " + description.name());
        this.bus = bus;
        this.description = description;
        this.lastSeen = description;
        this.announcement = announcement;
        this.onStopped = onStopped;
        this.master = description.master().isPresent() ? new MasterService(description, threads, Clocks.SYSTEM) : null;
        this.emulation = new EmulationService(threads, Clocks.SYSTEM);
    }

    @Override
    public boolean fits() {
        return !stopping && bus.description().filter(this::canBecome).isPresent();
    }

    private boolean canBecome(BusDescription next) {
        return description.hasSameStation(next) && next.master().isPresent() == (master != null);
    }

    /** Returns false while there is no DDLM, and so no bus thread: it must then be called often, to run the timers. */
    @Override
    public boolean follow() {
        lastSeen = bus.description().orElse(lastSeen);
        bus.description()
                .filter(next -> canBecome(next) && !(configured && next.runsTheSameAs(description)))
                .ifPresent(this::become);
        try {
            followDdlm();
        } finally {
            offer();
        }
        return ddlm != null && !resuming;
    }

    /** Applications get a master that has taken over only once it is known which slaves go on, so that none sees a slave restart that does not. */
    private void offer() {

        if (resuming && master != null && master.succession().isResuming()) {
            return;
        }
        if (master != null) {
            bus.offer(DpMaster.class, master, 0);
        }
        if (!description.emulated().isEmpty()) {
            bus.offer(DpEmulation.class, emulation, 0);
        }
        if (resuming) {
            resuming = false;
            UpgradePause.endIn(name(), AFTER_PAUSE);
        }
    }

    String name() {
        return bus.name();
    }

    /** Any thread may call this. */
    Outlook outlook(Duration pause) {
        return Outlook.of(description, Optional.ofNullable(master), emulation.watchdogs(), pause);
    }

    /** A hand-over is a system property, since it must outlive all bundles, but not the process. */
    private String handOverKey() {
        return "io.profibus4j.dp.handover." + name();
    }

    private void takeOver() {
        String left = System.clearProperty(handOverKey());
        resuming = left != null;
        Optional.ofNullable(left)
                .flatMap(HandOver::parse)
                .filter(handed ->
                        handed.station().equals(HandOver.stationOf(description)) && System.nanoTime() < handed.until())
                .ifPresent(handed -> {
                    emulation.takeOver(handed);
                    if (master != null) {
                        master.succession().takeOver(handed);
                    }
                });
    }

    private void become(BusDescription next) {
        if (master != null) {
            master.configure(next);
        }
        emulation.configure(next.emulated());
        description = next;
        if (!configured) {
            takeOver();
        }
        if (!configured && master != null) {
            master.subscribe(new EventLog(next.name()));
        }
        if (!logsEmulation && !next.emulated().isEmpty()) {
            logsEmulation = true;
            emulation.subscribe(new EventLog(next.name()));
        }
        configured = true;
    }

    private void followDdlm() {
        Ddlm next = bus.best(Ddlm.class)
                .filter(offered -> description.isServedBy(offered.link()))
                .orElse(null);
        try {
            if (next != ddlm) {
                attach(next);
            }
        } catch (RuntimeException e) {
            attach(null);
            throw e;
        } finally {
            emulation.tend();
            if (master != null) {
                master.tend();
            }
        }
    }

    private void attach(@Nullable Ddlm next) {
        ddlm = next;
        emulation.attach(next);
        if (master != null) {
            master.attach(next);
        }
    }

    @Override
    public boolean stop() {
        if (!stopping) {
            beginStop();
        }
        if (master != null && System.nanoTime() < stopBy) {
            followDdlm();
            if (!(handingOver ? master.succession().hasLetGo() : master.hasStopped())) {
                return false;
            }
        }
        if (handingOver) {
            handOver();
        }
        if (master != null) {
            master.close();
            master.unreleased()
                    .forEach(slave -> LOG.warn("Bus {}: {}", Printable.of(bus.name()), Printable.of(slave.reason())));
        }
        emulation.close();
        bus.withdraw();
        onStopped.accept(this);
        if (master != null) {
            master.discard();
        }
        return true;
    }

    private void beginStop() {
        stopping = true;
        handingOver = announcement.covers(lastSeen)
                && bus.description().filter(next -> !canBecome(next)).isEmpty();
        if (handingOver) {
            UpgradePause.endIn(name(), HandOver.LONGEST_PAUSE);
            // First, since what applications write as they deactivate belongs to the hand-over.
            bus.withdraw();
        }
        stopBy = System.nanoTime() + STOP_PATIENCE.toNanos();
        if (master != null && handingOver) {
            master.succession().begin(description);
        } else if (master != null) {
            master.beginStop();
        }
    }

    private void handOver() {
        attach(null);
        long until = System.nanoTime() + HandOver.LONGEST_PAUSE.toNanos();
        List<HandOver.Entry> slaves = new ArrayList<>(emulation.handOver());
        if (master != null) {
            slaves.addAll(master.succession().entries());
        }
        HandOver handed = new HandOver(
                HandOver.stationOf(description),
                master == null ? OperatingMode.STOP : master.succession().mode(),
                until,
                slaves);
        System.setProperty(handOverKey(), handed.text());
        UpgradePause.endIn(name(), AFTER_PAUSE.plusNanos(handed.usableUntil() - System.nanoTime()));
        LOG.info(
                "Bus {}: handed over for an upgrade. The slaves keep their outputs until it goes on, or their watchdogs run out",
                Printable.of(name()));
    }
}
