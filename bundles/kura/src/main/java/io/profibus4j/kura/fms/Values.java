package io.profibus4j.kura.fms;

import io.profibus4j.api.Octets;
import io.profibus4j.api.fms.FmsType;
import io.profibus4j.api.fms.FmsValue;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.ChannelRecords;
import io.profibus4j.kura.Numbers;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;

/** Converts between FMS values and Kura's, and refuses what would change on the way. Every value goes with STRING. */
final class Values {
    private Values() {}

    static Object toKura(FmsValue value, DataType type) {
        requireFinite(value);
        if (type == DataType.STRING) {
            return value.toString();
        }
        if (value instanceof FmsValue.Bool bool) {
            requireNumberOr(type, List.of(DataType.BOOLEAN), "a Boolean");
            return type == DataType.BOOLEAN ? Boolean.valueOf(bool.value()) : Numbers.as(type, bool.value() ? 1 : 0);
        }
        if (value instanceof FmsValue.Whole whole) {
            requireNumberOr(type, List.of(), "a whole number");
            return Numbers.as(type, whole.value());
        }
        if (value instanceof FmsValue.Real real) {
            ChannelRecords.checkType(
                    type, List.of(DataType.FLOAT, DataType.DOUBLE, DataType.STRING), "a FloatingPoint");
            return type == DataType.FLOAT ? (Object) real.value() : (Object) (double) real.value();
        }
        if (value instanceof FmsValue.Raw raw) {
            ChannelRecords.checkType(type, List.of(DataType.BYTE_ARRAY, DataType.STRING), "a string of octets");
            return raw.value().toByteArray();
        }
        throw onlyText(value instanceof FmsValue.Group, type);
    }

    private static void requireFinite(FmsValue value) {
        if (value instanceof FmsValue.Real real && !Float.isFinite(real.value())) {
            throw new ChannelFault(real + " is no value that a channel can have");
        }
        if (value instanceof FmsValue.Group group) {
            group.values().forEach(Values::requireFinite);
        }
    }

    private static void requireNumberOr(DataType type, List<DataType> others, String what) {
        ChannelRecords.checkType(
                type,
                Stream.of(others, Numbers.TYPES, List.of(DataType.STRING))
                        .flatMap(List::stream)
                        .toList(),
                what);
    }

    private static ChannelFault onlyText(boolean hasElements, DataType type) {
        return new ChannelFault(
                hasElements
                        ? "the object has several elements: set subindex, or use value.type STRING"
                        : "a text or a time does not go with value.type " + type + ": use STRING");
    }

    static FmsValue toFms(TypedValue<?> given, FmsType type) {
        return ChannelFault.checked(() -> {
            FmsValue value = given.getValue() instanceof String text ? type.parseValue(text) : simple(given, type);
            requireFinite(value);
            return type.decode(type.encode(value));
        });
    }

    private static FmsValue simple(TypedValue<?> given, FmsType type) {
        if (!(type instanceof FmsType.Simple simple)) {
            throw onlyText(true, given.getType());
        }
        // Writing takes the value types that reading gives.
        toKura(type.decode(type.initial()), given.getType());
        Object value = given.getValue();
        long span = 1L << (8 * Math.min(4, simple.length()));
        return switch (simple.dataType()) {
            case BOOLEAN ->
                FmsValue.of(value instanceof Boolean set ? set : Numbers.whole((Number) value, 0, 1, "Boolean") == 1);
            case INTEGER8, INTEGER16, INTEGER32 ->
                FmsValue.of(Numbers.whole((Number) value, -span / 2, span / 2 - 1, type.toString()));
            case UNSIGNED8, UNSIGNED16, UNSIGNED32 ->
                FmsValue.of(Numbers.whole((Number) value, 0, span - 1, type.toString()));
            case FLOATING_POINT -> FmsValue.of(Numbers.finite((Number) value, type.toString()));
            default -> FmsValue.of(Octets.copyOf((byte[]) value));
        };
    }
}
