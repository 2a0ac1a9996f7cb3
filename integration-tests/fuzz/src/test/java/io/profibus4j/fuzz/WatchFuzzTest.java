package io.profibus4j.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.Capture;
import io.profibus4j.api.tap.Captures;
import io.profibus4j.api.tap.WatchDescription;
import io.profibus4j.fdl.frame.FrameReader;
import io.profibus4j.tap.CapturesComponent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a capture file, and the bodies of telegrams, each after its length. A length below 4 stands for other things on a line. */
class WatchFuzzTest {
    private static final Captures CAPTURES = new CapturesComponent();

    static Stream<byte[]> seeds() throws IOException {
        return Stream.concat(
                Stream.of(Files.readAllBytes(
                        Path.of(System.getProperty("profibus.root"), "cnf/release/stored/line.pcapng"))),
                Fuzzing.hex(
                        "05 88826D3C3E  0B 8288083E3C 020500FF4224  0C 88825D3D3E 880A0A0B422400  00  07 88827D3E3E 1121  00"
                                + "05 88825D3C3E  0B 8288083E3C 000C00024224  05 08027D0102  05 0208080304  07 FF82463A3E 2200  03  02"));
    }

    @MethodSource("seeds")
    @FuzzTest
    void line(byte[] input) {
        try {
            CAPTURES.read(new ByteArrayInputStream(input), watcher());
        } catch (IOException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
        Captures.Watcher watcher = watcher();
        long nanos = 0;
        for (ByteBuffer rest = ByteBuffer.wrap(input); rest.hasRemaining(); ) {
            byte[] body = new byte[Math.min(rest.get() & 0x7F, rest.remaining())];
            rest.get(body.length < 4 ? new byte[0] : body);
            nanos += body.length == 3 ? 3_000_000_000L : 1_000_000;
            watcher.accept(
                    switch (body.length) {
                        case 0 -> new Capture(Capture.Kind.RECEIVED, Octets.of(0xE5), nanos, Instant.EPOCH);
                        case 1 -> new Capture(Capture.Kind.GAP, Octets.EMPTY, nanos, Instant.EPOCH);
                        case 2, 3 -> new Capture(Capture.Kind.NOISE, Octets.of(0), nanos, Instant.EPOCH);
                        default ->
                            new Capture(
                                    Capture.Kind.RECEIVED,
                                    FrameFuzzTest.framed(Octets.copyOf(body)),
                                    nanos,
                                    Instant.EPOCH);
                    });
        }
        assertThat(watcher.findings()).allMatch(finding -> !finding.message().isBlank());
        assertThat(watcher.slaves())
                .allMatch(slave -> slave.status().state() == SlaveState.DATA_EXCHANGE
                        || !slave.data(Slave.Direction.INPUT).isGood());
    }

    private static Captures.Watcher watcher() {
        return CAPTURES.watcher(new FrameReader(), new WatchDescription(List.of(), Optional.empty()));
    }
}
