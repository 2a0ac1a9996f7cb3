package io.profibus4j.web.watch;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.api.fms.FmsConnection;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Tap;
import io.profibus4j.api.tap.Traffic;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.web.status.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** Asks the services of every described bus how it stands. */
public record StatusReader(BundleContext context, Tap tap) {
    private static final LinkState NO_LINK =
            new LinkState(LinkState.Condition.WAITING, "no bundle offers the data link: start the bundle fdl");

    public Status status() {
        List<Status.Bus> buses = new ArrayList<>();
        for (String name : BusServices.names(context)) {
            status(name).ifPresent(buses::add);
        }
        return new Status(Instant.now().toString(), buses);
    }

    public Optional<Status.Bus> status(String name) {
        try (BusServices services = new BusServices(context, name)) {
            return services.find(BusDescription.class).map(bus -> statusOf(bus, services, tap.traffic(name)));
        }
    }

    private Status.Bus statusOf(BusDescription bus, BusServices services, Traffic heard) {
        Optional<DataLink> link = services.find(DataLink.class);
        LinkState state = link.map(DataLink::state).orElse(NO_LINK);
        Optional<DpMaster> master = services.find(DpMaster.class);
        List<Status.Slave> slaves = master.map(Slaves::of).orElse(List.of());
        List<Status.Slave> emulated =
                services.find(DpEmulation.class).map(Slaves::of).orElse(List.of());
        Optional<DpWatch> watch = services.find(DpWatch.class);
        List<Status.Slave> watched = watch.map(Slaves::of).orElse(List.of());
        List<Finding> findings = Stream.concat(
                        state.findings().stream(), watch.stream().flatMap(known -> known.findings().stream()))
                .toList();
        long lateReplies = link.map(service -> service.management().counters().lateReplies())
                .orElse(0L);
        return new Status.Bus(
                bus.name(),
                bus.line().port(),
                link.map(DataLink::baudRate).orElse(bus.line().baudRate()).bitsPerSecond(),
                bus.role(),
                bus.address().map(StationAddress::value).orElse(null),
                state.condition(),
                state.reason(),
                Status.code(state.code()),
                findings.stream().map(Finding::message).toList(),
                findings.stream().map(Finding::code).toList(),
                new Status.Counters(heard.telegrams(), heard.garbled(), lateReplies, heard.gaps()),
                link.flatMap(service -> service.management().portErrors()).orElse(null),
                master.map(StatusReader::statusOf).orElse(null),
                LiveList.of(heard, bus.address(), slaves, emulated),
                slaves,
                emulated,
                watched,
                services.find(Signals.class).stream()
                        .flatMap(signals -> signals.readAll().stream())
                        .map(Status.Signal::of)
                        .toList(),
                services.find(FmsStation.class).stream()
                        .flatMap(station -> station.connections().stream())
                        .map(StatusReader::statusOf)
                        .toList(),
                heard.history(),
                heard.latest().stream()
                        .map(telegram -> Telegrams.explain(telegram, services))
                        .toList(),
                new Layers(context).of(bus));
    }

    private static Status.Master statusOf(DpMaster master) {
        OperatingMode mode = master.mode();
        boolean polling = mode.compareTo(OperatingMode.CLEAR) >= 0 && master.cycles() > 0;
        return new Status.Master(mode, master.cycles(), polling ? Status.seconds(master.cycleTime()) : null);
    }

    private static Status.Connection statusOf(FmsConnection connection) {
        Relationship relationship = connection.relationship();
        FmsEvent.ConnectionChanged state = connection.state();
        return new Status.Connection(
                relationship.cref(),
                connection.name(),
                relationship.type(),
                relationship.remoteAddress().map(StationAddress::value).orElse(null),
                state.open(),
                state.reason(),
                Status.code(state.code()));
    }
}
