package io.profibus4j.signals;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.support.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The signals of one description, by every name that they answer to. */
final class Directory {
    private final List<SignalledSlave> slaves;
    private final List<SlaveSignals> declared;
    private final Map<String, Entry> byName = new HashMap<>();
    private final Map<String, Entry> byKey = new HashMap<>();
    private final long edition = ThreadLocalRandom.current().nextLong();

    /** @param place of the slave in the list */
    record Entry(Signal signal, SignalledSlave slave, int place) {}

    Directory(List<SignalledSlave> slaves) {
        this.slaves = List.copyOf(slaves);
        this.declared = slaves.stream().map(SignalledSlave::declared).toList();
        List<Entry> entries = IntStream.range(0, slaves.size())
                .boxed()
                .flatMap(place -> slaves.get(place).declared().signals().stream()
                        .map(signal -> new Entry(signal, slaves.get(place), place)))
                .toList();
        for (Entry entry : entries) {
            byName.put(entry.signal().name(), entry);
            byName.put(Signal.plainName(entry.signal().name()), entry);
            byKey.put(Names.signalKey(entry.signal().name()), entry);
        }
        entries.forEach(entry -> byKey.putIfAbsent(
                Names.signalKey(entry.slave().declared().address() + "."
                        + entry.signal().ownName()),
                entry));
    }

    List<SignalledSlave> slaves() {
        return slaves;
    }

    SlaveSignals declaredAt(int place) {
        return declared.get(place);
    }

    List<Signal> signals() {
        return declared.stream().flatMap(slave -> slave.signals().stream()).toList();
    }

    /** Folding a name takes far longer than decoding a value, so the exact spellings are tried first. */
    @Nullable
    Entry find(String name) {
        Entry exact = byName.get(name);
        return exact != null ? exact : byKey.get(Names.signalKey(name));
    }

    /** The caller gets a copy, which lies with its other data. Fetching the shared ones from all over the heap takes longer than decoding. */
    Signals.Found found(String name, Signals.@Nullable Found earlier) {
        if (earlier != null && earlier.edition() == edition) {
            return earlier;
        }
        Entry entry = require(name);
        Signal shared = entry.signal();
        Coding coding = shared.coding();
        Signal copy = shared.toBuilder()
                .coding(new Coding(coding.type(), coding.bit(), coding.order(), coding.length()))
                .format(shared.format().map(format -> format))
                .scale(shared.scale().map(scale -> new Scale(scale.factor(), scale.addend(), scale.divisor())))
                .build();
        return new Signals.Found(copy, edition, entry.place());
    }

    Entry require(String name) {
        Entry entry = find(name);
        if (entry == null) {
            throw new ProfibusException(
                    "unknown-signal",
                    Names.quoted(name) + " is no signal"
                            + (byName.isEmpty()
                                    ? ": this bus declares none"
                                    : Names.suggestion(
                                            name,
                                            signals().stream().map(Signal::name).toList())));
        }
        return entry;
    }
}
