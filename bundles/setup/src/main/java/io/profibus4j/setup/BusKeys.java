package io.profibus4j.setup;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.dp.MasterDescriptionBuilder;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusDescription.Role;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.tap.WatchDescription;
import io.profibus4j.setup.fms.FmsKeys;
import io.profibus4j.setup.yaml.Section;
import io.profibus4j.setup.yaml.Value;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Reads the top level of a bus file. */
final class BusKeys {
    static final List<String> KEYS = List.of(
            "name",
            "port",
            "baud",
            "rs485",
            "realTime",
            "address",
            "passive",
            "listenOnly",
            "mode",
            "autoClear",
            "class2Masters",
            "timing",
            "gsdFolder",
            "gsdFiles",
            "slaves",
            "emulate",
            "watch",
            "recorder",
            "fms");

    private BusKeys() {}

    static BusDescription read(
            Value document, String defaultName, Path folder, Optional<GsdService> gsds, List<Profile> profiles) {
        Section bus = document.map(KEYS);
        String name = bus.find("name")
                .filter(value -> !value.isBlank())
                .map(Value::name)
                .orElse(defaultName);
        LineSettings line = LineKeys.read(bus, folder);
        Optional<StationAddress> given = bus.find("address").map(StationKeys::address);
        Role role = role(bus, given.isPresent());
        Optional<StationAddress> address = given.filter(any -> role != Role.LISTEN_ONLY);
        OperatingMode mode = bus.find("mode").map(BusKeys::mode).orElse(OperatingMode.OPERATE);
        boolean autoClear = bus.flag("autoClear", false);
        boolean searching = searchesRate(bus, role);

        Optional<Path> gsdFolder =
                bus.find("gsdFolder").filter(value -> !value.isBlank()).map(value -> value.path(folder));
        GsdKeys gsdKeys = new GsdKeys(
                gsds,
                gsdFolder.orElse(folder),
                bus.orBlank("gsdFiles").map(),
                searching ? EnumSet.allOf(BaudRate.class) : Set.of(line.baudRate()));
        BusSignals signals = new BusSignals(profiles);
        List<SlaveEntry> slaves = new SlaveKeys(address, gsdKeys, signals).read(bus);
        List<EmulationDescription> emulated =
                new EmulationKeys(address, role == Role.PASSIVE, gsdKeys, signals, folder).read(bus);
        Optional<FmsDescription> fms = bus.find("fms")
                .filter(value -> !value.isBlank())
                .map(value -> FmsKeys.read(
                        value, address.orElseThrow(), role == Role.ACTIVE, reservedSaps(bus, role, emulated)));
        Optional<WatchDescription> watch = new WatchKeys(address, ownNames(slaves, emulated), gsdKeys, signals)
                .read(bus, role == Role.LISTEN_ONLY, gsdFolder);
        BaudRate rate = gsdKeys.commonRates().get(0);

        Value timingKeys = bus.orBlank("timing");
        HostLatency latency = HostLatency.of(line.port());
        Map<BaudRate, BusParameters> rateSearch =
                searching ? rateSearch(timingKeys, gsdKeys.commonRates(), latency, fms) : Map.of();
        BusTiming timing = timing(timingKeys, rate, latency, slaves, fms);
        Optional<MasterDescription> master = address.filter(
                        any -> role == Role.ACTIVE && (fms.isEmpty() || asksForMaster(bus)))
                .map(own -> master(bus, own, slaves, timing)
                        .mode(mode)
                        .autoClear(autoClear)
                        .build());
        BusDescription description = timingKeys.checked(() -> new BusDescription(
                name, line.withBaudRate(rate), role, address, timing.parameters(), master, emulated, rateSearch, fms));
        gsdKeys.warn();
        return description.toBuilder()
                .signals(signals.all())
                .watch(watch)
                .recorder(WatchKeys.recorder(bus, folder))
                .build();
    }

    private static Map<StationAddress, String> ownNames(List<SlaveEntry> slaves, List<EmulationDescription> emulated) {
        Map<StationAddress, String> names = new HashMap<>();
        emulated.forEach(slave -> names.put(slave.address(), slave.name()));
        slaves.forEach(slave -> names.put(slave.address(), slave.name()));
        return names;
    }

    private static boolean asksForMaster(Section bus) {
        return !bus.items("slaves").isEmpty() || !bus.items("class2Masters").isEmpty();
    }

    /** The SAPs that DP (12.2) and DP-V1 keep for themselves. Any active station needs 54, as a class 2 master. */
    private static IntPredicate reservedSaps(Section bus, Role role, List<EmulationDescription> emulated) {
        boolean hasDp = asksForMaster(bus) || !emulated.isEmpty();
        return sap -> hasDp ? sap >= 46 && sap <= 62 && sap != 52 && sap != 53 : role == Role.ACTIVE && sap == 54;
    }

    private static boolean searchesRate(Section bus, Role role) {
        boolean searching = LineKeys.searchesRate(bus);
        if (searching && role == Role.ACTIVE) {
            throw bus.orBlank("baud")
                    .error("a master sets the rate, and cannot search for it: give the line's rate, like baud: 19200;"
                            + " auto is for emulated slaves, passive and listenOnly");
        }
        return searching;
    }

    private static BusTiming timing(
            Value keys, BaudRate rate, HostLatency latency, List<SlaveEntry> slaves, Optional<FmsDescription> fms) {
        GivenTiming given = GivenTiming.read(keys, rate, fms.isPresent());
        BusTiming timing = new BusTiming(rate, latency.at(rate), given, slaves, fms);
        TimingRules.check(timing, given, slaves);
        return timing;
    }

    private static Map<BaudRate, BusParameters> rateSearch(
            Value keys, List<BaudRate> rates, HostLatency latency, Optional<FmsDescription> fms) {
        Map<BaudRate, BusParameters> search = new EnumMap<>(BaudRate.class);
        for (BaudRate rate : rates) {
            BusParameters parameters =
                    timing(keys, rate, latency, List.of(), fms).parameters();
            try {
                parameters.check(Optional.empty());
            } catch (IllegalArgumentException e) {
                throw keys.error("baud: auto also tries " + rate + ", where " + e.getMessage());
            }
            search.put(rate, parameters);
        }
        return search;
    }

    private static Role role(Section bus, boolean hasAddress) {
        boolean passive = bus.flag("passive", false);
        boolean listenOnly = bus.flag("listenOnly", false);
        if (!hasAddress || passive || listenOnly) {
            bus.forbid(
                    "class2Masters", "only a master has this: it needs an address, and neither passive nor listenOnly");
        }
        if (listenOnly) {
            bus.forbid("slaves", "a bus with listenOnly: true never transmits: remove one of the two");
            bus.forbid("emulate", "a bus with listenOnly: true never answers: remove one of the two");
            bus.forbid("fms", "a bus with listenOnly: true never answers: remove one of the two");
            return Role.LISTEN_ONLY;
        }
        if (passive) {
            bus.forbid("slaves", "a station with passive: true polls nobody: remove one of the two");
        }
        if (!hasAddress) {
            bus.forbid("slaves", "slaves need a master: add its address at the top level, like address: 2");
            bus.forbid("fms", "FMS needs a station: add its address at the top level, like address: 2");
            if (bus.items("emulate").isEmpty()) {
                throw bus.error(
                        "this bus has no station: add a master's 'address', slaves to 'emulate', or 'listenOnly: true'");
            }
        }
        return hasAddress && !passive ? Role.ACTIVE : Role.PASSIVE;
    }

    private static OperatingMode mode(Value value) {
        return OperatingMode.valueOf(value.oneOf("operate", "clear", "stop").toUpperCase(Locale.ROOT));
    }

    private static Set<StationAddress> class2Masters(Section bus, StationAddress own, List<SlaveEntry> slaves) {
        Set<StationAddress> masters = new HashSet<>();
        for (Value item : bus.items("class2Masters")) {
            StationAddress address = StationKeys.address(item);
            if (address.equals(own)
                    || slaves.stream().anyMatch(slave -> slave.address().equals(address))) {
                throw item.error(address + " is " + (address.equals(own) ? "this master" : "one of its slaves")
                        + ": list the addresses of the other masters that may change this one");
            }
            masters.add(address);
        }
        return masters;
    }

    private static MasterDescriptionBuilder master(
            Section bus, StationAddress own, List<SlaveEntry> slaves, BusTiming timing) {
        Duration watchdog = timing.defaultWatchdog(own);
        return MasterDescription.builder()
                .class2Masters(class2Masters(bus, own, slaves))
                .minSlaveInterval(timing.minSlaveInterval())
                .dataControlTime(timing.dataControlTime(own))
                .maxInputAge(timing.maxInputAge())
                .slaves(slaves.stream().map(slave -> slave.describe(watchdog)).toList());
    }
}
