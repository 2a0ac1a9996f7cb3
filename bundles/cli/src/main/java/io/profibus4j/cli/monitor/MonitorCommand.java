package io.profibus4j.cli.monitor;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.tap.Captures;
import io.profibus4j.api.tap.WatchDescription;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.DurationOption;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.decode.Decoder;
import io.profibus4j.cli.oneshot.Ranges;
import io.profibus4j.cli.text.Json;
import io.profibus4j.cli.web.WebOption;
import io.profibus4j.support.dp.GsdFolder;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "monitor",
        header = "Listen to a line, or read a capture.",
        description = "Never transmits. Explains each telegram until the time is up, SIGINT or SIGTERM, and then prints"
                + " the retries, errors and cycle times of each station, and what is wrong.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  profibus monitor --port /dev/ttyUSB0 --baud auto --write line.pcapng",
            "  profibus monitor --read line.pcapng --address 8 --service Slave_Diag"
        })
public final class MonitorCommand extends Subcommand implements Callable<Integer>, StopsSafely {
    private static final long TICK_MILLIS = 100;

    @Option(names = "--port", paramLabel = "P", description = "A device such as /dev/ttyUSB0, or tcp://HOST:PORT.")
    private String port = "";

    @Option(names = "--baud", paramLabel = "B", description = "The bus's rate, such as 19200 or 1.5M, or auto.")
    private String baud = "";

    @Option(names = "--rs485", description = "Have the kernel hold the transceiver in reception with RTS.")
    private boolean rs485;

    @Option(names = "--write", paramLabel = "FILE", description = "Record everything as pcapng, whatever is shown.")
    private @Nullable Path recordTo;

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private WebOption web = new WebOption();

    @Option(names = "--read", paramLabel = "FILE", description = "Read a pcapng or pcap file instead of a port.")
    private @Nullable Path capture;

    @Option(
            names = "--address",
            paramLabel = "N",
            split = ",",
            converter = Ranges.Address.class,
            description = "Show only telegrams from or to this station. May be repeated.")
    private List<Integer> addresses = new ArrayList<>();

    @Option(
            names = "--service",
            paramLabel = "NAME",
            split = ",",
            description = "Show only this service, such as Set_Prm, MS1, FMS_Read, SDN or token. May be repeated.")
    private List<String> services = new ArrayList<>();

    @Option(names = "--all", description = "Also show tokens and FDL status polls.")
    private boolean all;

    @Option(
            names = "--changes",
            description = "Show only the changes of the slaves' states and data, and no telegrams.")
    private boolean changes;

    @Option(
            names = "--gsd",
            paramLabel = "DIR",
            description = "A folder of GSD files, for the makers' diagnosis texts.")
    private @Nullable Path gsdFolder;

    @Option(names = "--json", description = "Print a JSON object for each telegram and event.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        checkSource();
        Path file = capture;
        Screen screen = new Screen(invocation().output(), json, file == null);
        try {
            Analyser analyser = new Analyser(
                    Decoder.of(invocation()), new Selection(addresses, services, all), screen, captures(), watch());
            if (changes) {
                analyser.showChanges();
            }
            Optional.ofNullable(gsdFolder)
                    .ifPresent(folder ->
                            analyser.use(GsdFolder.read(folder, invocation().service(GsdService.class), screen::warn)));
            return file == null
                    ? listen(analyser, screen)
                    : invocation().unlessSignalled("replay", () -> replay(file, analyser, screen));
        } catch (ProfibusException e) {
            if (json) {
                invocation()
                        .output()
                        .printWithoutWaiting(Json.line(Event.error("", e).fields()));
            }
            throw e;
        }
    }

    private Captures captures() {
        return invocation().service(Captures.class);
    }

    private void checkSource() {
        CommandLine command = spec().commandLine();
        if (capture == null && (port.isEmpty() || baud.isEmpty())) {
            throw new BadInputException("give --port and --baud, or --read: see 'profibus monitor --help'");
        }
        if (changes && (all || !services.isEmpty())) {
            throw new BadInputException("--all and --service choose telegrams, and do not go with --changes");
        }
        for (String option :
                List.of("--port", "--baud", "--rs485", "--write", "--duration", "--web", "--web-address")) {
            if (capture != null && command.getParseResult().hasMatchedOption(option)) {
                throw new BadInputException(option + " is for a live line, and does not go with --read");
            }
        }
    }

    private int listen(Analyser analyser, Screen screen) throws InterruptedException {
        Map<String, String> settings = Map.of("rs485", Boolean.toString(rs485), "listenOnly", "true");
        BusDescription bus = invocation().describe("monitor", port, baud, settings).toBuilder()
                .watch(web.isWanted() ? Optional.of(watch()) : Optional.empty())
                .build();
        web.start(invocation()).ifPresent(screen::reportWithoutWaiting);
        Runnable summary = () -> {};

        try (Recording recording = recordTo == null ? null : new Recording(captures(), recordTo, port, screen::warn);
                BusSession session = new BusSession(invocation().context(), bus, screen)) {
            if (recording != null) {
                session.monitor(recording);
            }
            session.monitor(analyser);

            session.start(invocation().stop());
            if (recording != null) {
                recording.open();
            }
            CompletableFuture<?> pointless =
                    recording == null ? invocation().output().closed() : recording.failure();
            CompletableFuture<?> end = CompletableFuture.anyOf(invocation().stop(), duration.timeUp(), pointless);
            while (!endsWithinATick(end)) {
                analyser.tick();
            }
            List<Finding> findings = session.current(DataLink.class)
                    .map(link -> link.state().findings())
                    .orElse(List.of());
            summary = () -> analyser.finish(findings);
        } finally {
            summary.run();
        }
        return ExitStatus.DONE;
    }

    private static boolean endsWithinATick(CompletableFuture<?> end) throws InterruptedException {
        try {
            end.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return end.isDone();
        }
        return true;
    }

    private WatchDescription watch() {
        return new WatchDescription(List.of(), Optional.ofNullable(gsdFolder));
    }

    private int replay(Path file, Analyser analyser, Screen screen) {
        try (InputStream stream = new FileInputStream(file.toFile())) {
            captures().read(stream, analyser).forEach(screen::warn);
            analyser.finish(List.of());
            return ExitStatus.DONE;
        } catch (IOException e) {
            if (analyser.hasSeenAnything()) {
                analyser.finish(List.of());
                invocation().output().flush();
            }
            String name = e instanceof FileNotFoundException ? "" : file + ": ";
            throw new BadInputException("cannot read " + name + e.getMessage(), e);
        }
    }
}
