package io.profibus4j.cli.run;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.EventPrinter;
import io.profibus4j.cli.bus.NamingReporter;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.DurationOption;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.deploy.DeployFolder;
import io.profibus4j.cli.text.InputLines;
import io.profibus4j.cli.web.WebOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        header = "Run a bus file, or a folder of bus files and bundles.",
        description =
                "Prints every change until the time is up, quit, SIGINT or SIGTERM. Then it clears the outputs and"
                        + " releases the slaves.",
        footer = {
            "",
            "Lines on standard input. A slave's name will do for its ADDRESS:",
            "  set NAME VALUE       writes a signal, such as tank.inlet",
            "  get NAME",
            "  parameter ADDRESS NUMBER[.SUBINDEX] [VALUE]    of a drive",
            "  blocks ADDRESS       the tags, units and ranges of a PA device",
            "  status               the line, the slaves and all signals",
            "  record [REASON]      has the recorder save the last seconds and the next",
            "  help",
            "  quit",
            "  write ADDRESS HEX    the outputs of a slave, or the inputs of an emulated one",
            "  input ADDRESS HEX    the inputs of an emulated slave",
            "  mode operate|clear|stop",
            "  sync|unsync|freeze|unfreeze [GROUP...]",
            "  activate|deactivate ADDRESS",
            "  prm ADDRESS HEX      new user parameters, without leaving data exchange",
            "  take-over ADDRESS BUSFILE",
            "  release ADDRESS      gives back a slave that was taken over",
            "  read-record ADDRESS SLOT INDEX [LENGTH]",
            "  write-record ADDRESS SLOT INDEX HEX",
            "  update BUNDLE [JAR]  an OSGi update of one running bundle, such as fdl",
            "  upgrade BUNDLE [JAR]  the same with a hand-over: outputs and slaves go on",
            "  bus NAME LINE        any other line, for one of several buses",
            "",
            "For FMS, where an OBJECT is an index or a name, with .SUBINDEX if need be:",
            "  fms set OBJECT VALUE     one of this station's own variables",
            "  fms announce OBJECT      sends it as a report, or an event as a notification",
            "  fms read CONNECTION OBJECT [TYPE]",
            "  fms write CONNECTION OBJECT VALUE",
            "",
            "For an emulated slave:",
            "  diagnosis ADDRESS none|BLOCK[; BLOCK...]    where a BLOCK is one of",
            "      device HEX",
            "      module IDENTIFIER...",
            "      channel IDENTIFIER input|output|both CHANNEL ERROR [TYPE]",
            "  alarm ADDRESS diagnostic|process|pull|plug|status|update|32..126 SLOT",
            "      [came|went] [HEX]",
            "",
            "Example:",
            "  echo 'write 8 01 02' | profibus run examples/loopback.yaml --duration 2"
        })
public final class RunCommand extends Subcommand implements Callable<Integer>, StopsSafely {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The bus file.")
    private @Nullable Path file;

    @Option(
            names = "--deploy",
            paramLabel = "DIR",
            description = "Run the bus files and bundles in this folder, as they come, change and go.")
    private @Nullable Path folder;

    @Option(names = "--json", description = "Print a JSON object for each event.")
    private boolean json;

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private WebOption web = new WebOption();

    private volatile @Nullable LiveTable table;

    @Override
    public Integer call() throws InterruptedException {
        checkUsage();
        Optional<BusDescription> description =
                Optional.ofNullable(file).map(invocation().service(BusSetup.class)::read);
        EventPrinter printer = new EventPrinter(invocation().output(), json);
        Reporter changes = new LiveTable.Filter(printer, () -> table != null);
        Optional<BusSession> given = description.map(bus -> new BusSession(
                invocation().context(), bus, folder == null ? changes : new NamingReporter(bus.name(), printer)));
        try (BusSession session = given.orElse(null)) {
            web.start(invocation()).ifPresent(printer::reportWithoutWaiting);
            if (session != null) {
                session.start(invocation().stop());
            }
            serve(given, printer);
        } catch (ProfibusException e) {
            if (json) {
                printer.reportWithoutWaiting(Event.error("", e));
            }
            throw e;
        }
        return ExitStatus.DONE;
    }

    private void checkUsage() {
        CommandLine command = spec().commandLine();
        if (file == null && folder == null) {
            throw new ParameterException(command, "Missing required parameter: 'FILE', or the option '--deploy'");
        }
        if (folder != null && !(Files.isDirectory(folder) && Files.isReadable(folder))) {
            throw new ParameterException(command, folder + " is no readable folder");
        }
    }

    private void serve(Optional<BusSession> given, EventPrinter printer) {
        try (DeployFolder deployed = folder == null ? null : new DeployFolder(invocation(), folder, printer);
                OrderReader orders = new OrderReader(
                        new Switchboard(
                                invocation(), printer, given, deployed == null ? List::of : deployed::sessions, help()),
                        printer);
                LiveTable live = given.filter(session -> !json && folder == null)
                        .flatMap(session -> LiveTable.open(invocation(), session))
                        .orElse(null)) {
            table = live;
            orders.start(live == null ? () -> new InputLines(System.in)::next : () -> live::nextLine);
            CompletableFuture.anyOf(invocation().stop(), duration.timeUp()).join();
        }
    }

    private List<String> help() {
        List<String> footer = List.of(spec().usageMessage().footer());
        return footer.subList(1, footer.indexOf("Example:") - 1);
    }
}
