package io.profibus4j.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.dp.upgrade.HandOver;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class HandOverFuzzTest {
    static Stream<byte[]> seeds() {
        return Stream.of(
                "1 CLEAR 90 2 OPERATE 19.2k /dev/ttyS1\nPOLLED 8 88/1020/false 70 81 20\nEMULATED 9 9/1/10 -5  0288"
                        .getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void handOver(byte[] input) {
        HandOver.parse(new String(input, UTF_8))
                .ifPresent(read -> assertThat(HandOver.parse(read.text())).contains(read));
    }
}
