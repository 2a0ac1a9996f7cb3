package io.profibus4j.signals;

import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.signal.SlaveSignals.Kind;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.osgi.Tracked;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Offers the signals of each bus that is described, whether or not its slaves are served. */
@Component(service = {})
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.signal.Signals")
public final class SignalsComponent extends BusLayer {
    private static final long TICK_MILLIS = 100;

    private final Tracked<Profile> profiles;

    private final class Running implements Instance {
        private final Bus bus;
        private final SignalService service;
        private final ScheduledExecutorService clock;
        private List<SlaveSignals> declared = List.of();
        private boolean ticking;

        Running(Bus bus) {
            String name = "signals " + bus.name();
            this.bus = bus;
            this.service = new SignalService(bus.name(), profiles::all, new DaemonThreads(name), Clocks.SYSTEM);
            this.clock = Executors.newSingleThreadScheduledExecutor(work -> DaemonThreads.daemon(name, work));
        }

        @Override
        public boolean fits() {
            return bus.description().isPresent();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
        public boolean follow() {
            List<SlaveSignals> next =
                    bus.description().map(BusDescription::signals).orElse(declared);
            if (!next.equals(declared)) {
                declared = next;
                service.configure(next);
            }
            service.follow(Kind.POLLED, bus.best(DpMaster.class).orElse(null));
            service.follow(Kind.EMULATED, bus.best(DpEmulation.class).orElse(null));
            service.follow(Kind.WATCHED, bus.best(DpWatch.class).orElse(null));
            if (!ticking && !declared.isEmpty()) {
                ticking = true;
                clock.scheduleWithFixedDelay(service::tick, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
            }
            bus.offer(Signals.class, service, 0);
            return true;
        }

        @Override
        public boolean stop() {
            clock.shutdown();
            service.close();
            return true;
        }
    }

    @Activate
    public SignalsComponent(BundleContext context) {
        super(context, "signals", DpMaster.class, DpEmulation.class, DpWatch.class);
        profiles = new Tracked<>(context, Profile.class, () -> {});
        profiles.open();
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return bus.description().map(any -> new Running(bus));
    }

    @Override
    public void close() {
        super.close();
        profiles.close();
    }
}
