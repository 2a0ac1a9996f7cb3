package io.profibus4j.fdl.runtime;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.osgi.RankedServices;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Runs a data link for each described bus, on the best line driver for its port. */
@Component(
        service = {},
        property = "service.ranking:Integer=0")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.fdl.DataLink")
public final class FdlComponent extends BusLayer {
    private final RankedServices<LineDriver> drivers = new RankedServices<>();
    private final Set<RunningLink> links = ConcurrentHashMap.newKeySet();
    private final int ranking;

    @Activate
    public FdlComponent(BundleContext context, Map<String, Object> properties) {
        super(context, "fdl", DataLink.class);
        ranking = BusServices.ranking(properties);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return bus.description().filter(this::hasFreePort).map(description -> {
            RunningLink link = new RunningLink(bus, description, drivers::all, ranking, links::remove);
            links.add(link);
            return link;
        });
    }

    private boolean hasFreePort(BusDescription description) {
        return links.stream()
                .noneMatch(link -> link.isReleasing(description.line().port()));
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, updated = "addDriver")
    void addDriver(LineDriver driver, Map<String, Object> properties) {
        drivers.put(driver, properties);
        links.forEach(link -> link.thread().driversChanged());
    }

    void removeDriver(LineDriver driver, Map<String, Object> properties) {
        drivers.remove(properties);
        links.forEach(link -> link.thread().driversChanged());
        links.forEach(link -> link.thread().awaitRelease(driver));
    }
}
