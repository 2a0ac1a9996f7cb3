package io.profibus4j.scan;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.LinkState;
import io.profibus4j.api.fdl.StationType;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.FoundStationBuilder;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Tap;
import io.profibus4j.api.tap.Traffic;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes a survey of what the tap hears on a bus that only listens. */
final class Overhearing {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private Overhearing() {}

    static Survey take(ScanJob scan, BusDescription bus, BusServices services, Duration time)
            throws InterruptedException {
        Tap tap = services.require(Tap.class, "tap: start the bundle tap");
        DataLink link = services.link();
        Waiting.interruptibly(() -> BusServices.exists(scan.context, DpWatch.class, bus.name()), PATIENCE);
        DpWatch watch = services.require(DpWatch.class, "tap: start the bundle tap");
        scan.progress.accept("listening for " + time.toMillis() / 1000.0 + " s");
        Waiting.interruptibly(() -> link.state().condition() != LinkState.Condition.OPEN, time);
        OpenPort.require(link);
        Map<Integer, FoundStation> stations = new TreeMap<>();
        for (Traffic.HeardStation heard : tap.traffic(bus.name()).stations()) {
            heard.type().ifPresent(type -> stations.put(heard.address(), stationOf(heard.address(), type)));
        }
        watch.slaves().forEach(slave -> stations.put(slave.address().value(), stationOf(slave)));
        return Search.requireStations(
                new Survey(
                        bus.toBuilder()
                                .line(bus.line().withBaudRate(link.baudRate()))
                                .rateSearch(Map.of())
                                .build(),
                        List.copyOf(stations.values()),
                        Stream.concat(link.state().findings().stream(), watch.findings().stream())
                                .toList()),
                link.baudRate() + "bit/s");
    }

    private static FoundStation stationOf(int address, StationType type) {
        FoundStationBuilder found = FoundStation.builder(address, type);
        if (type == StationType.SLAVE) {
            boolean unassigned = address == StationAddress.UNASSIGNED.value();
            found.problem(unassigned ? "it needs an address" : "no master was heard to poll it")
                    .problemCode("not-polled");
        }
        return found.build();
    }

    private static FoundStation stationOf(WatchedSlave slave) {
        Device device = slave.description().device();
        boolean known = slave.hasKnownModules();
        return new FoundStation(
                slave.address().value(),
                StationType.SLAVE,
                slave.diagnosis(),
                known ? Optional.of(device.configuration()) : Optional.empty(),
                known ? "" : "no whole start-up was heard while listening",
                known ? "" : "lengths-only",
                Optional.empty(),
                Optional.of(new FoundStation.Heard(
                        slave.status(),
                        slave.owner().map(StationAddress::value),
                        Optional.of(device.ident()).filter(ident -> ident != 0),
                        device.inputLength(),
                        device.outputLength())));
    }
}
