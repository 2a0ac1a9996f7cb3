package io.profibus4j.kura.dp;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.ChannelRecords;
import io.profibus4j.kura.Lanes;
import io.profibus4j.kura.Outcome;
import io.profibus4j.support.dp.SlaveWrites;
import io.profibus4j.support.events.Waiting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.ChannelStatus;
import org.eclipse.kura.type.TypedValue;

/** One call of {@code write}. All the good records of a slave go into one telegram; a bad one fails alone. */
final class WriteBatch {

    private final Bus bus;
    private final Snapshot snapshot;
    private final RecordWrites recordWrites;
    private final Requests requests;
    private final Set<String> refusedSlaves = new HashSet<>();
    private final Map<String, List<SignalWrite>> signalWrites = new TreeMap<>();
    private final Map<Image, List<Edit>> edits = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    private record Edit(ChannelRecord record, Consumer<byte[]> change) {}

    private record SignalWrite(ChannelRecord record, Signal signal, Object value) {
        /** Such as a drive's run. */
        boolean starts() {
            return signal.computed() && !String.valueOf(value).strip().matches("(?i)false|off|0(\\.0)?");
        }
    }

    private record Pending(ChannelRecord record, CompletableFuture<Outcome> outcome) {}

    private WriteBatch(Bus bus, Requests requests) {
        this.bus = bus;
        this.requests = requests;
        this.snapshot = new Snapshot(bus);
        this.recordWrites = new RecordWrites(bus, snapshot, requests);
    }

    /** Cyclic data goes first, so that no DP-V1 record holds it up. */
    static void write(Bus bus, Requests requests, List<ChannelRecord> records) {
        WriteBatch batch = new WriteBatch(bus, requests);
        records.forEach(record -> attempt(List.of(record), () -> batch.add(record)));
        batch.edits.forEach(
                (image, own) -> attempt(own.stream().map(Edit::record).toList(), () -> commit(image, own)));
        batch.signalWrites
                .values()
                .forEach(own -> attempt(own.stream().map(SignalWrite::record).toList(), () -> batch.commit(own)));
        batch.recordWrites.start();
        batch.pending.forEach(write -> write.outcome().join().putInto(write.record()));
    }

    /** Whether it has failed, and is no request that may have taken effect all the same. */
    static boolean mayBeRepeated(ChannelRecord record) {
        ChannelStatus status = record.getChannelStatus();
        Map<String, Object> channel = record.getChannelConfig();
        return status != null
                && status.getChannelFlag() == ChannelFlag.FAILURE
                && channel != null
                && !Set.of(Area.RECORD.id(), Area.PARAMETER.id())
                        .contains(Attribute.AREA.text(channel).toLowerCase(Locale.ROOT));
    }

    private static void attempt(List<ChannelRecord> records, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            records.forEach(Outcome.failed(e)::putInto);
        }
    }

    private void add(ChannelRecord record) {
        TypedValue<?> value = ChannelRecords.valueToWrite(record);
        Optional<SignalChannel> signal = SignalChannel.parse(record, value.getType());
        if (signal.isPresent()) {
            addSignal(record, signal.get(), value.getValue());
        } else {
            add(record, ChannelAddress.parse(record, value.getType()), value);
        }
    }

    /** A profile may refuse its command, so each of those goes alone, after the slave's values. */
    private void addSignal(ChannelRecord record, SignalChannel channel, Object value) {
        Signal signal = channel.toWrite(bus::requireSignals);
        try {
            bus.requireSignals().check(signal.name(), value);
        } catch (ProfibusException e) {
            refusedSlaves.add(signal.slave());
            throw e;
        }
        signalWrites
                .computeIfAbsent(signal.computed() ? signal.name() : signal.slave(), any -> new ArrayList<>())
                .add(new SignalWrite(record, signal, value));
    }

    private void commit(List<SignalWrite> own) {
        if (own.stream()
                .anyMatch(write ->
                        write.starts() && refusedSlaves.contains(write.signal().slave()))) {
            throw new ChannelFault("it is not written, since another value for this slave was refused");
        }
        bus.requireSignals()
                .write(own.stream()
                        .collect(Collectors.toMap(
                                write -> write.signal().name(), SignalWrite::value, (earlier, later) -> later)));
        own.forEach(write -> Outcome.written().putInto(write.record()));
    }

    private void add(ChannelRecord record, ChannelAddress channel, TypedValue<?> value) {
        snapshot.requireNotWatched(channel);
        if (channel.area() == Area.PARAMETER) {
            pending.add(new Pending(
                    record,
                    requests.withParameters(
                                    bus,
                                    Requests.Route.of(channel, snapshot),
                                    ": the parameter may or may not have been written",
                                    parameters -> parameters.write(
                                            channel.parameter().orElseThrow(), (Number) value.getValue()))
                            .handle((done, failure) -> failure == null ? Outcome.written() : Outcome.failed(failure))));
        } else if (channel.area() == Area.RECORD) {
            pending.add(new Pending(record, recordWrites.add(channel, value.getValue())));
        } else if (channel.access() == Access.CLASS2) {
            throw new ChannelFault("area " + channel.area().id()
                    + " cannot be written with access class2: only a slave's own master sets its outputs");
        } else if (channel.area().isData()
                && Image.of(snapshot.slave(channel), channel.area()).written().isPresent()) {
            Slave slave = snapshot.slave(channel);
            Consumer<byte[]> change =
                    channel.field().orElseThrow().place(slave.description()).encode(value.getValue());
            edits.computeIfAbsent(Image.of(slave, channel.area()), any -> new ArrayList<>())
                    .add(new Edit(record, change));
        } else if (snapshot.emulated(channel).isPresent()) {
            throw new ChannelFault("area " + channel.area().id() + " of "
                    + snapshot.slave(channel).description().label()
                    + " cannot be written: input and record can, since input and output are seen from its master");
        } else if (channel.area() == Area.MODE) {
            setMode((String) value.getValue());
            Outcome.written().putInto(record);
        } else {
            throw new ChannelFault("area " + channel.area().id() + " cannot be written: output, record and mode can");
        }
    }

    private static void commit(Image image, List<Edit> own) {
        SlaveWrites.command(
                image.slave(), data -> own.forEach(edit -> edit.change().accept(data)));
        own.forEach(edit -> Outcome.written().putInto(edit.record()));
    }

    private void setMode(String name) {
        OperatingMode mode = Stream.of(OperatingMode.OPERATE, OperatingMode.CLEAR, OperatingMode.STOP)
                .filter(known -> known.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new ChannelFault("'" + name + "' is no mode: use OPERATE, CLEAR or STOP"));
        Waiting.result(bus.requireMaster().setMode(mode), Lanes.PATIENCE);
    }
}
