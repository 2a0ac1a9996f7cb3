package io.profibus4j.console;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.kura.DriverOptions;
import io.profibus4j.support.kura.Protocol;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import io.profibus4j.web.editor.BusStore;
import io.profibus4j.web.editor.Refusal;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.kura.configuration.ConfigurationService;
import org.osgi.framework.BundleContext;

/** Keeps each bus in its driver's configuration, which stays the one truth, and its channels in an asset. */
final class DriverStore implements BusStore {
    private static final String DRIVER = "driver.pid";

    private final BundleContext context;
    private final Configurations drivers;
    private final Configurations assets;

    DriverStore(BundleContext context, ConfigurationService kura) {
        this.context = context;
        this.drivers = new Configurations(kura, Protocol.DP_PID);
        this.assets = new Configurations(kura, "org.eclipse.kura.wire.WireAsset");
    }

    private static DriverOptions optionsOf(Map<String, Object> form) {
        return DriverOptions.of(Protocol.DP, form);
    }

    @Override
    public List<String> names() {
        return drivers.names().stream()
                .filter(name -> drivers.find(name)
                        .filter(form -> !optionsOf(form).attaches())
                        .isPresent())
                .toList();
    }

    @Override
    public boolean isGateway() {
        return true;
    }

    @Override
    public Set<String> keysOutsideText() {
        return Set.of(
                "name", "port", "baud", "address", "mode", "listenOnly", "rs485", "timing", "gsdFolder", "gsdFiles");
    }

    @Override
    public Stored load(String name) {
        Optional<DriverOptions> stored = drivers.find(name).map(DriverStore::optionsOf);
        if (stored.filter(DriverOptions::attaches).isPresent()) {
            throw new Refusal(
                    HttpURLConnection.HTTP_BAD_REQUEST,
                    Names.quoted(name) + " attaches to a bus that is configured elsewhere");
        }
        return stored.map(options -> new Stored(
                        BusStore.digest(List.of(options.text(), new TreeMap<>(options.keys()))),
                        options.text(),
                        options.keys(),
                        options.dataFolder()))
                .orElseGet(
                        () -> new Stored("", "", Map.of(), optionsOf(Map.of()).dataFolder()));
    }

    @Override
    public Asset assetOf(String name) {
        return assets.names().stream()
                .flatMap(asset -> assets
                        .find(asset)
                        .filter(properties -> name.equals(properties.get(DRIVER)))
                        .map(AssetChannels::signalsIn)
                        .filter(signals -> !signals.isEmpty())
                        .map(signals -> new Asset(asset, Optional.of(signals)))
                        .stream())
                .findFirst()
                .orElse(new Asset(name + "-signals", Optional.empty()));
    }

    @Override
    public void save(String name, Revision revision) {
        drivers.requireUsable(name, "driver");
        Optional<Map<String, Object>> asset = assets.find(revision.asset());
        boolean hasAsset = asset.isPresent() || !revision.channels().isEmpty();
        if (hasAsset) {
            assets.requireUsable(revision.asset(), "asset");
            if (name.equals(revision.asset())
                    || asset.filter(properties -> !name.equals(properties.get(DRIVER)))
                            .isPresent()) {
                throw new Refusal(
                        HttpURLConnection.HTTP_BAD_REQUEST,
                        Names.quoted(revision.asset())
                                + " is the driver, or another driver's asset: give the asset another name");
            }
        }
        Map<String, Object> channels = AssetChannels.with(
                asset.orElse(Map.of(DRIVER, name)),
                revision.channels(),
                runningSignals(revision.description().name()));
        boolean assetChanges = hasAsset && !asset.equals(Optional.of(channels));
        Map<String, Object> form = form(name, revision);
        drivers.store(name, form, !assetChanges);
        // A snapshot asks the driver for its form, which reaches it on another thread.
        Waiting.until(
                () -> drivers.find(name)
                        .filter(stored -> stored.entrySet().containsAll(form.entrySet()))
                        .isPresent(),
                Duration.ofSeconds(10));
        if (assetChanges) {
            assets.store(revision.asset(), channels, true);
        }
    }

    private Map<String, Signal> runningSignals(String bus) {
        try (BusServices services = new BusServices(context, bus)) {
            return services.find(BusDescription.class).stream()
                    .flatMap(running -> running.signals().stream())
                    .flatMap(slave -> slave.signals().stream())
                    .collect(Collectors.toMap(
                            signal -> Signal.plainName(signal.name()), signal -> signal, (first, second) -> first));
        }
    }

    /** The page changes only these fields. */
    private Map<String, Object> form(String name, Revision revision) {
        BusDescription bus = revision.description();
        Map<String, Object> form = new HashMap<>(drivers.find(name).orElse(Map.of()));
        form.putAll(Map.of(
                "port", bus.line().port(),
                "baud", bus.rateSearch().isEmpty() ? bus.line().baudRate().toString() : "auto",
                "role",
                        bus.role() == BusDescription.Role.LISTEN_ONLY
                                ? "listener"
                                : bus.address().isPresent() ? "master" : "slave",
                "slaves", revision.text(),
                "gsd.files",
                        revision.settings().get("gsdFiles") instanceof Map<?, ?> files
                                ? files.entrySet().stream()
                                        .map(file -> Names.literal(file.getKey().toString()) + ": "
                                                + Names.literal(file.getValue().toString()))
                                        .collect(Collectors.joining(", ", "{", "}"))
                                : ""));
        bus.address().ifPresent(address -> form.put("address", address.value()));
        if (!(revision.settings().get("rs485") instanceof Map)) {
            form.put("rs485", revision.settings().getOrDefault("rs485", "").toString());
        }
        return form;
    }
}
