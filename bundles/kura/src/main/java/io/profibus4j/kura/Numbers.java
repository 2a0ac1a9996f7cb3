package io.profibus4j.kura;

import java.util.List;
import org.eclipse.kura.type.DataType;

/** Converts between numbers on the wire and Kura's, and refuses one that is out of range. FLOAT rounds. */
public final class Numbers {
    public static final List<DataType> TYPES =
            List.of(DataType.INTEGER, DataType.LONG, DataType.FLOAT, DataType.DOUBLE);

    private Numbers() {}

    public static Object as(DataType type, long number) {
        if (type == DataType.INTEGER && number != (int) number) {
            throw new ChannelFault("the value is too large for INTEGER: set the channel's value.type to LONG");
        }
        return switch (type) {
            case INTEGER -> Integer.valueOf((int) number);
            case FLOAT -> Float.valueOf((float) number);
            case DOUBLE -> Double.valueOf((double) number);
            default -> Long.valueOf(number);
        };
    }

    public static float finite(Number number, String wireType) {
        if (!Float.isFinite(number.floatValue())) {
            throw new ChannelFault(number + " is out of range for " + wireType + ": use -3.4E38 to 3.4E38");
        }
        return number.floatValue();
    }

    public static long whole(Number number, long min, long max, String wireType) {
        double value = number.doubleValue();
        if (!(value >= min && value <= max)) {
            throw new ChannelFault(number + " is out of range for " + wireType + ": use " + min + " to " + max);
        }
        if (value != Math.rint(value)) {
            throw new ChannelFault(number + " is no whole number, as " + wireType + " needs: round it first");
        }
        return number.longValue();
    }
}
