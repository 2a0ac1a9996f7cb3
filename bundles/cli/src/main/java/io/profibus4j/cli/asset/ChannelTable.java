package io.profibus4j.cli.asset;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.tap.WatchDescription;
import io.profibus4j.support.kura.SignalChannels;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A channel for each signal of some slaves, and for each value that no signal covers. The columns are the ids of Kura's and the driver's channel attributes.
 * Only letters and digits of a name get into it, so no name needs quotes or can act as a spreadsheet formula.
 */
public final class ChannelTable {
    private static final String HEADER = "name,type,value.type,slave,area,slot,byte.offset,wire.type,bit,access,index";
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

    /** The identifiers of the PA profile that declare a float with status: one input, and one output. */
    private static final Set<Octets> PA_VALUES = Set.of(Octets.parse("42 84 08 05"), Octets.parse("82 84 08 05"));

    private final List<String> lines = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final boolean bits;
    private final List<SlaveSignals> signals;

    private record Kind(String wireType, String valueType, int length) {
        static final Kind STATUS = new Kind("uint8", "STRING", 0);
        static final Kind RECORD = new Kind("octets", "BYTE_ARRAY", 0);
    }

    /** Where a channel's value is. What its area has no use for is an empty text. */
    private record Place(String area, Object slot, Object offset, String bit, Object index) {}

    /** @param slave the address, or empty for the bus */
    private record Owner(String name, String slave, SlaveSignals.Kind kind) {
        static Owner of(String name, StationAddress address, SlaveSignals.Kind kind) {
            return new Owner(words(name).isEmpty() ? "slave" + address : name, address.toString(), kind);
        }

        String access() {
            return kind == SlaveSignals.Kind.EMULATED ? "emulated" : "configured";
        }
    }

    private ChannelTable(List<SlaveSignals> signals, boolean bits) {
        this.signals = signals;
        lines.add(signals.isEmpty() ? HEADER : HEADER + ",signal,unit");
        this.bits = bits;
    }

    /** @param bits whether byte-wise data is split into bits */
    public static List<String> csv(
            List<SlaveDescription> slaves,
            List<EmulationDescription> emulated,
            List<WatchDescription.Entry> watched,
            List<SlaveSignals> signals,
            boolean bits) {
        ChannelTable table = new ChannelTable(signals, bits);
        signals.forEach(slave -> slave.signals().forEach(table::addSignal));
        table.addStatus(
                new Owner("bus", "", SlaveSignals.Kind.POLLED),
                slaves.isEmpty() ? List.of("fault") : List.of("mode", "fault"));
        for (SlaveDescription slave : slaves) {
            Owner owner = Owner.of(slave.name(), slave.address(), SlaveSignals.Kind.POLLED);
            table.addStatus(owner, List.of("state", "fault", "diagnosis"));
            table.addModules(owner, slave.device(), slave.zeroOnReturn());
        }
        for (EmulationDescription slave : emulated) {
            Owner owner = Owner.of(slave.name(), slave.address(), SlaveSignals.Kind.EMULATED);
            // In a rehearsal, both ends of one slave are in the table.
            table.addEmulated(
                    slaves.isEmpty() ? owner : new Owner("emulated " + owner.name(), owner.slave(), owner.kind()),
                    slave);
        }
        for (WatchDescription.Entry slave : watched) {
            Owner owner = Owner.of(slave.name(), slave.address(), SlaveSignals.Kind.WATCHED);
            table.addStatus(owner, List.of("state", "fault", "mode"));
            slave.device().ifPresent(device -> table.addModules(owner, device, Octets.EMPTY));
        }
        return table.lines;
    }

    private void addEmulated(Owner owner, EmulationDescription slave) {
        addStatus(owner, List.of("state", "fault", "mode"));
        addModules(owner, slave.device(), Octets.EMPTY);
        slave.dpv1().stream()
                .flatMap(dpv1 -> dpv1.records().keySet().stream())
                .sorted(Comparator.comparingInt(RecordAddress::slot).thenComparingInt(RecordAddress::index))
                .forEach(record -> {
                    Place place = new Place("record", record.slot(), 0, "", record.index());
                    add(owner, "slot" + record.slot() + " index" + record.index(), true, Kind.RECORD, place);
                });
    }

    private void addStatus(Owner owner, List<String> areas) {
        for (String area : areas) {
            add(owner, area, false, Kind.STATUS, new Place(area, "", "", "", ""));
        }
    }

    private void addSignal(Signal signal) {
        String name = Signal.plainName(signal.name());
        names.add(name);
        // Kura's import wants a value in each column that has a drop-down.
        lines.add(String.join(
                ",",
                name,
                SignalChannels.access(signal),
                SignalChannels.valueType(signal),
                ",input,,,uint8,,configured,",
                name,
                field(signal.unit())));
    }

    /** A spreadsheet would take a field that begins with one of these signs for a formula. */
    private static String field(String text) {
        String inert = text.matches("[=+@-].+") ? " " + text : text;
        return inert.matches("[^\",;\\s]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /** @param owned the outputs that a profile sets, which no channel should */
    private void addModules(Owner owner, Device device, Octets owned) {

        Map<Direction, BitSet> declared =
                new EnumMap<>(Map.of(Direction.INPUT, new BitSet(), Direction.OUTPUT, new BitSet()));
        signals.stream()
                .filter(slave -> slave.kind() == owner.kind()
                        && slave.address().toString().equals(owner.slave()))
                .flatMap(slave -> slave.signals().stream())
                .forEach(signal ->
                        Objects.requireNonNull(declared.get(signal.direction())).or(signal.bits()));
        BitSet.valueOf(owned.toByteArray()).stream()
                .map(bit -> bit / Byte.SIZE * Byte.SIZE)
                .forEach(first ->
                        Objects.requireNonNull(declared.get(Direction.OUTPUT)).set(first, first + Byte.SIZE));
        for (DeviceModule module : device.modules()) {
            declared.forEach((direction, taken) -> addModule(owner, module, direction, taken));
        }
    }

    private void addModule(Owner owner, DeviceModule module, Direction direction, BitSet declared) {
        String label = "slot" + module.slot() + " " + module.name();
        String area = direction.name().toLowerCase(Locale.ROOT);
        String abbreviation = direction == Direction.INPUT ? "in" : "out";
        boolean writable =
                owner.kind() == (direction == Direction.INPUT ? SlaveSignals.Kind.EMULATED : SlaveSignals.Kind.POLLED);
        int offset = 0;
        for (Configuration.Identifier identifier : module.configuration().identifiers()) {
            Kind kind = kindOf(identifier, direction);
            int end = offset + (direction == Direction.INPUT ? identifier.inputLength() : identifier.outputLength());
            for (; offset < end; offset += kind.length()) {
                for (String bit : bitsOf(kind)) {
                    String name = label + " " + abbreviation + offset + " " + bit;
                    int first = Byte.SIZE * (module.offset(direction) + offset)
                            + (bit.isEmpty() ? 0 : Integer.parseInt(bit));
                    if (declared.nextClearBit(first) < first + (bit.isEmpty() ? Byte.SIZE * kind.length() : 1)) {
                        add(owner, name, writable, kind, new Place(area, module.slot(), offset, bit, ""));
                    }
                }
            }
        }
    }

    private static List<String> bitsOf(Kind kind) {
        return kind.wireType().equals("bit")
                ? IntStream.range(0, 8).mapToObj(Integer::toString).toList()
                : List.of("");
    }

    private Kind kindOf(Configuration.Identifier identifier, Direction direction) {
        if (PA_VALUES.contains(identifier.octets())) {
            return new Kind("pa-float", "FLOAT", 5);
        }
        if (identifier.countsWords(direction)) {
            return new Kind("int16", "INTEGER", 2);
        }
        return bits ? new Kind("bit", "BOOLEAN", 1) : new Kind("uint8", "INTEGER", 1);
    }

    private void add(Owner owner, String label, boolean writable, Kind kind, Place place) {
        String wanted = words(owner.name() + " " + label);
        String name = wanted;
        // Kura's import drops a channel whose name it has seen, without a word.
        for (int copy = 2; !names.add(name); copy++) {
            name = wanted + "-" + copy;
        }
        Stream<Object> columns = Stream.of(
                name,
                writable ? "READ_WRITE" : "READ",
                kind.valueType(),
                owner.slave(),
                place.area(),
                place.slot(),
                place.offset(),
                kind.wireType(),
                place.bit(),
                owner.access(),
                place.index());
        lines.add(columns.map(Object::toString).collect(Collectors.joining(",", "", signals.isEmpty() ? "" : ",,")));
    }

    static String words(String text) {
        return WORD.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .results()
                .map(word -> word.group())
                .collect(Collectors.joining("_"));
    }
}
