package io.profibus4j.scan;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.tap.Tap;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.ring.Overheard;
import io.profibus4j.support.ring.RingEntry;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Printable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens the port once to listen, and once for each rate at which it asks. */
final class LineProbe implements Probe {
    private final ScanJob scan;
    private final String name;
    private @Nullable Overheard traffic;

    LineProbe(ScanJob scan) {
        this.scan = scan;
        this.name = "scan of " + Printable.of(scan.target);
    }

    @Override
    public Optional<BaudRate> listen(Optional<BaudRate> rate) throws InterruptedException {
        try (OpenPort port = new OpenPort(scan.context, name)) {
            return listen(port, describeListener(port, rate), rate);
        }
    }

    /** Sends nothing, whatever it hears. */
    Survey overhear(Optional<BaudRate> rate, Duration time) throws InterruptedException {
        try (OpenPort port = new OpenPort(scan.context, name)) {
            BusDescription bus = describeListener(port, rate);
            // The tap counts only while it is in use.
            port.services().require(Tap.class, "tap: start the bundle tap");
            if (listen(port, bus, rate).isEmpty() && rate.isEmpty()) {
                throw new ProfibusException(
                        "no-answer", "the line is silent at every rate: check the cable, and that its master runs");
            }
            return Overhearing.take(scan, bus, port.services(), time);
        }
    }

    private BusDescription describeListener(OpenPort port, Optional<BaudRate> rate) {
        String baud = rate.map(given -> Integer.toString(given.bitsPerSecond())).orElse("auto");
        return describe(
                port,
                scan.timing,
                Map.of(
                        "baud",
                        baud,
                        "listenOnly",
                        "true",
                        "address",
                        scan.address.orElse(0).toString()));
    }

    private Optional<BaudRate> listen(OpenPort port, BusDescription bus, Optional<BaudRate> rate)
            throws InterruptedException {
        DataLink link = port.open(bus);
        traffic = RollCall.listenerFor(port.services());
        scan.progress.accept(
                "listening at " + rate.map(given -> given + "bit/s").orElse("every rate"));
        Listener listener = new Listener(link, traffic, scan.progress);
        return rate.isPresent() ? listener.atItsRate() : listener.atEveryRate();
    }

    @Override
    public Survey ask(BaudRate rate, boolean guessed) throws InterruptedException {
        Overheard heard = requireNonNull(traffic);
        try (OpenPort port = new OpenPort(scan.context, name)) {
            // The listening is over: a master that it heard counts however long that then pauses.
            Duration silence = heard.hasHeardAMaster() ? scan.timeout.plus(RingEntry.SILENCE) : Duration.ZERO;
            BusDescription own = describeMaster(port, rate, heard);
            BusDescription bus = scan.insist ? own : own.asGuest(silence);
            DataLink link;
            try {
                link = port.open(bus);
            } catch (ProfibusException e) {
                if (!guessed) {
                    throw e;
                }
                // Few adapters have all rates.
                scan.progress.accept(rate + "bit/s is left out: " + e.getMessage());
                return new Survey(bus, List.of(), List.of());
            }
            link.subscribe(event -> {
                if (event.kind().isFault() && event.kind() != FdlEvent.Kind.FINDING) {
                    scan.progress.accept(event.message());
                }
            });
            new RingEntry(bus, link, heard).await(scan.timeout, () -> false, scan.progress);
            Waiting.interruptibly(() -> BusServices.exists(scan.context, Class2Master.class, name), scan.timeout);
            return new RollCall(port.services(), scan.progress).take(bus, guessed);
        }
    }

    private BusDescription describeMaster(OpenPort port, BaudRate rate, Overheard heard) {
        Map<String, String> keys = Map.of(
                "baud",
                Integer.toString(rate.bitsPerSecond()),
                "address",
                scan.address.orElseGet(heard::lowestFreeAddress).toString());
        BusDescription bus = describe(port, scan.timing, keys);
        long theirs = heard.slotTime().map(rate::bitTimes).orElse(0L);
        if (scan.timing.containsKey("slotTime")
                || theirs < 2L * bus.parameters().get(BusParameter.SLOT_TIME)) {
            return bus;
        }
        // We would take the waits of a slower master for a lost token, and make a second one.
        scan.progress.accept("taking the other masters' slotTime of about " + theirs);
        Map<String, String> timing = new LinkedHashMap<>(scan.timing);
        timing.put("slotTime", Long.toString(Math.min(theirs, BusParameter.SLOT_TIME.max())));
        return describe(port, timing, keys);
    }

    private BusDescription describe(OpenPort port, Map<String, String> timing, Map<String, String> more) {
        Map<String, String> keys = new HashMap<>(more);
        keys.putAll(Map.of(
                "name",
                Names.literal(name),
                "port",
                Names.literal(scan.target),
                "rs485",
                Boolean.toString(scan.rs485),
                "timing",
                ScanJob.yamlOf(timing)));
        // No class 1 master, so that it sends nothing but what it is asked to.
        return OpenPort.setupOf(port.services())
                .parse("", "the options", Path.of("").toAbsolutePath(), keys)
                .toBuilder()
                .master(Optional.empty())
                .build();
    }
}
