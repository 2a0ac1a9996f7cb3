package io.profibus4j.kura.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveCounters;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.Numbers;
import io.profibus4j.kura.Outcome;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.kura.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway knows without asking, as one call sees it. Each slave is looked at once, so all its channels come
 * from one telegram.
 */
final class Snapshot {
    private final Bus bus;
    private final Function<Image, ProcessData> source;
    private final Map<String, SignalValue> fedSignals;
    private final long now = System.currentTimeMillis();
    private final Map<Name, Slave> slaves = new HashMap<>();
    private final Map<Name, ChannelFault> unknown = new HashMap<>();
    private final Map<Image, ProcessData> images = new HashMap<>();
    private final Map<LocalRecord, Octets> records = new HashMap<>();

    private Signals.@Nullable Snapshot signals;

    private record Name(String slave, Access access) {}

    Snapshot(Bus bus) {
        this(bus, Image::data, Map.of());
    }

    /** @param fedSignals by full name, values that count in place of the present ones */
    Snapshot(Bus bus, Function<Image, ProcessData> source, Map<String, SignalValue> fedSignals) {
        this.fedSignals = fedSignals;
        this.bus = bus;
        this.source = source;
    }

    /** @throws ChannelFault if the channel has no good value */
    Outcome read(ChannelAddress channel) {
        if (!channel.area().isData()) {
            return Outcome.read(value(channel), now);
        }
        Field field = channel.field().orElseThrow();
        Slave slave = slave(channel);
        Image image = Image.of(slave, channel.area());
        ProcessData data = images.computeIfAbsent(image, this::look);
        if (!data.isGood()) {
            throw new ChannelFault(bus.whyNoData(slave));
        }
        if (slave instanceof WatchedSlave watched) {
            requireMeaning(watched, image.direction(), field);
        }
        return Outcome.read(
                field.place(slave.description()).decode(data.data()),
                data.time().toEpochMilli());
    }

    private static void requireMeaning(WatchedSlave slave, Slave.Direction direction, Field field) {
        slave.contradiction().or(() -> slave.doubt(direction)).ifPresent(reason -> {
            throw new ChannelFault(reason);
        });
        if (field.slot() != 0 && !slave.hasKnownModules()) {
            throw new ChannelFault("the modules of " + slave.description().label()
                    + " are not known: give them under 'watch', or leave slot empty");
        }
    }

    Signals.Snapshot signals() {
        if (signals == null) {
            signals = bus.requireSignals().snapshot();
        }
        return signals;
    }

    SignalValue signal(Signals.Found found) {
        SignalValue present = signals().read(found);
        return fedSignals.isEmpty() || present.value().isEmpty()
                ? present
                : fedSignals.getOrDefault(present.signal().name(), present);
    }

    private ProcessData look(Image image) {
        Optional<Octets> written = image.written();
        if (written.isEmpty()) {
            return source.apply(image);
        }
        bus.requireSentInForce(image.slave());
        return new ProcessData(written.get(), ProcessData.Quality.GOOD, Instant.ofEpochMilli(now));
    }

    /** A slave object ends with its description, so none is kept beyond the call. */
    Slave slave(ChannelAddress channel) {
        Name name = new Name(channel.slave(), channel.access());
        ChannelFault fault = unknown.get(name);
        if (fault != null) {
            throw fault;
        }
        try {
            return slaves.computeIfAbsent(name, any -> bus.slave(name.slave(), name.access()));
        } catch (ChannelFault e) {
            unknown.put(name, e);
            throw e;
        }
    }

    /** @throws ChannelFault if the channel names a slave that is only watched */
    void requireNotWatched(ChannelAddress channel) {
        if (channel.access() != Access.CLASS2
                && !channel.slave().isEmpty()
                && slave(channel) instanceof WatchedSlave watched) {
            throw new ChannelFault(
                    watched.description().label() + " is another master's, and is only watched: nothing is sent to it");
        }
    }

    /** The slave, if the channel names one that the gateway is. */
    Optional<EmulatedSlave> emulated(ChannelAddress channel) {
        return channel.access() != Access.CLASS2
                        && !channel.slave().isEmpty()
                        && slave(channel) instanceof EmulatedSlave own
                ? Optional.of(own)
                : Optional.empty();
    }

    private SlaveCounters counters(ChannelAddress channel) {
        return slave(channel) instanceof WatchedSlave watched
                ? watched.counters()
                : polled(channel).counters();
    }

    private DpSlave polled(ChannelAddress channel) {
        if (slave(channel) instanceof DpSlave polled) {
            return polled;
        }
        throw new ChannelFault(slave(channel).description().label() + " has no area "
                + channel.area().id() + ": only a master's slaves do");
    }

    private Object value(ChannelAddress channel) {
        DataType type = channel.valueType();
        if (channel.area() == Area.PARAMETER) {
            requireNotWatched(channel);
        }
        return switch (channel.area()) {
            case DIAGNOSIS -> diagnosis(channel);
            case STATE -> state(bus.isOff() ? SlaveState.OFFLINE : Bus.stateOf(slave(channel)), type);
            case FAULT -> channel.slave().isEmpty() ? bus.fault() : fault(channel);
            case MODE -> (bus.isOff() ? OperatingMode.OFFLINE : mode(channel)).name();
            case COUNT_EXCHANGES -> Numbers.as(type, counters(channel).exchanges());
            case COUNT_FAILURES -> Numbers.as(type, counters(channel).failures());
            case COUNT_DROPOUTS -> Numbers.as(type, counters(channel).dropouts());
            case COUNT_DIAGNOSES -> Numbers.as(type, counters(channel).diagnoses());
            case COUNT_CYCLES -> Numbers.as(type, bus.requireMaster().cycles());
            case CYCLE_TIME_US ->
                Numbers.as(type, bus.requireMaster().cycleTime().toNanos() / 1_000);
            case RECORD ->
                channel.valueIn(records.computeIfAbsent(
                        new LocalRecord(ownSlave(channel), channel.record().orElseThrow()), LocalRecord::data));
            case IM_MANUFACTURER_ID, IM_ORDER_ID, IM_SERIAL_NUMBER, IM_HARDWARE_REVISION, IM_SOFTWARE_REVISION ->
                channel.valueIn(
                        new LocalRecord(ownSlave(channel), channel.record().orElseThrow()).nameplate());
            case INPUT, OUTPUT -> throw new IllegalArgumentException("cyclic data has a time of its own");
            case PARAMETER ->
                throw new ChannelFault(polled(channel).description().label() + " has not been asked yet");
        };
    }

    /** Any other slave's records are asked for by an {@link Inquiry}, unless it has only just appeared. */
    private EmulatedSlave ownSlave(ChannelAddress channel) {
        return emulated(channel)
                .orElseThrow(() -> new ChannelFault(slave(channel).description().label() + " has not been asked yet"));
    }

    private Object diagnosis(ChannelAddress channel) {
        Slave slave = slave(channel);
        SlaveDiagnosis diagnosis = slave.diagnosis().orElseThrow(() -> new ChannelFault(bus.whyNoData(slave)));
        return channel.valueIn(diagnosis, () -> diagnosis.explain(slave.description()));
    }

    private static Object state(SlaveState state, DataType type) {
        return type == DataType.STRING ? state.name() : Boolean.valueOf(state == SlaveState.DATA_EXCHANGE);
    }

    /** For an emulated or a watched slave, the mode of its master as far as a slave can tell. */
    private OperatingMode mode(ChannelAddress channel) {
        Slave slave = channel.slave().isEmpty() ? null : slave(channel);
        if (slave == null || slave instanceof DpSlave) {
            return bus.requireMaster().mode();
        }
        boolean cleared =
                slave instanceof WatchedSlave watched ? watched.isCleared() : ((EmulatedSlave) slave).isCleared();
        OperatingMode announced = cleared ? OperatingMode.CLEAR : OperatingMode.OPERATE;
        return Bus.stateOf(slave(channel)) == SlaveState.DATA_EXCHANGE ? announced : OperatingMode.OFFLINE;
    }

    /** The one channel that has a value whatever is wrong. */
    private String fault(ChannelAddress channel) {
        try {
            return bus.fault(slave(channel));
        } catch (ChannelFault e) {
            return ChannelFault.explain(e);
        }
    }
}
