package io.profibus4j.dp.master;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.support.dp.Restarts;
import io.profibus4j.support.events.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The slaves of a master as applications find them. Any thread may call it; a change is passed on to the scheduler. */
final class SlaveDirectory {
    private final Function<SlaveDescription, SlaveView> newView;
    private final Consumer<List<SlaveView>> onChange;
    private volatile Listing listing = new Listing(List.of());

    private record Listing(List<SlaveView> all, Map<Integer, SlaveView> byAddress, Map<String, SlaveView> byName) {
        Listing(List<SlaveView> all) {
            this(all, new HashMap<>(), new HashMap<>());
            all.forEach(view -> byAddress.put(view.description().address().value(), view));
            all.forEach(view -> byName.put(view.description().name(), view));
            byName.remove("");
        }
    }

    SlaveDirectory(Function<SlaveDescription, SlaveView> newView, Consumer<List<SlaveView>> onChange) {
        this.newView = newView;
        this.onChange = onChange;
    }

    /** Slaves that {@link Restarts#goesOn go on} keep their outputs, and stay in data exchange. */
    synchronized void replaceAll(List<SlaveDescription> slaves) {
        publish(slaves.stream().map(slave -> viewFor(slave, true)));
    }

    /** Adds a slave, or replaces the one at its address. */
    synchronized void put(SlaveDescription slave, boolean active) {
        publish(Stream.concat(others(slave.address()), Stream.of(viewFor(slave, active))));
    }

    /** Adds a slave that is to be taken even from another master. */
    synchronized SlaveView seize(SlaveDescription slave, Outcome<Void> arrival) {
        if (find(slave.address().value()).isPresent()) {
            throw new ProfibusException(slave.label() + " is already a slave of this master");
        }
        SlaveView view = newView.apply(slave);
        view.seize(arrival);
        publish(Stream.concat(all().stream(), Stream.of(view)));
        return view;
    }

    synchronized void remove(SlaveView view) {
        publish(all().stream().filter(other -> other != view));
    }

    /** Changes a slave in place, so that it stays in data exchange. */
    synchronized void change(int address, Consumer<SlaveView> change) {
        change.accept(get(address));
        publish(all().stream());
    }

    /** Passes the slaves on again, for a change of the master's own settings. */
    synchronized void refresh() {
        onChange.accept(all());
    }

    private Stream<SlaveView> others(StationAddress address) {
        return all().stream().filter(view -> !view.description().address().equals(address));
    }

    private SlaveView viewFor(SlaveDescription slave, boolean active) {
        SlaveView view = find(slave.address().value())
                .filter(present -> Restarts.goesOn(present.description(), slave))
                .orElseGet(() -> newView.apply(slave));
        view.describe(slave);
        view.setActive(active);
        return view;
    }

    private void publish(Stream<SlaveView> views) {
        List<SlaveView> next = views.sorted(
                        Comparator.comparing(view -> view.description().address()))
                .toList();
        List<SlaveView> old = all();
        listing = new Listing(next);
        old.stream().filter(view -> !next.contains(view)).forEach(SlaveView::remove);
        onChange.accept(next);
    }

    List<SlaveView> all() {
        return listing.all();
    }

    List<StationAddress> addresses(Predicate<SlaveView> which) {
        return all().stream()
                .filter(which)
                .map(view -> view.description().address())
                .toList();
    }

    Optional<SlaveView> find(int address) {
        return Optional.ofNullable(listing.byAddress().get(address));
    }

    SlaveView get(int address) {
        return find(address).orElseThrow(() -> unknown(Integer.toString(address)));
    }

    SlaveView get(String name) {
        return Optional.ofNullable(listing.byName().get(name)).orElseThrow(() -> unknown("named '" + name + "'"));
    }

    private ProfibusException unknown(String what) {
        String known = all().stream().map(view -> view.description().label()).collect(Collectors.joining(", "));
        return new ProfibusException(
                "unknown-slave",
                "there is no slave " + what + ": this master has " + (known.isEmpty() ? "none" : known));
    }
}
