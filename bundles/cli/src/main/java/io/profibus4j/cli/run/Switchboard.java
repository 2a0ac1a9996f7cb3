package io.profibus4j.cli.run;

import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.osgi.BundleUpdater;
import io.profibus4j.support.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Carries out the lines of standard input that concern the process, and hands the others to their bus.
 *
 * @param given the bus of the command line
 */
record Switchboard(
        Invocation invocation,
        Reporter reporter,
        Optional<BusSession> given,
        Supplier<List<BusSession>> deployed,
        List<String> help) {
    /** See {@link Orders#carryOut}. */
    void carryOut(String line) {
        Words words = new Words(line);
        if (words.peek().equals("help") || words.peek().equals("quit")) {
            boolean quit = words.next("order").equalsIgnoreCase("quit");
            words.end();
            if (quit) {
                invocation.stop().complete(null);
            } else {
                reporter.reportWithoutWaiting(new Event(
                        Tone.PLAIN, "help:", new Fields().with("event", "help").with("text", help), help));
            }
            return;
        }
        if (words.peek().equals("update") || words.peek().equals("upgrade")) {
            update(words);
            return;
        }
        List<BusSession> buses =
                Stream.concat(given.stream(), deployed.get().stream()).toList();
        if (words.peek().equals("bus")) {
            words.next("order");
            carryOutNamed(words.rest("bus's name"), buses);
        } else if (given.isPresent() || buses.size() == 1) {
            new Orders(invocation, buses.get(0)).carryOut(line);
        } else {
            throw new IllegalArgumentException("begin the line with 'bus NAME': " + running(buses));
        }
    }

    private void update(Words words) {
        boolean announced = words.next("order").equalsIgnoreCase("upgrade");
        String name = words.next("bundle");
        Optional<Path> jar = words.isEmpty() ? Optional.empty() : Optional.of(Path.of(words.rest("jar")));
        BundleUpdater updater = new BundleUpdater(invocation.context());
        List<String> remarks = new ArrayList<>();
        Event updated = Event.updated(
                announced ? updater.upgrade(name, jar, remarks::add) : updater.update(name, jar), remarks);
        reporter.reportWithoutWaiting(updated);
    }

    /** A name may have blanks, so the longest that fits is meant. */
    private void carryOutNamed(String text, List<BusSession> buses) {
        BusSession bus = buses.stream()
                .filter(candidate -> text.matches("(?s)" + Pattern.quote(name(candidate)) + "(\\s.*)?"))
                .max(Comparator.comparingInt(candidate -> name(candidate).length()))
                .orElseThrow(() -> new IllegalArgumentException(
                        Names.quoted(new Words(text).next("name")) + " is no bus: " + running(buses)));
        new Orders(invocation, bus).carryOut(text.substring(name(bus).length()));
    }

    private static String running(List<BusSession> buses) {
        List<String> names = buses.stream().map(Switchboard::name).sorted().toList();
        return names.isEmpty() ? "no bus is running" : "use " + Names.quoted(names);
    }

    private static String name(BusSession bus) {
        return bus.description().name();
    }
}
