package io.profibus4j.support.dp;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Holds writes back while a bus is handed over, since a command that failed then would be outlived by the older outputs. The end of
 * the pause is a system property, which outlives all bundles.
 */
public final class UpgradePause {
    private static final Duration RETRY = Duration.ofMillis(10);

    /** Fair, so that the writes go out in the order in which they came. */
    private final ReentrantLock queue = new ReentrantLock(true);

    private volatile boolean closed;

    private static String key(String bus) {
        return "io.profibus4j.dp.paused." + bus;
    }

    /** Begins the pause, or moves its end. */
    public static void endIn(String bus, Duration time) {
        System.setProperty(key(bus), Long.toString(System.nanoTime() + time.toNanos()));
    }

    public static boolean isOn(String bus) {
        Long end = Long.getLong(key(bus));
        return end != null && System.nanoTime() < end;
    }

    /** Makes one attempt, and more while that returns false and the bus is paused. */
    public void attempt(String bus, BooleanSupplier write) {
        if (!isOn(bus) && !queue.isLocked() && (write.getAsBoolean() || !isOn(bus))) {
            return;
        }
        queue.lock();
        try {
            while (!write.getAsBoolean()
                    && isOn(bus)
                    && !closed
                    && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(RETRY.toNanos());
            }
        } finally {
            queue.unlock();
        }
    }

    public void close() {
        closed = true;
    }
}
