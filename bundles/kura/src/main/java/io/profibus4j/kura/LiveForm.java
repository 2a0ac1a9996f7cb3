package io.profibus4j.kura;

import io.profibus4j.api.phy.PortInfo;
import io.profibus4j.support.kura.DriverOptions;
import io.profibus4j.support.kura.Protocol;
import io.profibus4j.support.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Tocd;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A driver's form as it is now: the fields of its metatype file, with its state on top and the ports that exist. */
final class LiveForm {
    private static final List<String> ORDER = List.of(
            "port",
            "port.other",
            "role",
            "baud",
            "address",
            "mode",
            "slaves",
            "station",
            "gsd.folder",
            "rs485",
            "timing",
            "bus.name",
            "attach");

    private LiveForm() {}

    static ComponentConfiguration of(
            DriverOptions options, Map<String, Object> stored, String state, List<PortInfo> ports) {
        Map<String, Object> properties = new HashMap<>(stored);
        properties.keySet().removeIf(key -> key.startsWith("component."));
        String port = DriverOptions.portOf(stored);
        properties.putAll(Map.of("port", port, "port.other", ""));
        Element described = described(options.protocol());
        Tocd form = new Tocd();
        form.setId(options.protocol().pid);
        form.setName(described.getAttribute("name"));
        form.setDescription(inert(state));
        children(described, "AD")
                .map(LiveForm::field)
                .sorted(Comparator.comparingInt(field -> ORDER.indexOf(field.getId())))
                .forEach(field -> {
                    if ("port".equals(field.getId())) {
                        Column.addOption(field, "(none)", "");
                        ports.forEach(found -> Stream.concat(Stream.of(found.port()), found.stableNames().stream())
                                .forEach(name ->
                                        Column.addOption(field, name + " (" + found.description() + ")", name)));
                    }
                    // Kura would show a value that is no option as the first option, and then store that.
                    String value = Objects.toString(properties.get(field.getId()), "");
                    if (!value.isEmpty()
                            && !field.getOption().isEmpty()
                            && field.getOption().stream().noneMatch(option -> value.equals(option.getValue()))) {
                        Column.addOption(field, value, value);
                    }
                    form.addAD(field);
                });
        return new ComponentConfigurationImpl(options.driver(), form, properties);
    }

    /** The state quotes devices and users, and must not pass for markup. Kura would show quotes as HTML entities. */
    private static String inert(String text) {
        return Printable.of(text)
                .replace('<', '\u2039')
                .replace('>', '\u203A')
                .replace('\'', '\u2019')
                .replace('"', '\u201D')
                .replace('&', '\uFF06');
    }

    private static Tad field(Element described) {
        Tad field = new Tad();
        field.setId(described.getAttribute("id"));
        field.setName(described.getAttribute("name"));
        field.setDescription(described.getAttribute("description"));
        field.setType(Tscalar.valueOf(described.getAttribute("type").toUpperCase(Locale.ROOT)));
        field.setRequired(!described.getAttribute("required").equals("false"));
        Map.<String, Consumer<String>>of("default", field::setDefault, "min", field::setMin, "max", field::setMax)
                .forEach((name, setter) -> {
                    if (described.hasAttribute(name)) {
                        setter.accept(described.getAttribute(name));
                    }
                });
        children(described, "Option")
                .forEach(option -> Column.addOption(field, option.getAttribute("label"), option.getAttribute("value")));
        return field;
    }

    private static Element described(Protocol protocol) {
        try (InputStream file = Objects.requireNonNull(
                LiveForm.class.getResourceAsStream("/OSGI-INF/metatype/" + protocol.pid + ".xml"))) {
            return children(
                            DocumentBuilderFactory.newDefaultInstance()
                                    .newDocumentBuilder()
                                    .parse(file)
                                    .getDocumentElement(),
                            "OCD")
                    .findFirst()
                    .orElseThrow();
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the bundle's own form cannot be read", e);
        }
    }

    private static Stream<Element> children(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }
}
