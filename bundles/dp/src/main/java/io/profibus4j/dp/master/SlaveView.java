package io.profibus4j.dp.master;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.ddlm.Ms1Channel;
import io.profibus4j.api.dp.DiagnosisBlock.Direction;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.SlaveCounters;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.dp.image.ReceivedData;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.Outcome;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What applications see of one slave. Its handler writes it, on the bus thread. */
final class SlaveView implements DpSlave {
    private static final SlaveStatus EXCHANGING = new SlaveStatus(SlaveState.DATA_EXCHANGE, "");

    private final EventHub<DpEvent> events;
    private final ReceivedData inputs;
    private final Outputs outputs;
    private final AtomicLong exchanges = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();
    private final AtomicLong dropouts = new AtomicLong();
    private final AtomicLong diagnoses = new AtomicLong();
    private volatile SlaveDescription description;
    private volatile SlaveStatus status;
    private volatile @Nullable SlaveDiagnosis diagnosis;
    /** Not shown while the slave is silent. It still holds if data exchange goes on, since a change is flagged. */
    private @Nullable SlaveDiagnosis lastDiagnosis;

    private volatile boolean removed;
    private volatile boolean active = true;
    private volatile boolean inTransferList;
    private volatile boolean answeredWrongly;
    private volatile boolean seized;
    private volatile long exchangedAt = Long.MIN_VALUE;
    private volatile long heldUntil = Long.MIN_VALUE;
    private volatile @Nullable Outcome<Void> arrival;
    private final SlaveRecords records;
    private final Resumption resumption = new Resumption();
    private final AtomicReference<Interruption> interruption = new AtomicReference<>(Interruption.NONE);

    /** What another thread wants the handler to do next, the most urgent last. */
    enum Interruption {
        NONE,
        DIAGNOSIS,
        RESTART
    }

    SlaveView(
            SlaveDescription description,
            EventHub<DpEvent> events,
            Executor threads,
            Clocks clocks,
            Supplier<Ms1Channel> ms1,
            Supplier<OperatingMode> mode) {
        this.records = new SlaveRecords(this, ms1, events, threads);
        StationAddress address = description.address();
        this.description = description;
        this.events = events;
        this.inputs = new ReceivedData(
                description.device().inputLength(), clocks, events, data -> new DpEvent.InputsChanged(address, data));
        this.outputs = new Outputs(description.device().outputLength(), this, mode);
        this.status = Findings.notAskedYet(description);
    }

    void describe(SlaveDescription changed) {
        description = changed;
        outputs.review();
    }

    void masterLeftOperate() {
        outputs.review();
    }

    Resumption resumption() {
        return resumption;
    }

    void takeOver(Octets values) {
        outputs.replace(values);
    }

    long exchangedAt() {
        return exchangedAt;
    }

    void setHeldUntil(long time) {
        heldUntil = time;
    }

    /** Whether the slave may then still have been ours, with our outputs. */
    boolean isHeldAt(long time) {
        return time < heldUntil;
    }

    /** Takes effect for applications at once, though the handler may still be releasing the slave. */
    void remove() {
        removed = true;
        settleArrival(Findings.removed(description));
    }

    void setActive(boolean on) {
        active = on;
    }

    /** Has the handler take the slave even if another master owns it, until it is in data exchange. */
    void seize(Outcome<Void> outcome) {
        seized = true;
        arrival = outcome;
    }

    boolean isSeized() {
        return seized;
    }

    boolean mayOverrideLock() {
        return arrival != null;
    }

    private void settleArrival(SlaveStatus reached) {
        Outcome<Void> outcome = arrival;
        if (outcome == null || reached.state() == SlaveState.STARTING || reached.state() == SlaveState.LOCKED) {
            return;
        }
        arrival = null;
        if (reached.state() == SlaveState.DATA_EXCHANGE) {
            outcome.succeed(null);
        } else {
            outcome.fail(reached.code(), reached.reason());
        }
    }

    void interruptFor(Interruption next) {
        interruption.accumulateAndGet(next, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    Interruption takeInterruption() {
        return interruption.get() == Interruption.NONE
                ? Interruption.NONE
                : requireNonNull(interruption.getAndSet(Interruption.NONE));
    }

    void setInTransferList(boolean listed) {
        inTransferList = listed;
    }

    boolean isInTransferList() {
        return inTransferList;
    }

    /** Notes a refusal or a malformed reply, which shows as Invalid_Slave_Response until the next diagnosis. */
    void answeredWrongly() {
        answeredWrongly = true;
    }

    boolean hasAnsweredWrongly() {
        return answeredWrongly;
    }

    void exchanged(ByteBuffer data, long time, long maxAge) {
        inputs.update(data, time, maxAge);
        exchanges.incrementAndGet();
        exchangedAt = time;
        setStatus(EXCHANGING);
        if (diagnosis == null && lastDiagnosis != null) {
            show(lastDiagnosis);
        }
        inputs.publish();
    }

    /** Whether it has answered a Data_Exchange that was sent at this time or later. */
    boolean hasExchangedSince(long time) {
        return exchangedAt >= time;
    }

    /** Takes the slave out of data exchange, or changes why it is out. */
    void report(SlaveStatus finding) {
        report(finding, ProcessData.Quality.BAD);
    }

    private void report(SlaveStatus finding, ProcessData.Quality quality) {
        inputs.invalidate(quality);
        if (finding.state() == SlaveState.OFFLINE) {
            diagnosis = quality == ProcessData.Quality.STALE ? diagnosis : null;
        }
        inputs.publish();
        setStatus(finding);
    }

    private void setStatus(SlaveStatus next) {
        if (!next.equals(status)) {
            boolean dropout = state() == SlaveState.DATA_EXCHANGE;
            status = next;
            if (dropout) {
                dropouts.incrementAndGet();
            }
            if (resumption.stateChanged() || dropout) {
                outputs.review();
            }
            events.publish(new DpEvent.StateChanged(description.address(), next));
            settleArrival(next);
        }
    }

    /** Tells the listeners once the inputs are too old, and returns when that will be. */
    long supervise(long now) {
        if (now >= inputs.staleAt()) {
            goStale();
        }
        return inputs.staleAt();
    }

    void goStale() {
        report(Findings.notPolled(description), ProcessData.Quality.STALE);
    }

    SlaveDiagnosis diagnosed(ByteBuffer data) {
        answeredWrongly = false;
        SlaveDiagnosis known = diagnosis;
        if (known != null && holds(data, known.octets())) {
            return known;
        }
        SlaveDiagnosis fresh = new SlaveDiagnosis(Octets.copyOf(data));
        diagnoses.incrementAndGet();
        show(fresh);
        return fresh;
    }

    private void show(SlaveDiagnosis current) {
        lastDiagnosis = current;
        diagnosis = current;
        events.publish(new DpEvent.DiagnosisChanged(description, current));
    }

    private static boolean holds(ByteBuffer data, Octets octets) {
        boolean same = data.remaining() == octets.length();
        for (int i = 0; same && i < octets.length(); i++) {
            same = (data.get(data.position() + i) & 0xFF) == octets.get(i);
        }
        return same;
    }

    void countFailure() {
        failures.incrementAndGet();
    }

    SlaveStatus reported() {
        return status;
    }

    /** The state that was last reported. */
    SlaveState state() {
        return status.state();
    }

    Stream<DpEvent> presentEvents() {
        SlaveDescription slave = description;
        return Stream.concat(
                Stream.of(new DpEvent.StateChanged(slave.address(), status()), inputs.event()),
                diagnosis().stream().map(known -> new DpEvent.DiagnosisChanged(slave, known)));
    }

    @Override
    public SlaveDescription description() {
        return description;
    }

    @Override
    public SlaveStatus status() {
        if (removed) {
            return Findings.removed(description);
        }
        SlaveStatus reported = status;
        boolean stale =
                reported.state() == SlaveState.DATA_EXCHANGE && inputs.read().quality() == ProcessData.Quality.STALE;
        return stale ? Findings.notPolled(description) : reported;
    }

    @Override
    public ProcessData inputs() {
        ProcessData data = inputs.read();
        return removed
                ? new ProcessData(Octets.zeros(data.data().length()), ProcessData.Quality.BAD, data.time())
                : data;
    }

    @Override
    public ProcessData data(Direction direction) {
        return direction == Direction.INPUT ? inputs() : outputs.sentWith(inputs());
    }

    @Override
    public Octets outputs() {
        return outputs.get();
    }

    @Override
    public void write(Octets data) {
        whileConfigured(() -> outputs.write(data));
    }

    @Override
    public void edit(Consumer<byte[]> editor) {
        whileConfigured(() -> outputs.edit(editor));
    }

    @Override
    public void command(Octets values, Octets mask) {
        whileConfigured(() -> outputs.command(values, mask));
    }

    /** Checks afterwards too, so that every write that succeeds is in a hand-over. */
    private void whileConfigured(Runnable write) {
        checkConfigured();
        write.run();
        checkConfigured();
    }

    void checkConfigured() {
        if (removed) {
            throw new ProfibusException(
                    "slave-removed", Findings.removed(description).reason());
        }
    }

    @Override
    public Optional<SlaveDiagnosis> diagnosis() {
        return Optional.ofNullable(diagnosis);
    }

    @Override
    public SlaveCounters counters() {
        return new SlaveCounters(exchanges.get(), failures.get(), dropouts.get(), diagnoses.get());
    }

    @Override
    public SlaveRecords records() {
        return records;
    }

    @Override
    public boolean isActive() {
        return active;
    }
}
