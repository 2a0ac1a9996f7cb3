package io.profibus4j.cli.report;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.tap.Captures;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.DurationOption;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.OutputFiles;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.ports.PortsCommand;
import io.profibus4j.cli.text.Output;
import io.profibus4j.support.serial.Drivers;
import io.profibus4j.support.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        header = "Gather what a bug report needs into one file.",
        description =
                "Writes a zip with the versions, the port's check, the findings, a short capture and the bus file. It only listens, unless --run is given. What fails on the way is noted in it.",
        sortOptions = false,
        footer = {"", "Examples:", "  profibus report --port /dev/ttyUSB0", "  profibus report line1.yaml --run"})
public final class ReportCommand extends Subcommand implements Callable<Integer>, StopsSafely {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);
    private static final int MAX_BUS_FILE_OCTETS = 16 << 20;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A bus file, which names the port and the rate.")
    private @Nullable Path file;

    @Option(names = "--run", description = "Run the file's bus, with all outputs at zero. This sends.")
    private boolean run;

    @Option(names = "--port", paramLabel = "P", description = "The port, in place of a bus file.")
    private String port = "";

    @Option(names = "--baud", paramLabel = "B", description = "The rate of that port. By default, it is found.")
    private String baud = "auto";

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = DurationOption.SecondsToMillis.class,
            description = "How long to capture. By default, 10 seconds.")
    private long millis = 10_000;

    @Option(names = "--write", paramLabel = "ZIP", description = "By default, profibus-report-TIME.zip.")
    private Path zip = Path.of("profibus-report-" + STAMP.format(Instant.now()) + ".zip");

    private final Evidence evidence = new Evidence();

    private interface Step {
        void take() throws IOException, InterruptedException;
    }

    @Override
    public Integer call() throws InterruptedException {
        Path target = checkUsage();
        part("Versions", this::versions);
        part("Serial ports", () -> Drivers.ports(invocation().services(LineDriver.class))
                .forEach(found -> evidence.line(found.port() + "  " + found.description())));
        if (file != null || !port.isEmpty()) {
            part("Bus", () -> examine(describe()));
        }
        try {
            OutputFiles.save(evidence.zip(), target, false);
        } catch (IOException e) {
            throw new ProfibusException("cannot write " + zip + ": " + e, e);
        }
        invocation()
                .output()
                .print(Printable.of(zip
                        + " is written. Its capture has the line's process data, so check that you may pass it on."));
        return ExitStatus.DONE;
    }

    private Path checkUsage() {
        if (file != null && (!port.isEmpty() || !baud.equals("auto"))) {
            throw new BadInputException("give a bus file, or --port and --baud, but not both");
        }
        if (run && file == null) {
            throw new BadInputException("--run needs a bus file");
        }
        if (Files.exists(zip)) {
            throw new BadInputException(zip + " exists already: name another file with --write");
        }
        return BadInputException.checked(() -> OutputFiles.target(zip));
    }

    private void part(String title, Step step) throws InterruptedException {
        evidence.heading(title);
        try {
            step.take();
        } catch (ProfibusException | IOException e) {
            String why = e instanceof IOException ? e.toString() : String.valueOf(e.getMessage());
            evidence.line("failed: " + why);
            Output.tell(Printable.of("noted in the report: " + why));
        }
    }

    private void versions() {
        evidence.line("time " + Instant.now().truncatedTo(ChronoUnit.SECONDS));
        Stream.of("os.name", "os.version", "os.arch", "java.vendor", "java.version")
                .forEach(key -> evidence.line(key + " " + System.getProperty(key)));
        evidence.line("processors " + Runtime.getRuntime().availableProcessors());
        Stream.of(invocation().context().getBundles())
                .map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion())
                .sorted()
                .forEach(evidence::line);
    }

    private BusDescription describe() throws IOException {

        if (file == null) {
            return listener(port, baud);
        }
        try (InputStream text = Files.newInputStream(file)) {
            evidence.attach("bus.yaml", text.readNBytes(MAX_BUS_FILE_OCTETS));
        }
        BusDescription described = invocation().service(BusSetup.class).read(file);
        if (run || described.role() == BusDescription.Role.LISTEN_ONLY) {
            return described.toBuilder().recorder(Optional.empty()).build();
        }
        String rate =
                described.rateSearch().isEmpty() ? described.line().baudRate().toString() : "auto";
        return listener(described.line().port(), rate).toBuilder()
                .line(described.line())
                .build();
    }

    private BusDescription listener(String line, String rate) {
        return invocation().describe("report", line, rate, Map.of("listenOnly", "true"));
    }

    private void examine(BusDescription bus) throws InterruptedException {
        String line = bus.line().port();
        evidence.line(line + (run ? ": the bus file is run" : ": only listened to"));
        if (!line.matches("(sim|tcp):.*")) {
            part(
                    "The port's check",
                    () -> PortsCommand.checkOf(invocation(), line).lines().forEach(evidence::line));
        }
        part("Events, in UTC", () -> {
            try (BusSession session = new BusSession(invocation().context(), bus, evidence)) {
                evidence.beginCapture(invocation().service(Captures.class), line);
                session.monitor(evidence);
                session.start(invocation().stop());
                invocation()
                        .stop()
                        .copy()
                        .completeOnTimeout(null, millis, TimeUnit.MILLISECONDS)
                        .join();
                findings(session);
                evidence.heading("Events of the stop");
            }
        });
    }

    private void findings(BusSession session) {
        List<String> findings = new ArrayList<>();
        session.current(DataLink.class)
                .map(DataLink::state)
                .ifPresent(state -> findings.add("the line is " + state.condition() + ": " + state.reason()));
        findings.addAll(session.findings());
        session.slaves().forEach(slave -> findings.add(slave.status().reason()));
        evidence.heading("Findings");
        findings.stream().filter(finding -> !finding.isEmpty()).distinct().forEach(evidence::line);
    }
}
