package io.profibus4j.web.editor;

import com.google.gson.Gson;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.BusTexts;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.support.dp.Restarts;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Loads a bus as a tree, and checks or applies what the page has made of it. The page holds the draft; nothing is kept here. */
record Drafts(BundleContext context, BusStore store) {
    static final String GSD_FILES = "gsdFiles";

    private static final String SOURCE = "the draft";
    private static final Pattern PLACE = Pattern.compile("(?s)" + SOURCE + "(?:, line (\\d+))?: (.*)");

    /** @param unchosen the signals that are to have no channel, by their plain names */
    record Draft(String name, String version, Map<String, Object> bus, String asset, List<String> unchosen) {}

    record Loaded(
            String version,
            Map<String, Object> bus,
            String asset,
            @Nullable Set<String> chosen,
            List<GsdUpload.File> files) {}

    /**
     * @param path leads to the entry that the error is in
     * @param effects on the slaves that run now
     */
    record Verdict(String error, List<String> path, List<String> effects, List<Described> signals) {}

    /** A signal of the description, which may come from a profile or a GSD file. */
    record Described(int address, String name, String plainName, boolean writable) {}

    Loaded load(String name, BusServices services) {
        BusTexts texts = texts(services);
        BusStore.Stored stored = store.load(name);
        Map<String, Object> bus = new LinkedHashMap<>(texts.read(stored.text()));
        stored.settings().forEach((key, value) -> bus.putAll(texts.read(key + ": " + value)));
        BusStore.Asset asset = store.assetOf(name);
        return new Loaded(
                stored.version(),
                bus,
                asset.name(),
                asset.signals().orElse(null),
                GsdUpload.describe(packedFiles(bus), services));
    }

    static Map<String, String> packedFiles(Map<String, Object> bus) {
        Map<String, String> files = new TreeMap<>();
        if (bus.get(GSD_FILES) instanceof Map<?, ?> packed) {
            packed.forEach((name, content) -> files.put(name.toString(), content.toString()));
        }
        return files;
    }

    private static BusTexts texts(BusServices services) {
        return services.require(BusTexts.class, "setup: start the bundle setup");
    }

    Verdict check(Draft draft, BusServices services) {
        String text = "";
        try {
            BusStore.Stored stored = storedFor(draft);
            text = textOf(draft, stored, services);
            BusDescription next = describe(draft, text, stored, services);
            return new Verdict(
                    "",
                    List.of(),
                    Restarts.between(running(draft.name(), stored, services), next),
                    next.signals().stream()
                            .flatMap(slave -> slave.signals().stream()
                                    .map(signal -> new Described(
                                            slave.address().value(),
                                            signal.name(),
                                            Signal.plainName(signal.name()),
                                            signal.writable())))
                            .toList());
        } catch (ProfibusException e) {
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            return new Verdict(
                    place.matches() ? place.group(2) : String.valueOf(e.getMessage()),
                    place.matches() && place.group(1) != null
                            ? texts(services).pathTo(text, Integer.parseInt(place.group(1)))
                            : List.of(),
                    List.of(),
                    List.of());
        }
    }

    private Optional<BusDescription> running(String name, BusStore.Stored stored, BusServices services) {
        Object given = texts(services)
                .read(
                        stored.settings().containsKey("name")
                                ? "name: " + stored.settings().get("name")
                                : stored.text())
                .get("name");
        try (BusServices bus = new BusServices(context, given == null ? name : given.toString())) {
            return bus.find(BusDescription.class);
        }
    }

    /** Returns what it has done, for the audit log. */
    synchronized String apply(Draft draft, BusServices services) {
        BusStore.Stored stored = storedFor(draft);
        String text = textOf(draft, stored, services);
        BusDescription next = describe(draft, text, stored, services);
        Set<String> unchosen = Set.copyOf(draft.unchosen());
        List<Signal> channels = next.signals().stream()
                .flatMap(slave -> slave.signals().stream())
                .filter(signal -> !unchosen.contains(Signal.plainName(signal.name())))
                .toList();
        store.save(
                draft.name(),
                new BusStore.Revision(
                        text,
                        part(draft, true),
                        stored.folder()
                                .resolve(draft.bus()
                                        .getOrDefault("gsdFolder", "")
                                        .toString()),
                        next,
                        draft.asset(),
                        channels));
        return "port " + next.line().port() + ", " + next.role() + ", " + channels.size() + " signals";
    }

    private BusStore.Stored storedFor(Draft draft) {
        BusStore.Stored stored = store.load(draft.name());
        if (!stored.version().equals(draft.version())) {
            throw new Refusal(
                    HttpURLConnection.HTTP_CONFLICT,
                    Names.quoted(draft.name())
                            + " was changed elsewhere since this page loaded it, so nothing is applied. Reload it, and make your changes again");
        }
        return stored;
    }

    private Map<String, Object> part(Draft draft, boolean outsideText) {
        Map<String, Object> part = new LinkedHashMap<>(draft.bus());
        part.keySet().removeIf(key -> store.keysOutsideText().contains(key) != outsideText);
        return part;
    }

    private String textOf(Draft draft, BusStore.Stored stored, BusServices services) {
        return texts(services).rewrite(stored.text(), part(draft, false), store.isGateway());
    }

    private BusDescription describe(Draft draft, String text, BusStore.Stored stored, BusServices services) {
        Map<String, String> settings = new HashMap<>();
        part(draft, true).forEach((key, value) -> settings.put(key, new Gson().toJson(value)));
        if (!draft.bus().containsKey("name")) {
            settings.put("name", Names.literal(draft.name()));
        }
        return services.require(BusSetup.class, "setup: start the bundle setup")
                .parse(text, SOURCE, stored.folder(), settings);
    }
}
