package io.profibus4j.dp.master;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.fdl.BusTask;
import java.time.Duration;

/** What a slave may still have of this master, whatever state its handler is in: the lock, and outputs. */
final class Ownership {
    private final SlaveView view;
    private boolean mayBeLeftOver;
    private boolean hasOutputs;
    private Octets sent = Octets.EMPTY;
    private boolean arrived;
    private long upToDateAt = Long.MIN_VALUE;
    private int unlocks;

    Ownership(SlaveView view) {
        this.view = view;
    }

    void masterStarted() {
        mayBeLeftOver = true;
        hasOutputs |= view.resumption().isPending(Long.MIN_VALUE);
        arrived = false;
        unlocks = 0;
    }

    void resumed() {
        mayBeLeftOver = false;
    }

    void masterStopped() {
        unlocks = 0;
    }

    void sending(Octets outputs) {
        hasOutputs = true;
        arrived = false;
        sent = outputs;
    }

    void arrived(long sentAt) {
        arrived = true;
        upToDate(sentAt);
    }

    void upToDate(long time) {
        upToDateAt = time;
    }

    void lineChanged() {
        upToDateAt = Long.MIN_VALUE;
    }

    /** Whether the slave may have outputs that had been replaced by this time. */
    boolean isBehind(long time) {
        return hasOutputs && upToDateAt < time;
    }

    boolean hasOutputs() {
        return hasOutputs;
    }

    boolean has(Octets outputs) {
        return arrived && outputs.equals(sent);
    }

    void diagnosed(SlaveDiagnosis diagnosis) {
        boolean ours = !diagnosis.has(DiagnosisFlag.PRM_REQ) && !diagnosis.has(DiagnosisFlag.MASTER_LOCK);
        mayBeLeftOver = mayBeLeftOver && ours && diagnosis.master().isPresent();
        hasOutputs = ours && (hasOutputs || mayBeLeftOver);
    }

    /**
     * Whether the slave is still as an earlier run of this master has left it. New parameters from its own master would
     * leave it its outputs, Sync and Freeze (13.7.1, DXCH15), so it must be released first.
     */
    boolean isLeftOver() {
        return mayBeLeftOver;
    }

    /** @param locked whether the handler's state says that the slave is ours */
    void answered(boolean locked, long now) {
        Duration watchdog = view.description().watchdog();
        view.setHeldUntil(
                !locked && !hasOutputs ? Long.MIN_VALUE : watchdog.isZero() ? BusTask.NEVER : now + watchdog.toNanos());
    }

    /** Returns whether that was the last attempt. */
    boolean unlocked(boolean confirmed) {
        boolean last = confirmed || ++unlocks >= SlaveHandler.ATTEMPTS;
        if (confirmed) {
            hasOutputs = false;
            view.setHeldUntil(Long.MIN_VALUE);
        }
        mayBeLeftOver &= !last;
        return last;
    }
}
