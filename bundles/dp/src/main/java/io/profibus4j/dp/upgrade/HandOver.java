package io.profibus4j.dp.upgrade;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The state of one bus, as text that another release can read. A first line has the version, the mode and the time until which it may be used,
 * and the station. Each slave then has a line. Times are those of the JVM's monotonic clock, so it means nothing to another process.
 *
 * @param station what must be equal in the successor's description
 * @param mode the one that the master was asked to be in
 */
public record HandOver(String station, OperatingMode mode, long until, List<Entry> slaves) {
    /** No successor is waited for longer, whatever the watchdogs allow. */
    public static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    private static final String VERSION = "1";
    private static final String TIME = "(-?\\d{1,18})";
    private static final String OCTETS = "((?:[0-9A-F]{2}){0,256})";
    private static final Pattern HEAD = Pattern.compile(VERSION + " (STOP|CLEAR|OPERATE) " + TIME + " (.*)");
    private static final Pattern SLAVE =
            Pattern.compile("(POLLED|INACTIVE|EMULATED) (\\d{1,3}) (\\S*) " + TIME + " " + OCTETS + " " + OCTETS);

    public enum Kind {
        /** Its data are the outputs, and its state the bits of Sync and Freeze in Global_Control. */
        POLLED,
        /** An application has deactivated it. */
        INACTIVE,
        /** Its data are the inputs, and its state the address of its master and then that master's Set_Prm. */
        EMULATED
    }

    /**
     * @param identity what must be equal in the successor's slave
     * @param until when its watchdog can first have run out
     */
    public record Entry(Kind kind, int address, String identity, long until, Octets data, Octets state) {}

    public static String stationOf(BusDescription bus) {
        return String.join(
                " ",
                bus.address().map(Object::toString).orElse("-"),
                bus.master().map(master -> master.mode().name()).orElse("-"),
                bus.line().baudRate().toString(),
                Printable.of(bus.line().port()));
    }

    /** Empty if it is of another version, or damaged: the bus then starts from zero. */
    public static Optional<HandOver> parse(String text) {
        List<String> lines = List.of(text.split("\n", -1));
        Matcher head = HEAD.matcher(lines.get(0));
        List<Matcher> slaves = lines.stream().skip(1).map(SLAVE::matcher).toList();
        if (!head.matches() || !slaves.stream().allMatch(Matcher::matches)) {
            return Optional.empty();
        }
        return Optional.of(new HandOver(
                head.group(3),
                OperatingMode.valueOf(head.group(1)),
                Long.parseLong(head.group(2)),
                slaves.stream()
                        .map(slave -> new Entry(
                                Kind.valueOf(slave.group(1)),
                                Integer.parseInt(slave.group(2)),
                                slave.group(3),
                                Long.parseLong(slave.group(4)),
                                octets(slave.group(5)),
                                octets(slave.group(6))))
                        .toList()));
    }

    private static Octets octets(String hex) {
        return Octets.copyOf(HexFormat.of().parseHex(hex));
    }

    public String text() {
        return VERSION + " " + mode + " " + until + " " + station
                + slaves.stream()
                        .map(slave -> "\n" + slave.kind() + " " + slave.address() + " " + slave.identity() + " "
                                + slave.until() + " " + slave.data() + " " + slave.state())
                        .collect(Collectors.joining());
    }

    /** The entry of a slave that is unchanged, if it is still in time. */
    public Optional<Entry> find(Kind kind, StationAddress address, String identity, long now) {
        return slaves.stream()
                .filter(slave -> slave.kind() == kind
                        && slave.address() == address.value()
                        && slave.identity().equals(identity)
                        && now < slave.until())
                .findFirst();
    }

    /** When the last slave's watchdog may have run out. */
    public long usableUntil() {
        return Math.min(
                until,
                slaves.stream()
                        .filter(slave -> slave.kind() != Kind.INACTIVE)
                        .mapToLong(Entry::until)
                        .max()
                        .orElse(Long.MIN_VALUE / 2));
    }
}
