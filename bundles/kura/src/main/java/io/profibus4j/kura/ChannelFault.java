package io.profibus4j.kura;

import io.profibus4j.api.ProfibusException;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Why one channel cannot be read or written, in words for the operator. It is routine, so it has no stack trace. */
public final class ChannelFault extends RuntimeException {
    public ChannelFault(String message) {
        super(message, null, false, false);
    }

    /** For a step whose {@link IllegalArgumentException} is the channel's fault. */
    public static <T> T checked(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw new ChannelFault(String.valueOf(e.getMessage()));
        }
    }

    /** The words for whatever kept a channel from working. */
    public static String explain(Throwable cause) {
        if (cause instanceof CompletionException && cause.getCause() != null) {
            return explain(cause.getCause());
        }
        return cause instanceof ChannelFault
                        || cause instanceof IllegalArgumentException
                        || cause instanceof ProfibusException
                ? String.valueOf(cause.getMessage())
                : "the driver failed unexpectedly: " + cause;
    }
}
