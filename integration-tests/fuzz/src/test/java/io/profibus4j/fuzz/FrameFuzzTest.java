package io.profibus4j.fuzz;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.api.Octets;
import io.profibus4j.api.fdl.Frame;
import io.profibus4j.api.fdl.FrameParser;
import io.profibus4j.api.fdl.PayloadDecoder;
import io.profibus4j.ddlm.decode.AcyclicDecoder;
import io.profibus4j.ddlm.decode.DpDecoder;
import io.profibus4j.fdl.frame.FrameReader;
import io.profibus4j.fdl.frame.Framing;
import io.profibus4j.fdl.frame.StreamDecoder;
import io.profibus4j.fdl.frame.Telegram;
import io.profibus4j.fdl.frame.TelegramWriter;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a stream, one telegram, and the body of a telegram, since chance rarely finds a checksum. */
class FrameFuzzTest {
    private static final FrameParser PARSER = new FrameReader();
    private static final List<PayloadDecoder> DECODERS = List.of(new DpDecoder(), new AcyclicDecoder());

    static Stream<byte[]> seeds() {
        return Fuzzing.hex(
                "DC 03 02  E5  10 08 02 49 53 16  FF  68 05 05 68 08 02 7D 01 02 8A 16  68 05",
                "A2 02 08 08 01 02 03 04 05 06 07 08 36 16",
                "88 82 6D 3D 3E  88 0A 0A 0B 42 24 01 80 00 00",
                "88 82 5D 3E 3E  11 21 C2 C1 83 05 06",
                "82 88 08 3E 3C  08 0C 00 02 42 24 42 01 80 41 26 05 01 02 01 07",
                "FF 82 46 3A 3E  02 01",
                "88 82 6D 37 3E  09 42 24 00",
                "88 82 5C C1 33 33  5F 01 02 02 AA BB",
                "82 88 08 33 33  DE 80 B0 00",
                "88 82 5C 31 32  57 00 00 00 00 64 01 00 00 00 00 00 00 02 00 02 00 00 00 00",
                "81 82 08 36 36  41 7F 80 42 24 01 01 01 01 00 00 00 00 00 00 00 00 00",
                "82 81 5C 36 36  43 7F 00 00 00 22");
    }

    @MethodSource("seeds")
    @FuzzTest
    void frames(byte[] input) {
        unlessRefused(() -> PARSER.parse(Octets.copyOf(input))).ifPresent(frame -> {
            explain(frame);
            assertThat(split(input, 1)).containsExactly(frame);
        });
        assertThat(split(input, 1)).isEqualTo(split(input, 64));
        if (input.length >= 4 && input.length <= 249) {
            Octets telegram = framed(Octets.copyOf(input));
            unlessRefused(() -> PARSER.parse(telegram)).ifPresent(frame -> {
                explain(frame);
                assertThat(split(telegram.toByteArray(), 7)).containsExactly(frame);
                if (frame.source().orElseThrow().segment().isEmpty()) {
                    assertThat(written(frame)).isEqualTo(telegram);
                }
            });
        }
    }

    private static void explain(Frame frame) {
        DECODERS.forEach(decoder -> decoder.decode(frame)
                .ifPresent(payload -> assertThat(payload.service()).isNotBlank()));
    }

    /** The telegrams in a stream that comes in pieces. With the noise, they must be the stream. */
    private static List<Frame> split(byte[] stream, int piece) {
        List<Frame> frames = new ArrayList<>();
        ByteArrayOutputStream seen = new ByteArrayOutputStream();
        StreamDecoder decoder = new StreamDecoder(new StreamDecoder.Sink() {
            @Override
            public void telegram(Telegram telegram) {
                seen.write(telegram.octets(), 0, telegram.length());
                frames.add(PARSER.parse(Octets.copyOf(telegram.octets(), 0, telegram.length())));
            }

            @Override
            public void noise(byte octet) {
                seen.write(octet);
            }
        });
        for (int at = 0; at < stream.length; at += piece) {
            byte[] next = Arrays.copyOfRange(stream, at, Math.min(stream.length, at + piece));
            decoder.accept(next, next.length);
        }
        decoder.pause();
        assertThat(Octets.copyOf(seen.toByteArray())).isEqualTo(Octets.copyOf(stream));
        return frames;
    }

    static Octets framed(Octets body) {
        int sum = IntStream.range(0, body.length()).map(body::get).sum();
        return Octets.of(0x68, body.length(), body.length(), 0x68).concat(body).concat(Octets.of(sum & 0xFF, 0x16));
    }

    private static Octets written(Frame frame) {
        Frame.Endpoint to = frame.destination().orElseThrow();
        Frame.Endpoint from = frame.source().orElseThrow();
        TelegramWriter writer = new TelegramWriter();
        writer.withData(
                to.address(),
                to.segment().orElse(Framing.NO_SEGMENT),
                to.sap(),
                from.address(),
                from.sap(),
                frame.control().orElseThrow(),
                ByteBuffer.wrap(frame.data().toByteArray()));
        return Octets.copyOf(writer.telegram().octets(), 0, writer.telegram().length());
    }
}
