package io.profibus4j.kura.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.OctetOrder;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.Numbers;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.kura.type.DataType;

/**
 * Turns octets into the value of a channel that names their place, and back.
 *
 * @param bit 0 (least significant) to 7, for {@link WireType#BIT}
 * @param valueType one of {@link #valueTypes}
 */
record ChannelCoding(WireType wireType, int bit, OctetOrder order, DataType valueType) {
    /** The status octet of the PA profile has the quality in its top two bits: bad, uncertain, good, good. */
    private static final int PA_UNCERTAIN = 0x40;

    private static final int PA_GOOD = 0x80;

    static List<DataType> valueTypes(WireType type) {
        return switch (type) {
            case BIT, PA_DISCRETE ->
                List.of(DataType.BOOLEAN, DataType.INTEGER, DataType.LONG, DataType.FLOAT, DataType.DOUBLE);
            case INT8, UINT8, INT16, UINT16, INT32, UINT32 -> Numbers.TYPES;
            case FLOAT32, PA_FLOAT -> List.of(DataType.FLOAT, DataType.DOUBLE);
            case TEXT -> List.of(DataType.STRING);
            case OCTETS -> List.of(DataType.BYTE_ARRAY, DataType.STRING);
        };
    }

    /** @param value as {@link Coding} or a signal gives it */
    static Object toKura(Object value, DataType type) {
        if (type == DataType.STRING) {
            return value.toString();
        }
        if (value instanceof Octets octets) {
            return octets.toByteArray();
        }
        Number number = value instanceof Boolean set ? Long.valueOf(set ? 1 : 0) : (Number) value;
        if (type == DataType.BOOLEAN) {
            return number.longValue() != 0;
        }
        if (number instanceof Long whole) {
            return Numbers.as(type, whole);
        }
        return type == DataType.FLOAT ? (Object) number.floatValue() : (Object) number.doubleValue();
    }

    Object decode(Octets data, int offset, int length) {
        Coding coding = new Coding(wireType, bit, order, length);
        int status = wireType.hasStatus() ? coding.status(data, offset) : PA_GOOD;
        if (status < PA_GOOD) {
            throw new ChannelFault(String.format(
                    "the device marks its value as %s (status 0x%02X)",
                    status < PA_UNCERTAIN ? "bad" : "uncertain", status));
        }
        Object value = coding.decode(data, offset);
        if (value instanceof Float real && !Float.isFinite(real)) {
            throw new ChannelFault("the device sends " + value + ": it has no value, or byte.order is wrong");
        }
        return toKura(value, valueType);
    }

    /** Checks the value now, and returns what puts it into a slave's outputs. */
    Consumer<byte[]> encode(Object value, int offset, int length) {
        return ChannelFault.checked(() -> new Coding(wireType, bit, order, length).encode(value, offset));
    }

    /** How many octets a text or octets take without padding. */
    int lengthOf(Object value) {
        return wireType == WireType.TEXT
                ? ((String) value).length()
                : ChannelFault.checked(() -> Coding.octetsOf(value)).length();
    }
}
