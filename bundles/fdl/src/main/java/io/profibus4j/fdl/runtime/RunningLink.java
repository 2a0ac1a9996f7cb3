package io.profibus4j.fdl.runtime;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.fdl.service.LinkService;
import io.profibus4j.support.dp.UpgradePause;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.osgi.BusLayer;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One bus's data link, from its description's arrival until its port is closed. */
final class RunningLink implements BusLayer.Instance {
    private static final Logger LOG = LoggerFactory.getLogger(RunningLink.class);
    private static final Duration LAYER_PATIENCE = Duration.ofSeconds(12);
    private static final Duration RIVAL_PATIENCE = Duration.ofSeconds(1);

    private final BusThread thread;
    private final LinkService service;
    private final BusLayer.Bus bus;
    private final int ranking;
    private final Consumer<RunningLink> onClosed;
    private BusDescription description;
    private OptionalLong bestSince = OptionalLong.empty();
    private OptionalLong retiringSince = OptionalLong.empty();

    RunningLink(
            BusLayer.Bus bus,
            BusDescription description,
            Supplier<List<LineDriver>> drivers,
            int ranking,
            Consumer<RunningLink> onClosed) {
        EventThreads threads = new DaemonThreads("link " + description.name());
        this.description = description;
        this.thread = new BusThread(description, drivers, threads);
        this.service = new LinkService(description, thread.engine(), thread::portErrors, threads);
        this.bus = bus;
        this.ranking = ranking;
        this.onClosed = onClosed;
        service.subscribe(event -> log(Printable.of(bus.name()), event));
    }

    private static void log(String bus, FdlEvent event) {
        String message = Printable.of(event.message());
        if (event.kind().isFault()) {
            LOG.warn("Bus {}: {}", bus, message);
        } else {
            LOG.info("Bus {}: {}", bus, message);
        }
    }

    BusThread thread() {
        return thread;
    }

    @Override
    public boolean fits() {
        return bus.description().filter(description::hasSameStation).isPresent();
    }

    /** The service comes first, so that a monitor can hear the first telegram. */
    @Override
    public boolean follow() {
        bus.description().filter(description::hasSameStation).ifPresent(this::become);
        bus.offer(DataLink.class, service, ranking);
        return rankAmong(bus.all(DataLink.class));
    }

    private void become(BusDescription next) {
        retiringSince = OptionalLong.empty();
        if (!next.runsTheSameAs(description)) {
            description = next;
            if (next.rateSearch().isEmpty()) {
                service.setParameters(next.line().baudRate(), next.parameters());
            }
        }
    }

    /** Whether the layers above, which need the line to clear the outputs, have let go or had their time. */
    private boolean mayClose() {
        long now = System.nanoTime();
        retiringSince = OptionalLong.of(retiringSince.orElse(now));
        return !service.hasLayers() || now - retiringSince.getAsLong() > LAYER_PATIENCE.toNanos();
    }

    boolean isReleasing(String port) {
        return retiringSince.isPresent() && description.line().port().equals(port);
    }

    /**
     * Has the port only while it is the best data link of its bus, and once the others have let go or had their time.
     *
     * @param ranked all data links of the bus, best first
     * @return false while it waits for them
     */
    private boolean rankAmong(List<DataLink> ranked) {
        long now = System.nanoTime();
        boolean best = ranked.isEmpty() || ranked.get(0).equals(service);
        bestSince = best ? OptionalLong.of(bestSince.orElse(now)) : OptionalLong.empty();
        boolean waiting = best
                && !holdsPort(service)
                && now - bestSince.getAsLong() < RIVAL_PATIENCE.toNanos()
                && ranked.stream().anyMatch(RunningLink::holdsPort);
        thread.standBy(!best || waiting);
        thread.start();
        return !waiting;
    }

    private static boolean holdsPort(DataLink link) {
        LinkState.Condition condition = link.state().condition();
        return condition == LinkState.Condition.OPEN || condition == LinkState.Condition.BLOCKED;
    }

    /** When this bundle stops, the layers above stay attached, to wait for its successor. */
    @Override
    public boolean stop() {
        boolean replaced = fits();
        if (!replaced && !mayClose()) {
            return false;
        }
        thread.stop(replaced || UpgradePause.isOn(bus.name()));
        service.close();
        onClosed.accept(this);
        return true;
    }
}
