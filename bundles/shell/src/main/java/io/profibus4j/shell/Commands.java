package io.profibus4j.shell;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.Recorder;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BundleUpdater;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Printable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Each method is a command: Gogo finds it by its name, and prints what it returns or throws. */
@Component(
        service = Commands.class,
        property = {
            "osgi.command.scope=profibus",
            "osgi.command.function=buses",
            "osgi.command.function=slaves",
            "osgi.command.function=signals",
            "osgi.command.function=diag",
            "osgi.command.function=livelist",
            "osgi.command.function=stats",
            "osgi.command.function=mode",
            "osgi.command.function=trace",
            "osgi.command.function=scan",
            "osgi.command.function=capture",
            "osgi.command.function=upgrade",
            "osgi.command.function=record"
        })
public final class Commands {
    private final BundleContext context;

    @Activate
    public Commands(BundleContext context) {
        this.context = context;
    }

    public String buses(String... arguments) {
        return arguments.length > 0
                ? "profibus:buses\nLists the buses, with their findings.\nExample: profibus:buses"
                : text(
                        BusServices.names(context).stream()
                                .flatMap(name -> with(name, LineReports::summary).stream())
                                .toList(),
                        "no bus is running");
    }

    public String slaves(String... arguments) {
        return run(
                arguments,
                "slaves [BUS]",
                "Lists the slaves, with their states and data.",
                "slaves line1",
                (bus, rest) -> SlaveReports.all(bus));
    }

    public String signals(String... arguments) {
        return run(
                arguments,
                "signals [BUS] [TEXT]",
                "Shows the signals, or those with this text in their names.",
                "signals line1 tank",
                (bus, rest) -> bus.require(Signals.class, "signals: start the bundle signals").readAll().stream()
                        .filter(value -> rest.stream()
                                .allMatch(part ->
                                        Names.folded(value.signal().name()).contains(Names.folded(part))))
                        .map(SignalValue::toString)
                        .toList());
    }

    public String diag(String... arguments) {
        return run(
                arguments,
                "diag [BUS] SLAVE",
                "Explains a slave's latest diagnosis.",
                "diag line1 valves",
                (bus, rest) -> SlaveReports.diagnosis(bus, rest.get(0)));
    }

    public String livelist(String... arguments) {
        return run(
                arguments,
                "livelist [BUS]",
                "Asks every address, between the other traffic.",
                "livelist line1",
                (bus, rest) -> LineReports.liveList(bus));
    }

    public String stats(String... arguments) {
        return run(
                arguments,
                "stats [BUS]",
                "Shows the cycle time and the counters.",
                "stats line1",
                (bus, rest) -> LineReports.counters(bus));
    }

    public String mode(String... arguments) {
        return run(
                arguments,
                "mode [BUS] [operate|clear|stop]",
                "Shows or sets the master's mode. Clear and Stop zero the outputs.",
                "mode line1 clear",
                Commands::mode);
    }

    public String trace(String... arguments) {
        return run(
                arguments,
                "trace [BUS] [COUNT [ADDRESS]]",
                "Shows the next 20 telegrams, or so many, without tokens.",
                "trace line1 10 8",
                Trace::record);
    }

    public String capture(String... arguments) {
        return run(
                arguments,
                "capture [BUS] FILE [SECONDS]",
                "Records the line for 10 s, or so long, into a new pcapng file.",
                "capture line1 /tmp/line1.pcapng 60",
                CaptureToFile::record);
    }

    public String record(String... arguments) {
        return run(
                arguments,
                "record [BUS] [REASON]",
                "Has the bus's recorder save the last seconds and the next.",
                "record line1 \"valve sticks\"",
                (bus, rest) -> {
                    bus.require(
                                    Recorder.class,
                                    "recorder: add one to its description, like recorder: {folder: incidents}")
                            .record(rest.isEmpty() ? "on request" : rest.get(0));
                    return List.of("the recording will be saved in a few seconds");
                });
    }

    public String scan(String... arguments) {
        List<String> words = List.of(arguments);
        if (words.size() != 2 || words.contains("--help")) {
            return run(
                    arguments,
                    "scan [BUS | PORT BAUD]",
                    "Lists the stations, and describes each DP slave. It changes none. BAUD may be auto.",
                    "scan /dev/ttyUSB0 19200",
                    (bus, rest) -> ScanReport.of(bus, "auto"));
        }
        return text(with(words.get(0), port -> ScanReport.of(port, words.get(1))), "none");
    }

    public String upgrade(String... arguments) {
        List<String> words = List.of(arguments);
        if (words.contains("--help") || words.size() > 2) {
            return """
profibus:upgrade [BUNDLE [JAR] | cancel]
Updates a bundle while outputs and slaves go on. Without one, announces that for the next package or update.
Example: profibus:upgrade dp /tmp/dp.jar""";
        }
        return text(
                with("", services -> {
                    List<String> said = new ArrayList<>();
                    if (words.isEmpty()) {
                        said.addAll(upgrades(services).announce(Upgrades.PACKAGE_PAUSE));
                        said.add("announced: install the package within " + Upgrades.VALIDITY.toMinutes() + " minutes");
                    } else if (words.equals(List.of("cancel"))) {
                        upgrades(services).cancel();
                        said.add("no upgrade is announced");
                    } else {
                        Optional<Path> jar = words.stream().skip(1).findFirst().map(Path::of);
                        said.add(new BundleUpdater(context).upgrade(words.get(0), jar, said::add) + " is updated");
                    }
                    return said;
                }),
                "none");
    }

    private static Upgrades upgrades(BusServices services) {
        return services.require(Upgrades.class, "DP layer: start the bundle dp");
    }

    static DpMaster masterOf(BusServices bus) {
        return bus.require(DpMaster.class, "DP master, or the bundle dp is not running");
    }

    static <T> T await(CompletionStage<T> result) {
        return Waiting.result(result, Duration.ofMinutes(1));
    }

    private List<String> with(String name, Function<BusServices, List<String>> work) {
        try (BusServices bus = new BusServices(context, name)) {
            return work.apply(bus);
        } catch (ProfibusException | IllegalArgumentException e) {
            throw new ProfibusException(Printable.of(String.valueOf(e.getMessage())), e);
        }
    }

    private static List<String> mode(BusServices bus, List<String> arguments) {
        DpMaster master = masterOf(bus);
        for (String word : arguments) {
            if (!word.matches("(?i)operate|clear|stop")) {
                throw new ProfibusException(Names.quoted(word) + " is no mode: use operate, clear or stop");
            }
            await(master.setMode(OperatingMode.valueOf(word.toUpperCase(Locale.ROOT))));
        }
        return List.of(bus.name() + ": " + master.mode());
    }

    /**
     * The bus may be left out while there is only one.
     *
     * @param usage has a word for each argument after the bus, in brackets if it may be left out
     */
    private String run(
            String[] arguments,
            String usage,
            String purpose,
            String example,
            BiFunction<BusServices, List<String>, List<String>> command) {
        List<String> words = List.of(arguments);
        if (words.contains("--help")) {
            return "profibus:" + usage + "\n" + purpose + "\nExample: profibus:" + example;
        }
        List<String> wanted = Stream.of(usage.split("]", 2)[1].split(" "))
                .filter(word -> !word.isEmpty())
                .toList();
        long least = wanted.stream().filter(word -> !word.startsWith("[")).count();
        int most = wanted.size();
        List<String> names = BusServices.names(context);
        boolean named = words.size() > least && names.contains(words.get(0));
        if (!named && (names.size() != 1 || words.size() > most)) {
            throw new ProfibusException(
                    names.isEmpty()
                            ? "no bus is running"
                            : "use profibus:" + usage + ", where BUS is one of " + Names.quoted(names));
        }
        List<String> rest = words.subList(named ? 1 : 0, words.size());
        if (rest.size() < least || rest.size() > most) {
            throw new ProfibusException("use profibus:" + usage + ", like profibus:" + example);
        }
        return text(with(named ? words.get(0) : names.get(0), bus -> command.apply(bus, rest)), "none");
    }

    private static String text(List<String> lines, String ifNone) {
        return lines.isEmpty() ? ifNone : lines.stream().map(Printable::of).collect(Collectors.joining("\n"));
    }
}
