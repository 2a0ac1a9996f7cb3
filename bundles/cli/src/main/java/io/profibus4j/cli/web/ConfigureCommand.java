package io.profibus4j.cli.web;

import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.EventPrinter;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.OutputFiles;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.text.Tone;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "configure",
        header = "Edit a bus file in the browser.",
        description =
                "Prints an address on loopback, which works once. The bus runs from the first Apply until SIGINT or SIGTERM.",
        footer = {"", "Example:", "  profibus configure line1.yaml"})
public final class ConfigureCommand extends Subcommand implements Callable<Integer>, StopsSafely {
    @Parameters(paramLabel = "FILE", description = "The bus file. It need not exist yet.")
    private Path file = Path.of("");

    @Option(
            names = "--web",
            paramLabel = "PORT",
            converter = WebOption.Port.class,
            description = "Default: a free one.")
    private int port;

    @Option(names = "--json", description = "Print the address as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        BadInputException.checked(() -> OutputFiles.target(file));
        String token = UUID.randomUUID().toString();
        WebServer.configure(
                invocation(), "io.profibus4j.web.configure", Map.of("file", file.toString(), ".token", token));
        String url = "http://127.0.0.1:" + WebServer.start(invocation(), InetAddress.getLoopbackAddress(), port)
                + "/?token=" + token;
        new EventPrinter(invocation().output(), json)
                .report(Event.of("web", Tone.PLAIN, "open " + url).with("url", url));
        invocation().stop().join();
        return ExitStatus.DONE;
    }
}
