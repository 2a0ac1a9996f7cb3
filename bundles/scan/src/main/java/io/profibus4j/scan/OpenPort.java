package io.profibus4j.scan;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** A bus that a scan runs for itself. Closing it ends the message cycle, passes the token on and frees the port. */
final class OpenPort implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final BundleContext context;
    private final BusServices services;
    private @Nullable RunningBus running;

    OpenPort(BundleContext context, String bus) {
        this.context = context;
        this.services = new BusServices(context, bus);
    }

    static BusSetup setupOf(BusServices services) {
        return services.require(BusSetup.class, "setup: start the bundle setup");
    }

    /** @throws ProfibusException with the link's own reason, unless its line is open */
    static void require(DataLink link) {
        LinkState state = link.state();
        if (state.condition() != LinkState.Condition.OPEN) {
            throw new ProfibusException(state.code(), state.reason());
        }
    }

    BusServices services() {
        return services;
    }

    /** @throws ProfibusException if the port does not open */
    DataLink open(BusDescription bus) throws InterruptedException {
        running = setupOf(services).start(bus);
        Waiting.interruptibly(() -> BusServices.exists(context, DataLink.class, bus.name()), PATIENCE);
        DataLink link = services.link();
        Waiting.interruptibly(() -> link.state().condition() != LinkState.Condition.WAITING, PATIENCE);
        LinkState state = link.state();
        if (state.condition() == LinkState.Condition.WAITING || state.condition() == LinkState.Condition.FAILED) {
            throw new ProfibusException(state.code(), state.reason());
        }
        return link;
    }

    @Override
    public void close() {
        if (running != null) {
            running.close();
            Waiting.until(() -> !BusServices.exists(context, DataLink.class, services.name()), PATIENCE);
        }
        services.close();
    }
}
