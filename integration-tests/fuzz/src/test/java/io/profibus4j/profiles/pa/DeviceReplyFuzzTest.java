package io.profibus4j.profiles.pa;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Records;
import io.profibus4j.fuzz.Fuzzing;
import io.profibus4j.support.dp.ParameterPdu;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a drive's parameter telegram, and the records of a PA device, each after its length. */
class DeviceReplyFuzzTest {
    static Stream<byte[]> seeds() {
        return Fuzzing.hex(
                "01 01 01 01 42 01 00 2A",
                "0C 0000 0001 0001 0002 0001 0001  08 0102 0001 FFFF 0000",
                "01 02 01 01 10 01 03 B1 00 01 08 01 41 20 00 00",
                "0C 0000 0001 0001 0002 0001 0001  08 0102 0001 0110 0020  14 0002 0101 0000 0000 0000 0000 0000 0000 0000 0000  02 5431  0B 42C80000 00000000 0471 01");
    }

    @MethodSource("seeds")
    @FuzzTest
    void replies(byte[] input) {
        for (boolean request : new boolean[] {true, false}) {
            unlessRefused(() -> ParameterPdu.parse(Octets.copyOf(input), request))
                    .ifPresent(pdu -> assertThat(pdu.explain()).doesNotContainNull());
        }
        ByteBuffer rest = ByteBuffer.wrap(input);
        Records device = (Records) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Records.class}, (self, method, arguments) -> {
                    byte[] record = new byte[rest.hasRemaining() ? Math.min(rest.get() & 0xFF, rest.remaining()) : 0];
                    rest.get(record);
                    return CompletableFuture.completedStage(Octets.copyOf(record));
                });
        Throwable failure = new BlockReader(device)
                .readAll()
                .handle((blocks, thrown) -> thrown)
                .toCompletableFuture()
                .join();
        if (failure != null) {
            assertThat(failure).hasCauseInstanceOf(ProfibusException.class);
        }
    }
}
