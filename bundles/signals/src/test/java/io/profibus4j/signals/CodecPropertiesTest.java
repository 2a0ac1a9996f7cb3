package io.profibus4j.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Format;
import io.profibus4j.api.signal.OctetOrder;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.WireType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class CodecPropertiesTest {
    private static SignalValue decode(Signal signal, byte[] data) {
        return Decoder.decode(signal, new ProcessData(Octets.copyOf(data), ProcessData.Quality.GOOD, Instant.EPOCH));
    }

    private static Signal analogue(Format format, int low, int span) {
        return Signal.builder("x", Slave.Direction.OUTPUT, 0, Coding.of(format.type()))
                .format(Optional.of(format))
                .scale(Optional.of(Scale.between(
                        format.low(), format.high(), BigDecimal.valueOf(low), BigDecimal.valueOf(low + span))))
                .writable(true)
                .build();
    }

    @Property
    void whatWasReadIsWrittenBackAndNoOtherBitChanges(
            @ForAll WireType type,
            @ForAll OctetOrder order,
            @ForAll @IntRange(max = 7) int bit,
            @ForAll @IntRange(max = 3) int offset,
            @ForAll @Size(8) byte[] data,
            @ForAll @Size(8) byte[] other) {
        Coding coding = new Coding(type, type == WireType.BIT ? bit : 0, order, type.length() == 0 ? 3 : type.length());
        Signal signal = Signal.builder("x", Slave.Direction.OUTPUT, offset, coding)
                .writable(true)
                .build();
        decode(signal, data).value().ifPresent(value -> {
            byte[] written = other.clone();
            coding.encode(Encoder.rawOf(signal, value), offset).accept(written);
            BitSet changed = BitSet.valueOf(written);
            changed.xor(BitSet.valueOf(other));
            changed.andNot(signal.bits());

            assertThat(changed.isEmpty()).isTrue();
            assertThat(decode(signal, written).value()).contains(value);
        });
    }

    @Property
    void aValueIsRefusedOrComesBackGoodWithinAStep(
            @ForAll Format format,
            @ForAll @IntRange(min = -1000, max = 1000) int low,
            @ForAll @IntRange(min = 1, max = 5000) int span,
            @ForAll @DoubleRange(min = -1, max = 2) double share) {
        Signal signal = analogue(format, low, span);
        double value = low + share * span;
        if (share < 0 || share > 1) {
            assertThatThrownBy(() -> Encoder.rawOf(signal, value)).hasMessageContaining("out of range");
            return;
        }
        byte[] data = new byte[2];
        signal.coding().encode(Encoder.rawOf(signal, value), 0).accept(data);
        double step = (double) span / (format.high() - format.low()) * (format == Format.WAGO_STATUS ? 8 : 0.51);

        assertThat(decode(signal, data).isGood()).isTrue();
        assertThat(decode(signal, data).number().orElseThrow()).isBetween(value - step, value + step);
    }

    @Property
    void aGoodWordLiesInItsRangeAndAnyOtherHasAReason(@ForAll Format format, @ForAll @Size(2) byte[] data) {
        SignalValue value = decode(analogue(format, 4, 16), data);
        assertThat(value.reason().isEmpty()).isEqualTo(value.isGood());
        if (value.isGood()) {
            assertThat(value.number().orElseThrow()).isBetween(3.999, 20.0);
        }
    }

    @Property
    void aStatusDecidesByItsTopTwoBits(@ForAll @IntRange(max = 255) int status) {
        SignalValue value = decode(
                Signal.builder("x", Slave.Direction.INPUT, 0, Coding.of(WireType.PA_DISCRETE))
                        .build(),
                new byte[] {1, (byte) status});
        assertThat(value.quality().name())
                .isEqualTo(List.of("BAD", "UNCERTAIN", "GOOD", "GOOD").get(status >> 6));
    }
}
