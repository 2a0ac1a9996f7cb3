package io.profibus4j.setup.yaml;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Where each node of a valid YAML text stands in it. */
public final class YamlSource {
    final String text;
    final Optional<Node> root;

    /** The parser counts code points. */
    private final int[] offsets;

    /** A scalar or an alias has no entries. A block ends with the line of its last entry. */
    record Node(int start, int end, boolean flow, List<Entry> entries) {}

    /** In a block, it runs from its key or dash to the end of its last line. An item's key is its index. */
    record Entry(String key, int start, int keyEnd, int end, Node value) {}

    public YamlSource(String text) {
        this.text = text;
        this.offsets = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == text.length() || !Character.isLowSurrogate(text.charAt(at)))
                .toArray();
        Iterator<Event> events = new Parse(
                        LoadSettings.builder().setBufferSize(text.length() + 1).build())
                .parseString(text)
                .iterator();
        Node first = null;
        while (first == null && events.hasNext()) {
            if (events.next() instanceof CollectionStartEvent start) {
                first = node(start, events);
            }
        }
        this.root = Optional.ofNullable(first);
    }

    private int at(Optional<Mark> mark) {
        return offsets[mark.orElseThrow().getIndex()];
    }

    private Node node(Event event, Iterator<Event> events) {
        if (!(event instanceof CollectionStartEvent collection)) {
            int start = at(event.getStartMark());
            return new Node(
                    start,
                    start
                            + text.substring(start, at(event.getEndMark()))
                                    .stripTrailing()
                                    .length(),
                    true,
                    List.of());
        }
        boolean flow = collection.isFlow();
        List<Entry> entries = new ArrayList<>();
        Event next = events.next();
        for (; !(next instanceof CollectionEndEvent); next = events.next()) {
            Node first = node(next, events);
            boolean keyed = event instanceof MappingStartEvent;
            Node value = keyed ? node(events.next(), events) : first;
            entries.add(new Entry(
                    keyed && next instanceof ScalarEvent key
                            ? key.getValue().strip()
                            : Integer.toString(entries.size()),
                    keyed || flow ? first.start() : text.lastIndexOf('-', first.start() - 1),
                    first.end(),
                    flow ? value.end() : lineEnd(value.end()),
                    value));
        }
        return flow
                ? new Node(at(event.getStartMark()), at(next.getEndMark()), true, entries)
                : new Node(
                        entries.get(0).start(), entries.get(entries.size() - 1).end(), false, entries);
    }

    private int lineEnd(int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    int column(int at) {
        return at - text.lastIndexOf('\n', at - 1) - 1;
    }

    /** @param line from 0 */
    public List<String> pathTo(int line) {
        int start = text.lines()
                .limit(Math.max(0, line))
                .mapToInt(each -> each.length() + 1)
                .sum();
        int end = lineEnd(start);
        List<String> path = new ArrayList<>();
        for (List<Entry> entries = root.map(Node::entries).orElse(List.of()); ; ) {
            List<Entry> there = entries.stream()
                    .filter(entry -> entry.start() <= end && entry.end() >= start)
                    .toList();
            if (there.size() != 1) {
                return path;
            }
            path.add(there.get(0).key());
            entries = there.get(0).value().entries();
        }
    }
}
