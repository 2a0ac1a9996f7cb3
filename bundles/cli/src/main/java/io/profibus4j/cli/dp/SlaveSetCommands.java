package io.profibus4j.cli.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.ParameterData;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveParameterSet;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.cli.command.Arguments;
import io.profibus4j.cli.oneshot.StationOptions;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.text.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The slaves' parameter sets in a class 1 master. */
final class SlaveSetCommands {
    private SlaveSetCommands() {}

    @Command(
            name = "upload",
            header = "Read what a master holds about a slave.",
            description = "Prints it as an entry for 'slaves' in a bus file.",
            footer = {"", "Example:", "  profibus dp master upload 2 8" + StationOptions.EXAMPLE})
    static final class Upload extends MasterCommand.ForSlave {
        @Override
        Request prepare() {
            return askMaster(remote -> remote.uploadSlave(slave).thenApply(this::report));
        }

        private Report report(SlaveParameterSet set) {
            ParameterData parameters = set.parameters();
            Octets cfg = set.configuration().octets();
            Fields options = new Fields()
                    .with(
                            "watchdogMs",
                            parameters.watchdogOn() ? parameters.watchdog().toMillis() : 0)
                    .with("failSafe", set.failSafe())
                    .with("sync", parameters.sync())
                    .with("freeze", parameters.freeze())
                    .with("groups", parameters.groups().numbers());
            List<String> lines = new ArrayList<>(List.of(
                    "# " + (set.active() ? "active" : "deactivated") + " in " + label(),
                    "- address: " + slave,
                    String.format("  ident: 0x%04X", parameters.ident()),
                    "  cfg: \"" + cfg.spaced() + "\"",
                    "  prm: \"" + parameters.userParameters().spaced() + "\""));
            options.forEach((key, value) -> lines.add("  " + key + ": " + value));
            Fields fields = slaveFields()
                    .with("active", set.active())
                    .with("ident", parameters.ident())
                    .with("cfg", cfg.toString())
                    .with("prm", parameters.userParameters().toString());
            return new Report(lines, fields.withAll(options));
        }
    }

    @Command(
            name = "download",
            header = "Give a master a slave from a bus file.",
            description = "Outside Stop, a slave that the master has already must be deactivated first, unless only"
                    + " its parameters change.",
            footer = {"", "Example:", "  profibus dp master download 2 9 line.yaml" + StationOptions.EXAMPLE})
    static final class Download extends MasterCommand.ForSlave {
        @Parameters(index = "2", paramLabel = "BUSFILE", description = "A bus file with this address in 'slaves'.")
        private Path file = Path.of("");

        @Option(names = "--activate", description = "Have the master start the slave at once.")
        private boolean activate;

        @Option(
                names = "--new-prm",
                description = "New_Prm: change the parameters of an active slave, which stays in data exchange.")
        private boolean newParameters;

        @Override
        Request prepare() {
            SlaveDescription described = Arguments.slave(invocation().service(BusSetup.class), file, slave);
            if (described.dpv1() && !newParameters) {
                Output.tell("a parameter set cannot say dpv1: a master that does not know slave " + slave
                        + " as a DP-V1 slave will not acknowledge its alarms");
            }
            boolean active = activate || newParameters;
            SlaveParameterSet plain = SlaveParameterSet.of(described, active);
            SlaveParameterSet set = new SlaveParameterSet(
                    active, newParameters, plain.failSafe(), plain.parameters(), plain.configuration());
            return change(
                    remote -> remote.downloadSlave(slave, set),
                    "has taken the set of " + described.label() + (active ? ", active" : ", not yet activated"),
                    slaveFields().with("active", active));
        }
    }

    private abstract static class SetActive extends MasterCommand.ForSlave {
        @Override
        final Request prepare() {
            boolean active = this instanceof Activate;
            return change(
                    remote -> remote.setActive(slave, active),
                    "has " + spec().name() + "d slave " + slave,
                    slaveFields().with("active", active));
        }
    }

    @Command(
            name = "activate",
            header = "Have a master start a slave.",
            footer = {"", "Example:", "  profibus dp master activate 2 9" + StationOptions.EXAMPLE})
    static final class Activate extends SetActive {}

    @Command(
            name = "deactivate",
            header = "Have a master release a slave, and stop polling it.",
            footer = {"", "Example:", "  profibus dp master deactivate 2 9" + StationOptions.EXAMPLE})
    static final class Deactivate extends SetActive {}

    @Command(
            name = "delete",
            header = "Remove a slave from a master.",
            description = "Outside Stop, it must be deactivated first.",
            footer = {"", "Example:", "  profibus dp master delete 2 9" + StationOptions.EXAMPLE})
    static final class Delete extends MasterCommand.ForSlave {
        @Override
        Request prepare() {
            return change(
                    remote -> remote.deleteSlave(slave),
                    "has deleted slave " + slave,
                    slaveFields().with("deleted", true));
        }
    }
}
