package io.profibus4j.cli;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.cli.asset.KuraCommands;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.decode.DecodeCommand;
import io.profibus4j.cli.demo.DemoCommand;
import io.profibus4j.cli.dp.DpCommands;
import io.profibus4j.cli.fms.FmsCommands;
import io.profibus4j.cli.gsd.GsdCommands;
import io.profibus4j.cli.monitor.MonitorCommand;
import io.profibus4j.cli.ports.PortsCommand;
import io.profibus4j.cli.report.ReportCommand;
import io.profibus4j.cli.run.RunCommand;
import io.profibus4j.cli.scan.ScanCommand;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.web.ConfigureCommand;
import io.profibus4j.support.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.ToIntBiFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** What the launcher calls: it takes the arguments and the request to stop, and gives the exit status. */
@Component(property = "profibus.main=true")
public final class CommandLineService implements ToIntBiFunction<List<String>, CompletionStage<Void>> {
    /** How long the last events of a bus wait for a reader that has stalled. */
    private static final Duration READER_PATIENCE = Duration.ofSeconds(2);

    private final BundleContext context;

    @Activate
    public CommandLineService(BundleContext context) {
        this.context = context;
    }

    @Override
    public int applyAsInt(List<String> arguments, CompletionStage<Void> stop) {
        Output output = new Output(new FileOutputStream(FileDescriptor.out), Boolean.getBoolean("profibus.terminal"));
        Invocation invocation = new Invocation(context, output, stop.toCompletableFuture());
        ProfibusCommand top = new ProfibusCommand();
        top.setInvocation(invocation);
        CommandLine commandLine = new CommandLine(top)
                .addSubcommand(new DemoCommand())
                .addSubcommand(new RunCommand())
                .addSubcommand(new ConfigureCommand())
                .addSubcommand(new MonitorCommand())
                .addSubcommand(new PortsCommand())
                .addSubcommand(new ScanCommand())
                .addSubcommand(new DecodeCommand())
                .addSubcommand(new ReportCommand())
                .addSubcommand(new DpCommands().holding(DpCommands.COMMANDS, arguments))
                .addSubcommand(new FmsCommands().holding(FmsCommands.COMMANDS, arguments))
                .addSubcommand(new GsdCommands())
                .addSubcommand(new KuraCommands());
        setVersion(commandLine);
        return commandLine
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8))
                .setColorScheme(CommandLine.Help.defaultColorScheme(output.hasColour() ? Ansi.ON : Ansi.OFF))
                .setParameterExceptionHandler((problem, all) -> explainUsage(problem))
                .setExecutionStrategy(parsed -> execute(parsed, invocation))
                .execute(arguments.toArray(String[]::new));
    }

    private void setVersion(CommandLine command) {
        command.getCommandSpec()
                .version("profibus4j " + context.getBundle().getHeaders().get("Profibus-Release"));
        command.getSubcommands().values().forEach(this::setVersion);
    }

    private static int explainUsage(ParameterException problem) {
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        return fail(problem.getMessage() + ": see '" + command + " --help'", ExitStatus.BAD_INPUT);
    }

    private static int execute(ParseResult parsed, Invocation invocation) {
        List<CommandLine> chosen = parsed.asCommandLineList();
        if (chosen.get(chosen.size() - 1).getCommand() instanceof StopsSafely) {
            int status = call(parsed);
            invocation.output().flush(READER_PATIENCE);
            return status;
        }
        return invocation.unlessSignalled("command", () -> call(parsed));
    }

    private static int call(ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (CommandLine.ExecutionException e) {
            if (e.getCause() instanceof ProfibusException failure) {
                boolean badInput = failure instanceof SetupException
                        || failure instanceof GsdException
                        || failure instanceof BadInputException;
                return fail(String.valueOf(failure.getMessage()), badInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILED);
            }
            throw e;
        }
    }

    private static int fail(String message, int status) {
        Output.tell(Printable.of(message));
        return status;
    }
}
