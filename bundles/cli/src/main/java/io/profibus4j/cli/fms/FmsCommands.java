package io.profibus4j.cli.fms;

import io.profibus4j.cli.command.CommandGroup;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "fms",
        header = "Ask or change an FMS device.",
        description =
                "Each command joins the token ring, connects, does its work and leaves again. Other masters go on.",
        footer = {"", "Example:", "  profibus fms read setpoint" + PartnerOptions.OVEN + 10})
public final class FmsCommands extends CommandGroup {
    public static final List<Class<?>> COMMANDS = List.of(
            DeviceCommands.Identify.class,
            DeviceCommands.Status.class,
            DictionaryCommand.class,
            VariableCommands.Read.class,
            VariableCommands.Write.class,
            DomainCommands.Upload.class,
            DomainCommands.Download.class,
            ProgramCommands.Start.class,
            ProgramCommands.Stop.class,
            ProgramCommands.Resume.class,
            ProgramCommands.Reset.class,
            ProgramCommands.Kill.class,
            ListenCommand.class);
}
