package io.profibus4j.dp.slave;

import static io.profibus4j.api.dp.DiagnosisFlag.CFG_FAULT;
import static io.profibus4j.api.dp.DiagnosisFlag.NOT_SUPPORTED;
import static io.profibus4j.api.dp.DiagnosisFlag.PRM_FAULT;
import static io.profibus4j.dp.slave.UserDiagnosis.set;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.ddlm.RecordServer;
import io.profibus4j.api.ddlm.SlaveUser;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.ParameterData;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.support.dp.Dpv1Status;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The user interface of a DP slave (13.7.1); comments name its transitions. */
final class SlaveMachine implements SlaveUser {
    /** Without a watchdog a slave holds its outputs for ever, but applications are told that they are stale. */
    private static final long MAX_AGE_WITHOUT_WATCHDOG = Duration.ofSeconds(10).toNanos();

    private static final int RESERVED_COMMANDS = 0xC1;
    private static final int ALWAYS_SET_IN_STATUS_2 = 0x04;

    private enum State {
        WAIT_PRM,
        WAIT_CFG,
        DATA_EXCH
    }

    private final EmulationDescription description;
    private final Octets configuration;
    private final SlaveData data;
    private final SlaveApplication application;
    private final AddressKeeper address;
    private final Host host;
    private final Set<DiagnosisFlag> faults = EnumSet.noneOf(DiagnosisFlag.class);
    private State state = State.WAIT_PRM;
    private @Nullable StationAddress master;
    private int groups;
    private int minStationDelay;
    private volatile long watchdog;
    private Octets lock = Octets.EMPTY;
    private long watchdogAt = NEVER;
    private Octets offeredParameters = Octets.EMPTY;

    /** The check of the offered user parameters, while it is open. */
    private @Nullable CompletableFuture<Optional<String>> verdict;

    private boolean configured;
    private boolean lineUsable;

    /** The device that the machine runs in. */
    interface Host {
        /** @param why the rest of a sentence about the slave */
        void show(SlaveState state, String code, String why);

        void lineChanged(LinkState link);
    }

    SlaveMachine(
            EmulationDescription description,
            SlaveData data,
            SlaveApplication application,
            AddressKeeper address,
            Host host) {
        this.description = description;
        this.configuration = description.device().configuration().octets();
        this.data = data;
        this.application = application;
        this.address = address;
        this.host = host;
    }

    /** Starts as after power-on: no master, no faults, and waiting for parameters (INI1). */
    private void powerOn(SlaveState shown, String code, String why) {
        faults.clear();
        minStationDelay = 0;
        leaveMaster(shown, code, why);
    }

    void switchOff(String code, String why) {
        lineUsable = false;
        powerOn(SlaveState.OFFLINE, code, why);
    }

    /** Forgets the master, clears the outputs, and waits for parameters again: the table's LEAVE-MASTER. */
    private void leaveMaster(SlaveState shown, String code, String why) {
        state = State.WAIT_PRM;
        master = null;
        watchdog = 0;
        watchdogAt = NEVER;
        verdict = null;
        leaveDataExchange();
        host.show(shown, code, why);
    }

    private void leaveDataExchange() {
        configured = false;
        application.userParameters = Octets.EMPTY;
        application.alarms.enable(0);
        data.reset();
    }

    private void abort(DiagnosisFlag fault, String why) {
        faults.add(fault);
        leaveMaster(SlaveState.FAULT, fault == CFG_FAULT ? "configuration-fault" : "parameter-fault", why);
    }

    Duration watchdog() {
        return Duration.ofNanos(watchdog);
    }

    /** Empty unless it is in plain data exchange, under a watchdog. */
    Optional<HandOver.Entry> handOver(String identity, Octets inputs) {
        return state != State.DATA_EXCH
                        || master == null
                        || watchdog == 0
                        || data.isSyncMode()
                        || data.isFreezeMode()
                        || !application.diagnosis.areInputsValid()
                ? Optional.empty()
                : Optional.of(new HandOver.Entry(
                        HandOver.Kind.EMULATED,
                        description.address().value(),
                        identity,
                        watchdogAt,
                        inputs,
                        Octets.of(master.value()).concat(lock)));
    }

    /** Goes through the start-up that its predecessor had, but keeps that one's time for the watchdog. */
    void takeOver(HandOver.Entry handed, long now) {
        StationAddress from = StationAddress.of(handed.state().get(0));
        lineUsable = true;
        setParameters(from, handed.state().slice(1, handed.state().length()), now);
        checkConfiguration(from, configuration, now);
        watchdogAt = Math.min(watchdogAt, handed.until());
    }

    private void triggerWatchdog(long now) {
        watchdogAt = watchdog == 0 ? NEVER : now + watchdog;
    }

    @Override
    public long advance(long now) {
        if (now >= watchdogAt) { // A silent master makes the slave start anew (FATAL2, FATAL4).
            powerOn(
                    SlaveState.STARTING,
                    "watchdog-expired",
                    "has cleared its outputs: it had no telegram from master " + master + " for the watchdog time of "
                            + Duration.ofNanos(watchdog).toMillis() + " ms");
        }
        if (application.wantsParameters.get() && application.wantsParameters.getAndSet(false) && master != null) {
            // To get new parameters, the slave must leave its master (ABORT5).
            leaveMaster(SlaveState.STARTING, "starting", "asks to be parameterised again");
        }
        takeVerdict();
        if (master == null) {
            Optional<String> failure = address.takeFailure();
            if (failure.isPresent()) {
                host.show(SlaveState.FAULT, "address-not-kept", failure.get());
            }
        }
        return Math.min(Math.min(watchdogAt, address.advance(now)), data.supervise(now));
    }

    private void takeVerdict() {
        if (verdict == null || !verdict.isDone()) {
            return;
        }
        Optional<String> objection = verdict.join();
        verdict = null;
        if (objection.isPresent()) { // Bad user parameters are a Prm_Fault (INVPRM1, INVPRM2).
            abort(PRM_FAULT, "refused the user parameters of master " + master + ": " + objection.get());
        } else { // Good ones let the start-up or the data exchange go on (VPRM1, VPRM2).
            application.userParameters = offeredParameters;
            enterIfReady();
        }
    }

    /** Begins data exchange once both the parameters and the configuration have been found good (ENTER1). */
    private void enterIfReady() {
        if (state == State.WAIT_CFG && configured && verdict == null) {
            state = State.DATA_EXCH;
            application.diagnosis.raiseFlag();
            host.show(SlaveState.DATA_EXCHANGE, "", "");
        }
        application.alarms.enable(state == State.DATA_EXCH && isDpv1Enabled() ? application.userParameters.get(1) : 0);
    }

    @Override
    public void linkChanged(LinkState link, long now) {
        host.lineChanged(link);
        if (link.condition() == LinkState.Condition.OPEN) {
            if (!lineUsable) {
                powerOn(SlaveState.STARTING, "starting", "waits for a master");
            }
            lineUsable = true;
        } else if (link.condition() != LinkState.Condition.WAITING || !lineUsable) {
            switchOff("no-line", "has no line: " + link.reason());
        }
    }

    @Override
    public @Nullable StationAddress dataExchangeMaster() {
        return state == State.DATA_EXCH ? master : null;
    }

    @Override
    public int minStationDelay() {
        return minStationDelay;
    }

    @Override
    public void setParameters(StationAddress from, Octets octets, long now) {
        if (octets.length() < ParameterData.STANDARD_LENGTH) {
            return; // A Set_Prm without its seven standard octets is ignored (LERR1).
        }
        ParameterData parameters = new ParameterData(octets);
        if (parameters.unlock()) {
            // Its own master can release the slave (LEAVE1, LEAVE2), but no other (PRM2, CFG1, DXCH13).
            if (from.equals(master)) {
                leaveMaster(SlaveState.STARTING, "starting", "was released by master " + from);
            }
        } else if (!parameters.lock()) {
            setMinStationDelay(parameters); // Without lock or unlock, only min T_SDR counts (PRM1, CFG3, DXCH12).
        } else {
            lock(from, parameters, now);
        }
    }

    private void lock(StationAddress from, ParameterData parameters, long now) {
        boolean invalid = parameters.ident() != description.device().ident()
                || (parameters.watchdogOn() && parameters.watchdog().isZero());
        boolean unsupported = parameters.hasReservedBits()
                || (parameters.sync() && !description.sync())
                || (parameters.freeze() && !description.freeze());
        if (!invalid && !unsupported) {
            accept(from, parameters, now);
        } else if (master == null || from.equals(master)) { // Another master's are ignored (CFG2, DXCH14).
            // Bad parameters end in Prm_Fault (PRM5, ABORT1, ABORT8) or Not_Supported (PRM6, ABORT2, ABORT9).
            abort(
                    invalid ? PRM_FAULT : NOT_SUPPORTED,
                    "refused the parameters " + parameters.octets().spaced() + " of master " + from + ": "
                            + (invalid
                                    ? String.format(
                                            "it needs ident 0x%04X, and watchdog factors above 0",
                                            description.device().ident())
                                    : "they ask for a function that it lacks"));
        }
    }

    /**
     * Good parameters make their sender the slave's master, whose configuration is due next (NMAS1, NMAS2, XMAS1 to
     * XMAS4). If they come from the master that it exchanges data with, the exchange goes on (DXCH15, DXCH16).
     */
    private void accept(StationAddress from, ParameterData parameters, long now) {
        if (!from.equals(dataExchangeMaster())) {
            leaveDataExchange();
            state = State.WAIT_CFG;
            if (!faults.contains(CFG_FAULT)) {
                host.show(
                        SlaveState.STARTING,
                        "starting",
                        "has parameters from master " + from + ", and waits for its configuration");
            }
        }
        master = from;
        faults.remove(PRM_FAULT);
        faults.remove(NOT_SUPPORTED);
        groups = parameters.groups().mask();
        lock = parameters.octets();
        offeredParameters = parameters.userParameters();
        watchdog = parameters.watchdogOn() ? watchdogOf(parameters).toNanos() : 0;
        triggerWatchdog(now);
        setMinStationDelay(parameters);
        verdict = application.check.judge(offeredParameters);
        takeVerdict();
    }

    private Duration watchdogOf(ParameterData parameters) {
        return switch (description.watchdogBase()) {
            case FIXED -> parameters.watchdog(false);
            case CHOSEN_WITH_DPV1 -> parameters.watchdog();
            case CHOSEN -> parameters.watchdog(true);
        };
    }

    private void setMinStationDelay(ParameterData parameters) {
        minStationDelay = parameters.minStationDelay() == 0 ? minStationDelay : parameters.minStationDelay();
    }

    @Override
    public void checkConfiguration(StationAddress from, Octets offered, long now) {
        if (!from.equals(master)) {
            return; // Only the Chk_Cfg of its own master counts (PRM3, CFG6, DXCH10).
        }
        if (!accepts(offered)) { // A configuration that does not fit is a Cfg_Fault (ABORT3, ABORT6).
            abort(
                    CFG_FAULT,
                    "refused the configuration " + offered.spaced() + " of master " + from + ": it has "
                            + configuration.spaced());
            return;
        }
        triggerWatchdog(now); // One that fits is a sign of life, in data exchange too (DXCH11).
        faults.remove(CFG_FAULT);
        configured = true;
        enterIfReady();
    }

    private boolean accepts(Octets offered) {
        try {
            return description.device().configuration().accepts(Configuration.parse(offered));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public void slaveDiagnosis(StationAddress from, ByteBuffer reply, long now) {
        reply.put((byte) 0).put((byte) ALWAYS_SET_IN_STATUS_2).put((byte) 0);
        reply.put((byte) (master == null ? 0xFF : master.value()))
                .putShort((short) description.device().ident());
        application.diagnosis.appendTo(reply, from.equals(master));
        faults.forEach(fault -> set(reply, fault, true));
        set(reply, DiagnosisFlag.STATION_NOT_READY, state != State.DATA_EXCH);
        set(reply, DiagnosisFlag.PRM_REQ, state == State.WAIT_PRM);
        set(reply, DiagnosisFlag.WD_ON, watchdog != 0);
        set(reply, DiagnosisFlag.SYNC_MODE, data.isSyncMode());
        set(reply, DiagnosisFlag.FREEZE_MODE, data.isFreezeMode());
        // Its own master's request restarts the watchdog (CFG4, DXCH8), but no other's (PRM4, CFG5, DXCH9).
        if (from.equals(master)) {
            application.diagnosis.noteGiven(reply);
            triggerWatchdog(now);
        }
    }

    @Override
    public boolean dataExchange(ByteBuffer outputs, ByteBuffer inputs, long now) {
        data.putInputs(inputs);
        triggerWatchdog(now);
        long validFor = watchdog == 0 ? MAX_AGE_WITHOUT_WATCHDOG : watchdog;
        if (outputs.remaining() == data.outputLength()) {
            data.receive(outputs, now, validFor);
        } else if (!outputs.hasRemaining() && description.failSafe()) {
            data.receiveFailSafe(now, validFor);
        } else { // Outputs of the wrong length are a Cfg_Fault (ABORT4).
            abort(
                    CFG_FAULT,
                    "got " + outputs.remaining() + " octets of outputs from master " + master + ", but has "
                            + data.outputLength());
            return true;
        }
        return application.diagnosis.isWaiting();
    }

    @Override
    public void globalControl(int command, int groupMask, long now) {
        if (groupMask != 0 && (groupMask & groups) == 0) {
            return; // The command is for groups that the slave is not in (GCTR1).
        }
        boolean unsync = ControlCommand.UNSYNC.isSetIn(command);
        boolean unfreeze = ControlCommand.UNFREEZE.isSetIn(command);
        boolean sync = ControlCommand.SYNC.isSetIn(command) && !unsync;
        boolean freeze = ControlCommand.FREEZE.isSetIn(command) && !unfreeze;
        if (isUnsupported(command, sync, freeze)) { // It makes the slave leave its master (ABORT10, ABORT11).
            abort(
                    NOT_SUPPORTED,
                    String.format("got the Global_Control command %02X, which it does not support", command));
            return;
        }
        if (sync || unsync) {
            data.setSyncMode(sync);
        }
        if (freeze || unfreeze) {
            data.setFreezeMode(freeze);
        }
        data.setClear(ControlCommand.CLEAR_DATA.isSetIn(command));
        data.showOutputs();
    }

    private boolean isUnsupported(int command, boolean sync, boolean freeze) {
        return (command & RESERVED_COMMANDS) != 0 || (sync && !description.sync()) || (freeze && !description.freeze());
    }

    @Override
    public void getConfiguration(ByteBuffer reply) {
        configuration.putInto(reply);
    }

    @Override
    public void readInputs(ByteBuffer reply) {
        data.putInputs(reply);
    }

    @Override
    public void readOutputs(ByteBuffer reply) {
        data.putOutputs(reply);
    }

    /** Without a file to keep it in, the address is fixed, as by a switch (9.3.8). */
    @Override
    public boolean setSlaveAddress(int newAddress, int ident, boolean forGood, Octets userData) {
        boolean settable = description.addressFile().isPresent();
        // Only a slave without a master moves, and only for its own ident number (SADR1; else SADR2, CFG7, DXCH17).
        if (settable && state == State.WAIT_PRM && ident == description.device().ident() && newAddress <= 125) {
            address.change(new AddressFile.Stored(StationAddress.of(newAddress), forGood, userData));
        }
        return settable;
    }

    @Override
    public boolean hasRecords() {
        return application.records.isPresent();
    }

    @Override
    public boolean isDpv1Enabled() {
        Octets parameters = application.userParameters;
        return hasRecords()
                && parameters.length() >= Dpv1Status.LENGTH
                && (parameters.get(0) & Dpv1Status.DPV1_ENABLE) != 0;
    }

    @Override
    public RecordServer openRecords() {
        return application.records.orElseThrow().open();
    }
}
