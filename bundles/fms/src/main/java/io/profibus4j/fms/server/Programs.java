package io.profibus4j.fms.server;

import io.profibus4j.api.Octets;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsObject;
import io.profibus4j.api.fms.FmsObject.Program;
import io.profibus4j.api.fms.FmsObject.Program.Command;
import io.profibus4j.api.fms.FmsObject.Program.State;
import io.profibus4j.api.fms.Protection;
import io.profibus4j.fms.pdu.Access;
import io.profibus4j.fms.pdu.Credentials;
import io.profibus4j.fms.pdu.Refusal;
import io.profibus4j.fms.pdu.Request;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Program invocations (5.6). A command takes no time, so the states that end in "ing" are never seen. */
record Programs(Dictionary dictionary, Consumer<FmsEvent> events) {

    static Program in(Program program, State state) {
        return new Program(
                program.index(),
                program.name(),
                program.protection(),
                program.domains(),
                program.deletable(),
                program.reusable(),
                state);
    }

    static boolean hasBegun(Program program) {
        return program.state() != State.IDLE && program.state() != State.UNRUNNABLE;
    }

    /** What an error reports. */
    State stateOf(Access access) {
        return dictionary.lookUp(access.toId()).map(Entry::object).orElse(null) instanceof Program program
                ? program.state()
                : State.NON_EXISTENT;
    }

    int create(Request.CreateProgramInvocation request, Credentials client) {
        List<Integer> domains = request.domains().stream()
                .map(access -> dictionary
                        .find(access, FmsObject.Domain.class, Protection.Right.MANAGE, client)
                        .index())
                .toList();
        Refusal.STATE_CONFLICT.unless(areReady(domains));
        int index = dictionary.nextDefinedIndex();
        Program program = new Program(
                index,
                request.name().orElse("").stripTrailing(),
                Dictionary.orOpen(request.protection()),
                domains,
                true,
                request.reusable(),
                State.IDLE);
        dictionary.add(new Entry(program, Entry.Source.DEFINED));
        events.accept(new FmsEvent.ProgramChanged(index, State.IDLE));
        return index;
    }

    private boolean areReady(List<Integer> domains) {
        return domains.stream()
                .allMatch(index ->
                        dictionary.at(index).map(dictionary::describe).orElse(null) instanceof FmsObject.Domain domain
                                && (domain.state() == FmsObject.Domain.State.READY
                                        || domain.state() == FmsObject.Domain.State.IN_USE));
    }

    void delete(Access access, Credentials client) {
        Entry entry = dictionary.find(access, Program.class, Protection.Right.MANAGE, client);
        Program program = (Program) entry.object();
        Refusal.DENIED.unless(program.deletable());
        Refusal.STATE_CONFLICT.unless(program.state() != State.RUNNING);
        dictionary.remove(entry);
        events.accept(new FmsEvent.ProgramChanged(program.index(), State.NON_EXISTENT));
    }

    void control(Request.Addressed request, Credentials client) {
        Command command = Command.valueOf(request.service().name());
        Protection.Right right = command == Command.STOP
                ? Protection.Right.WRITE
                : command == Command.KILL ? Protection.Right.MANAGE : Protection.Right.READ;
        Entry entry = dictionary.find(request.access(), Program.class, right, client);
        Program program = (Program) entry.object();
        State next = after(program, command);
        Optional<Octets> argument = request instanceof Request.Start start
                ? start.argument()
                : request instanceof Request.Resume resume ? resume.argument() : Optional.empty();
        entry.control(command, argument.orElse(Octets.EMPTY));
        entry.become(in(program, next));
        events.accept(new FmsEvent.ProgramChanged(program.index(), next));
    }

    private State after(Program program, Command command) {
        State state = program.state();
        Refusal.STATE_CONFLICT.unless(
                switch (command) {
                    case START -> state == State.IDLE && areReady(program.domains());
                    case STOP -> state == State.RUNNING;
                    case RESUME, RESET -> state == State.STOPPED;
                    case KILL -> true;
                });
        return switch (command) {
            case START, RESUME -> State.RUNNING;
            case STOP -> State.STOPPED;
            case RESET -> program.reusable() ? State.IDLE : State.UNRUNNABLE;
            case KILL -> State.UNRUNNABLE;
        };
    }
}
