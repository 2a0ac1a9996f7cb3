package io.profibus4j.fdl.frame;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.Octets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that looks like telegrams, in a frame that has lost octets. The frames are written by hand from clause 4.6. */
class BrokenFrameTest {
    private static final String REQUEST = "68 05 05 68 08 02 7D 01 02 8A 16";
    private static final String POLL_OF_FIVE = "10 05 02 5D 64 16";
    private static final String REFUSAL = "10 02 08 03 0D 16";
    private static final String REPLY = "68 05 05 68 02 08 08 A5 5A 11 16";

    private final List<String> telegrams = new ArrayList<>();
    private final StreamDecoder decoder = new StreamDecoder(new StreamDecoder.Sink() {
        @Override
        public void telegram(Telegram telegram) {
            telegrams.add(Octets.copyOf(telegram.octets(), 0, telegram.length()).spaced());
        }

        @Override
        public void noise(byte octet) {}
    });

    static Stream<String> repliesThatHoldTelegrams() {
        return Stream.of(
                "68 09 09 68 02 08 08 " + REFUSAL + " 52 16",
                "68 0C 0C 68 02 08 08 " + REFUSAL + " DC 02 01 31 16",
                "68 10 10 68 02 08 08 " + REFUSAL + " " + REFUSAL + " E5 77 16",
                "68 0E 0E 68 02 08 08 " + REPLY + " 24 16",
                "A2 02 08 08 " + REFUSAL + " 00 00 52 16",
                "A2 02 08 08 00 00 " + REFUSAL + " 52 16");
    }

    private List<String> heard(Octets... parts) {
        telegrams.clear();
        for (Octets part : parts) {
            decoder.accept(part.toByteArray(), part.length());
        }
        decoder.pause();
        return telegrams;
    }

    private static Octets without(Octets frame, int from, int to) {
        return frame.slice(0, from).concat(frame.slice(to, frame.length()));
    }

    @ParameterizedTest
    @MethodSource("repliesThatHoldTelegrams")
    void nothingInsideCountsWhicheverOctetIsDropped(String reply) {
        Octets frame = Octets.parse(reply);
        assertThat(heard(Octets.parse(REQUEST), frame)).containsExactly(REQUEST, reply);

        for (int at = 0; at < frame.length(); at++) {
            Octets broken = without(frame, at, at + 1);
            assertThat(heard(broken)).as(broken.spaced()).isEmpty();
            assertThat(heard(broken.slice(0, broken.length() - 2)))
                    .as(broken.spaced())
                    .isEmpty();
        }
    }

    @Test
    void theTelegramAfterItIsFoundWithoutAPause() {
        Octets frame = Octets.parse("68 09 09 68 02 08 08 " + REFUSAL + " 52 16");
        for (int at = 0; at < frame.length(); at++) {
            assertThat(heard(without(frame, at, at + 1), Octets.parse(REQUEST)))
                    .as("without octet " + at)
                    .containsExactly(REQUEST);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void nothingInsideCountsIfTheHeaderIsCutOff(int lost) {
        heard(Octets.parse(REQUEST));

        assertThat(heard(without(Octets.parse("68 09 09 68 02 08 08 " + REFUSAL + " 52 16"), 0, lost)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00",
                "FF",
                "68",
                "10",
                "A2",
                "16",
                "68 68",
                "68 05",
                "FF FF FF",
                "55 AA 55",
                "F8 80 00 FE 00 FF C0 E0"
            })
    void strayOctetsBeforeAReplyAreHarmless(String stray) {
        heard(Octets.parse(REQUEST));

        for (String reply : List.of(REPLY, REFUSAL)) {
            assertThat(heard(Octets.parse(stray), Octets.parse(reply))).containsExactly(reply);
        }
    }

    /** Each of these is a valid frame, by chance, and ends in a whole telegram between master 2 and station 5. */
    static Stream<String> splicedFrames() {
        return Stream.of(
                // A reply that breaks off after two octets of data, and the next request.
                "68 0E 0E 68 02 04 08 00 18 68 05 05 68 05 02 5D 05 05 6E 16",
                // A reply, a token and a request without data.
                "68 0B 0B 68 02 04 08 02 DC 02 02 10 05 02 7D 84 16",
                // A request, whose outputs an emulated slave would apply, and the next slave's reply.
                "68 10 10 68 04 02 7D DB A2 02 05 08 01 00 00 00 00 00 00 00 10 16",
                // A reply, and the question for the status of an address that nobody has asked before.
                "68 08 08 68 02 04 08 E2 10 21 02 49 6C 16");
    }

    @ParameterizedTest
    @MethodSource("splicedFrames")
    void aFrameThatLostItsEndIsNotCompletedByTheTelegramsAfterIt(String spliced) {

        heard(Octets.parse(POLL_OF_FIVE));

        assertThat(heard(Octets.parse(spliced), Octets.parse(REQUEST))).containsExactly(REQUEST);
    }

    @ParameterizedTest
    @MethodSource("splicedFrames")
    void dataThatReallyEndsInATelegramCountsFromItsRepetitionOn(String frame) {
        heard(Octets.parse(POLL_OF_FIVE), Octets.parse(frame));

        assertThat(heard(Octets.parse(frame), Octets.parse(REQUEST), Octets.parse(frame)))
                .containsExactly(frame, REQUEST, frame);
    }

    @Test
    void aTailBetweenStationsThatNeverSpokeIsData() {
        String frame = "68 08 08 68 02 04 08 E2 10 00 00 00 00 16";

        assertThat(heard(Octets.parse(POLL_OF_FIVE), Octets.parse(frame))).containsExactly(POLL_OF_FIVE, frame);
    }

    /** Two flipped bits can leave the sum right, so the UART's word must be enough. */
    @ParameterizedTest
    @MethodSource("repliesThatHoldTelegrams")
    void oneDamagedOctetDropsTheWholeTelegramAndNoOther(String reply) {
        Octets frame = Octets.parse(reply);
        byte[] stream = frame.concat(Octets.parse(REQUEST)).toByteArray();
        for (int at = 0; at < frame.length(); at++) {
            int damaged = at;
            heard(Octets.parse(REQUEST));
            telegrams.clear();
            decoder.accept(stream, stream.length, index -> index == damaged);
            decoder.pause();
            assertThat(telegrams).as("octet " + at).containsExactly(REQUEST);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "FF", "F8"})
    void aPulseOnTheIdleLineDoesNotCostTheAcknowledgementAfterIt(String pulse) {
        heard();
        decoder.accept(Octets.parse(pulse + " E5").toByteArray(), 2, index -> index == 0);
        decoder.pause();
        assertThat(telegrams).containsExactly("E5");
    }
}
