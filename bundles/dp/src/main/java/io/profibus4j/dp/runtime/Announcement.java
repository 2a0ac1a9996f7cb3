package io.profibus4j.dp.runtime;

import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.api.setup.BusDescription;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.SynchronousBundleListener;

/** Tells the stops that an announced upgrade causes from all others: they come from a bundle that stops in a running framework. */
final class Announcement implements AutoCloseable {
    private final BundleContext context;
    private final ServiceListener onDescription = this::descriptionChanged;
    private final SynchronousBundleListener onBundle = event -> {
        if (event.getType() == BundleEvent.STARTED) {
            cancel();
        }
    };

    private final Map<String, BusDescription> withdrawn = new ConcurrentHashMap<>();
    private volatile long until = Long.MIN_VALUE;
    private volatile boolean ownStop;

    /** It must hear of a description's end before the layer does, so make it first. */
    Announcement(BundleContext context) throws InvalidSyntaxException {
        this.context = context;
        context.addServiceListener(onDescription, "(objectClass=" + BusDescription.class.getName() + ")");
        context.addBundleListener(onBundle);
    }

    void make() {
        until = System.nanoTime() + Upgrades.VALIDITY.toNanos();
    }

    void cancel() {
        until = Long.MIN_VALUE;
    }

    boolean holds() {
        return System.nanoTime() < until;
    }

    private boolean isUnderWay() {
        return holds()
                && context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() != Bundle.STOPPING
                && Stream.of(context.getBundles()).anyMatch(bundle -> bundle.getState() == Bundle.STOPPING);
    }

    private void descriptionChanged(ServiceEvent event) {
        if (event.getType() == ServiceEvent.UNREGISTERING
                && isUnderWay()
                && context.getService(event.getServiceReference()) instanceof BusDescription bus) {
            withdrawn.put(bus.name(), bus);
        }
    }

    /** Call it as the bundle dp begins to stop. */
    @Override
    public void close() {
        ownStop = isUnderWay();
        context.removeServiceListener(onDescription);
        context.removeBundleListener(onBundle);
    }

    /** Whether the stop of the bus with this description is an announced one. */
    @SuppressWarnings("ReferenceEquality") // An equal description of a later bus is not meant.
    boolean covers(BusDescription last) {
        return withdrawn.remove(last.name()) == last || ownStop;
    }
}
