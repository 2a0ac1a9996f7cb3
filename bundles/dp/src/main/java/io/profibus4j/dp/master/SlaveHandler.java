package io.profibus4j.dp.master;

import static io.profibus4j.api.dp.DiagnosisFlag.CFG_FAULT;
import static io.profibus4j.api.dp.DiagnosisFlag.MASTER_LOCK;
import static io.profibus4j.api.dp.DiagnosisFlag.PRM_FAULT;
import static io.profibus4j.api.dp.DiagnosisFlag.PRM_REQ;
import static io.profibus4j.api.dp.DiagnosisFlag.STATION_NOT_READY;
import static io.profibus4j.api.dp.DiagnosisFlag.STAT_DIAG;
import static io.profibus4j.dp.master.HandlerState.CFG;
import static io.profibus4j.dp.master.HandlerState.CONTROL;
import static io.profibus4j.dp.master.HandlerState.DATA;
import static io.profibus4j.dp.master.HandlerState.DIAG1;
import static io.profibus4j.dp.master.HandlerState.DIAG2;
import static io.profibus4j.dp.master.HandlerState.GET_CFG;
import static io.profibus4j.dp.master.HandlerState.NEW_PRM;
import static io.profibus4j.dp.master.HandlerState.OUTPUTS;
import static io.profibus4j.dp.master.HandlerState.PRM;
import static io.profibus4j.dp.master.HandlerState.STOP;
import static io.profibus4j.dp.master.HandlerState.UNLCK;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.ddlm.MasterFunctions;
import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DdlmStatus;
import io.profibus4j.api.dp.ParameterData;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.support.dp.SlaveFindings;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The Slave-Handler of 13.3.1; comments name its transitions. The table's waiting states (WDIAG1, WPRM, ...) are the
 * time between {@link #request} and {@link #confirm}.
 */
final class SlaveHandler {
    /** How often something is tried before another way is taken. A slow slave may need more than one start-up. */
    static final int ATTEMPTS = 3;

    /** A slave that has refused is not asked again at once, so that it costs the others no time. */
    private static final long PAUSE_AFTER_FAULT = Duration.ofMillis(500).toNanos();

    private final SlaveView view;
    private final StationAddress address;
    private final Octets configuration;
    private final Octets clearedOutputs;
    private final int inputLength;
    private final SyncFreeze modes;
    private final Silence silence;
    private final Ownership ownership;
    private final Holdups holdups;
    private ParameterData parameters;
    private Octets release;
    private long maxAge;
    private HandlerState state = STOP;
    private boolean newParameters;
    private boolean stopping;
    private boolean transferred;
    private boolean justStarted;
    private boolean exchanging;
    private boolean correctionDue;
    private int restarts;

    private long requestedAt;

    private long pausedUntil = Long.MIN_VALUE;

    SlaveHandler(SlaveView view, ParameterData parameters) {
        SlaveDescription slave = view.description();
        this.view = view;
        this.address = slave.address();
        this.parameters = parameters;
        this.release = parameters.unlocking().octets();
        this.configuration = slave.device().configuration().octets();
        this.clearedOutputs =
                slave.failSafe() ? Octets.EMPTY : Octets.zeros(slave.device().outputLength());
        this.inputLength = slave.device().inputLength();
        this.modes = new SyncFreeze(slave);
        this.silence = new Silence(view);
        this.ownership = new Ownership(view);
        this.holdups = new Holdups(view);
    }

    SlaveView view() {
        return view;
    }

    void configure(ParameterData changed, Duration maxInputAge) {
        newParameters |= !changed.equals(parameters);
        parameters = changed;
        release = changed.unlocking().octets();
        Duration watchdog = view.description().watchdog();
        maxAge = (watchdog.isZero() || watchdog.compareTo(maxInputAge) > 0 ? maxInputAge : watchdog).toNanos();
    }

    /** A start-up begins by asking the slave for its diagnosis (INI1, INI2). */
    void start() {
        state = DIAG1;
        stopping = false;
        justStarted = true;
        ownership.masterStarted();
        silence.lineChanged();
        pausedUntil = Long.MIN_VALUE;
    }

    /** Ends the polling, and releases a slave that is ours (STOP1 to 6, DEA0 to 5). No request may be open. */
    void stop(SlaveStatus why) {
        state = ownsSlave() || ownership.hasOutputs() ? UNLCK : STOP;
        ownership.masterStopped();
        view.resumption().abandon();
        modes.end();
        stopping = true;
        exchanging = false;
        transferred = false;
        view.setInTransferList(false);
        view.report(why);
    }

    boolean isRunning() {
        return !isStopped() && !stopping;
    }

    boolean isStopped() {
        return state == STOP;
    }

    boolean ownsSlave() {
        return state.ownsSlave();
    }

    boolean tolerates(ControlCommand command) {
        return modes.tolerates(command);
    }

    /** Notes a command for this slave. Returns whether that changes a mode, which the next diagnosis must then show. */
    boolean order(ControlCommand command) {
        boolean changed = modes.order(command);
        if (changed && (state == DATA || state == OUTPUTS || state == CONTROL)) {
            state = DIAG2;
        } else if (changed) {
            view.interruptFor(SlaveView.Interruption.DIAGNOSIS);
        }
        return changed;
    }

    /** The modes that it is meant to be in, unless it has left data exchange. */
    OptionalInt modesInExchange() {
        return exchanging ? OptionalInt.of(modes.bits()) : OptionalInt.empty();
    }

    boolean maySynchronise() {
        return modes.maySynchronise();
    }

    /** Whether asking it would probably cost a slot time. */
    boolean isAbsent() {
        return silence.length() > 1 && !stopping;
    }

    /** Updates the Data_Transfer_List, and returns whether the slave had the whole interval but exchanged nothing. */
    boolean endControlInterval() {
        boolean missing = !transferred && !justStarted && view.isActive();
        view.setInTransferList(transferred);
        transferred = false;
        justStarted = false;
        return missing;
    }

    /** Whether outputs that were written before this time have yet to reach a slave that answers and takes them. */
    boolean owesOutputs(long time) {
        return ownership.isBehind(time) && isRunning() && silence.length() == 0 && view.state() != SlaveState.FAULT;
    }

    void lineChanged() {
        silence.lineChanged();
        ownership.lineChanged();
    }

    /** Gives the slave its turn: calls the function that its state needs (CONT1 to CONT8). Returns whether it did. */
    boolean request(MasterFunctions functions, boolean outputClear, long now) {
        if (state == STOP || (now < pausedUntil && state == DIAG1)) {
            return false;
        }
        requestedAt = now;
        Octets outputs = outputClear ? clearedOutputs : view.outputs();
        if (state == DATA) {
            interruptExchange();
        }
        if (state == CONTROL && ControlCommand.UNSYNC.isSetIn(modes.correction()) && ownership.isBehind(now - maxAge)) {
            state = OUTPUTS; // Unsync applies what the slave has got, which may have been replaced meanwhile.
        }
        if (state == OUTPUTS && ownership.has(outputs)) {
            ownership.upToDate(now);
            state = afterOutputs();
        }
        switch (state) {
            case DIAG1, DIAG2 -> functions.slaveDiagnosis(address);
            case PRM, NEW_PRM -> {
                newParameters = false;
                functions.setParameters(address, parameters.octets());
            }
            case CFG -> functions.checkConfiguration(address, configuration);
            case DATA, OUTPUTS -> {
                ownership.sending(outputs);
                functions.dataExchange(address, outputs, inputLength);
            }
            case CONTROL ->
                functions.globalControl(
                        address, modes.correction() | (outputClear ? ControlCommand.CLEAR_DATA.mask() : 0), 0);
            case UNLCK, STOP -> functions.setParameters(address, release);
            case GET_CFG -> functions.getConfiguration(address);
        }
        return true;
    }

    private HandlerState afterOutputs() {
        return correctionDue ? CONTROL : DIAG2;
    }

    private void interruptExchange() {
        switch (view.takeInterruption()) {
            case NONE -> state = newParameters ? NEW_PRM : DATA;
            case DIAGNOSIS -> state = DIAG2;
            case RESTART -> {
                leave(Findings.recordTimeOut(view.description()));
                state = UNLCK;
            }
        }
    }

    void confirm(DdlmStatus status, ByteBuffer data, boolean diagnosisWaiting, long now) {
        if (status == DdlmStatus.DS) {
            return; // The request never went out, so the next turn repeats it (DS0 to DS5).
        }
        if (status != DdlmStatus.OK) {
            view.countFailure();
        }
        if (state == UNLCK) {
            unlocked(status == DdlmStatus.OK, now);
        } else if (state == CONTROL) {
            state = DIAG2;
        } else if (status == DdlmStatus.NA) {
            noAnswer(now);
        } else {
            answered(status, data, diagnosisWaiting, now);
            silence.answered(requestedAt);
            ownership.answered(ownsSlave(), now);
        }
    }

    /** The table goes on whatever comes of the release (STOP7, UNLCK1). We try again while outputs are at stake. */
    private void unlocked(boolean confirmed, long now) {
        boolean last = ownership.unlocked(confirmed);
        if (!stopping) {
            state = DIAG1;
        } else if (!view.isHeldAt(now)) {
            state = STOP;
        } else if (last) {
            state = STOP;
            view.report(Findings.notReleased(view.description()));
        }
    }

    /**
     * The table repeats an unanswered Data_Exchange for ever (NA4, NA5). Some slaves ignore it with the frame count that
     * follows a silence, so after a few attempts we ask for the diagnosis.
     */
    private void noAnswer(long now) {
        boolean startingUp = state == PRM || state == CFG;
        boolean cyclic = state.isCyclic();
        if (startingUp || state == OUTPUTS || (cyclic && silence.length() + 1 >= ATTEMPTS)) {
            restarts++;
        } else if (!cyclic) {
            restarts = 0;
        }
        if (restarts >= ATTEMPTS) {
            fault(Findings.halfSilent(view.description(), state.function()), now);
            return;
        }
        silence.unanswered();
        if (silence.length() == ATTEMPTS) {
            view.resumption().abandon();
        }
        newParameters |= state == NEW_PRM;
        correctionDue = false;
        state = state.afterNoAnswer(silence.length() == ATTEMPTS, ownership.hasOutputs());
    }

    void explainSilence(LinkState line) {
        if (isRunning()) {
            silence.explain(line);
        }
    }

    private void answered(DdlmStatus status, ByteBuffer data, boolean diagnosisWaiting, long now) {
        if (state == GET_CFG) {
            fault(
                    SlaveFindings.configurationFault(
                            view.description(), status == DdlmStatus.OK ? Octets.copyOf(data) : Octets.EMPTY),
                    now);
        } else if (status != DdlmStatus.OK) {
            rejected(status, now);
        } else {
            switch (state) {
                case DIAG1 -> firstDiagnosis(view.diagnosed(data), now);
                case PRM -> state = CFG; // The configuration follows the parameters (OK1).
                case CFG -> state = DIAG2; // Only the diagnosis tells whether the slave took both (OK2).
                case DIAG2 -> secondDiagnosis(view.diagnosed(data), now);
                case DATA -> exchanged(data, diagnosisWaiting, now);
                case NEW_PRM -> state = DATA; // New parameters need no new start-up (OK5).
                case OUTPUTS -> {
                    ownership.arrived(requestedAt);
                    view.records().exchanged(diagnosisWaiting);
                    restarts = 0;
                    state = afterOutputs();
                }
                case STOP, UNLCK, GET_CFG, CONTROL -> {}
            }
        }
    }

    /** A refusal or a malformed reply is an Invalid_Slave_Response, and the start-up begins again (RE0 to RE5). */
    private void rejected(DdlmStatus status, long now) {
        view.answeredWrongly();
        SlaveStatus refusal = Findings.refused(view.description(), state.function(), status);
        if (exchanging || state.isCyclic() || state == OUTPUTS) {
            restart(SlaveFindings.answer(state.function(), status), status == DdlmStatus.RS, refusal, now);
        } else {
            fault(refusal, now);
        }
    }

    /** Skips the start-up of a slave that an earlier master has handed over. */
    private boolean resume(SlaveDiagnosis diagnosis, long now) {
        HandOver.Entry handed = view.resumption().take(diagnosis, now);
        if (handed != null) {
            view.takeOver(handed.data());
            modes.restore(handed.state().get(0));
            ownership.resumed();
            state = DIAG2;
            secondDiagnosis(diagnosis, now);
        }
        return handed != null;
    }

    private void firstDiagnosis(SlaveDiagnosis diagnosis, long now) {
        if (resume(diagnosis, now)) {
            return;
        }
        ownership.diagnosed(diagnosis);
        if (view.mayOverrideLock()
                && diagnosis.ident() != view.description().device().ident()) {
            fault(SlaveFindings.wrongIdent(view.description(), diagnosis), now); // Before its own master loses it.
            return;
        }
        if (diagnosis.has(MASTER_LOCK) && !view.mayOverrideLock()) {
            holdups.locked(diagnosis); // Another master has it: wait (LOCK).

            return;
        }
        if (ownership.isLeftOver()) {
            state = UNLCK;
            return;
        }
        modes.slaveRestarted();
        state = PRM; // The slave answers and is free, so it gets its parameters (OK0).
        view.records().restarted();
        holdups.startUpBegins();
        // A fault stands while the slave is tried again, so that it does not flicker.
        if (view.state() == SlaveState.OFFLINE || view.state() == SlaveState.LOCKED) {
            view.report(SlaveFindings.parameterising(view.description()));
        }
    }

    private void secondDiagnosis(SlaveDiagnosis diagnosis, long now) {
        ownership.diagnosed(diagnosis);
        if (diagnosis.has(MASTER_LOCK)
                || diagnosis.has(PRM_FAULT)
                || diagnosis.has(CFG_FAULT)
                || diagnosis.has(PRM_REQ)) {
            refusal(diagnosis, now); // The diagnosis shows that the slave refused its start-up (RJ0).
        } else if (diagnosis.has(STATION_NOT_READY)) {
            ownership.upToDate(now); // It takes no outputs, so no Sync must wait for it.
            holdups.notReady(diagnosis);
        } else {
            ready(diagnosis, now);
        }
        if (view.description().dpv1() && ownsSlave() && !diagnosis.has(STATION_NOT_READY)) {
            view.records().diagnosed(diagnosis);
        }
    }

    /**
     * Data is exchanged once the slave is in the right modes and has no static diagnosis (OK3, EXD1). Until then each
     * diagnosis keeps its watchdog alive, so it must be told of outputs that replace those which it has.
     */
    private void ready(SlaveDiagnosis diagnosis, long now) {
        silence.slaveIsOurs();
        correctionDue = modes.disagreesWith(diagnosis);
        if (modes.isStuck()) {
            fault(Findings.stuckInMode(view.description(), modes.correction()), now);
            return;
        }
        if (diagnosis.has(STAT_DIAG)) {
            restarts = ownership.hasOutputs() ? restarts : 0; // Its start-up can get no further than this.
            holdups.notReady(diagnosis);
        }
        if (!correctionDue && !diagnosis.has(STAT_DIAG)) {
            state = DATA;
        } else if (ownership.hasOutputs() && !(correctionDue && ControlCommand.SYNC.isSetIn(modes.correction()))) {
            state = OUTPUTS;
        } else {
            state = afterOutputs();
        }
    }

    private void refusal(SlaveDiagnosis diagnosis, long now) {
        SlaveDescription slave = view.description();
        Optional<SlaveStatus> parameterFault = SlaveFindings.parameterFault(slave, diagnosis, parameters);

        if (diagnosis.has(MASTER_LOCK) && !view.mayOverrideLock()) {
            leave(Findings.locked(slave, diagnosis));
        } else if (exchanging
                || diagnosis.has(MASTER_LOCK)
                || (parameterFault.isEmpty() && !diagnosis.has(CFG_FAULT))) {
            boolean reset = parameterFault.isEmpty() && !diagnosis.has(CFG_FAULT);
            restart(
                    Findings.report(slave, diagnosis),
                    reset,
                    Findings.unexplainedRefusal(slave, diagnosis, parameters),
                    now);
        } else if (parameterFault.isPresent()) {
            fault(parameterFault.get(), now);
        } else {
            state = GET_CFG;
        }
    }

    private void exchanged(ByteBuffer inputs, boolean diagnosisWaiting, long now) {
        ownership.arrived(requestedAt);
        view.records().exchanged(diagnosisWaiting);
        if (silence.length() > 0) {
            // After a silence this may be the reply to an earlier request, of any age. The next one is not.
            if (diagnosisWaiting) {
                view.interruptFor(SlaveView.Interruption.DIAGNOSIS); // The flag may not be shown again.
            }
            return;
        }
        // A slave without inputs sends one dummy octet to say that a diagnosis is waiting (DIAG2).
        boolean filler = diagnosisWaiting && inputLength == 0 && inputs.remaining() == 1;
        if (inputs.remaining() != inputLength && !filler) {
            fault(Findings.wrongInputLength(view.description(), inputs.remaining()), now);
            view.answeredWrongly();
            return;
        }
        exchanging = true;
        restarts = 0;
        silence.slaveIsOurs();
        state = diagnosisWaiting ? DIAG2 : DATA; // A waiting diagnosis is read first (DIAG1; else OK4).
        // The reply may have waited in a buffer, so its age counts from the request.
        if (now >= requestedAt + maxAge) {
            view.goStale();
        } else {
            view.exchanged(inputs, requestedAt, maxAge);
            transferred = true;
        }
    }

    /** @param ifRepeated the finding if several start-ups in a row end like this; for the rest see {@link Silence#whyLeft} */
    private void restart(String observed, boolean reset, SlaveStatus ifRepeated, long now) {
        state = DIAG1;
        if (exchanging) {
            leave(silence.whyLeft(observed, reset, requestedAt));
        } else if (++restarts >= ATTEMPTS) {
            fault(ifRepeated, now);
        }
    }

    /** A slave that may have outputs is released first (as in ERR0), since asking it again keeps its watchdog alive. */
    private void fault(SlaveStatus finding, long now) {
        boolean release = ownership.hasOutputs() || modes.isStuck();
        pausedUntil = now + PAUSE_AFTER_FAULT;
        leave(finding);
        state = release ? UNLCK : DIAG1;
    }

    private void leave(SlaveStatus finding) {
        state = DIAG1;
        exchanging = false;
        view.report(finding);
    }
}
