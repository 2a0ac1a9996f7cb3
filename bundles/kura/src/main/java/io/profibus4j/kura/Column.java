package io.profibus4j.kura;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Toption;
import org.eclipse.kura.core.configuration.metatype.Tscalar;

/**
 * A column that a driver adds to an asset's channel table. Kura cannot load an asset whose stored values have another
 * type than is declared here, so a column's type never changes.
 *
 * @param choices the default first
 */
public record Column(String id, String description, int min, int max, List<Enum<?>> choices) {
    public static Column ofText(String id, String description) {
        return ofNumber(id, description, 0, 0);
    }

    public static Column ofNumber(String id, String description, int min, int max) {
        return new Column(id, description, min, max, List.of());
    }

    /** Offers all constants of the preset's enum. */
    public static <C extends Enum<C>> Column ofChoices(String id, String description, C preset) {
        List<Enum<?>> choices = new ArrayList<>(List.of(preset));
        choices.addAll(EnumSet.complementOf(EnumSet.of(preset)));
        return new Column(id, description, 0, 0, List.copyOf(choices));
    }

    /** The channel descriptor. Kura needs {@link Tad} objects, and they are mutable, so each caller gets its own. */
    public static List<Tad> describeAll(Column... columns) {
        return Stream.of(columns).map(Column::describe).collect(Collectors.toCollection(ArrayList::new));
    }

    private Tad describe() {
        Tad column = new Tad();
        column.setId(id);
        column.setName(id);
        column.setDescription(description);
        column.setType(min < max ? Tscalar.INTEGER : Tscalar.STRING);
        column.setRequired(!choices.isEmpty());
        if (min < max) {
            column.setMin(Integer.toString(min));
            column.setMax(Integer.toString(max));
        }
        choices.stream().findFirst().ifPresent(preset -> column.setDefault(Choice.idOf(preset)));
        choices.forEach(choice -> addOption(column, Choice.idOf(choice), Choice.idOf(choice)));
        return column;
    }

    public static void addOption(Tad column, String label, String value) {
        Toption option = new Toption();
        option.setLabel(label);
        option.setValue(value);
        column.setOption(option);
    }

    public String text(Map<String, Object> channel) {
        return Objects.toString(channel.get(id), "").strip();
    }

    public OptionalInt number(Map<String, Object> channel) {
        String text = text(channel);
        if (text.isEmpty()) {
            return OptionalInt.empty();
        }
        if (!isNumber(text) || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw notAllowed(text, "a number from " + min + " to " + max);
        }
        return OptionalInt.of(Integer.parseInt(text));
    }

    public static boolean isNumber(String text) {
        return !text.isEmpty() && text.length() <= 9 && text.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    }

    public <C extends Enum<C>> C choice(Map<String, Object> channel, Class<C> type) {
        String text = text(channel);
        return type.cast(choices.stream()
                .filter(choice -> text.isEmpty() || Choice.idOf(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() ->
                        notAllowed(text, choices.stream().map(Choice::idOf).collect(Collectors.joining(", ")))));
    }

    private ChannelFault notAllowed(String text, String allowed) {
        return new ChannelFault(id + " cannot be '" + text + "': use " + allowed);
    }

    /** An address without leading zeros, or a name. */
    public String key(Map<String, Object> channel) {
        String text = text(channel);
        return isNumber(text) ? Integer.valueOf(text).toString() : text;
    }
}
