package io.profibus4j.fdl.frame;

import java.util.function.IntPredicate;

/**
 * Finds telegrams in a stream of octets, by their lengths, however the stream is split.
 *
 * <p>The standard finds the next start after an error by the idle time before it, which a UART's driver hides. So
 * after an error the decoder searches on, but trusts only telegrams with a checksum: a token or a short acknowledge
 * could be any part of the broken telegram's data. Such a telegram beyond the {@link BrokenFrame}, or a {@link #pause},
 * restores full trust.
 */
public final class StreamDecoder {
    private static final int LONGEST_HEADER = 4;

    private final byte[] buffer = new byte[Framing.MAX_LENGTH];
    private final Telegram telegram = new Telegram(buffer);
    private final BrokenFrame broken = new BrokenFrame();
    private final Splices splices = new Splices(broken::isFamiliar);
    private final Sink sink;
    private int count;
    private boolean synchronised = true;

    /** Gets every octet exactly once, in order. */
    public interface Sink {
        void telegram(Telegram telegram);

        void noise(byte octet);
    }

    public StreamDecoder(Sink sink) {
        this.sink = sink;
    }

    public void accept(byte[] octets, int length) {
        accept(octets, length, index -> false);
    }

    /** @param damaged which octets the UART has found a fault in */
    public void accept(byte[] octets, int length, IntPredicate damaged) {
        for (int i = 0; i < length; i++) {
            if (!damaged.test(i)) {
                buffer[count++] = octets[i];
                // After the longest header, only the last octet can change the verdict.
                if (count <= LONGEST_HEADER || count >= telegram.length()) {
                    scan();
                }
            } else if (isBusy() || !isPulse(octets[i])) {
                giveUp();
                synchronised = false;
                broken.add(octets[i]);
                sink.noise(octets[i]);
            }
        }
    }

    /** What a UART makes of one low pulse on an idle line, as when a transmitter lets go: zeros, then only ones. */
    private static boolean isPulse(byte octet) {
        int zeros = ~octet & 0xFF;
        return (zeros & (zeros + 1)) == 0;
    }

    private void giveUp() {
        while (count > 0) {
            take(telegram.read(count));
        }
    }

    /** Takes a telegram that this port has sent, whose reply is then recognised even without its header. */
    public void sent(Telegram own) {
        broken.learn(own);
    }

    private void scan() {
        while (count > 0) {
            Verdict verdict = telegram.read(count);
            if (verdict == Verdict.INCOMPLETE) {
                return;
            }
            take(verdict);
        }
    }

    private void take(Verdict verdict) {
        synchronised = verdict == Verdict.VALID
                && (synchronised || (telegram.hasChecksum() && !broken.holds(telegram.length())))
                && !splices.refuses(telegram);
        if (synchronised) {
            broken.end();
            broken.learn(telegram);
            sink.telegram(telegram);
        } else {
            broken.add(buffer[0]);
            sink.noise(buffer[0]);
        }
        int used = synchronised ? telegram.length() : 1;
        count -= used;
        System.arraycopy(buffer, used, buffer, 0, count);
    }

    /** The line has fallen silent: what is incomplete began with noise, and the next octet starts a telegram. */
    public void pause() {
        giveUp();
        broken.end();
        synchronised = true;
    }

    /** Whether a telegram or noise may still be going on. */
    public boolean isBusy() {
        return count > 0 || !synchronised;
    }

    /** How many octets the telegram that has begun still needs, at least. */
    public int missing() {
        return count == 0 ? 0 : telegram.length() - count;
    }
}
