package io.profibus4j.support.osgi;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.Profibus;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Constants;

/**
 * The services that a dynamic reference is bound to, best first.
 *
 * @param <S> the service type
 */
public sealed class RankedServices<S> permits Tracked {
    private final List<Entry<S>> entries = new CopyOnWriteArrayList<>();

    private record Entry<S>(S service, Optional<String> bus, int ranking, long id) {}

    /** Takes the arguments of a bind or updated method. */
    public synchronized void put(S service, Map<String, Object> properties) {
        Entry<S> entry = new Entry<>(
                service,
                Optional.ofNullable(properties.get(Profibus.BUS_PROPERTY)).map(Object::toString),
                properties.get(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
                idOf(properties));
        remove(properties);
        entries.add(entry);
    }

    /** Takes the properties of an unbind method. */
    public synchronized void remove(Map<String, Object> properties) {
        entries.removeIf(entry -> entry.id() == idOf(properties));
    }

    private static long idOf(Map<String, Object> properties) {
        return (Long) requireNonNull(properties.get(Constants.SERVICE_ID));
    }

    public List<S> all() {
        return ranked().stream().map(Entry::service).toList();
    }

    public List<S> allOf(String bus) {
        return ranked().stream()
                .filter(entry -> entry.bus().equals(Optional.of(bus)))
                .map(Entry::service)
                .toList();
    }

    /** The best service of each bus, by the bus's name. */
    public Map<String, S> bestByBus() {
        Map<String, S> best = new TreeMap<>();
        ranked().forEach(entry -> entry.bus().ifPresent(bus -> best.putIfAbsent(bus, entry.service())));
        return best;
    }

    private synchronized List<Entry<S>> ranked() {
        return entries.stream()
                .sorted(Comparator.<Entry<S>>comparingInt(Entry::ranking)
                        .reversed()
                        .thenComparingLong(Entry::id))
                .toList();
    }
}
