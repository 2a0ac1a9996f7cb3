package io.profibus4j.tap;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.profibus4j.api.Subscription;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FrameParser;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.tap.Tap;
import io.profibus4j.api.tap.Traffic;
import io.profibus4j.support.osgi.BusLayer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** Provides {@link Tap}. It is not immediate, so a bus pays for the listening only while the service is in use. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class TapComponent extends BusLayer implements Tap {
    private final Map<String, TrafficCounter> counters = new ConcurrentHashMap<>();

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    private volatile @Nullable FrameParser parser;

    private final class Listening implements Instance {
        private final Bus bus;
        private final TrafficCounter counter = new TrafficCounter(() -> Optional.ofNullable(parser), this::cycleNanos);
        private volatile Optional<DpMaster> master = Optional.empty();
        private Optional<DataLink> link = Optional.empty();
        private Optional<Subscription> subscription = Optional.empty();

        Listening(Bus bus) {
            this.bus = bus;
        }

        /** Our own master knows its cycle, while the line may carry other masters' too. */
        private long cycleNanos(long heard) {
            return master.map(own -> own.cycleTime().toNanos()).orElse(heard);
        }

        @Override
        public boolean fits() {
            return bus.description().isPresent();
        }

        @Override
        public boolean follow() {
            counters.put(bus.name(), counter);
            master = bus.description().filter(BusDescription::pollsDpSlaves).flatMap(any -> bus.best(DpMaster.class));
            Optional<DataLink> best = bus.best(DataLink.class);
            if (!best.equals(link)) {
                subscription.ifPresent(Subscription::close);
                link.ifPresent(any -> counter.gap());
                link = best;
                subscription = best.map(next -> next.monitor(counter));
            }
            return true;
        }

        @Override
        public boolean stop() {
            counters.remove(bus.name());
            subscription.ifPresent(Subscription::close);
            return true;
        }
    }

    @Activate
    public TapComponent(BundleContext context) {
        super(context, "tap", DataLink.class, DpMaster.class);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return bus.description().map(any -> new Listening(bus));
    }

    @Override
    public Traffic traffic(String bus) {
        long now = System.nanoTime();
        TrafficCounter counter = counters.get(bus);
        return counter == null ? new Traffic(now, 0, 0, 0, List.of(), List.of(), List.of()) : counter.trafficAt(now);
    }
}
