package io.profibus4j.setup;

import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.setup.yaml.Place;
import io.profibus4j.setup.yaml.Section;
import io.profibus4j.setup.yaml.Value;
import io.profibus4j.setup.yaml.YamlReader;
import io.profibus4j.support.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The reading half of {@link BusSetup}. It needs no OSGi framework. */
public final class BusFileReader {
    /** YAML lets no plain value begin with a per cent sign. */
    private static final Pattern BARE_PERCENT = Pattern.compile("(\\b(?:at|unit): +)(%[^,}#'\\r\\n]*)");

    private final Optional<GsdService> gsds;
    private final List<Profile> profiles;

    /**
     * @param gsds without it, slaves with a GSD file are refused
     * @param profiles best first
     */
    public BusFileReader(@Nullable GsdService gsds, List<Profile> profiles) {
        this.profiles = List.copyOf(profiles);
        this.gsds = Optional.ofNullable(gsds);
    }

    /** See {@link BusSetup#read}. */
    public BusDescription read(Path file) {
        return read(file, Map.of());
    }

    BusDescription read(Path file, Map<String, String> settings) {
        String text;
        try {
            text = TextFiles.read(file, YamlReader.MAX_MEBIBYTES);
        } catch (IOException e) {
            throw AskedMode.addTo(
                    new Place(file.toString(), 0, "").error("cannot read the bus file: " + e.getMessage()),
                    "",
                    settings);
        }
        String name = file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
        return describe(
                text, file.toString(), settings, name, file.toAbsolutePath().resolveSibling(""));
    }

    /** See {@link BusSetup#parse}. */
    public BusDescription parse(String text, String source, Path folder, Map<String, String> settings) {
        return describe(text, source, settings, source, folder);
    }

    private BusDescription describe(
            String text, String source, Map<String, String> settings, String name, Path folder) {
        try {
            return describeAsMeant(text, source, settings, name, folder);
        } catch (SetupException e) {
            throw AskedMode.addTo(e, text, settings);
        }
    }

    /** YAML's own reading of a backslash or a per cent sign comes first, so that an escape which is meant keeps working. */
    private BusDescription describeAsMeant(
            String text, String source, Map<String, String> settings, String name, Path folder) {
        try {
            return describe(document(text, source, settings), name, folder);
        } catch (SetupException e) {
            String mended = asMeant(text);
            Map<String, String> mendedSettings = new TreeMap<>(settings);
            mendedSettings.replaceAll((key, value) -> asMeant(value));
            if (mended.equals(text) && mendedSettings.equals(settings)) {
                throw e;
            }
            return describe(document(mended, source, mendedSettings), name, folder);
        }
    }

    static String asMeant(String text) {
        return BARE_PERCENT.matcher(FileNames.withSlashes(text)).replaceAll("$1'$2' ");
    }

    private BusDescription describe(Section document, String name, Path folder) {
        BusDescription bus = BusKeys.read(document, name, folder, gsds, profiles);
        LikelyHex.warn(document);
        return bus;
    }

    private static Section document(String text, String source, Map<String, String> settings) {
        Section bus = YamlReader.read(text, new Place(source, 1, "")).map();
        for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
            Value value = YamlReader.read(setting.getValue(), new Place(source, 0, setting.getKey()));
            if (!value.isBlank()) {
                bus = bus.with(setting.getKey(), value);
            }
        }
        return bus;
    }
}
