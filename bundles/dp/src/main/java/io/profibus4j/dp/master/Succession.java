package io.profibus4j.dp.master;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.ParameterData;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.dp.upgrade.Outlook;
import io.profibus4j.support.events.Clocks;
import java.util.ArrayList;
import java.util.List;

/** A master's two ends of an announced upgrade. The thread of its life cycle calls it. */
public final class Succession {
    private final MasterService master;
    private final Scheduler scheduler;
    private final SlaveDirectory slaves;
    private final Clocks clocks;
    private List<SlaveView> inactive = List.of();
    private List<SlaveView> leaving = List.of();
    private long clearedAt;
    private boolean begun;

    Succession(MasterService master, Scheduler scheduler, SlaveDirectory slaves, Clocks clocks) {
        this.master = master;
        this.scheduler = scheduler;
        this.slaves = slaves;
        this.clocks = clocks;
    }

    /** All that the slave has been told, and how it is cleared. */
    private String identity(SlaveView view) {
        SlaveDescription slave = view.description();
        return ParameterData.locking(slave, master.settings().minStationDelay()).octets() + "/"
                + slave.device().configuration().octets() + "/" + slave.failSafe();
    }

    /** Ends all writing. The slaves that cannot go on are cleared now, since a successor may never reach them. */
    public void begin(BusDescription bus) {
        begun = true;
        master.refuseRequests();
        master.discard();
        inactive = slaves.all().stream().filter(view -> !view.isActive()).toList();
        leaving =
                slaves.all().stream().filter(view -> !Outlook.goesOn(view, bus)).toList();
        leaving.forEach(view -> view.takeOver(Octets.zeros(view.outputs().length())));
        clearedAt = clocks.nanos();
    }

    boolean hasBegun() {
        return begun;
    }

    /** Releases each of those once it has zeros. Returns whether that is over, or cannot go on for want of a line. */
    public boolean hasLetGo() {
        for (SlaveView view : leaving) {
            if (view.isActive() && (view.hasExchangedSince(clearedAt) || view.state() != SlaveState.DATA_EXCHANGE)) {
                slaves.change(view.description().address().value(), same -> same.setActive(false));
            }
        }
        if (master.isWithoutLine()) {
            return true;
        }
        return scheduler.modes().isStopWanted()
                ? master.mode() == OperatingMode.STOP
                : leaving.stream().noneMatch(this::isStillHeld);
    }

    private boolean isStillHeld(SlaveView view) {
        return view.isActive()
                || (view.isHeldAt(clearedAt) && !view.reported().code().equals("not-released"));
    }

    /** Call it, like {@link #entries}, once the master is detached. */
    public OperatingMode mode() {
        master.tend();
        return scheduler.modes().wanted();
    }

    public List<HandOver.Entry> entries() {
        master.tend();
        List<HandOver.Entry> entries = new ArrayList<>();
        inactive.forEach(view ->
                entries.add(entry(HandOver.Kind.INACTIVE, view, clocks.nanos() + HandOver.LONGEST_PAUSE.toNanos(), 0)));
        for (SlaveHandler handler : scheduler.cycle().handlers()) {
            SlaveView view = handler.view();
            if (!leaving.contains(view)) {
                long until = view.exchangedAt()
                        + Math.min(view.description().watchdog().toNanos(), HandOver.LONGEST_PAUSE.toNanos());
                handler.modesInExchange()
                        .ifPresent(modes -> entries.add(entry(HandOver.Kind.POLLED, view, until, modes)));
                view.setHeldUntil(Long.MIN_VALUE); // That it is not released is no fault to be reported.
            }
        }
        return entries;
    }

    private HandOver.Entry entry(HandOver.Kind kind, SlaveView view, long until, int modes) {
        return new HandOver.Entry(
                kind,
                view.description().address().value(),
                kind == HandOver.Kind.INACTIVE ? "" : identity(view),
                until,
                view.outputs(),
                Octets.of(modes));
    }

    /** Call it before the master has sent anything. If it comes too late for all slaves, only a mode below the described one is kept. */
    public void takeOver(HandOver handed) {
        long now = clocks.nanos();
        for (SlaveView view : slaves.all()) {
            StationAddress address = view.description().address();
            handed.find(HandOver.Kind.POLLED, address, identity(view), now)
                    .filter(entry -> entry.data().length() == view.outputs().length()
                            && entry.state().length() == 1)
                    .ifPresent(view.resumption()::offer);
            handed.find(HandOver.Kind.INACTIVE, address, "", now)
                    .ifPresent(entry -> master.setActive(address.value(), false));
        }
        if (isResuming() || handed.mode().compareTo(master.settings().mode()) < 0) {
            scheduler.submit(time -> scheduler.modes().aimFor(handed.mode()));
        }
    }

    /** Whether it is still open for some slave if it goes on. */
    public boolean isResuming() {
        return slaves.all().stream().anyMatch(view -> view.resumption().isPending(clocks.nanos()));
    }
}
