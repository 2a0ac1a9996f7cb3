package io.profibus4j.lli;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.lli.Crl;
import io.profibus4j.api.lli.Lli;
import io.profibus4j.lli.machine.LliService;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Offers an LLI on the best data link of each bus that has a CRL. */
@Component(service = {})
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.lli.Lli")
public final class LliComponent extends BusLayer {
    private static final Logger LOG = LoggerFactory.getLogger(LliComponent.class);

    /** A slave's abort goes out only if its master polls. */
    private static final Duration ABORT_PATIENCE = Duration.ofMillis(500);

    /** All that an LLI is made from. */
    private record Settings(DataLink link, Crl crl, boolean besideDp) {
        static Optional<Settings> of(Bus bus) {
            return bus.description().flatMap(description -> bus.best(DataLink.class)
                    .filter(description::isServedBy)
                    .flatMap(link ->
                            description.fms().map(fms -> new Settings(link, fms.crl(), description.pollsDpSlaves()))));
        }
    }

    private record Running(Bus bus, Settings settings, LliService service) implements Instance {
        static Running start(Bus bus, Settings settings) {
            LliService service = new LliService(
                            settings.link(),
                            settings.crl(),
                            settings.besideDp(),
                            () -> new DaemonThreads("lli " + bus.name()))
                    .start();
            service.management().subscribe(fault -> LOG.warn("Bus {}: {}", Printable.of(bus.name()), fault.message()));
            return new Running(bus, settings, service);
        }

        @Override
        public boolean fits() {
            return Settings.of(bus).equals(Optional.of(settings));
        }

        @Override
        public boolean follow() {
            bus.offer(Lli.class, service, 0);
            return true;
        }

        @Override
        public boolean stop() {
            bus.withdraw();
            if (bus.best(DataLink.class).equals(Optional.of(settings.link()))) {
                service.beginStop();
                Waiting.until(service::hasStopped, ABORT_PATIENCE);
            }
            service.close();
            return true;
        }
    }

    @Activate
    public LliComponent(BundleContext context) {
        super(context, "lli", DataLink.class);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return Settings.of(bus).map(settings -> Running.start(bus, settings));
    }
}
