package io.profibus4j.cli.run;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.text.Names;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/**
 * Finds the master and the slaves as they are now. Orders may come while the bus is starting, so some methods give
 * it a moment to get ready. If it does not, the station will say why it refuses.
 */
record Stations(BusSession session) {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration START_PATIENCE = Duration.ofSeconds(5);

    static <T> T await(CompletionStage<T> request) {
        return Waiting.result(request, PATIENCE);
    }

    /** Takes the address or name of a slave that can be given orders. */
    int address(Words words) {
        List<Slave.Identity> slaves = Stream.<Slave.Identity>concat(
                        session.description().master().stream().flatMap(master -> master.slaves().stream()),
                        session.description().emulated().stream())
                .toList();
        Optional<WatchedSlave> watched = words.named(name -> watched()
                .filter(slave -> Names.folded(slave.description().name()).equals(Names.folded(name)))
                .findFirst());
        int address = watched.map(slave -> slave.address().value()).orElseGet(() -> address(words, slaves));
        if (session.description().role() == BusDescription.Role.LISTEN_ONLY
                || (slaves.stream().noneMatch(slave -> slave.address().value() == address)
                        && watched().anyMatch(slave -> slave.address().value() == address))) {
            throw new ProfibusException(
                    "bad-input",
                    "slave " + address + " is another master's, and is only watched: nothing is sent to it");
        }
        return address;
    }

    private Stream<WatchedSlave> watched() {
        return session
                .description()
                .watch()
                .flatMap(any -> session.layer(DpWatch.class).await(START_PATIENCE))
                .stream()
                .flatMap(watch -> watch.slaves().stream());
    }

    Recorder recorder() {
        if (session.description().recorder().isEmpty()) {
            throw new ProfibusException(
                    "bad-input", "this bus has no recorder: add one to its file, like recorder: {folder: incidents}");
        }
        return require(Recorder.class, "tap");
    }

    static int address(Words words, List<? extends Slave.Identity> slaves) {
        Optional<? extends Slave.Identity> named = words.named(name -> slaves.stream()
                .filter(slave -> Names.folded(slave.name()).equals(Names.folded(name)))
                .findFirst());
        List<String> names = slaves.stream()
                .map(Slave.Identity::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (named.isEmpty() && !names.isEmpty() && words.peek().matches(".*\\D.*")) {
            String word = words.next("slave");
            throw new IllegalArgumentException(
                    Names.quoted(word) + " is no address, and no slave's name" + Names.suggestion(word, names));
        }
        return named.map(slave -> slave.address().value()).orElseGet(() -> words.number("address"));
    }

    /** The address, after which nothing may follow. */
    int lastAddress(Words words) {
        int address = address(words);
        words.end();
        return address;
    }

    /** Once it knows the bus's present description. */
    Signals signals() {
        List<Signal> declared = session.description().signals().stream()
                .flatMap(slave -> slave.signals().stream())
                .toList();
        Signals signals = require(Signals.class, "signals");
        Waiting.until(() -> signals.list().equals(declared), START_PATIENCE);
        return signals;
    }

    /** Waits only in the first seconds of a bus, so that a later order neither hangs nor takes effect late. */
    SignalValue started(Signals signals, String name) {
        Waiting.until(() -> !signals.read(name).code().equals("no-data"), START_PATIENCE.minus(session.age()));
        return signals.read(name);
    }

    /** An unknown address goes to whichever side exists, which then names the slaves that it has. */
    boolean belongsToEmulation(int address) {
        if (session.description().master().isEmpty()) {
            return true;
        }
        boolean polled = master().slaves().stream()
                .anyMatch(slave -> slave.description().address().value() == address);
        return !polled
                && !session.description().emulated().isEmpty()
                && findEmulated(address).isPresent();
    }

    DpMaster master() {
        if (session.description().master().isEmpty()) {
            throw new ProfibusException("this bus has no master: its file needs an address and slaves");
        }
        return require(DpMaster.class, "dp");
    }

    DpMaster masterIn(OperatingMode least) {
        DpMaster master = master();
        Waiting.until(() -> master.mode().compareTo(least) >= 0, START_PATIENCE);
        return master;
    }

    static <S extends Slave> S exchanging(S slave) {
        Waiting.until(() -> slave.status().state() == SlaveState.DATA_EXCHANGE, START_PATIENCE);
        return slave;
    }

    EmulatedSlave emulated(int address) {
        return findEmulated(address).orElseGet(() -> emulation().slave(address));
    }

    /** By its address in the bus file, or else by the one that it was given over the bus. */
    private Optional<EmulatedSlave> findEmulated(int address) {
        List<EmulatedSlave> slaves = emulation().slaves();
        return Stream.concat(
                        slaves.stream()
                                .filter(slave -> slave.description().address().value() == address),
                        slaves.stream().filter(slave -> slave.address().value() == address))
                .findFirst();
    }

    private DpEmulation emulation() {
        if (session.description().emulated().isEmpty()) {
            throw new ProfibusException("this bus emulates no slaves: its file has no 'emulate'");
        }
        return require(DpEmulation.class, "dp");
    }

    <S> S require(Class<S> type, String bundle) {
        return session.layer(type)
                .await(PATIENCE)
                .orElseThrow(() -> new ProfibusException(
                        "the bundle " + bundle + " does not serve this bus: try 'update " + bundle + "'"));
    }
}
