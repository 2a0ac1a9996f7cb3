package io.profibus4j.cli.dp;

import io.profibus4j.cli.command.CommandGroup;
import io.profibus4j.cli.oneshot.StationOptions;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "dp",
        header = "Ask or change a station, as a class 2 master.",
        description = "Each command joins the token ring, does its work and leaves again. Other masters go on.",
        footer = {"", "Example:", "  profibus dp diag 8" + StationOptions.EXAMPLE})
public final class DpCommands extends CommandGroup {
    public static final List<Class<?>> COMMANDS = List.of(
            SlaveCommands.Diagnosis.class,
            SlaveCommands.GetConfiguration.class,
            SlaveCommands.ReadInputs.class,
            SlaveCommands.ReadOutputs.class,
            SlaveCommands.SetAddress.class,
            RecordCommands.Read.class,
            RecordCommands.Write.class,
            RecordCommands.Identify.class,
            ProfileCommands.Maintenance.class,
            ProfileCommands.Parameter.class,
            ProfileCommands.Blocks.class,
            MasterCommands.class);
}
