package io.profibus4j.kura.dp;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.ChannelRecords;
import io.profibus4j.kura.Choice;
import io.profibus4j.kura.Outcome;
import io.profibus4j.support.kura.SignalChannels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;

/**
 * A channel that stands for a signal.
 *
 * @param byName whether it names neither a signal nor a slave, and so goes by its own name
 */
record SignalChannel(String name, boolean byName, Part part, DataType valueType, Area area) {
    enum Part implements Choice {
        GOOD_VALUE,
        ANY_VALUE,
        QUALITY,
        REASON
    }

    /** Empty if the channel names a place, or concerns the whole bus. */
    static Optional<SignalChannel> parse(ChannelRecord template, DataType valueType) {
        Map<String, Object> channel = ChannelRecords.config(template);
        String chosen = SignalChannels.signalOf(Attribute.SIGNAL.text(channel));
        Area area = chosen.isEmpty() ? Attribute.AREA.choice(channel, Area.class) : Area.INPUT;
        if (chosen.isEmpty()
                && !(Attribute.SLAVE.text(channel).isEmpty()
                        && area.isData()
                        && Attribute.ACCESS.choice(channel, Access.class) != Access.CLASS2)) {
            return Optional.empty();
        }
        Part part = Attribute.SIGNAL_READ.choice(channel, Part.class);
        if (part == Part.QUALITY || part == Part.REASON) {
            ChannelRecords.checkType(
                    valueType,
                    part == Part.QUALITY ? List.of(DataType.STRING, DataType.BOOLEAN) : List.of(DataType.STRING),
                    "signal.read " + part.id());
        }
        return Optional.of(new SignalChannel(
                chosen.isEmpty() ? template.getChannelName() : chosen, chosen.isEmpty(), part, valueType, area));
    }

    /** @param source throws if there is no such signal */
    Outcome read(Function<String, SignalValue> source) {
        SignalValue value;
        try {
            value = source.apply(name);
        } catch (ProfibusException e) {
            throw unknown(e);
        } catch (ChannelFault noService) {
            // Without the bus no signal is good, and the channels that say so still have a value.
            if (part == Part.QUALITY || part == Part.REASON) {
                return Outcome.read(
                        about(SignalValue.Quality.BAD, ChannelFault.explain(noService)), System.currentTimeMillis());
            }
            throw unknown(noService);
        }
        if (part == Part.QUALITY || part == Part.REASON) {
            return Outcome.read(about(value.quality(), value.reason()), System.currentTimeMillis());
        }
        checkType(value.signal());
        if (!value.isGood() && (part == Part.GOOD_VALUE || value.value().isEmpty())) {
            throw new ChannelFault(value.signal().name() + " is " + value.quality() + ": " + value.reason());
        }
        Object plain = value.value().orElseThrow();
        return Outcome.read(
                valueType == DataType.STRING
                        ? value.text().orElse(plain.toString())
                        : ChannelCoding.toKura(plain, valueType),
                value.time().toEpochMilli());
    }

    private Object about(SignalValue.Quality quality, String reason) {
        if (valueType == DataType.BOOLEAN) {
            return quality == SignalValue.Quality.GOOD;
        }
        return part == Part.QUALITY ? quality.name() : reason;
    }

    private ChannelFault unknown(RuntimeException cause) {
        return new ChannelFault(
                (byName ? ChannelAddress.noSlave(area) + ", or choose a signal; " : "") + cause.getMessage());
    }

    /** @throws ChannelFault unless the channel stands for the value of a signal */
    Signal toWrite(Supplier<Signals> service) {
        Signal signal;
        try {
            signal = service.get().read(name).signal();
        } catch (ProfibusException | ChannelFault e) {
            throw unknown(e);
        }
        if (part == Part.QUALITY || part == Part.REASON) {
            throw new ChannelFault("signal.read " + part.id() + " cannot be written");
        }

        return signal;
    }

    /** A type is refused for the signal, and not only for those of its values that would lose their fraction. */
    private void checkType(Signal signal) {
        List<DataType> types = ChannelCoding.valueTypes(
                signal.isReal() ? WireType.FLOAT32 : signal.coding().type());
        if (valueType != DataType.STRING && !types.contains(valueType)) {
            ChannelRecords.checkType(valueType, types, "the signal " + signal.name());
        }
    }
}
