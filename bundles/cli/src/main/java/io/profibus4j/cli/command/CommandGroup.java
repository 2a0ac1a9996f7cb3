package io.profibus4j.cli.command;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command that only holds others: called alone, it lists them. */
public abstract class CommandGroup extends Subcommand implements Callable<Integer> {
    /** It stays empty unless the arguments name it, which spares other commands the time that it takes to fill it. */
    public final CommandLine holding(List<Class<?>> commands, List<String> arguments) {
        CommandLine group = new CommandLine(this);
        if (arguments.contains(group.getCommandName())) {
            commands.forEach(group::addSubcommand);
        }
        return group;
    }

    @Override
    public Integer call() {
        spec().commandLine().usage(System.err, CommandLine.Help.Ansi.OFF);
        return ExitStatus.BAD_INPUT;
    }
}
