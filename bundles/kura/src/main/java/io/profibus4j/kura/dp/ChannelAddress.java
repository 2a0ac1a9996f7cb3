package io.profibus4j.kura.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Identification;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.ChannelRecords;
import io.profibus4j.kura.Column;
import io.profibus4j.kura.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;

/**
 * A channel's configuration, checked as far as it can be without a bus.
 *
 * @param slave an address without leading zeros, or a name; empty for the bus as a whole
 * @param field present if the value is coded by a wire type
 * @param record present for DP-V1
 * @param pollMillis how often a listener's channel is read, if that takes a request on the bus
 */
record ChannelAddress(
        Area area,
        Access access,
        String slave,
        DataType valueType,
        Optional<Field> field,
        Optional<RecordAddress> record,
        RecordWrite recordWrite,
        int pollMillis,
        Optional<Parameters.Address> parameter) {
    private static final int DEFAULT_POLL_MILLIS = 1_000;
    private static final int NAMEPLATE_INDEX = 255;

    /** @throws ChannelFault naming the attribute that is wrong */
    static ChannelAddress parse(ChannelRecord template, DataType valueType) {
        Map<String, Object> channel = ChannelRecords.config(template);
        Area area = Attribute.AREA.choice(channel, Area.class);
        Access access = Attribute.ACCESS.choice(channel, Access.class);
        String slave = Attribute.SLAVE.key(channel);
        if (access == Access.CLASS2) {
            checkClass2(channel, area, slave);
        }
        if (slave.isEmpty() && area.needsSlave()) {
            throw new ChannelFault(noSlave(area));
        }
        return new ChannelAddress(
                area,
                access,
                slave,
                valueType,
                field(channel, area, valueType),
                record(channel, area),
                Attribute.RECORD_WRITE.choice(channel, RecordWrite.class),
                Attribute.POLL_INTERVAL.number(channel).orElse(DEFAULT_POLL_MILLIS),
                parameter(channel, area));
    }

    static String noSlave(Area area) {
        return "area " + area.id() + " needs a slave: set slave to its address or name";
    }

    private static Optional<Parameters.Address> parameter(Map<String, Object> channel, Area area) {
        String text = Attribute.PARAMETER.text(channel);
        if (area != Area.PARAMETER && !text.isEmpty()) {
            // Otherwise a value that was meant for a parameter could go to the outputs.
            throw new ChannelFault(
                    "parameter is set, but area is " + area.id() + ": choose area parameter, or leave parameter empty");
        }
        return area == Area.PARAMETER
                ? Optional.of(ChannelFault.checked(() -> Parameters.Address.parse(text)))
                : Optional.empty();
    }

    private static void checkClass2(Map<String, Object> channel, Area area, String slave) {
        if (!area.isData() && area != Area.DIAGNOSIS && !area.needsDpv1()) {
            throw new ChannelFault(
                    "access class2 has no area " + area.id() + ": use input, output, diagnosis, record or im-*");
        }
        if (!Column.isNumber(slave)) {
            throw new ChannelFault("access class2 needs the slave's address: set slave to 0 to 126");
        }
        if (area.isData() && Attribute.SLOT.number(channel).isPresent()) {
            throw new ChannelFault(
                    "access class2 knows no modules: leave slot empty, and count byte.offset from the start of the slave's data");
        }
    }

    private static Optional<Field> field(Map<String, Object> channel, Area area, DataType valueType) {
        if (!area.hasField(valueType)) {
            ChannelRecords.checkType(valueType, area.valueTypes(), "area " + area.id());
            return Optional.empty();
        }
        Field field = Field.parse(channel, area, valueType);
        WireType wireType = field.coding().wireType();
        ChannelRecords.checkType(valueType, ChannelCoding.valueTypes(wireType), "wire.type " + wireType.id());
        return Optional.of(field);
    }

    private static Optional<RecordAddress> record(Map<String, Object> channel, Area area) {
        OptionalInt index = Attribute.INDEX.number(channel);
        OptionalInt slot = Attribute.SLOT.number(channel);
        if (area == Area.RECORD && (slot.isEmpty() || index.isEmpty())) {
            throw new ChannelFault("area record needs slot and index: see the device's manual");
        }
        if (area != Area.RECORD && index.isPresent()) {
            // Otherwise a value that was meant for a record could go to the outputs.
            throw new ChannelFault(
                    "index is set, but area is " + area.id() + ": choose area record, or leave index empty");
        }
        return Optional.of(area)
                .filter(Area::needsDpv1)
                .map(any ->
                        ChannelFault.checked(() -> new RecordAddress(slot.orElse(0), index.orElse(NAMEPLATE_INDEX))));
    }

    /** For messages: {@code slave 8, slot 1, index 4}, or just the slave. */
    String label() {
        return "slave " + slave + record.map(place -> ", " + place).orElse("");
    }

    /** The channel's field in octets that have no modules. */
    Object valueIn(Octets data) {
        return field.orElseThrow().place(label(), data.length()).decode(data);
    }

    Object valueIn(SlaveDiagnosis diagnosis, Supplier<List<String>> words) {
        if (field.isPresent()) {
            return valueIn(diagnosis.octets());
        }
        return valueType == DataType.STRING
                ? String.join("; ", words.get())
                : diagnosis.octets().toByteArray();
    }

    boolean isWhole() {
        return valueType == DataType.INTEGER || valueType == DataType.LONG;
    }

    Object valueOf(Number number) {
        if (!(number instanceof Long) && isWhole()) {
            throw new ChannelFault("the parameter is a float: set the channel's value.type to FLOAT or DOUBLE");
        }
        return ChannelCoding.toKura(number, valueType);
    }

    Object valueIn(Identification nameplate) {
        return switch (area) {
            case IM_MANUFACTURER_ID -> Numbers.as(valueType, nameplate.manufacturerId());
            case IM_ORDER_ID -> nameplate.orderId();
            case IM_SERIAL_NUMBER -> nameplate.serialNumber();
            case IM_HARDWARE_REVISION -> Numbers.as(valueType, nameplate.hardwareRevision());
            case IM_SOFTWARE_REVISION -> nameplate.softwareRevision();
            default -> throw new IllegalStateException(area + " is no field of I&M0");
        };
    }
}
