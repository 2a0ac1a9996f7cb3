package io.profibus4j.cli.monitor;

import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.EventPrinter;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Json;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.text.Report;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.function.Supplier;

/** Prints what a monitor sees. A live line cannot wait for a slow reader, so lines are then left out, and counted. */
final class Screen implements Reporter {
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSS").withZone(ZoneId.systemDefault());

    /** So many entries between two ticks may be more than this host can put into words, and it must not fall behind the line. */
    private static final int FLOOD = 500;

    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final Output output;
    private final boolean json;
    private final boolean live;
    private long skipped;
    private long sinceTick;
    private Instant overdue = Instant.MIN;

    Screen(Output output, boolean json, boolean live) {
        this.output = output;
        this.json = json;
        this.live = live;
    }

    /** @param content is not asked for if the reader is too far behind */
    synchronized void show(String event, Instant time, Tone tone, Supplier<Report> content) {
        if (live && (output.isFarBehind() || (++sinceTick > FLOOD && time.isBefore(overdue)))) {
            skipped++;
            return;
        }
        reportSkipped();
        Report report = content.get();
        if (json) {
            Fields fields = new Fields().with("event", event).with("time", time.toString());
            report.fields().forEach(fields::putIfAbsent);
            print(Json.line(fields));
        } else {
            print(CLOCK.format(time) + " " + report.text(output, tone));
        }
    }

    void show(Event event, Instant time) {
        show(
                String.valueOf(event.fields().get("event")),
                time,
                event.tone(),
                () -> Report.of(event.text(), new Fields().withAll(event.fields())));
    }

    synchronized void tick(Instant now) {
        sinceTick = 0;
        overdue = now.minus(PATIENCE);
    }

    synchronized void showSummary(Report summary) {
        reportSkipped();
        print(json ? Json.line(summary.fields()) : "\n" + summary.text(output, Tone.HEADING));
    }

    private void reportSkipped() {
        if (skipped > 0) {
            report(Event.of(
                            "skipped",
                            Tone.WARNING,
                            skipped + " entries are not shown, since the output is too slow;"
                                    + " they are still counted, and --write still records them")
                    .with("count", skipped));
            skipped = 0;
        }
    }

    void warn(String message) {
        report(Event.of("warning", Tone.WARNING, "warning: " + message).with("message", message));
    }

    @Override
    public void report(Event event) {
        if (event.fields().containsKey("watched")) {
            return; // From the watch that the page has. The analyser has its own.
        }
        // The present time would be out of place among those of a file.
        print(
                json || live
                        ? new EventPrinter(output, json).line(event)
                        : output.paint(event.tone(), Printable.of(event.text())));
    }

    private void print(String text) {
        if (live) {
            output.printWithoutWaiting(text);
        } else {
            output.print(text);
        }
    }
}
