package io.profibus4j.fdl.frame;

import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Finds frames that have lost their end and were filled up by the telegrams after them. If the lengths happen to fit,
 * so does the end delimiter, and one time in 256 the checksum. Such a frame ends in a whole telegram.
 *
 * <p>Real data can end like that too, and must not be shut out. It comes again, in a retry or the next cycle.
 */
final class Splices {
    private static final int SHORTEST_WITH_CHECKSUM = 6;

    private final Telegram tail = new Telegram(new byte[Framing.MAX_LENGTH]);
    private final byte[] refused = new byte[Framing.MAX_LENGTH];
    private final Predicate<Telegram> familiar;

    Splices(Predicate<Telegram> familiar) {
        this.familiar = familiar;
    }

    /** Whether a valid frame ends in a familiar telegram, and is not the one that was last refused for that. */
    boolean refuses(Telegram frame) {
        int length = frame.length();
        if (!endsInTelegram(frame.octets(), length) || Arrays.equals(frame.octets(), 0, length, refused, 0, length)) {
            return false;
        }
        System.arraycopy(frame.octets(), 0, refused, 0, length);
        return true;
    }

    private boolean endsInTelegram(byte[] octets, int length) {
        for (int rest = SHORTEST_WITH_CHECKSUM; rest < length; rest++) {
            int start = octets[length - rest] & 0xFF;
            if (start == Framing.SD1 || start == Framing.SD2 || start == Framing.SD3) {
                System.arraycopy(octets, length - rest, tail.octets(), 0, rest);
                if (tail.read(rest) == Verdict.VALID && tail.length() == rest && familiar.test(tail)) {
                    return true;
                }
            }
        }
        return false;
    }
}
