package io.profibus4j.support.osgi;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * The registered services of one type, followed as they come and go.
 *
 * @param <S> the service type
 */
public final class Tracked<S> extends RankedServices<S> implements AutoCloseable {

    private final ServiceTracker<S, S> tracker;

    /** @param onChange runs on the thread that has changed a service, and must not wait */
    public Tracked(BundleContext context, Class<S> type, Runnable onChange) {
        tracker = new ServiceTracker<>(context, type, null) {
            @Override
            public @Nullable S addingService(ServiceReference<S> reference) {
                S service = super.addingService(reference);
                if (service != null) {
                    modifiedService(reference, service);
                }
                return service;
            }

            @Override
            public void modifiedService(ServiceReference<S> reference, S service) {
                put(service, propertiesOf(reference));
                onChange.run();
            }

            @Override
            public void removedService(ServiceReference<S> reference, S service) {
                Tracked.this.remove(propertiesOf(reference));
                onChange.run();
                try {
                    super.removedService(reference, service);
                } catch (IllegalStateException bundleStopped) {
                    // The framework has released all its services already.
                }
            }
        };
    }

    private static Map<String, Object> propertiesOf(ServiceReference<?> reference) {
        Map<String, Object> properties = new HashMap<>();
        Stream.of(reference.getPropertyKeys()).forEach(key -> properties.put(key, reference.getProperty(key)));
        return properties;
    }

    public void open() {
        tracker.open();
    }

    public Set<String> buses() {
        return bestByBus().keySet();
    }

    @Override
    public void close() {
        tracker.close();
    }
}
