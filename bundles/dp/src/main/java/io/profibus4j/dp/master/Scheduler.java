package io.profibus4j.dp.master;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.ddlm.MasterFunctions;
import io.profibus4j.api.ddlm.MasterUser;
import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DdlmStatus;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.support.events.EventHub;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The Scheduler of 13.3.2: it decides which function goes out next. One thread at a time runs it; applications reach
 * it through its queue of commands.
 */
final class Scheduler implements MasterUser {
    private static final ByteBuffer NO_DATA = ByteBuffer.allocate(0);
    private static final LinkState NO_LINE = new LinkState(LinkState.Condition.WAITING, "");

    private final Queue<LongConsumer> commands = new ConcurrentLinkedQueue<>();
    private final PollCycle cycle = new PollCycle();
    private final SlaveTable slaves = new SlaveTable(cycle);
    private final UserControls controls = new UserControls(cycle);
    private final ModeControl modes;
    private @Nullable OperatingMode configuredMode;
    private Open open = Open.NOTHING;
    private @Nullable SlaveHandler polled;
    private boolean newcomer;
    private LinkState line = NO_LINE;

    private long tokenPatience;

    /** When the master counts as offline unless it has had a token; never, once it does. */
    private long tokenDueAt = NEVER;

    private long controlAt = NEVER;

    /** Applications' requests from before the line was first opened. */
    private final List<LongConsumer> early = new ArrayList<>();

    private boolean starting = true;
    private long startBy = NEVER;

    private enum Open {
        NOTHING,
        ANNOUNCEMENT,
        CONTROL,
        POLL
    }

    Scheduler(EventHub<DpEvent> events) {
        this.modes = new ModeControl(slaves, cycle, events);
    }

    /** Any thread may call this. The command gets the time, and runs while no function is open. */
    void submit(LongConsumer command) {
        commands.add(command);
    }

    /** Runs the request now or, while the line is first being opened, once it is known whether that works. */
    void onceStarted(LongConsumer request, long now) {
        if (starting) {
            early.add(request);
        } else {
            request.accept(now);
        }
    }

    private void endStart(long now) {
        starting = false;
        startBy = NEVER;
        early.forEach(request -> request.accept(now));
        early.clear();
    }

    ModeControl modes() {
        return modes;
    }

    PollCycle cycle() {
        return cycle;
    }

    void configure(MasterSettings settings, List<SlaveView> views, long now) {
        tokenPatience = settings.tokenPatience();
        slaves.configure(views, settings.minStationDelay(), settings.maxInputAge());
        cycle.setMinInterval(settings.bus().minSlaveInterval());
        modes.configure(settings.bus(), now);
        if (configuredMode == null && starting) {
            startBy = now + tokenPatience;
        } else if (settings.mode() != configuredMode) {
            endStart(now); // So that no older request overrides the new mode.
        }
        if (settings.mode() != configuredMode) {
            configuredMode = settings.mode();
            modes.aimFor(settings.mode());
        }
    }

    UserControls controls() {
        return controls;
    }

    @Override
    public long advance(long now) {
        if (now >= tokenDueAt) {
            goOffline("the master has had no token for "
                    + Duration.ofNanos(now - tokenDueAt + tokenPatience).toMillis() + " ms"
                    + (line.condition() == LinkState.Condition.OPEN ? "" : ", and has no line"));
        }
        if (now >= startBy) {
            endStart(now);
        }
        long wake = Math.min(tokenDueAt, slaves.supervise(now));
        if (open != Open.NOTHING) {
            return wake;
        }
        runCommands(now);
        return Math.min(Math.min(wake, startBy), Math.min(controlAt, cycle.dueAt(now)));
    }

    private void runCommands(long now) {
        for (LongConsumer command = commands.poll(); command != null; command = commands.poll()) {
            command.accept(now);
        }
        controlAt = modes.advance(now);
        // Slaves that are being released are nobody's addressees, so a broadcast would not spare them.
        controls.advance(
                modes.isReleasing() ? OperatingMode.STOP : modes.shown().mode());
    }

    @Override
    public void linkChanged(LinkState link, long now) {
        boolean onlyFindingsChanged =
                link.condition() == LinkState.Condition.OPEN && line.condition() == link.condition();
        line = link;
        if (onlyFindingsChanged) {
            cycle.handlers().forEach(handler -> handler.explainSilence(link));
        } else if (link.condition() == LinkState.Condition.OPEN) {
            goOnline(now);
        } else if (link.condition() != LinkState.Condition.WAITING || tokenDueAt == NEVER) {
            // While a driver is replaced nothing is wrong yet; if that takes too long, the token is overdue.
            goOffline(link.reason());
        }
        if (link.condition() != LinkState.Condition.WAITING) {
            endStart(now);
        }
    }

    private void goOnline(long now) {
        if (tokenDueAt == NEVER) {
            slaves.report(modes.isStopWanted() ? Findings::stopped : Findings::notAskedYet);
        }
        tokenDueAt = now + tokenPatience;
        modes.setOffline(null);
    }

    private void goOffline(String reason) {
        tokenDueAt = NEVER;
        slaves.report(slave -> Findings.noLine(slave, reason));
        modes.setOffline(reason);
    }

    /** The layer below has gone, and will not confirm what is open. */
    void detached(long now) {
        line = NO_LINE;
        confirm(DdlmStatus.DS, NO_DATA, false, now);
    }

    @Override
    public void tokenReceived(long now) {
        if (tokenDueAt == NEVER) {
            goOnline(now);
        }
        tokenDueAt = now + tokenPatience;
        cycle.tokenReceived();
    }

    @Override
    public void nextFunction(MasterFunctions functions, long now) {
        runCommands(now);
        if (modes.mode() == OperatingMode.STOP) {
            return;
        }
        boolean clear = modes.mode() != OperatingMode.OPERATE;
        int modeBits = clear ? ControlCommand.CLEAR_DATA.mask() : 0;
        if (modes.isAnnouncementDue()) {
            open = Open.ANNOUNCEMENT;
            functions.globalControl(StationAddress.BROADCAST, modeBits, 0);
        } else if (controls.send(functions, modeBits, now)) {
            open = Open.CONTROL;
        } else {
            poll(functions, clear, now);
        }
    }

    private void poll(MasterFunctions functions, boolean clear, long now) {
        long before = cycle.completed();
        polled = cycle.next(functions, clear, now);
        open = polled == null ? Open.NOTHING : Open.POLL;
        if (cycle.completed() != before) {
            slaves.dropReleased();
            // A slave learns the mode after its first exchange (figure 29). In Sync, zeros do not reach its outputs,
            // so it depends on the announcement of Clear, which may be lost.
            modes.setAnnouncementDue(newcomer || (clear && slaves.isAnySynchronised()));
            newcomer = false;
        }
    }

    @Override
    public void confirm(DdlmStatus status, ByteBuffer data, boolean diagnosisWaiting, long now) {
        Open ended = open;
        open = Open.NOTHING;
        switch (ended) {
            case NOTHING -> {}
            case ANNOUNCEMENT -> modes.setAnnouncementDue(status != DdlmStatus.OK);
            case CONTROL -> controls.confirm(status, now);
            case POLL -> pollEnded(requireNonNull(polled), status, data, diagnosisWaiting, now);
        }
    }

    private void pollEnded(
            SlaveHandler handler, DdlmStatus status, ByteBuffer data, boolean diagnosisWaiting, long now) {
        boolean wasExchanging = handler.view().state() == SlaveState.DATA_EXCHANGE;
        handler.confirm(status, data, diagnosisWaiting, now);
        if (status == DdlmStatus.NA) {
            handler.explainSilence(line);
        }
        cycle.confirmed(status, now);
        slaves.noteExchange(handler, now);
        newcomer |= !wasExchanging && handler.view().state() == SlaveState.DATA_EXCHANGE;
    }

    /** Ends everything that is waiting. Call once detached. */
    void close(String reason, long now) {
        goOffline(reason);
        endStart(now);
        runCommands(now);
    }
}
