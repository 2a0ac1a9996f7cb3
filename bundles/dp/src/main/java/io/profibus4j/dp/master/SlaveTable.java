package io.profibus4j.dp.master;

import io.profibus4j.api.dp.ParameterData;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.BusTask;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The handlers of the configured slaves, and of those that are still being released. */
final class SlaveTable {
    private final PollCycle cycle;
    private List<SlaveHandler> configured = List.of();
    private List<SlaveHandler> leaving = List.of();
    private boolean started;
    private long superviseAt = BusTask.NEVER;

    SlaveTable(PollCycle cycle) {
        this.cycle = cycle;
    }

    /** Slaves whose views are not new keep their handlers, and stay in data exchange. */
    void configure(List<SlaveView> views, int minStationDelay, Duration maxInputAge) {
        Map<SlaveView, SlaveHandler> old = new LinkedHashMap<>();
        configured.forEach(handler -> old.put(handler.view(), handler));
        List<SlaveHandler> next = new ArrayList<>();
        for (SlaveView view : views) {
            ParameterData parameters = ParameterData.locking(view.description(), minStationDelay);
            SlaveHandler handler = old.remove(view);
            if (handler == null) {
                handler = new SlaveHandler(view, parameters);
            }
            follow(handler);
            handler.configure(parameters, maxInputAge);
            next.add(handler);
        }
        old.values()
                .forEach(handler -> handler.stop(Findings.removed(handler.view().description())));
        configured = next;
        leaving = Stream.concat(leaving.stream(), old.values().stream()).toList();
        arrange();
    }

    /** Starts or stops a handler as the master's mode and the slave's Active flag say. */
    private void follow(SlaveHandler handler) {
        SlaveView view = handler.view();
        if (!view.isActive()) {
            handler.stop(Findings.deactivated(view.description()));
        } else if (started && !handler.isRunning()) {
            handler.start();
            view.report(Findings.notAskedYet(view.description()));
        }
    }

    /** A slave that is leaving comes first, so it is released before its successor at the address takes it. */
    private void arrange() {
        leaving = leaving.stream().filter(handler -> !handler.isStopped()).toList();
        cycle.setHandlers(Stream.concat(leaving.stream(), configured.stream()).toList());
    }

    /** Call between poll cycles. */
    void dropReleased() {
        if (!leaving.isEmpty()) {
            arrange();
        }
    }

    void startAll() {
        started = true;
        configured.forEach(this::follow);
    }

    void stopAll() {
        started = false;
        active().forEach(handler -> handler.stop(Findings.stopped(handler.view().description())));
    }

    private List<SlaveHandler> active() {
        return configured.stream().filter(handler -> handler.view().isActive()).toList();
    }

    void masterLeftOperate() {
        configured.forEach(handler -> handler.view().masterLeftOperate());
    }

    boolean isAnySynchronised() {
        for (int i = 0; i < configured.size(); i++) {
            if (configured.get(i).maySynchronise()) {
                return true;
            }
        }
        return false;
    }

    boolean isEmpty() {
        return cycle.handlers().isEmpty();
    }

    boolean ownsAny() {
        return cycle.handlers().stream().anyMatch(SlaveHandler::ownsSlave);
    }

    /** The first slave that is not in data exchange, or null. */
    @Nullable
    SlaveView firstMissing() {
        for (int i = 0; i < configured.size(); i++) {
            SlaveView view = configured.get(i).view();
            if (view.isActive() && view.state() != SlaveState.DATA_EXCHANGE) {
                return view;
            }
        }
        return null;
    }

    /** Whether all slaves are to go on as an earlier master has left them. */
    boolean areAllResuming(long now) {
        for (int i = 0; i < configured.size(); i++) {
            SlaveView view = configured.get(i).view();
            if (view.isActive() && !view.resumption().isPending(now)) {
                return false;
            }
        }
        return true;
    }

    /** Clears the Internal_Data_Transfer_List, and returns the first slave that was not in it, or null. */
    @Nullable
    SlaveView takeFirstWithoutTransfer() {
        SlaveView first = null;
        for (int i = configured.size() - 1; i >= 0; i--) {
            first = configured.get(i).endControlInterval() ? configured.get(i).view() : first;
        }
        return first;
    }

    void report(Function<SlaveDescription, SlaveStatus> finding) {
        for (SlaveHandler handler : active()) {
            handler.lineChanged();
            handler.view().report(finding.apply(handler.view().description()));
        }
    }

    void noteExchange(SlaveHandler handler, long now) {
        superviseAt = Math.min(superviseAt, handler.view().supervise(now));
    }

    /** Reports inputs that have gone stale, and returns when the next ones may. */
    long supervise(long now) {
        if (now >= superviseAt) {
            superviseAt = BusTask.NEVER;
            for (int i = 0; i < configured.size(); i++) {
                noteExchange(configured.get(i), now);
            }
        }
        return superviseAt;
    }
}
