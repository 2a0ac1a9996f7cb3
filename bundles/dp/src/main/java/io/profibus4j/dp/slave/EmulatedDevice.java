package io.profibus4j.dp.slave;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.ddlm.DdlmLink;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DiagnosisBlock;
import io.profibus4j.api.dp.DiagnosisBlock.Direction;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.Notice;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.dp.image.DataToSend;
import io.profibus4j.dp.image.ReceivedData;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One slave that this host is: what applications see of it, and its place on the bus. */
final class EmulatedDevice implements EmulatedSlave, SlaveMachine.Host, AddressKeeper.Owner {
    private final EmulationDescription description;
    private final EventHub<DpEvent> events;
    private final Supplier<List<EmulatedDevice>> onSamePort;
    private final DataToSend inputs;
    private final ReceivedData outputs;
    private final SlaveData buffers;
    private final SlaveApplication application;
    private final AddressKeeper keeper;
    private final SlaveMachine machine;
    private volatile SlaveStatus status;
    private volatile @Nullable DdlmLink link;
    private @Nullable Ddlm ddlm;
    private boolean powered = true;
    private volatile boolean handedOver;
    private volatile String shown = "has not started yet";
    private volatile Optional<String> finding = Optional.empty();

    EmulatedDevice(
            EmulationDescription description,
            EventHub<DpEvent> events,
            Executor threads,
            Clocks clocks,
            Supplier<List<EmulatedDevice>> onSamePort) {
        Device device = description.device();
        this.description = description;
        this.events = events;
        this.onSamePort = onSamePort;
        this.inputs = new DataToSend(device.inputLength(), "inputs");
        this.outputs = new ReceivedData(
                device.outputLength(), clocks, events, data -> new DpEvent.OutputsChanged(description.address(), data));
        this.status = new SlaveStatus(SlaveState.OFFLINE, description.label() + " " + shown);
        this.keeper = new AddressKeeper(description, threads, this);
        this.application = new SlaveApplication(description, events, threads, this::wakeUp);
        this.buffers = new SlaveData(device.outputLength(), inputs, outputs);
        this.machine = new SlaveMachine(description, buffers, application, keeper, this);
        description.addressFile().ifPresent(this::recallAddress);
    }

    /** At a guessed address it could answer in another device's place, so it stays off if the file is unreadable. */
    private void recallAddress(Path file) {
        try {
            keeper.recall(file);
        } catch (IOException e) {
            powered = false;
            show(
                    SlaveState.FAULT,
                    "address-not-kept",
                    "stays off, since it cannot read its address from " + file + ": " + e.getMessage()
                            + "; mend or delete the file");
        }
    }

    @Override
    public void wakeUp() {
        DdlmLink current = link;
        if (current != null) {
            current.wakeUp();
        }
    }

    @Override
    public void show(SlaveState state, String code, String why) {
        String where = hasMoved() ? ", now at address " + address() + ", " : " ";
        shown = why;
        SlaveStatus next = new SlaveStatus(
                state,
                why.isEmpty()
                        ? ""
                        : description.label()
                                + where
                                + why
                                + finding.map(cause -> "; " + cause).orElse(""),
                code);
        if (!next.equals(status)) {
            status = next;
            events.publish(new DpEvent.StateChanged(description.address(), next));
        }
    }

    @Override
    public void lineChanged(LinkState line) {
        finding = line.findingFor(address());
        show(status.state(), status.code(), shown);
    }

    boolean hasMoved() {
        return !address().equals(description.address());
    }

    @Override
    public synchronized boolean isTaken(StationAddress address) {
        return (ddlm != null && ddlm.link().address().equals(Optional.of(address)))
                || onSamePort.get().stream()
                        .anyMatch(
                                other -> !other.equals(this) && other.address().equals(address));
    }

    @Override
    public synchronized void restart() {
        if (link != null) {
            Ddlm current = ddlm;
            attach(null);
            machine.switchOff("offline", "restarts with the address that it was given");
            attach(current);
        }
    }

    /** Goes on where it stopped, on another DDLM or on none. */
    synchronized void attach(@Nullable Ddlm next) {
        ddlm = next;
        DdlmLink old = link;
        if (old != null) {
            old.close();
            link = null;
        }
        if (next != null && powered) {
            open(next);
        }
    }

    private void open(Ddlm on) {
        try {
            link = on.openSlave(address(), machine);
        } catch (ProfibusException e) {
            if (!isTaken(address())) {
                throw e;
            }
            show(SlaveState.FAULT, "duplicate-address", "stays off, since another station on its port has its address");
        }
    }

    /** Runs the watchdog in place of the bus thread, while there is none. */
    synchronized void tend(long now) {
        if (link == null) {
            machine.advance(now);
        }
    }

    private String identity() {
        return address() + "/" + description.device().ident() + "/"
                + description.device().configuration().octets();
    }

    Duration watchdog() {
        return machine.watchdog();
    }

    /** Call it once it is detached. */
    synchronized Optional<HandOver.Entry> handOver() {
        handedOver = true;
        return machine.handOver(identity(), inputs.get());
    }

    private void checkNotHandedOver() {
        if (handedOver) {
            throw new ProfibusException("slave-removed", description.label() + " has been handed over for an upgrade");
        }
    }

    /** Call it before it is attached. */
    synchronized void takeOver(HandOver handed, long now) {
        handed.find(HandOver.Kind.EMULATED, description.address(), identity(), now)
                .filter(entry -> powered
                        && entry.data().length() == inputs.get().length()
                        && !entry.state().isEmpty()
                        && entry.state().get(0) < StationAddress.UNASSIGNED.value())
                .ifPresent(entry -> {
                    inputs.replace(entry.data());
                    machine.takeOver(entry, now);
                });
    }

    synchronized void close() {
        attach(null);
        application.check.setApplicationCheck(null);
        machine.switchOff("slave-removed", "has been stopped, removed from the bus, or changed");
    }

    @Override
    public synchronized void setPowered(boolean on) {
        if (on != powered) {
            powered = on;
            if (on) {
                description.addressFile().ifPresent(this::recallAddress);
            }
            attach(ddlm);
            if (!on) {
                machine.switchOff("slave-deactivated", "is switched off");
            }
        }
    }

    Stream<DpEvent> presentEvents() {
        return Stream.of(new DpEvent.StateChanged(description.address(), status), outputs.event());
    }

    @Override
    public EmulationDescription description() {
        return description;
    }

    @Override
    public StationAddress address() {
        return keeper.address();
    }

    @Override
    public SlaveStatus status() {
        return status;
    }

    @Override
    public ProcessData outputs() {
        return outputs.read();
    }

    @Override
    public ProcessData data(Direction direction) {
        return direction == Direction.OUTPUT
                ? outputs()
                : inputs.sentWith(outputs(), status.state() == SlaveState.DATA_EXCHANGE);
    }

    @Override
    public Optional<SlaveDiagnosis> diagnosis() {
        return status.state() == SlaveState.DATA_EXCHANGE ? application.diagnosis.given() : Optional.empty();
    }

    @Override
    public boolean isCleared() {
        return buffers.isCleared();
    }

    @Override
    public Octets inputs() {
        return inputs.get();
    }

    @Override
    public void write(Octets data) {
        inputs.set(data, description.label());
        checkNotHandedOver();
    }

    @Override
    public void edit(Consumer<byte[]> editor) {
        inputs.edit(editor);
        checkNotHandedOver();
    }

    @Override
    public void report(List<DiagnosisBlock> blocks) {
        application.diagnosis.report(blocks, description.dpv1().isPresent());
    }

    @Override
    public Octets userParameters() {
        return application.userParameters;
    }

    @Override
    public void checkParameters(Predicate<Octets> check) {
        application.check.setApplicationCheck(check);
    }

    @Override
    public void setInputsValid(boolean valid) {
        application.diagnosis.setInputsValid(valid);
    }

    @Override
    public void requestParameters() {
        application.wantsParameters.set(true);
        wakeUp();
    }

    @Override
    public void setRecord(RecordAddress record, EmulationDescription.Content content) {
        records().put(record, content);
    }

    @Override
    public void serveRecord(RecordAddress record, UnaryOperator<Octets> service) {
        records().serve(record, service);
    }

    private RecordTable records() {
        return application.records.orElseThrow(
                () -> new ProfibusException(description.label() + " has no records: set dpv1 in its description"));
    }

    @Override
    public Optional<Octets> record(RecordAddress record) {
        return application.records.flatMap(table -> table.get(record));
    }

    @Override
    public void editRecord(RecordAddress record, Consumer<byte[]> editor) {
        if (!application.records.map(table -> table.edit(record, editor)).orElse(false)) {
            throw new ProfibusException(description.label() + " has no record at " + record);
        }
    }

    @Override
    public CompletionStage<Void> raise(Notice alarm) {
        return application.alarms.raise(alarm);
    }
}
