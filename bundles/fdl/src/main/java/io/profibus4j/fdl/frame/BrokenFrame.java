package io.profibus4j.fdl.frame;

import io.profibus4j.api.fdl.FdlService;
import io.profibus4j.api.fdl.LinkStatus;
import java.util.BitSet;

/**
 * Finds, in noise, how far a damaged frame reaches, so that nothing in its data is taken for a telegram. Stray octets
 * look like no part of a frame, and so hide nothing that follows them.
 */
final class BrokenFrame {
    private static final int SHORTEST_LENGTH = 4;
    private static final int LONGEST_LENGTH = 249;
    /** The checksum FCS and the end delimiter ED. */
    private static final int TRAILER = 2;
    /** What follows SD3, DA and SA. */
    private static final int REST_OF_SD3 = 11;

    /** The pairs of stations between which a request has passed. */
    private final BitSet partners = new BitSet(128 * 128);

    /** The last four octets of the noise, the newest lowest. */
    private int latest;

    private int noiseLength;
    private int remaining;

    void learn(Telegram telegram) {
        if (telegram.isRequest() && FrameControl.service(telegram.control()) != FdlService.FDL_STATUS) {
            partners.set(pair(telegram.destination().value(), telegram.source().value()));
        }
    }

    /** Whether the line is known to carry such telegrams. A master may ask any address for its status. */
    boolean isFamiliar(Telegram telegram) {
        return partners.get(
                        pair(telegram.destination().value(), telegram.source().value()))
                || (telegram.isRequest() && FrameControl.service(telegram.control()) == FdlService.FDL_STATUS);
    }

    private static int pair(int one, int other) {
        return Math.min(one & 0x7F, other & 0x7F) * 128 + Math.max(one & 0x7F, other & 0x7F);
    }

    void add(byte noise) {
        latest = latest << 8 | (noise & 0xFF);
        noiseLength = Math.min(Integer.BYTES, noiseLength + 1);
        remaining = remaining > 1 ? remaining - 1 : restOfFrame();
    }

    /** Any three of the four octets SD2, LE, LE and SD2 give the length. */
    private int restOfFrame() {
        if (noiseLength < 3) {
            return 0;
        }
        if (octet(0) == Framing.SD2 && octet(3) == Framing.SD2) {
            return Math.max(afterHeader(octet(1)), afterHeader(octet(2)));
        }
        if (octet(0) == Framing.SD2 && (octet(2) == Framing.SD2 || octet(2) == octet(1))) {
            return afterHeader(octet(1));
        }
        if (octet(2) == Framing.SD2 && octet(1) == octet(0) && afterHeader(octet(0)) > 0) {
            return afterHeader(octet(0)) + 1;
        }
        if (octet(2) == Framing.SD3) {
            return REST_OF_SD3;
        }
        // Without a header, the addresses of two known partners give a frame away, but not its length.
        return partners.get(pair(octet(2), octet(1))) && announcesData(octet(0)) ? Framing.MAX_DATA_UNIT + TRAILER : 0;
    }

    private int octet(int age) {
        return (latest >> (8 * age)) & 0xFF;
    }

    private static int afterHeader(int length) {
        return length >= SHORTEST_LENGTH && length <= LONGEST_LENGTH ? length + TRAILER : 0;
    }

    private static boolean announcesData(int control) {
        LinkStatus status = FrameControl.status(control);
        return control < 0x80
                && (FrameControl.isRequest(control) || (status != null && FrameControl.carriesData(status)));
    }

    /** Whether so many octets from here on lie within the damaged frame. The telegram that follows it ends beyond. */
    boolean holds(int length) {
        return length <= remaining;
    }

    void end() {
        latest = 0;
        noiseLength = 0;
        remaining = 0;
    }
}
