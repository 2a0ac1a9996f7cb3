package io.profibus4j.cli.run;

import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.bus.SignalEvents;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.InputLines;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.text.Printable;
import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.PosixSysTerminal;
import org.jline.terminal.impl.exec.ExecPty;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;
import org.jline.utils.AttributedString;
import org.jline.utils.InfoCmp;
import org.jline.utils.Status;
import org.jspecify.annotations.Nullable;

/** On a terminal: the signals as a table at the bottom, the line being typed above it, and the events above that. */
final class LiveTable implements AutoCloseable {
    private static final long REFRESH_MILLIS = 200;
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(1);

    private final Invocation invocation;
    private final BusSession session;
    private final Terminal terminal;
    private final Editor reader;
    private final Status status;
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(work -> DaemonThreads.daemon("table", work));
    private volatile @Nullable Thread typing;
    private volatile int rows;
    private int lines;

    /** Leaves out the changes that a table shows. Answers to orders do not wait, and so pass. */
    record Filter(Reporter reporter, BooleanSupplier hasTable) implements Reporter {
        @Override
        public void report(Event event) {
            if (!hasTable.getAsBoolean()
                    || Stream.of("signal", "inputs", "outputs").noneMatch(event::is)) {
                reporter.report(event);
            }
        }

        @Override
        public void reportWithoutWaiting(Event event) {
            reporter.reportWithoutWaiting(event);
        }
    }

    /** A line is taken as it is typed: quotes, backslashes and exclamation marks mean nothing. */
    private static final class Editor extends LineReaderImpl {
        Editor(Terminal terminal, List<String> names) throws IOException {
            super(terminal);
            setCompleter(new StringsCompleter(names));
            setParser(new DefaultParser().escapeChars(null).quoteChars(new char[0]));
            setOpt(Option.DISABLE_EVENT_EXPANSION);
            unsetOpt(Option.BRACKETED_PASTE);
        }

        void withLock(Runnable drawing) {
            lock.lock();
            try {
                drawing.run();
            } finally {
                lock.unlock();
            }
        }
    }

    /** JLine would take the signals that stop the bus safely, and give them back as the system's defaults, which kill it. */
    private static final class GuardedTerminal extends PosixSysTerminal {
        GuardedTerminal() throws IOException {
            super(
                    "profibus",
                    System.getenv("TERM"),
                    ExecPty.current(new ExecTerminalProvider(), SystemStream.Output),
                    StandardCharsets.UTF_8,
                    false,
                    SignalHandler.SIG_DFL);
        }

        @Override
        public SignalHandler handle(Terminal.Signal signal, SignalHandler handler) {
            return signal == Terminal.Signal.WINCH ? super.handle(signal, handler) : handler;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
    private LiveTable(Invocation invocation, BusSession session, Terminal terminal) throws IOException {
        this.invocation = invocation;
        this.session = session;
        this.terminal = terminal;
        rows = terminal.getHeight();
        status = Status.getStatus(terminal);
        reader = new Editor(
                terminal,
                session.description().signals().stream()
                        .flatMap(slave -> slave.signals().stream())
                        .map(signal -> Signal.plainName(signal.name()))
                        .toList());
        invocation.output().divert(reader::printAbove);
        clock.scheduleWithFixedDelay(this::draw, 0, REFRESH_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Empty unless the bus has signals, and a person is at a terminal. */
    static Optional<LiveTable> open(Invocation invocation, BusSession session) {
        try {
            return session.description().signals().isEmpty()
                            || !invocation.output().isTerminal()
                            || !isInForeground()
                    ? Optional.empty()
                    : Optional.of(new LiveTable(invocation, session, new GuardedTerminal()));
        } catch (IOException | IOError e) {
            return Optional.empty(); // Standard input is no terminal.
        }
    }

    /** A background job must leave its terminal's settings alone. The fields are pgrp and tpgid of proc(5). */
    private static boolean isInForeground() throws IOException {
        String stat = Files.readString(Path.of("/proc/self/stat"));
        List<String> fields = List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" "));
        return fields.get(2).equals(fields.get(5));
    }

    private void draw() {
        List<SignalValue> values =
                session.current(Signals.class).map(Signals::readAll).orElse(List.of());
        int room = Math.max(1, rows / 2);
        int shown = values.size() > room ? room - 1 : values.size();
        int width = values.stream()
                .limit(shown)
                .mapToInt(value -> value.signal().name().length())
                .max()
                .orElse(1);
        List<String> table = new ArrayList<>(List.of("-".repeat(width + 30)));
        for (SignalValue value : values.subList(0, shown)) {
            String row = String.format(
                    "%-" + width + "s  %-16s %-9s  %s",
                    value.signal().name(),
                    value.shown(),
                    value.quality(),
                    value.reason());
            table.add(invocation.output().paint(SignalEvents.tone(value), Printable.of(row)));
        }
        if (shown < values.size()) {
            table.add("and " + (values.size() - shown) + " more, which 'status' lists");
        }
        List<AttributedString> painted =
                table.stream().map(AttributedString::fromAnsi).toList();
        reader.withLock(() -> status.update(painted));
    }

    /** Ctrl-C stops the bus. */
    Optional<InputLines.Line> nextLine() {
        typing = Thread.currentThread();
        try {
            while (!invocation.stop().isDone() && !clock.isShutdown()) {
                rows = terminal.getHeight();
                String line = reader.readLine("> ");
                lines++;
                if (!line.isBlank() && !line.strip().startsWith("#")) {
                    return Optional.of(new InputLines.Line(lines, line));
                }
            }
        } catch (UserInterruptException e) {
            invocation.stop().complete(null);
        } catch (EndOfFileException | IOError e) {
            // As at the end of any other input, the bus goes on.
        } finally {
            typing = null;
        }
        return Optional.empty();
    }

    /** On a thread that can be left behind: a terminal that takes no output must not hold up the safe stop. */
    @Override
    public void close() {
        clock.shutdown();
        invocation.output().divert(null);
        Thread closer = DaemonThreads.daemon("closing the table", () -> {
            Optional.ofNullable(typing).ifPresent(Thread::interrupt);
            Waiting.until(() -> typing == null && clock.isTerminated(), CLOSE_PATIENCE);
            try {
                // Its last values must not stay on the screen as if they held.
                status.close();
                terminal.puts(InfoCmp.Capability.clr_eos);
                terminal.flush();
                terminal.close();
            } catch (IOException | IOError e) {
                // The terminal has gone, and with it the need to restore it.
            }
        });
        closer.start();
        Waiting.until(() -> !closer.isAlive(), CLOSE_PATIENCE.multipliedBy(2));
    }
}
