package io.profibus4j.scan;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.FoundStationBuilder;
import io.profibus4j.api.scan.Scan;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.support.dp.GsdFolder;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;

/** The settings of one scan, and the choice between a running master and one of its own. */
final class ScanJob implements Scan {

    final BundleContext context;
    final String target;
    Optional<Integer> address = Optional.empty();
    Map<String, String> timing = Map.of();
    boolean rs485;
    Duration timeout = Duration.ofSeconds(30);
    boolean insist;
    Consumer<String> progress = step -> {};
    private Optional<BaudRate> rate = Optional.empty();
    Optional<Path> gsdFolder = Optional.empty();
    private Optional<Duration> listening = Optional.empty();

    ScanJob(BundleContext context, String target) {
        this.context = context;
        this.target = target;
    }

    @Override
    public Scan baudRate(BaudRate given) {
        rate = Optional.of(given);
        return this;
    }

    @Override
    public Scan address(StationAddress own) {
        address = Optional.of(own.value());
        return this;
    }

    @Override
    public Scan timing(Map<String, String> given) {
        timing = new LinkedHashMap<>(given);
        return this;
    }

    @Override
    public Scan rs485(boolean on) {
        rs485 = on;
        return this;
    }

    @Override
    public Scan timeout(Duration given) {
        timeout = given;
        return this;
    }

    @Override
    public Scan insist(boolean on) {
        insist = on;
        return this;
    }

    @Override
    public Scan listen(Duration time) {
        listening = Optional.of(time);
        return this;
    }

    @Override
    public Scan gsdFolder(Path folder) {
        gsdFolder = Optional.of(folder);
        return this;
    }

    @Override
    public Scan progress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    @Override
    public Survey run() throws InterruptedException {
        GsdFolder gsds;
        try (BusServices services = new BusServices(context, target)) {
            gsds = gsdFolder
                    .map(folder -> GsdFolder.read(
                            folder, services.require(GsdService.class, "GSD reader: start the bundle gsd"), progress))
                    .orElse(GsdFolder.NONE);
        }
        Survey survey = survey();
        return new Survey(
                survey.bus(),
                survey.stations().stream()
                        .map(station -> matched(station, gsds))
                        .toList(),
                survey.findings());
    }

    private static FoundStation matched(FoundStation station, GsdFolder gsds) {
        Optional<FoundStation.Match> file = station.ident()
                .flatMap(ident -> gsds.match(ident, station.configuration()))
                .map(match -> new FoundStation.Match(match.file(), match.gsd(), match.device()));
        return FoundStationBuilder.builder(station).match(file).build();
    }

    private Survey survey() throws InterruptedException {
        List<String> running = BusServices.names(context);
        for (String name : running.contains(target) ? List.of(target) : running) {
            try (BusServices services = new BusServices(context, name)) {
                Optional<BusDescription> bus =
                        services.find(BusDescription.class).filter(one -> name.equals(target) || canAskFor(one));
                if (bus.isPresent()) {
                    return askThrough(bus.get(), services);
                }
            }
        }
        if (rate.isEmpty() && target.startsWith("tcp:")) {
            throw new SetupException(
                    "a device server's rate cannot be changed from here: give the rate that it is set to");
        }
        return listening.isPresent()
                ? new LineProbe(this).overhear(rate, listening.get())
                : Search.run(new LineProbe(this), rate, progress);
    }

    private boolean canAskFor(BusDescription bus) {
        return address.isEmpty()
                && bus.line().port().equals(target)
                && bus.role() == (listening.isPresent() ? BusDescription.Role.LISTEN_ONLY : BusDescription.Role.ACTIVE);
    }

    private Survey askThrough(BusDescription bus, BusServices services) throws InterruptedException {
        if (bus.role() == BusDescription.Role.LISTEN_ONLY) {
            return Overhearing.take(this, bus, services, listening.orElse(USUAL_LISTENING));
        }
        if (listening.isPresent()) {
            throw new ProfibusException(
                    "bad-input", "bus " + Names.quoted(bus.name()) + " sends, so a scan of it cannot only listen");
        }
        if (bus.role() != BusDescription.Role.ACTIVE) {
            throw new ProfibusException(
                    "bus " + Names.quoted(bus.name()) + " has no master, and only a master can ask");
        }
        return Search.requireStations(
                new RollCall(services, progress).take(bus, false), bus.line().baudRate() + "bit/s");
    }

    @Override
    public String busFile(Survey survey, Path file) {
        try (BusServices services = new BusServices(context, target)) {
            return new BusFileDraft(OpenPort.setupOf(services), this, survey, file.toAbsolutePath()).text();
        }
    }

    /** As the value of a bus file's key. */
    static String yamlOf(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> Names.literal(entry.getKey()) + ":" + Names.literal(entry.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }
}
