package io.profibus4j.web.editor;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Where a host keeps its buses. Its methods throw a {@link Refusal} or a {@link ProfibusException}. */
public interface BusStore {
    /**
     * @param version differs after any change; empty if there is no such bus yet
     * @param settings top-level keys that are kept outside the text, as YAML
     * @param folder what relative paths start from
     */
    record Stored(String version, String text, Map<String, String> settings, Path folder) {}

    /**
     * @param name empty if the host has no assets
     * @param signals those that have a channel, by their plain names
     */
    record Asset(String name, Optional<Set<String>> signals) {}

    /** @param settings the values of the {@link #keysOutsideText} */
    record Revision(
            String text,
            Map<String, Object> settings,
            Path gsdFolder,
            BusDescription description,
            String asset,
            List<Signal> channels) {}

    List<String> names();

    /** Whether it is a gateway's, which has assets, takes new buses, and keeps its text in ASCII. */
    boolean isGateway();

    Set<String> keysOutsideText();

    Stored load(String name);

    Asset assetOf(String name);

    /** Puts the bus into force. */
    void save(String name, Revision revision);

    static String digest(Object content) {
        return UUID.nameUUIDFromBytes(content.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
