package io.profibus4j.phy.linux;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.fuzz.Fuzzing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is what the kernel hands over. How the reads split it must not matter. */
class MarksFuzzTest {
    static Stream<byte[]> seeds() {
        return Fuzzing.hex("10 FF FF 02 FF 00 49 FF 00 00 16 FF");
    }

    @MethodSource("seeds")
    @FuzzTest
    void marks(byte[] input) {
        assertThat(decode(input, 1)).isEqualTo(decode(input, 255));
    }

    private static List<Integer> decode(byte[] input, int step) {
        Marks marks = new Marks();
        List<Integer> octets = new ArrayList<>();
        byte[] buffer = new byte[step];
        for (int at = 0; at < input.length; at += step) {
            int length = Math.min(step, input.length - at);
            int count = marks.decode(ByteBuffer.wrap(input, at, length).slice(), length, buffer);
            IntStream.range(0, count).forEach(i -> octets.add(marks.isDamaged(i) ? -1 : buffer[i] & 0xFF));
        }
        return octets;
    }
}
