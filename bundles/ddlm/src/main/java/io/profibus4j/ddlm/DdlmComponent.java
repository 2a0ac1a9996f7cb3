package io.profibus4j.ddlm;

import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.osgi.BusServices;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Offers a DDLM, and a class 2 master, on the best data link of each bus. */
@Component(
        service = {},
        property = "service.ranking:Integer=0")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.ddlm.Ddlm")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.dp.Class2Master")
public final class DdlmComponent extends BusLayer {
    private final int ranking;

    /** It outlives the bus's description, since the master needs it for the orderly stop. */
    private record Running(Bus bus, DdlmService service, int ranking) implements Instance {
        @Override
        public boolean fits() {
            return bus.best(DataLink.class).equals(Optional.of(service.link()));
        }

        @Override
        public boolean follow() {
            bus.offer(Ddlm.class, service, ranking);
            service.class2Master().ifPresent(master -> bus.offer(Class2Master.class, master, ranking));
            return true;
        }

        @Override
        public boolean stop() {
            bus.withdraw();
            service.close();
            return true;
        }
    }

    @Activate
    public DdlmComponent(BundleContext context, Map<String, Object> properties) {
        super(context, "ddlm", DataLink.class);
        ranking = BusServices.ranking(properties);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return bus.best(DataLink.class).map(link -> new Running(bus, new DdlmService(link), ranking));
    }
}
