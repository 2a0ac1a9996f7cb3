package io.profibus4j.setup;

import io.profibus4j.api.setup.BusTexts;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.setup.yaml.Place;
import io.profibus4j.setup.yaml.Section;
import io.profibus4j.setup.yaml.Value;
import io.profibus4j.setup.yaml.YamlPatch;
import io.profibus4j.setup.yaml.YamlReader;
import io.profibus4j.setup.yaml.YamlSource;
import io.profibus4j.setup.yaml.YamlWriter;
import io.profibus4j.support.text.TextFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Provides {@link BusTexts}. It has no state and needs no OSGi framework. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class TextsComponent implements BusTexts {
    private static final Place ORIGIN = new Place("the bus's text", 1, "");

    /** With the slips mended that the reader of bus files forgives. */
    private static String valid(String written) {
        String text = TextFiles.clean(written).replace('\u00A0', ' ');
        try {
            YamlReader.read(text, ORIGIN);
            return text;
        } catch (SetupException e) {
            return BusFileReader.asMeant(text);
        }
    }

    @Override
    public Map<String, Object> read(String text) {
        return plain(YamlReader.read(valid(text), ORIGIN).map());
    }

    private static Map<String, Object> plain(Section section) {
        Map<String, Object> tree = new LinkedHashMap<>();
        section.entries().forEach((key, value) -> tree.put(key, plain(value)));
        return tree;
    }

    private static Object plain(Value value) {
        if (value instanceof Value.Sequence list) {
            return list.values().stream().map(TextsComponent::plain).toList();
        }
        return value instanceof Section section ? plain(section) : ((Value.Scalar) value).written();
    }

    @Override
    public String rewrite(String text, Map<String, ?> tree, boolean ascii) {
        Map<String, Object> present = read(text);
        String changed = new YamlPatch(new YamlSource(valid(text)), new YamlWriter(ascii)).apply(present, tree);
        if (!read(changed).equals(tree)) {
            throw new SetupException(
                    "the bus's text cannot be changed here without changing something else, as where it uses an anchor (&): edit it as text");
        }
        return changed;
    }

    @Override
    public List<String> pathTo(String text, int line) {
        read(text); // Refuses what is no YAML, in plain words.

        return new YamlSource(valid(text)).pathTo(line - 1);
    }
}
