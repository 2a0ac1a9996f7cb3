package io.profibus4j.api.setup;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The service that changes the text of a bus file, and leaves its comments and layout alone. A tree is made of maps, lists and strings. It need not be a valid bus. */
@ProviderType
public interface BusTexts {
    /** @throws SetupException unless the text is a YAML map */
    Map<String, Object> read(String text);

    /**
     * Changes only what differs from the tree.
     *
     * @param ascii whether all values are to be written in ASCII, with escapes
     * @throws SetupException if the text cannot be changed so, as behind an alias
     */
    String rewrite(String text, Map<String, ?> tree, boolean ascii);

    /** The keys and list indexes that lead to what is on this line, counted from 1, as far as only one does. */
    List<String> pathTo(String text, int line);
}
