package io.profibus4j.support.osgi;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The component of a layer on every bus: it follows the descriptions and other services, and starts, changes and stops one
 * {@link Instance} for each bus. All of that happens on one thread of its own, so the framework is never held up, and
 * the order in which services come and go does not matter. A bus that fails is logged, and leaves the others alone.
 */
public abstract class BusLayer {
    private static final Logger LOG = LoggerFactory.getLogger(BusLayer.class);
    private static final Duration RECHECK = Duration.ofMillis(10);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(15);

    /** A refusal that ends sooner is part of a hand-over, such as a SAP that a predecessor still has. */
    private static final long REFUSAL_PATIENCE = Duration.ofSeconds(1).toNanos();

    private final BundleContext context;
    private final String name;

    private final Map<Class<?>, Tracked<?>> tracked = new LinkedHashMap<>();
    private final Map<String, Bus> buses = new TreeMap<>();
    private final ScheduledThreadPoolExecutor executor;
    private final AtomicBoolean requested = new AtomicBoolean();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean opened;
    private volatile boolean closing;

    /** The layer on one bus. No method waits; one that returns false or throws is called again shortly. */
    public interface Instance {
        /** Whether it can go on as things are now, or must be stopped first. */
        boolean fits();

        /** Takes up what has changed, and returns whether all is done. */
        boolean follow();

        /** Goes on with the orderly stop, and returns whether that is over. What it still offers is then withdrawn. */
        boolean stop();
    }

    /** One bus as the layer sees it: the services of that name, and its own. */
    public final class Bus {
        private final String name;
        private final Map<Class<?>, Offer> offers = new LinkedHashMap<>();
        private @Nullable Instance instance;
        private boolean stopping;
        private long failingSince = Long.MAX_VALUE;
        private long retryAt = Long.MIN_VALUE;
        private String logged = "";

        private Bus(String name) {
            this.name = name;
        }

        public String name() {
            return name;
        }

        public Optional<BusDescription> description() {
            return best(BusDescription.class);
        }

        public <S> Optional<S> best(Class<S> type) {
            return all(type).stream().findFirst();
        }

        /** Best first. The layer must follow the type. */
        public <S> List<S> all(Class<S> type) {
            return requireNonNull(tracked.get(type)).allOf(name).stream()
                    .map(type::cast)
                    .toList();
        }

        /** Registers the service, unless one of its type is on offer. */
        public <S> void offer(Class<S> type, S service, int ranking) {
            offers.computeIfAbsent(type, any -> Offer.of(context, type, service, name, ranking, Offer.BRIEFLY));
        }

        public void withdraw() {
            offers.values().forEach(Offer::withdraw);
            offers.clear();
        }

        private boolean stopIfUnfit() {
            stopping = instance != null && (closing || !instance.fits());
            if (stopping && requireNonNull(instance).stop()) {
                instance = null;
                stopping = false;
                withdraw();
            }
            return !stopping;
        }

        private boolean follow() {
            if (instance == null && !closing) {
                instance = start(this).orElse(null);
            }
            boolean settled = instance == null || stopping || instance.follow();
            failingSince = Long.MAX_VALUE;
            logged = "";
            return settled;
        }

        private boolean attempt(BooleanSupplier step) {
            long now = System.nanoTime();
            try {
                return now >= retryAt && step.getAsBoolean();
            } catch (RuntimeException | Error e) {
                boolean refusal = e instanceof ProfibusException;
                failingSince = Math.min(failingSince, now);
                retryAt = refusal ? retryAt : now + REFUSAL_PATIENCE;
                if ((!refusal || now - failingSince > REFUSAL_PATIENCE)
                        && !e.toString().equals(logged)) {
                    logged = e.toString();
                    LOG.error(
                            "Bus {}: {} cannot serve it, and keeps trying: {}",
                            Printable.of(name),
                            BusLayer.this.name,
                            Printable.of(refusal ? String.valueOf(e.getMessage()) : logged),
                            refusal ? null : e);
                }
                return false;
            }
        }
    }

    /** @param followed the types of service that it needs beside the descriptions */
    protected BusLayer(BundleContext context, String name, Class<?>... followed) {
        this.context = context;
        this.name = name;

        this.executor = new ScheduledThreadPoolExecutor(
                1, work -> DaemonThreads.daemon(name, work), new ThreadPoolExecutor.DiscardPolicy());
        Stream.concat(Stream.of(BusDescription.class), Stream.of(followed))
                .forEach(type -> tracked.put(type, new Tracked<>(context, type, () -> request(Duration.ZERO))));
    }

    /** Makes the layer for a bus, if it has one as things are now. */
    protected abstract Optional<Instance> start(Bus bus);

    @Activate
    public void open() {
        tracked.values().forEach(Tracked::open);
        opened = true;
        request(Duration.ZERO);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each bus logs its own failures.
    private void request(Duration delay) {
        if (opened && requested.compareAndSet(false, true)) {
            executor.schedule(this::run, delay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private void run() {
        requested.set(false);
        boolean last = closing;
        tracked.values().forEach(services -> services.buses().forEach(bus -> buses.computeIfAbsent(bus, Bus::new)));
        boolean settled = true;
        // All stops come first, since one bus may need the port of another.
        for (Bus bus : buses.values()) {
            settled &= bus.attempt(bus::stopIfUnfit);
        }
        for (Bus bus : buses.values()) {
            settled &= bus.attempt(bus::follow);
        }
        buses.values().removeIf(bus -> bus.instance == null && bus.logged.isEmpty());
        if (!settled) {
            request(RECHECK);
        } else if (last) {
            stopped.countDown();
        }
    }

    /** Returns once every bus has stopped in good order, or the time for that is up. */
    @Deactivate
    public void close() {
        closing = true;
        request(Duration.ZERO);
        try {
            if (!stopped.await(STOP_PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
                LOG.warn("The buses have not stopped in {} within {} s", name, STOP_PATIENCE.toSeconds());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        executor.shutdownNow();
        tracked.values().forEach(Tracked::close);
    }
}
