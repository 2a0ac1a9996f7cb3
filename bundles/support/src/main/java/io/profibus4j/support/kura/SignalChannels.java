package io.profibus4j.support.kura;

import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.support.text.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a signal appears as a channel of an asset. */
public final class SignalChannels {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private SignalChannels() {}

    public static String access(Signal signal) {
        return signal.writable() ? "READ_WRITE" : "READ";
    }

    public static String valueType(Signal signal) {
        WireType type = signal.coding().type();
        return switch (type) {
            case BIT -> "BOOLEAN";
            case TEXT -> "STRING";
            case OCTETS -> "BYTE_ARRAY";
            default ->
                signal.scale().isPresent()
                        ? "DOUBLE"
                        : type.isFloat()
                                ? "FLOAT"
                                : !signal.texts().isEmpty() ? "STRING" : type == WireType.UINT32 ? "LONG" : "INTEGER";
        };
    }

    /** The attribute {@code signal}, in ASCII: Kura's download of a snapshot as XML damages other characters. */
    public static String attribute(Signal signal) {
        return Names.literal(Signal.plainName(signal.name())).replace("\"", "");
    }

    public static String signalOf(String attribute) {
        return ESCAPE.matcher(attribute)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
