package io.profibus4j.cli.bus;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Report;
import io.profibus4j.cli.text.Tone;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Something to report, for people and for programs.
 *
 * @param fields those of the JSON object, in their order
 * @param details further lines for people
 */
public record Event(Tone tone, String text, Map<String, Object> fields, List<String> details) {
    public Event(Tone tone, String text, Map<String, Object> fields) {
        this(tone, text, fields, List.of());
    }

    public static Event of(String name, Tone tone, String text) {
        return new Event(tone, text, Map.of("event", name));
    }

    public static Event of(String name, Report report) {
        Fields fields = new Fields().with("event", name).withAll(report.fields());
        return new Event(Tone.PLAIN, String.join("; ", report.lines()), fields);
    }

    public static Event error(String message) {
        return error("other-failure", message);
    }

    public static Event error(String code, String message) {
        return of("error", Tone.BAD, "error: " + message)
                .with("message", message)
                .withCode(code);
    }

    public static Event error(String prefix, Throwable failure) {
        return error(ProfibusException.codeOf(failure), prefix + failure.getMessage());
    }

    public Event with(String key, Object value) {
        return new Event(tone, text, new Fields().withAll(fields).with(key, value), details);
    }

    Event withCode(String code) {
        return code.isEmpty() ? this : with("code", code);
    }

    Event withReason(String reason) {
        return reason.isEmpty() ? this : new Event(tone, text + ": " + reason, fields).with("reason", reason);
    }

    public boolean is(String name) {
        return name.equals(fields.get("event"));
    }

    /** @param remarks of an upgrade: which slaves did not go on undisturbed */
    public static Event updated(String bundle, List<String> remarks) {
        Event event = of(
                        "updated",
                        Tone.GOOD,
                        bundle + " is updated"
                                + remarks.stream().map(remark -> "; " + remark).collect(Collectors.joining()))
                .with("bundle", bundle);
        return remarks.isEmpty() ? event : event.with("remarks", remarks);
    }
}
