package io.profibus4j.cli.ports;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.phy.PortInfo;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.text.Report;
import io.profibus4j.support.serial.Drivers;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "ports",
        header = "List the serial ports, or check one.",
        description = "No port is opened.",
        footer = {"", "Example:", "  profibus ports --check /dev/ttyUSB0"})
public final class PortsCommand extends Subcommand implements Runnable {
    @Option(names = "--json", description = "Print JSON, one object a port.")
    private boolean json;

    @Option(names = "--check", paramLabel = "PORT", description = "Tell what this port can do, and what would help.")
    private @Nullable String checked;

    @Override
    public void run() {
        if (checked == null) {
            list();
        } else {
            checkOf(invocation(), checked).printOn(invocation().output(), json);
        }
    }

    /** @throws ProfibusException if the port cannot be checked */
    public static Report checkOf(Invocation invocation, String port) {
        return Drivers.check(invocation.services(LineDriver.class), port)
                .map(check -> CheckReport.of(port, check))
                .orElseThrow(
                        () -> new ProfibusException(port + " cannot be checked: that works for serial ports on Linux"));
    }

    private void list() {
        List<PortInfo> ports = Drivers.ports(invocation().services(LineDriver.class));
        if (ports.isEmpty()) {
            Output.tell("no serial port was found: plug the adapter in; a container must be given the device");
        }
        ports.forEach(port -> report(port).printOn(invocation().output(), json));
    }

    private static Report report(PortInfo port) {
        return Report.of(
                port.port() + "  " + port.description(),
                port.stableNames(),
                new Fields()
                        .with("port", port.port())
                        .with("description", port.description())
                        .with("stableNames", port.stableNames()));
    }
}
