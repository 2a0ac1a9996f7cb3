package io.profibus4j.support.kura;

import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.SetupException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The values of a driver's form. Kura checks none of them, so they stay text until {@link BusSetup} has.
 *
 * @param driver the name that the user gave the driver
 * @param settings the fields that are top-level keys of a bus file, as YAML
 */
public record DriverOptions(
        Protocol protocol,
        String driver,
        String busName,
        String attach,
        String role,
        String gsdFolder,
        String text,
        Map<String, String> settings) {

    public static DriverOptions of(Protocol protocol, Map<String, Object> properties) {
        Function<String, String> field =
                key -> Objects.toString(properties.get(key), "").strip();
        String driver = Objects.toString(properties.get("kura.service.pid"), protocol.pid);
        String busName = field.apply("bus.name").isEmpty() ? driver : field.apply("bus.name");
        Map<String, String> settings = new HashMap<>();
        Stream.of("baud", "address", "mode", "rs485", "timing").forEach(key -> settings.put(key, field.apply(key)));
        settings.put("port", quoted(portOf(properties)));
        settings.put("gsdFiles", field.apply("gsd.files"));
        settings.put("name", quoted(field.apply("bus.name")));
        settings.values().removeIf(String::isEmpty);
        return new DriverOptions(
                protocol,
                driver,
                busName,
                field.apply("attach"),
                field.apply("role"),
                field.apply("gsd.folder"),
                Objects.toString(properties.get(protocol.textField), ""),
                Map.copyOf(settings));
    }

    /** Kura's drop-downs take no typing, so another port has a field of its own. */
    public static String portOf(Map<String, Object> properties) {
        String typed = Objects.toString(properties.get("port.other"), "").strip();
        return typed.isEmpty() ? Objects.toString(properties.get("port"), "").strip() : typed;
    }

    private static String quoted(String text) {
        return text.isEmpty() ? "" : "'" + text.replace("'", "''") + "'";
    }

    public boolean attaches() {
        return switch (attach.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false", "" -> false;
            default -> throw new SetupException("attach cannot be '" + attach + "': use true or false");
        };
    }

    /** What the field Mode says, whatever is wrong with the rest; Operate if it says nothing. */
    public OperatingMode mode() {
        return switch (settings.getOrDefault("mode", "").toLowerCase(Locale.ROOT)) {
            case "stop" -> OperatingMode.STOP;
            case "clear" -> OperatingMode.CLEAR;
            default -> OperatingMode.OPERATE;
        };
    }

    public boolean hasPort() {
        return settings.containsKey("port");
    }

    private void addRole(Map<String, String> keys) {
        String chosen = role.toLowerCase(Locale.ROOT);
        boolean dp = protocol == Protocol.DP;
        if (dp && (chosen.equals("slave") || chosen.equals("listener"))) {
            // The form cannot leave them empty, since they have defaults.
            keys.keySet().removeAll(Set.of("address", "mode"));
            if (chosen.equals("listener")) {
                keys.put("listenOnly", "true");
            }
        } else if (chosen.equals("slave")) {
            keys.put("passive", "true");
        } else if (!chosen.equals("master") && !chosen.isEmpty()) {
            throw new SetupException(
                    "role cannot be '" + role + "': use master or slave" + (dp ? ", or listener" : ""));
        }
    }

    /** All top-level keys that the fields stand for, as YAML. */
    public Map<String, String> keys() {
        Map<String, String> keys = new HashMap<>(settings);
        addRole(keys);
        if (!gsdFolder.isEmpty()) {
            keys.put("gsdFolder", quoted(gsdPath().toAbsolutePath().toString()));
        }
        return keys;
    }

    private Path gsdPath() {
        try {
            return Path.of(gsdFolder);
        } catch (InvalidPathException e) {
            throw new SetupException("the GSD folder is no path: " + e.getMessage(), e);
        }
    }

    /** Reads the GSD files, so it may take a while. */
    public BusDescription describe(BusSetup setup) {
        BusDescription bus = setup.parse(text, driver, dataFolder(), keys());
        if (protocol == Protocol.FMS && bus.fms().isEmpty()) {
            // The bus would be a DP master.
            throw new SetupException(
                    "Station has no fms section: list the connections there, like fms: {connections: [...]}");
        }
        return bus;
    }

    /** Where an address file goes: Kura may write there, and does not wipe it at each start as it does a bundle's data. */
    public Path dataFolder() {
        String home = System.getProperty("kura.home");
        return home == null ? gsdPath() : Path.of(home, "data");
    }
}
