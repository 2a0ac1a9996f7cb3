package io.profibus4j.dp.master;

import static io.profibus4j.api.dp.OperatingMode.CLEAR;
import static io.profibus4j.api.dp.OperatingMode.OFFLINE;
import static io.profibus4j.api.dp.OperatingMode.OPERATE;
import static io.profibus4j.api.dp.OperatingMode.STOP;

import io.profibus4j.api.dp.BusParameterSet;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.fdl.BusTask;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The modes of the Scheduler (13.3.2): it walks, one mode at a time, to the one that is wanted. */
final class ModeControl {
    private final SlaveTable slaves;
    private final PollCycle cycle;
    private final EventHub<DpEvent> events;
    private OperatingMode mode = STOP;
    private volatile OperatingMode wanted = STOP;
    private volatile DpEvent.ModeChanged shown = new DpEvent.ModeChanged(OFFLINE, "");
    private @Nullable String offlineReason = "the master has no line yet";
    private boolean autoClear;
    private long controlInterval;
    private long controlAt = BusTask.NEVER;
    private boolean announcementDue;
    private boolean releasing;

    /** The number of complete cycles at which every slave has had cleared outputs. */
    private long clearedAt;

    /** Those who wait for the wanted mode. */
    private final List<Outcome<Void>> requests = new ArrayList<>();

    ModeControl(SlaveTable slaves, PollCycle cycle, EventHub<DpEvent> events) {
        this.slaves = slaves;
        this.cycle = cycle;
        this.events = events;
    }

    void configure(BusParameterSet parameters, long now) {
        autoClear = parameters.autoClear();
        controlInterval = parameters.dataControlTime().toNanos() / 2;
        controlAt = mode == STOP ? BusTask.NEVER : Math.min(controlAt, now + controlInterval);
    }

    /** Keeps trying until the mode is reached. */
    void aimFor(OperatingMode target) {
        if (target != wanted) {
            refuse("other-failure", "another mode was asked for before this one was reached");
        }
        wanted = target;
    }

    /** An application's order to change the mode (Set_Mode). The outcome succeeds once the mode is reached. */
    void setMode(OperatingMode target, Outcome<Void> outcome) {
        SlaveView missing = autoClear && target == OPERATE && mode == CLEAR ? slaves.firstMissing() : null;
        if (offlineReason != null && target.compareTo(wanted) < 0) {
            // An order towards the safe state must not be forgotten when the line returns.
            aimFor(target);
            outcome.fail(
                    "no-line",
                    "the master is offline, and will be in " + target + " once it is back: " + offlineReason);
        } else if (offlineReason != null) {
            outcome.fail("no-line", "the master is offline: " + offlineReason);
        } else if (missing != null) {
            outcome.fail(
                    "auto-clear", forbidden(missing)); // With autoClear, one missing slave forbids Operate (SMOD15).
        } else {
            aimFor(target);
            requests.add(outcome);
        }
    }

    private static String forbidden(SlaveView missing) {
        return "autoClear allows Operate only with every slave in data exchange, but "
                + missing.status().reason();
    }

    private void refuse(String code, String reason) {
        takeRequests().forEach(request -> request.fail(code, reason));
    }

    private List<Outcome<Void>> takeRequests() {
        List<Outcome<Void>> taken = List.copyOf(requests);
        requests.clear();
        return taken;
    }

    /** @param reason null while the line is usable */
    void setOffline(@Nullable String reason) {
        offlineReason = reason;
        if (reason != null) {
            refuse("no-line", "the master is offline: " + reason);
        }
        announcementDue = reason == null && mode != STOP;
        show(reason == null ? "" : reason);
    }

    /** Call only while no function is open. Returns when the Dx_Control_Interval_Timer runs out. */
    long advance(long now) {
        if (now >= controlAt) {
            controlIntervalOver(now);
        }
        if (mode == OPERATE && wanted != OPERATE) {
            enterClear(""); // Operate is always left by way of Clear, which the slaves are told (SMOD16).
        }
        if (mode == CLEAR && (wanted == STOP || releasing)) {
            release();
        }
        if (wanted != STOP && !releasing && offlineReason == null) {
            rise(now);
        }
        if (!requests.isEmpty() && mode == wanted && !releasing && !isAnnouncementDue()) {
            takeRequests().forEach(request -> request.succeed(null));
        }
        return controlAt;
    }

    /** Twice in each Data_Control_Time, notes who exchanged data and tells the slaves the mode (CTMR1 to CTMR6). */
    private void controlIntervalOver(long now) {
        controlAt = now + controlInterval;
        announcementDue = true;
        SlaveView failed = slaves.takeFirstWithoutTransfer();
        if (autoClear && failed != null && mode == OPERATE) {
            // With autoClear, one slave without data exchange takes the whole bus to Clear (ITMR3, ACLR).
            aimFor(wanted == STOP ? STOP : CLEAR);
            enterClear("autoClear: " + failed.description().label() + " has exchanged no data for "
                    + Duration.ofNanos(controlInterval).toMillis() + " ms");
        }
        SlaveView missing =
                autoClear && !requests.isEmpty() && wanted == OPERATE && mode == CLEAR ? slaves.firstMissing() : null;
        if (missing != null) {
            refuse("auto-clear", forbidden(missing));
            wanted = CLEAR;
        }
    }

    private void enterClear(String reason) {
        clearedAt = cycle.afterNextWholeCycle();
        announcementDue = true;
        enter(CLEAR, reason);
        slaves.masterLeftOperate();
    }

    /** SMOD10, STP2. Global_Control is not acknowledged, so the slaves first get a cycle of cleared outputs. */
    private void release() {
        boolean nobodyToTell = !isAnnouncementDue() || offlineReason != null || cycle.completed() == 0;
        if (!releasing && (cycle.completed() >= clearedAt || (nobodyToTell && !slaves.ownsAny()))) {
            releasing = true;
            slaves.stopAll();
        }
        if (releasing && !slaves.ownsAny()) {
            releasing = false;
            announcementDue = false;
            controlAt = BusTask.NEVER;
            cycle.interrupt();
            enter(STOP, "");
        }
    }

    private void rise(long now) {
        if (mode == STOP) {
            controlAt = now + controlInterval;
            slaves.startAll();
            enter(CLEAR, ""); // Stop leads only to Clear, in which the slaves are started (SMOD8).
        }
        if (mode == CLEAR
                && wanted == OPERATE
                && (!autoClear || slaves.firstMissing() == null || slaves.areAllResuming(now))) {
            announcementDue = true;
            enter(OPERATE, ""); // A Global_Control without Clear_Data tells the slaves (SMOD13).
        }
    }

    private void enter(OperatingMode next, String reason) {
        mode = next;
        show(reason);
    }

    private void show(String reason) {
        OperatingMode visible = offlineReason == null ? mode : OFFLINE;
        if (visible != shown.mode()) {
            shown = new DpEvent.ModeChanged(visible, reason);
            events.publish(shown);
        }
    }

    /** Whether the slaves are to be told the mode, by Global_Control, before anything else. */
    boolean isAnnouncementDue() {
        return announcementDue && mode != STOP && !slaves.isEmpty();
    }

    void setAnnouncementDue(boolean due) {
        announcementDue = due;
    }

    boolean isReleasing() {
        return releasing;
    }

    OperatingMode wanted() {
        return wanted;
    }

    boolean isStopWanted() {
        return wanted == STOP;
    }

    /** The mode that governs the slaves, which outlasts a loss of the line. */
    OperatingMode mode() {
        return mode;
    }

    /** Any thread may call this. */
    DpEvent.ModeChanged shown() {
        return shown;
    }
}
