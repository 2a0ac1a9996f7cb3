package io.profibus4j.web.editor;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class SignalTableFuzzTest {
    static Stream<byte[]> seeds() {
        return Stream.of(
                        "Tank;;\r\nSlave;Name;At;From;To;Texts\r\ntank;level;IW0;0,5;100;0=shut | 1=open\r\n",
                        "slave,name,at,scale\n8,\"'=a\",Q0.1,1e3\n")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void table(byte[] input) throws IOException {
        Optional<SignalTable.Rows> read = unlessRefused(() -> SignalTable.read(input));
        if (read.isPresent()) {
            assertThat(SignalTable.write(read.get().rows()).lines().count())
                    .isGreaterThan(read.get().rows().size());
        }
    }
}
