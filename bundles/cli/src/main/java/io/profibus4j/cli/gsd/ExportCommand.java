package io.profibus4j.cli.gsd;

import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.OutputFiles;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.support.text.Names;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "export",
        header = "Write the GSD file of an emulated slave, for a PLC's engineering tool.",
        footer = {"", "Example:", "  profibus gsd export examples/loopback.yaml --slave 8 -o gateway.gsd"})
final class ExportCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "BUSFILE", description = "The bus file. Its port is not opened.")
    private Path file = Path.of("");

    @Option(names = "--slave", paramLabel = "A|NAME", description = "Which one, if the file emulates several.")
    private @Nullable String wanted;

    @Option(
            names = "--latency",
            paramLabel = "MS",
            converter = Milliseconds.class,
            description =
                    "How late this host reacts at worst, adapter included. Default: the measured 2, plus the port's delay.")
    private @Nullable Duration latency;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A new file to write, in place of standard output.")
    private @Nullable Path target;

    @Override
    public void run() {
        BusDescription bus = invocation().service(BusSetup.class).read(file);
        GsdService gsds = invocation().service(GsdService.class);
        EmulationDescription slave = choose(bus.emulated());
        String gsd = latency == null ? gsds.export(bus, slave) : gsds.export(bus, slave, latency);
        if (target == null) {
            gsd.lines().forEach(line -> invocation().output().print(line + "\r"));
        } else {
            save(gsd, target);
        }
    }

    private EmulationDescription choose(List<EmulationDescription> slaves) {
        if (slaves.isEmpty()) {
            throw new SetupException(file + " emulates no slave: list one under 'emulate'");
        }
        List<EmulationDescription> matches =
                slaves.stream().filter(this::isWanted).toList();
        if (matches.size() != 1) {
            throw new SetupException(file
                    + (wanted == null ? " emulates several slaves" : " emulates no slave " + Names.quoted(wanted))
                    + ": use --slave with one of "
                    + String.join(
                            ", ", slaves.stream().map(ExportCommand::choice).toList()));
        }
        return matches.get(0);
    }

    private boolean isWanted(EmulationDescription slave) {
        return wanted == null
                || wanted.equals(slave.address().toString())
                || (!slave.name().isEmpty() && Names.folded(wanted).equals(Names.folded(slave.name())));
    }

    private static String choice(EmulationDescription slave) {
        return slave.address() + (slave.name().isEmpty() ? "" : " (" + Names.quoted(slave.name()) + ")");
    }

    /** Never replaces a file: the maker's own GSD may have the same name. */
    private static void save(String gsd, Path path) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(path + " already exists: delete it, or choose another name");
        }
        OutputFiles.save(
                gsd.getBytes(StandardCharsets.UTF_8), BadInputException.checked(() -> OutputFiles.target(path)), false);
    }

    static final class Milliseconds implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("\\d{1,5}(\\.\\d{1,3})?")) {
                throw new TypeConversionException(
                        Names.quoted(text) + " is no time: give milliseconds, such as 25 or 2.5");
            }
            return Duration.ofNanos(Math.round(Double.parseDouble(text) * 1e6));
        }
    }
}
