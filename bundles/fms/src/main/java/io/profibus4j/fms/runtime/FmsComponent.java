package io.profibus4j.fms.runtime;

import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.fms.LiveObject;
import io.profibus4j.api.fms.PhysicalMemory;
import io.profibus4j.api.lli.Lli;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.text.Printable;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the FMS station of each bus that describes one, on the best LLI of that bus. */
@Component(service = {})
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.fms.FmsStation")
public final class FmsComponent extends BusLayer {
    private static final Logger LOG = LoggerFactory.getLogger(FmsComponent.class);

    private static final class Running implements Instance {
        private final Bus bus;
        private final FmsDescription description;
        private final StationService service;
        private Optional<Lli> lli = Optional.empty();

        Running(Bus bus, FmsDescription description) {
            this.bus = bus;
            this.description = description;
            service = new StationService(description, () -> new DaemonThreads("fms " + bus.name()));
            service.subscribe(event -> log(Printable.of(bus.name()), event));
        }

        @Override
        public boolean fits() {
            return sectionOf(bus).equals(Optional.of(description));
        }

        @Override
        public boolean follow() {
            service.use(
                    bus.all(LiveObject.class), bus.best(PhysicalMemory.class).orElse(null));
            Optional<Lli> offered = bus.best(Lli.class);
            try {
                if (!offered.equals(lli)) {
                    lli = Optional.empty();
                    service.attach(offered.orElse(null));
                    lli = offered;
                }
            } finally {
                bus.offer(FmsStation.class, service, 0);
            }
            return true;
        }

        @Override
        public boolean stop() {
            service.close();
            return true;
        }
    }

    @Activate
    public FmsComponent(BundleContext context) {
        super(context, "fms", Lli.class, LiveObject.class, PhysicalMemory.class);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return sectionOf(bus).map(section -> new Running(bus, section));
    }

    private static Optional<FmsDescription> sectionOf(Bus bus) {
        return bus.description().flatMap(BusDescription::fms);
    }

    private static void log(String bus, FmsEvent event) {
        if (event instanceof FmsEvent.Problem problem) {
            LOG.warn("Bus {}: {}", bus, problem.message());
        } else if (event instanceof FmsEvent.ConnectionChanged change) {
            LOG.info(
                    "Bus {}: CREF {} is {}", bus, change.cref(), change.open() ? "open" : "closed: " + change.reason());
        }
    }
}
