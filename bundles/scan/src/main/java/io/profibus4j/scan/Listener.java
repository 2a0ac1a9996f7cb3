package io.profibus4j.scan;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.LineCounters;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.ring.Overheard;
import io.profibus4j.support.ring.RingEntry;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Tells a silent line from one in use, and both from one that cannot be read. */
final class Listener {
    /** Long enough to hear who is polled. */
    private static final Duration LISTEN = Duration.ofSeconds(1);
    /** Long enough for the data link to judge noise. */
    private static final Duration JUDGEMENT = Duration.ofSeconds(2);
    /** For a port that has one rate only, and so never comes round. */
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(15);

    private final DataLink link;
    private final Overheard traffic;
    private final Consumer<String> progress;
    private BaudRate lastRate;

    Listener(DataLink link, Overheard traffic, Consumer<String> progress) {
        this.link = link;
        this.traffic = traffic;
        this.progress = progress;
        this.lastRate = link.baudRate();
        link.monitor(traffic);
    }

    /** See {@link Probe#listen}. */
    Optional<BaudRate> atItsRate() throws InterruptedException {
        Waiting.interruptibly(this::isObstructed, LISTEN);
        Waiting.interruptibly(() -> traffic.hasHeardAMaster() || isObstructed(), RingEntry.SILENCE.minus(LISTEN));
        if (counters().garbled() > 0) {
            Waiting.interruptibly(() -> traffic.isReadable() || isObstructed(), JUDGEMENT);
        }
        // Opening a port may cause one glitch.
        return verdict(counters().garbled() > 1, link.baudRate() + "bit/s");
    }

    /** See {@link Probe#listen}. */
    Optional<BaudRate> atEveryRate() throws InterruptedException {
        listenForOneRound();
        if (hasHeardAnything()) {
            listenForOneRound();
        }
        if (traffic.isReadable()) {
            progress.accept("the line runs at " + link.baudRate() + "bit/s");
            return atItsRate();
        }
        return verdict(hasHeardAnything(), "any rate");
    }

    private void listenForOneRound() throws InterruptedException {
        Waiting.interruptibly(() -> traffic.isReadable() || isObstructed() || hasComeRound(), LONGEST_ROUND);
    }

    /** The data link tries the rates slowest first. */
    private boolean hasComeRound() {
        BaudRate before = lastRate;
        lastRate = link.baudRate();
        return lastRate.compareTo(before) < 0;
    }

    private Optional<BaudRate> verdict(boolean noisy, String rate) {
        OpenPort.require(link);
        if (traffic.isReadable()) {
            return Optional.of(link.baudRate());
        }
        if (noisy) {
            throw new ProfibusException(
                    "unreadable-traffic",
                    "the line carries traffic that cannot be read at " + rate
                            + ", so nothing was sent: check that the adapter has the bus's rate, that A and B are not swapped, and the termination");
        }
        return Optional.empty();
    }

    private boolean hasHeardAnything() {
        return counters().garbled() + counters().telegrams() > 0;
    }

    private boolean isObstructed() {
        return link.state().condition() != LinkState.Condition.OPEN;
    }

    private LineCounters counters() {
        return link.management().counters();
    }
}
