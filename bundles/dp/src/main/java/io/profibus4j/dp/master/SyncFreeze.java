package io.profibus4j.dp.master;

import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveDiagnosis;

/** The modes that one slave is meant to be in. Global_Control is not acknowledged, so its diagnosis must show them. */
final class SyncFreeze {
    private final boolean hasSync;
    private final boolean hasFreeze;
    private boolean sync;
    private boolean freeze;
    private boolean syncShown;
    private int correction;
    private int corrections;

    SyncFreeze(SlaveDescription slave) {
        this.hasSync = slave.sync();
        this.hasFreeze = slave.freeze();
    }

    /** A slave that lacks a mode leaves data exchange when it is told to enter it (13.7.1, ABORT10 and ABORT11). */
    boolean tolerates(ControlCommand command) {
        return (command != ControlCommand.SYNC || hasSync) && (command != ControlCommand.FREEZE || hasFreeze);
    }

    /** Returns whether the command changes a mode. */
    boolean order(ControlCommand command) {
        boolean nextSync = command == ControlCommand.SYNC ? hasSync : sync && command != ControlCommand.UNSYNC;
        boolean nextFreeze =
                command == ControlCommand.FREEZE ? hasFreeze : freeze && command != ControlCommand.UNFREEZE;
        boolean changed = nextSync != sync || nextFreeze != freeze;
        sync = nextSync;
        freeze = nextFreeze;
        corrections = changed ? 0 : corrections;
        return changed;
    }

    /** As Global_Control has them. */
    int bits() {
        return (sync ? ControlCommand.SYNC.mask() : 0) | (freeze ? ControlCommand.FREEZE.mask() : 0);
    }

    void restore(int bits) {
        sync = ControlCommand.SYNC.isSetIn(bits);
        freeze = ControlCommand.FREEZE.isSetIn(bits);
    }

    void end() {
        sync = false;
        freeze = false;
    }

    void slaveRestarted() {
        corrections = 0;
    }

    /** Returns whether the slave needs a {@link #correction}. One that never shows a mode is taken to be in it. */
    boolean disagreesWith(SlaveDiagnosis diagnosis) {
        syncShown = hasSync && diagnosis.has(DiagnosisFlag.SYNC_MODE);
        boolean freezeShown = hasFreeze && diagnosis.has(DiagnosisFlag.FREEZE_MODE);
        correction = (sync == syncShown ? 0 : (sync ? ControlCommand.SYNC : ControlCommand.UNSYNC).mask())
                | (freeze == freezeShown ? 0 : (freeze ? ControlCommand.FREEZE : ControlCommand.UNFREEZE).mask());
        corrections = correction == 0 ? 0 : Math.min(corrections, SlaveHandler.ATTEMPTS) + 1;
        return correction != 0 && corrections <= SlaveHandler.ATTEMPTS;
    }

    /** The bits of the Global_Control that brings the slave in line. */
    int correction() {
        return correction;
    }

    /** Whether the slave has stayed in a mode that it was told again and again to leave. */
    boolean isStuck() {
        return corrections > SlaveHandler.ATTEMPTS
                && (ControlCommand.UNSYNC.isSetIn(correction) || ControlCommand.UNFREEZE.isSetIn(correction));
    }

    boolean maySynchronise() {
        return sync || syncShown;
    }
}
