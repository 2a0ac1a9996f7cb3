package io.profibus4j.setup;

import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Format;
import io.profibus4j.api.signal.OctetOrder;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.setup.yaml.Section;
import io.profibus4j.setup.yaml.Value;
import io.profibus4j.support.text.Decimals;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Numbers;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code signals}. */
final class SignalKeys {
    private static final List<String> KEYS = List.of(
            "name", "at", "slot", "type", "format", "range", "scale", "offset", "unit", "texts", "length", "byteOrder");
    private static final String PLACES = "a place such as I0.3, IB2, IW2, ID4 or I4, with Q for an output";
    private static final Pattern PLACE = Pattern.compile("%?([IEQA])(?:X? *(\\d{1,3})\\.([0-7])|([BWD]?) *(\\d{1,3}))");
    private static final Map<String, WireType> BY_LETTER =
            Map.of("B", WireType.UINT8, "W", WireType.INT16, "D", WireType.INT32);

    private final Section keys;
    private final Value at;
    private final Matcher place;
    private final Optional<Format> format;

    private SignalKeys(Section keys) {
        this.keys = keys;
        at = keys.require("at", "IW0");
        place = PLACE.matcher(at.text(PLACES).toUpperCase(Locale.ROOT));
        if (!place.matches()) {
            throw at.notAllowed(PLACES);
        }
        format = keys.find("format").map(value -> value.oneOf(Format.class));
    }

    static Signal read(Value item, Device device) {
        item.map().entries().forEach((key, value) -> {
            if (key.matches("\\d+") && value.isBlank()) {
                throw item.error("between { and }, a decimal comma ends the value before '" + key
                        + "': write a point, like 0.1");
            }
        });
        return new SignalKeys(item.map(KEYS)).read(device);
    }

    private Signal read(Device device) {
        Direction direction = "IE".contains(place.group(1)) ? Direction.INPUT : Direction.OUTPUT;
        Coding coding = coding();
        boolean celsius = format.equals(Optional.of(Format.S7_TEMPERATURE));
        Value unit = keys.orBlank("unit");
        return Signal.builder(
                        keys.require("name", "level").name(),
                        direction,
                        offset(device, direction, coding.length()),
                        coding)
                .format(format)
                .scale(Optional.ofNullable(scale(coding.type(), celsius)))
                .unit(!unit.isBlank() ? unit.name() : celsius ? "°C" : "")
                .texts(texts(coding))
                .build();
    }

    private Coding coding() {
        Optional<WireType> byPlace =
                place.group(3) != null ? Optional.of(WireType.BIT) : Optional.ofNullable(BY_LETTER.get(place.group(4)));
        WireType type = keys.find("type")
                .map(value -> value.oneOf(WireType.class))
                .or(() -> format.map(Format::type))
                .or(() -> byPlace)
                .orElseThrow(() ->
                        at.error("this place does not say how long the value is: add a type, or write IB, IW or ID"));
        if (type.length() != 0) {
            keys.forbid("length", type.id() + " has a length of its own: remove this key");
        }
        int length =
                type.length() != 0 ? type.length() : keys.require("length", "8").integer(1, Configuration.MAX_LENGTH);
        if ((type == WireType.BIT) != (place.group(3) != null)
                || byPlace.map(WireType::length).orElse(length) != length) {
            throw at.error(at.name() + " does not fit " + type.id() + ", which has "
                    + (type == WireType.BIT
                            ? "one bit: write it like I0.3"
                            : octets(length) + ": change the type, or write the place without a size, like I4"));
        }
        if (format.isPresent() && format.get().type() != type) {
            throw keys.orBlank("type")
                    .error("the format " + format.get().id() + " is "
                            + format.get().type().id() + ": remove this key");
        }
        return new Coding(
                type,
                type == WireType.BIT ? Integer.parseInt(place.group(3)) : 0,
                keys.find("byteOrder")
                        .map(value -> value.oneOf(OctetOrder.class))
                        .orElse(OctetOrder.BIG_ENDIAN),
                length);
    }

    private int offset(Device device, Direction direction, int length) {
        int slots = device.modules().size();
        Optional<DeviceModule> module = keys.find("slot").map(value -> device.modules()
                .get(value.integer(1, slots, "a slot of this slave, from 1 to " + slots) - 1));
        int room = module.map(DeviceModule::configuration)
                .orElse(device.configuration())
                .length(direction);
        int offset = Integer.parseInt(Objects.requireNonNullElse(place.group(2), place.group(5)));
        if (offset + length > room) {
            throw at.error(at.name() + " is outside "
                    + module.map(DeviceModule::label).orElse("the slave") + ", which has " + octets(room) + " of "
                    + direction.name().toLowerCase(Locale.ROOT) + "s: places count from 0, at the start of the "
                    + (module.isPresent() ? "slot" : "slave's data"));
        }
        return offset + module.map(own -> own.offset(direction)).orElse(0);
    }

    private @Nullable Scale scale(WireType type, boolean celsius) {
        if (!type.isInteger() && !type.isFloat()) {
            Stream.of("range", "scale", "offset")
                    .forEach(key -> keys.forbid(key, type.id() + " is no number: remove this key"));
        }
        if (keys.find("range").isPresent()) {
            return range(keys.orBlank("range"));
        }
        if (!celsius && keys.find("scale").isEmpty() && keys.find("offset").isEmpty()) {
            return null;
        }
        BigDecimal scale =
                keys.find("scale").map(SignalKeys::decimal).orElse(celsius ? new BigDecimal("0.1") : BigDecimal.ONE);
        BigDecimal offset = keys.find("offset").map(SignalKeys::decimal).orElse(BigDecimal.ZERO);
        return keys.orBlank("scale").checked(() -> Scale.of(scale, offset));
    }

    private Scale range(Value range) {
        Stream.of("scale", "offset").forEach(key -> keys.forbid(key, "give either range, or scale and offset"));
        Format span = format.filter(any -> any != Format.S7_TEMPERATURE)
                .orElseThrow(() -> range.error(
                        "a range needs a format with a nominal span, like format: s7; or give scale and offset"));
        List<BigDecimal> ends = range.items().stream().map(SignalKeys::decimal).toList();
        if (ends.size() != 2) {
            throw range.error("found " + ends.size() + " numbers: give two, with a point for decimals, like [0, 2.5]");
        }
        return range.checked(() -> Scale.between(span.low(), span.high(), ends.get(0), ends.get(1)));
    }

    private static BigDecimal decimal(Value value) {
        return value.parse("a number", Decimals::parse);
    }

    private Map<Long, String> texts(Coding coding) {
        Map<Long, String> texts = new HashMap<>();
        if (keys.find("range")
                        .or(() -> keys.find("scale"))
                        .or(() -> keys.find("offset"))
                        .or(() -> keys.find("format"))
                        .isPresent()
                || !(coding.type().isInteger() || coding.type() == WireType.BIT)) {
            keys.forbid("texts", "only a bit or an unscaled whole number has texts: remove this key");
        }
        keys.orBlank("texts").map().withoutSlips().entries().forEach((key, text) -> {
            long value = Numbers.parse(key.replaceFirst("(?i)^true$", "1").replaceFirst("(?i)^false$", "0"))
                    .filter(number -> number >= coding.min() && number <= coding.max())
                    .orElseThrow(() ->
                            text.error("this is no value of the signal: use " + coding.min() + " to " + coding.max()));
            if (texts.values().stream().map(Names::folded).anyMatch(Names.folded(text.name())::equals)
                    || texts.put(value, text.name()) != null) {
                throw text.error("this value or its text is given twice: keep one");
            }
        });
        return texts;
    }

    private static String octets(int count) {
        return count + (count == 1 ? " octet" : " octets");
    }
}
