package io.profibus4j.kura;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds up a stopping framework until a bus has released its slaves, so that the layers are still there to do it. */
final class OrderlyStop {
    private static final Logger LOG = LoggerFactory.getLogger(OrderlyStop.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private OrderlyStop() {}

    /** @param closing completes with the name of the bus that has been told to stop */
    static void waitFor(BundleContext context, CompletionStage<Optional<String>> closing) {
        try {
            Optional<String> bus = Waiting.result(closing, PATIENCE);
            if (bus.isPresent()
                    && !Waiting.until(() -> !BusServices.exists(context, DataLink.class, bus.get()), PATIENCE)) {
                throw new ProfibusException("its data link is still there");
            }
        } catch (ProfibusException e) {
            LOG.warn("A bus has not stopped in good order: its slaves' watchdogs must clear their outputs", e);
        }
    }
}
