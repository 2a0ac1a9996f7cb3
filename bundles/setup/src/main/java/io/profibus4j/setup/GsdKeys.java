package io.profibus4j.setup;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.Gsd.Feature;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.gsd.ModuleChoice;
import io.profibus4j.api.gsd.StatusChoice;
import io.profibus4j.api.gsd.StatusChoice.Dpv1;
import io.profibus4j.setup.yaml.Place;
import io.profibus4j.setup.yaml.Section;
import io.profibus4j.setup.yaml.Value;
import io.profibus4j.support.text.PackedFiles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the slaves of one bus that have {@code gsd}, {@code modules} and {@code parameters}. */
final class GsdKeys {
    private static final int WARNINGS_SHOWN = 3;

    private final Optional<GsdService> service;
    private final Path folder;
    private final Section packed;
    private final Set<BaudRate> rates;
    private final Map<Source, Gsd> files = new LinkedHashMap<>();

    private record Source(Path path, Optional<String> encoding, Optional<Value> packed) {
        Gsd readBy(GsdService gsds) {
            if (packed.isPresent()) {
                return gsds.read(path.toString(), packed.get().parse("a packed file", PackedFiles::unpack), encoding);
            }
            return encoding.map(name -> gsds.read(path, name)).orElseGet(() -> gsds.read(path));
        }
    }

    /**
     * @param packed files by name, which count before those in the folder
     * @param rates those that the bus may run at */
    GsdKeys(Optional<GsdService> service, Path folder, Section packed, Set<BaudRate> rates) {
        this.packed = packed;
        this.service = service;
        this.folder = folder;
        this.rates = EnumSet.copyOf(rates);
    }

    /** The rates that all devices so far support, slowest first. */
    List<BaudRate> commonRates() {
        return List.copyOf(rates);
    }

    DeviceEntry read(Section slave, Value file, boolean emulated) {
        for (String key : List.of("ident", "cfg", "prm")) {
            slave.forbid(
                    key,
                    "this follows from the GSD file: give either gsd, modules and parameters, or ident, cfg and prm");
        }
        GsdService gsds = service.orElseThrow(
                () -> file.error("GSD files need the bundle io.profibus4j.gsd, which is not running: start it"));
        Optional<Value> content = packed.find(file.name());
        Source source = new Source(
                content.isPresent() ? file.path(Path.of("")) : FileNames.find(file, folder),
                slave.find("gsdEncoding").map(Value::name),
                content);
        try {
            Gsd gsd = files.computeIfAbsent(source, any -> source.readBy(gsds));
            DeviceEntry entry = build(gsds, gsd, slave, emulated);
            keepRatesOf(gsd, file);
            return entry;
        } catch (GsdException e) {
            Value culprit = files.containsKey(source) ? culprit(slave, e).orElse(file) : file;
            throw culprit.error(String.valueOf(e.getMessage()));
        }
    }

    /** Logs what the reader had to assume. Call it once the bus file has been found good. */
    void warn() {
        files.forEach((source, gsd) -> {
            int count = gsd.warnings().size();
            if (count > 0) {
                new Place(source.path().toString(), 0, "")
                        .warn(String.join("; ", gsd.warnings().subList(0, Math.min(count, WARNINGS_SHOWN)))
                                + (count > WARNINGS_SHOWN
                                        ? "; 'profibus gsd show' lists " + (count - WARNINGS_SHOWN) + " more"
                                        : ""));
            }
        });
    }

    private static DeviceEntry build(GsdService gsds, Gsd gsd, Section slave, boolean emulated) {
        boolean failSafe = failSafe(slave, gsd);
        boolean dpv1 = uses(slave, "dpv1", gsd, Feature.DPV1);
        StatusChoice status = new StatusChoice(failSafe, emulated ? Dpv1.AS_IN_FILE : dpv1Choice(slave));
        List<ModuleChoice> modules =
                slave.items("modules").stream().map(GsdKeys::module).toList();
        Device device = gsds.build(gsd, modules, parameters(slave), status);
        return new DeviceEntry(
                device,
                failSafe && (emulated || gsd.isFailSafe(device)),
                uses(slave, "sync", gsd, Feature.SYNC),
                uses(slave, "freeze", gsd, Feature.FREEZE),
                emulated ? dpv1 : gsd.isDpv1Enabled(device),
                emulated ? gsds.parameterRules(gsd, modules) : List.of(),
                Optional.of(gsd));
    }

    private static Dpv1 dpv1Choice(Section slave) {
        return slave.find("dpv1")
                .map(value -> value.flag() ? Dpv1.ON : Dpv1.OFF)
                .orElse(Dpv1.AS_IN_FILE);
    }

    private static ModuleChoice module(Value item) {
        if (item instanceof Section) {
            Section module = item.map(List.of("name", "parameters"));
            return new ModuleChoice(module.require("name", "\"8 DO\"").name(), parameters(module));
        }
        return new ModuleChoice(item.name());
    }

    private static Map<String, String> parameters(Section owner) {
        Map<String, String> parameters = new HashMap<>();
        owner.orBlank("parameters")
                .map()
                .withoutSlips()
                .entries()
                .forEach(
                        (name, value) -> parameters.put(name, value.text("one of the parameter's texts, or a number")));
        return parameters;
    }

    private static Optional<Value> culprit(Section slave, GsdException e) {
        Value owner =
                e.module().isPresent() ? slave.items("modules").get(e.module().getAsInt()) : slave;
        return e.parameter()
                .flatMap(key -> owner.map().orBlank("parameters").map().find(key))
                .or(() -> e.module().isPresent() ? Optional.of(owner) : slave.find("modules"));
    }

    private static boolean failSafe(Section slave, Gsd gsd) {
        boolean failSafe = uses(slave, "failSafe", gsd, Feature.FAIL_SAFE);
        if (!failSafe && gsd.has(Feature.FAIL_SAFE_REQUIRED)) {
            throw slave.orBlank("failSafe").error(gsd.source() + " says that the device requires this: use true");
        }
        return failSafe;
    }

    /** What the device supports is on, unless the bus file switches it off. */
    private static boolean uses(Section slave, String key, Gsd gsd, Feature feature) {
        boolean wanted = slave.flag(key, gsd.has(feature));
        if (wanted && !gsd.has(feature)) {
            throw slave.orBlank(key).error(gsd.source() + " says that the device does not support this: use false");
        }
        return wanted;
    }

    private void keepRatesOf(Gsd gsd, Value file) {
        if (Collections.disjoint(rates, gsd.rates().keySet())) {
            throw file.error(gsd.source() + " says that the device does not support the rate "
                    + rates.stream().map(BaudRate::toString).collect(Collectors.joining(" or "))
                    + ": set baud to one of " + gsd.rates().keySet());
        }
        rates.retainAll(gsd.rates().keySet());
    }
}
