package io.profibus4j.setup.yaml;

import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Printable;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes trees as people write bus files: a line for each key of a slave, and one for each signal.
 *
 * @param ascii whether other characters are escaped
 */
public record YamlWriter(boolean ascii) {
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(?!null$)-?[a-z\\d]([a-z\\d ._/()+-]*[a-z\\d._)])?|/[a-z\\d._/-]+");

    /** The keys of a slave are no deeper than this. */
    private static final int BLOCK_COLUMNS = 4;

    /** @param key null for an item of a list */
    String blockEntry(@Nullable String key, Object value, int column) {
        String head = key == null ? "-" : scalar(key) + ":";
        boolean block = hasListOfMaps(value)
                || (key == null
                        && value instanceof Map<?, ?> map
                        && !map.isEmpty()
                        && column + 2 <= BLOCK_COLUMNS
                        && map.containsKey("address"));
        if (!block) {
            return head + " " + flow(value, column);
        }
        String newLine = "\n" + " ".repeat(column + 2);
        return head
                + (key == null ? " " : newLine)
                + entries(value)
                        .map(entry ->
                                blockEntry(value instanceof Map ? entry.getKey() : null, entry.getValue(), column + 2))
                        .collect(Collectors.joining(newLine));
    }

    String flowEntry(@Nullable String key, Object value, int column) {
        return (key == null ? "" : scalar(key) + ": ") + flow(value, column);
    }

    /** @param column of the block entry that it is in */
    String flow(Object value, int column) {
        if (!(value instanceof Map || value instanceof List)) {
            return scalar(value.toString());
        }
        boolean map = value instanceof Map;
        return entries(value)
                .map(entry -> flowEntry(map ? entry.getKey() : null, entry.getValue(), column))
                .collect(Collectors.joining(separator(value, column), map ? "{" : "[", map ? "}" : "]"));
    }

    /** A map in a list gets a line of its own, so that an error's line tells which it is. */
    static String separator(Object collection, int column) {
        return collection instanceof List && hasListOfMaps(collection) ? ",\n" + " ".repeat(column + 4) : ", ";
    }

    /** An item's key is empty. */
    static Stream<Map.Entry<String, Object>> entries(Object collection) {
        return collection instanceof Map<?, ?> map
                ? map.entrySet().stream().map(entry -> Map.entry(entry.getKey().toString(), entry.getValue()))
                : ((List<?>) collection).stream().map(item -> Map.entry("", item));
    }

    private static boolean hasListOfMaps(Object value) {
        return value instanceof List<?> list
                ? list.stream().anyMatch(Map.class::isInstance)
                : value instanceof Map<?, ?> map && map.values().stream().anyMatch(YamlWriter::hasListOfMaps);
    }

    boolean keeps(String written) {
        return !ascii || written.chars().allMatch(character -> character < 0x80);
    }

    private String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        return text.codePoints()
                .mapToObj(character -> !ascii
                                && character > 0xA0
                                && Printable.of(Character.toString(character)).equals(Character.toString(character))
                        ? Character.toString(character)
                        : character > Character.MAX_VALUE
                                ? String.format("\\U%08X", character)
                                : unquoted(Names.literal(Character.toString(character))))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static String unquoted(String literal) {
        return literal.substring(1, literal.length() - 1);
    }
}
