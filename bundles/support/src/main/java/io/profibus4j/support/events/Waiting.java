package io.profibus4j.support.events;

import io.profibus4j.api.ProfibusException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for another thread. */
public final class Waiting {
    public static final Duration FOREVER = Duration.ofDays(36_500);

    private Waiting() {}

    /** Returns whether the condition came true in time. It may be a millisecond late. */
    public static boolean until(BooleanSupplier condition, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                return false;
            }
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
        return true;
    }

    /** Like {@link #until}, for work that an interrupt is to end. */
    public static boolean interruptibly(BooleanSupplier condition, Duration patience) throws InterruptedException {
        boolean met = until(() -> Thread.currentThread().isInterrupted() || condition.getAsBoolean(), patience);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return met;
    }

    /** Like {@link #until}, without polling. Whoever changes the condition must hold the monitor and notify all. */
    public static boolean onMonitor(Object monitor, BooleanSupplier condition, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        synchronized (monitor) {
            try {
                while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(monitor, deadline - System.nanoTime());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return condition.getAsBoolean();
        }
    }

    /** @throws ProfibusException if the request fails, or takes too long */
    public static <T> T result(CompletionStage<T> request, Duration patience) {
        try {
            return request.toCompletableFuture().get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ProfibusException failure
                    ? failure
                    : new ProfibusException(
                            String.valueOf(
                                    Objects.requireNonNullElse(e.getCause(), e).getMessage()),
                            e);
        } catch (TimeoutException e) {
            throw new ProfibusException("it was not done within " + patience.toSeconds() + " s, but may yet be", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ProfibusException("it was interrupted, but may yet be done", e);
        }
    }
}
