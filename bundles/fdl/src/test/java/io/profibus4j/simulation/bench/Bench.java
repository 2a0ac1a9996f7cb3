package io.profibus4j.simulation.bench;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.phy.sim.Tap;
import io.profibus4j.phy.sim.Transmission;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.support.events.Clocks;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A wire in virtual time, with a referee, to which a test connects hosts and puppets. */
public final class Bench {
    private final VirtualTime time = new VirtualTime();
    private final BenchWire wire;
    private final BaudRate rate;
    private final List<Transmission> trace = new ArrayList<>();
    private final Set<Tap> puppets = new HashSet<>();
    private boolean recording = true;

    public Bench(BaudRate rate) {
        this(rate, 1);
    }

    public Bench(BaudRate rate, long seed) {
        this.rate = rate;
        this.wire = new BenchWire(seed);
        Referee referee = new Referee(BusParameters.standard(rate).with(BusParameter.MAX_STATION_DELAY, 1000));
        wire.observe(transmission -> {
            if (recording) {
                trace.add(transmission);
            }
            if (!puppets.contains(transmission.sender())) {
                referee.accept(transmission);
            }
        });
    }

    /** Starts the stack on a bus file, to which port and rate are added. */
    public Host host(String name, String busFile) {
        return new Host(this, describe(name, busFile, rate));
    }

    public Host host(BusDescription description) {
        return new Host(this, description);
    }

    public static BusDescription describe(String name, String busFile, BaudRate rate) {
        return new BusFileReader(null, List.of())
                .parse(busFile, name, Path.of("."), Map.of("port", "sim:bench", "baud", rate.toString()));
    }

    public Puppet puppet() {
        Adapter tap = wire.connect("puppet", rate);
        puppets.add(tap);
        return new Puppet(this, tap);
    }

    /** Keeps the referee from judging a host that is set up to break the timing. */
    public void excuse(Host host) {
        puppets.add(host.port().tap());
    }

    public VirtualTime time() {
        return time;
    }

    public BenchWire wire() {
        return wire;
    }

    public BaudRate rate() {
        return rate;
    }

    Clocks clocks() {
        return new Clocks(time::now, () -> Instant.EPOCH.plusNanos(time.now()));
    }

    public void run(long millis) {
        time.run(Duration.ofMillis(millis));
    }

    public void runBits(long bitTimes) {
        time.run(Duration.ofNanos(rate.nanos(bitTimes)));
    }

    /** Fails unless the condition comes true within a minute of bus time. */
    public void until(BooleanSupplier condition) {
        within(60_000, condition);
    }

    /** Runs until a further telegram that matches has begun. */
    public void untilSent(Predicate<String> which) {
        int before = trace.size();
        until(() -> trace.size() > before
                && which.test(trace.get(trace.size() - 1).octets().spaced()));
    }

    public void within(long millis, BooleanSupplier condition) {
        if (!time.runUntil(condition, Duration.ofMillis(millis))) {
            throw new AssertionError("not within " + millis + " ms; the last telegrams: "
                    + trace.subList(Math.max(0, trace.size() - 12), trace.size()));
        }
    }

    public <T> T result(CompletionStage<T> stage) {
        CompletableFuture<T> future = stage.toCompletableFuture();
        until(future::isDone);
        return future.join();
    }

    /** Loses the next so many telegrams that match, for every receiver. */
    public void lose(int count, Predicate<String> which) {
        Set<Transmission> lost = new HashSet<>();
        wire.disturb((transmission, receiver) -> {
            if (lost.size() < count && which.test(transmission.octets().spaced())) {
                lost.add(transmission);
            }
            return lost.contains(transmission) ? Octets.EMPTY : transmission.octets();
        });
    }

    public void stopRecording() {
        recording = false;
    }

    public void clearTrace() {
        trace.clear();
    }

    public List<Transmission> trace() {
        return trace;
    }

    public List<String> telegrams() {
        return trace.stream()
                .map(transmission -> transmission.octets().spaced())
                .toList();
    }

    /** Without tokens, and without status requests and their replies. */
    public List<String> traffic() {
        List<String> all = telegrams();
        return IntStream.range(0, all.size())
                .filter(i -> !Hex.isToken(all.get(i)) && !Hex.isStatusRequest(all.get(i)))
                .filter(i -> i == 0
                        || !Hex.isStatusRequest(all.get(i - 1))
                        || !all.get(i).matches("10 .. .. [0-3]0 .*"))
                .mapToObj(all::get)
                .toList();
    }
}
