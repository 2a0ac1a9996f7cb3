package io.profibus4j.cli.report;

import io.profibus4j.api.fdl.Capture;
import io.profibus4j.api.tap.Captures;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.support.text.Printable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** The text and the capture of a report, each of a bounded size. Any thread may add to them. */
final class Evidence implements Reporter, Consumer<Capture> {
    private static final int MAX_EVENTS = 1000;
    private static final int MAX_CAPTURE_OCTETS = 4 << 20;

    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream capture = new ByteArrayOutputStream();
    private final Map<String, byte[]> files = new TreeMap<>();
    private Captures.@Nullable Writer writer;
    private int events;

    synchronized void heading(String title) {
        text.append(text.isEmpty() ? "" : "\n")
                .append("== ")
                .append(Printable.of(title))
                .append('\n');
    }

    synchronized void line(String line) {
        text.append(Printable.of(line)).append('\n');
    }

    synchronized void attach(String name, byte[] content) {
        files.put(name, content);
    }

    synchronized void beginCapture(Captures captures, String port) throws IOException {
        writer = captures.writer(capture, port);
    }

    /** The process data are in the capture, and would crowd out the rest. */
    @Override
    public synchronized void report(Event event) {
        if (Stream.of("inputs", "outputs", "signal").noneMatch(event::is) && ++events <= MAX_EVENTS) {
            line(LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS) + "  " + event.text());
            event.details().forEach(detail -> line("  " + detail));
        }
    }

    @Override
    public synchronized void accept(Capture telegram) {
        try {
            if (writer != null && capture.size() < MAX_CAPTURE_OCTETS) {
                writer.write(telegram);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("memory cannot fail to be written", e);
        }
    }

    synchronized byte[] zip() throws IOException {
        if (events > MAX_EVENTS || capture.size() >= MAX_CAPTURE_OCTETS) {
            line("Only the first " + MAX_EVENTS + " events and " + (MAX_CAPTURE_OCTETS >> 20)
                    + " MiB of the capture are kept.");
        }
        attach("report.txt", text.toString().getBytes(StandardCharsets.UTF_8));
        if (writer != null) {
            attach("line.pcapng", capture.toByteArray());
        }
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream entries = new ZipOutputStream(zip)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                entries.putNextEntry(new ZipEntry(file.getKey()));
                entries.write(file.getValue());
            }
        }
        return zip.toByteArray();
    }
}
