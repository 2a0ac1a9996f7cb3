package io.profibus4j.api.signal;

import io.profibus4j.api.dp.Slave;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What some octets of a slave mean. Make one with {@link #builder}.
 *
 * @param slave the slave's name, or else its address; empty in what a {@link Profile} returns
 * @param ownName the name without that of the slave
 * @param offset in octets, from the start of the slave's inputs or outputs
 * @param texts words for some values; false is 0 and true is 1
 * @param writable whether this host sends it
 * @param computed whether the profile's {@link Profile.Control} reads and writes it
 * @param watched whether its slave is another master's
 */
@RecordBuilder
public record Signal(
        String slave,
        String ownName,
        Slave.Direction direction,
        int offset,
        Coding coding,
        Optional<Format> format,
        Optional<Scale> scale,
        String unit,
        Map<Long, String> texts,
        boolean writable,
        boolean computed,
        boolean watched) {
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}._-]+|^-");

    public Signal {
        texts = Collections.unmodifiableMap(new TreeMap<>(texts));
    }

    public static SignalBuilder builder(String ownName, Slave.Direction direction, int offset, Coding coding) {
        return SignalBuilder.builder()
                .slave("")
                .ownName(ownName)
                .direction(direction)
                .offset(offset)
                .coding(coding)
                .unit("")
                .texts(Map.of());
    }

    /** Such as {@code tank.level}. */
    public String name() {
        return slave + "." + ownName;
    }

    /** The name with an underscore for blanks and signs, as Kura needs it. It names the signal as well. */
    public static String plainName(String name) {
        return UNSAFE.matcher(name).replaceAll("_");
    }

    /** Its bits in the slave's data, where bit 0 is the lowest of the first octet. */
    public BitSet bits() {
        BitSet bits = new BitSet();
        int first = Byte.SIZE * offset + coding.bit();
        bits.set(first, first + (coding.type() == WireType.BIT ? 1 : Byte.SIZE * coding.length()));
        return bits;
    }

    /** Whether its values can have fractions. */
    public boolean isReal() {
        return scale.isPresent() || coding.type().isFloat();
    }

    public SignalBuilder toBuilder() {
        return SignalBuilder.builder(this);
    }
}
