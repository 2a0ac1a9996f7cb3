package io.profibus4j.setup.yaml;

import io.profibus4j.setup.yaml.YamlSource.Entry;
import io.profibus4j.setup.yaml.YamlSource.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a text say what a tree says. All that need not change stays as it was written. */
public record YamlPatch(YamlSource source, YamlWriter writer) {
    /** @param present what the text says now */
    public String apply(Map<String, Object> present, Map<String, ?> wanted) {
        String text = source.text;
        if (source.root.isEmpty()) {
            return (text.isBlank() ? "" : text.stripTrailing() + "\n")
                    + YamlWriter.entries(wanted)
                            .map(entry -> writer.blockEntry(entry.getKey(), entry.getValue(), 0) + "\n")
                            .collect(Collectors.joining());
        }
        Node root = source.root.get();
        return text.substring(0, root.start()) + collection(root, present, wanted, 0) + text.substring(root.end());
    }

    /** One entry of the result, or one that goes. Either may be absent. */
    private record Step(
            @Nullable Entry old,
            Object present,
            @Nullable String key,
            @Nullable Object wanted) {}

    /** @param blockColumn of the innermost block entry around it */
    private String collection(Node node, Object present, Object wanted, int blockColumn) {
        List<Step> steps = present instanceof Map<?, ?> map
                ? byKey(node, map, (Map<?, ?>) wanted)
                : byOrder(node, (List<?>) present, (List<?>) wanted);
        return node.flow()
                ? flow(node, steps, YamlWriter.separator(wanted, blockColumn), blockColumn)
                : block(node, steps);
    }

    /** A list that moves to another key, as from slaves to watch, keeps its comments. */
    private static List<Step> byKey(Node node, Map<?, ?> present, Map<?, ?> wanted) {
        List<String> added = new ArrayList<>(wanted.keySet().stream()
                .filter(key -> !present.containsKey(key))
                .map(String::valueOf)
                .toList());
        List<Step> steps = new ArrayList<>();
        for (Entry entry : node.entries()) {
            Object value = Objects.requireNonNull(present.get(entry.key()));
            String key = wanted.containsKey(entry.key()) || !isListOfSlaves(value)
                    ? entry.key()
                    : added.stream()
                            .filter(other -> isListOfSlaves(wanted.get(other)))
                            .findFirst()
                            .orElse(entry.key());
            added.remove(key);
            steps.add(new Step(entry, value, key, wanted.get(key)));
        }
        added.forEach(key -> steps.add(new Step(null, "", key, wanted.get(key))));
        return steps;
    }

    private static boolean isListOfSlaves(@Nullable Object value) {
        return value instanceof List<?> list
                && list.stream().anyMatch(item -> item instanceof Map<?, ?> map && map.containsKey("address"));
    }

    /** An item is known by its address or name. Two that are both unknown to the other list are one that was renamed. */
    private static List<Step> byOrder(Node node, List<?> present, List<?> wanted) {
        Map<Object, Integer> lastOld = lastPlaces(present);
        Map<Object, Integer> lastNew = lastPlaces(wanted);
        List<Step> steps = new ArrayList<>();
        for (int from = 0, to = 0; from < present.size() || to < wanted.size(); ) {
            boolean stays = from < present.size() && lastNew.getOrDefault(identity(present.get(from)), -1) >= to;
            boolean known = to < wanted.size() && lastOld.getOrDefault(identity(wanted.get(to)), -1) >= from;
            if (from < present.size()
                    && to < wanted.size()
                    && (identity(present.get(from)).equals(identity(wanted.get(to))) || (!stays && !known))) {
                steps.add(new Step(node.entries().get(from), present.get(from++), null, wanted.get(to++)));
            } else if (from < present.size() && !stays) {
                steps.add(new Step(node.entries().get(from), present.get(from++), null, null));
            } else {
                steps.add(new Step(null, "", null, wanted.get(to++)));
            }
        }
        return steps;
    }

    private static Map<Object, Integer> lastPlaces(List<?> items) {
        return IntStream.range(0, items.size())
                .boxed()
                .collect(Collectors.toMap(at -> identity(items.get(at)), at -> at, Math::max));
    }

    private static Object identity(Object item) {
        return item instanceof Map<?, ?> map
                ? String.valueOf(map.containsKey("address") ? map.get("address") : map.get("name"))
                : item;
    }

    /** Comments on lines of their own stay, even where the entry below them goes. */
    private String block(Node node, List<Step> steps) {
        int column = source.column(node.start());
        StringBuilder lines = new StringBuilder();
        int at = node.start();
        for (Step step : steps) {
            if (step.old() != null) {
                String gap = source.text.substring(at, step.old().start());
                lines.append(gap, 0, Math.max(0, gap.lastIndexOf('\n')));
                at = step.old().end();
            }
            if (step.wanted() != null) {
                lines.append('\n').append(" ".repeat(column)).append(entry(step, step.wanted(), false, column));
            }
        }
        return lines.toString().stripLeading();
    }

    private String flow(Node node, List<Step> steps, String separator, int column) {
        int at = node.entries().get(0).start();
        StringBuilder text = new StringBuilder(source.text.substring(node.start(), at));
        boolean first = true;
        for (Step step : steps) {
            String gap = step.old() == null
                    ? ""
                    : source.text.substring(at, step.old().start());
            at = step.old() == null ? at : step.old().end();
            if (step.wanted() != null && !first) {
                text.append(gap.isEmpty() ? separator : gap);
            } else if (gap.contains("#")) {
                text.append(gap.replaceFirst("(?m)^([^#,]*),", "$1"));
            }
            if (step.wanted() != null) {
                text.append(entry(step, step.wanted(), true, column));
                first = false;
            }
        }
        return text.append(source.text, at, node.end()).toString();
    }

    private String entry(Step step, Object wanted, boolean flow, int column) {
        Entry old = step.old();
        if (old == null) {
            return fresh(step, wanted, flow, column);
        }
        Node value = old.value();
        String head = source.text.substring(old.start(), value.start());
        String written = source.text.substring(value.start(), value.end());
        String tail = source.text.substring(value.end(), old.end());
        if (step.key() != null && !(step.key().equals(old.key()) && writer.keeps(head))) {
            head = writer.flow(step.key(), column) + source.text.substring(old.keyEnd(), value.start());
        }
        if (step.present().equals(wanted) && writer.keeps(written)) {
            return head + written + tail;
        }
        if (!value.entries().isEmpty() && haveOneShape(step.present(), wanted)) {
            return head + collection(value, step.present(), wanted, column) + tail;
        }
        // A comment behind the old value goes behind the first line of the new one.
        String fresh = fresh(step, wanted, flow, column);
        int lineEnd = fresh.contains("\n") ? fresh.indexOf('\n') : fresh.length();
        return fresh.substring(0, lineEnd) + (tail.contains("#") ? tail : "") + fresh.substring(lineEnd);
    }

    private String fresh(Step step, Object wanted, boolean flow, int column) {
        return flow ? writer.flowEntry(step.key(), wanted, column) : writer.blockEntry(step.key(), wanted, column);
    }

    private static boolean haveOneShape(Object present, Object wanted) {
        return present instanceof Map
                ? wanted instanceof Map<?, ?> map && !map.isEmpty()
                : wanted instanceof List<?> list && !list.isEmpty();
    }
}
