package io.profibus4j.fms.client;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.fdl.Priority;
import io.profibus4j.api.fms.DeviceStatus;
import io.profibus4j.api.fms.FmsConnection;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsException;
import io.profibus4j.api.fms.FmsObject;
import io.profibus4j.api.fms.FmsType;
import io.profibus4j.api.fms.FmsValue;
import io.profibus4j.api.fms.Identity;
import io.profibus4j.api.fms.ObjectId;
import io.profibus4j.api.fms.Protection;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.fms.connection.Endpoint;
import io.profibus4j.fms.connection.Session;
import io.profibus4j.fms.pdu.Access;
import io.profibus4j.fms.pdu.Request;
import io.profibus4j.fms.pdu.Response;
import io.profibus4j.fms.pdu.Types;
import io.profibus4j.fms.pdu.Unconfirmed;
import io.profibus4j.support.events.Outcome;
import io.profibus4j.support.text.Printable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** One connection as applications see it. */
@SuppressWarnings("FutureReturnValueIgnored") // The last stage of each chain handles its failure.
public record Client(
        Endpoint endpoint, ClientSessions sessions, DomainRequests domainRequests, Executor protocol, Executor results)
        implements FmsConnection {
    /** The response to a request for a transfer comes only when that is over. */
    private static final Duration WHOLE_TRANSFER = Duration.ofMinutes(10);

    @Override
    public Relationship relationship() {
        return endpoint.entry();
    }

    @Override
    public String name() {
        return endpoint.name();
    }

    @Override
    public FmsEvent.ConnectionChanged state() {
        return endpoint.state();
    }

    /** A value that does not fit, ours or the partner's, is the request's failure like any other. */
    private <T> CompletionStage<T> run(Supplier<CompletableFuture<T>> work) {
        Outcome<T> outcome = new Outcome<>(results);
        completedFuture(work).thenComposeAsync(Supplier::get, protocol).whenComplete((result, failure) -> {
            if (failure == null) {
                outcome.succeed(result);
            } else if (Steps.cause(failure) instanceof ProfibusException known) {
                outcome.fail(known);
            } else {
                Throwable cause = Steps.cause(failure);
                outcome.fail(new ProfibusException(
                        endpoint.label() + ": " + Printable.of(String.valueOf(cause.getMessage())), cause));
            }
        });
        return outcome.stage();
    }

    private <T> CompletionStage<T> call(Function<Session, CompletableFuture<T>> work) {
        return run(() -> endpoint.use(work));
    }

    private <R extends Response, T> CompletionStage<T> ask(Request request, Class<R> form, Function<R, T> result) {
        return call(session -> session.request(request).thenApply(form::cast).thenApply(result));
    }

    private CompletionStage<Void> order(Function<Session, CompletableFuture<Response>> work) {
        return call(session -> work.apply(session).thenAccept(done -> {}));
    }

    private CompletionStage<Void> order(Request request) {
        return order(session -> session.request(request));
    }

    private <T> CompletionStage<T> lookUp(Function<RemoteDictionary, CompletableFuture<T>> work) {
        return call(session -> sessions.withDictionary(session, work));
    }

    @Override
    public CompletionStage<Identity> identify() {
        return ask(
                new Request.Identify(),
                Response.Identify.class,
                device -> new Identity(device.vendor(), device.model(), device.revision()));
    }

    @Override
    public CompletionStage<DeviceStatus> status() {
        return ask(new Request.Status(), Response.Status.class, Response.Status::toStatus);
    }

    @Override
    public CompletionStage<List<FmsObject>> dictionary() {
        return lookUp(RemoteDictionary::objects);
    }

    @Override
    public CompletionStage<FmsObject> describe(ObjectId id) {
        return lookUp(dictionary -> dictionary.describe(id));
    }

    @Override
    public CompletionStage<FmsType> typeOf(ObjectId id) {
        return lookUp(dictionary ->
                dictionary.typeOf(id).thenApply(typed -> typed.type().element(id.subindex())));
    }

    private <T> CompletableFuture<T> typed(
            Session session, ObjectId id, BiFunction<ObjectId, FmsType, CompletableFuture<T>> access) {
        return sessions.withDictionary(session, dictionary -> dictionary.typeOf(id))
                .thenCompose(typed -> access.apply(
                        ObjectId.of(typed.index()).element(id.subindex()),
                        typed.type().element(id.subindex())));
    }

    @Override
    public CompletionStage<FmsValue> read(ObjectId id) {
        return call(session -> typed(session, id, (index, type) -> read(session, index, type)));
    }

    @Override
    public CompletionStage<FmsValue> read(ObjectId id, FmsType type) {
        return call(session -> read(session, id, type));
    }

    private static CompletableFuture<FmsValue> read(Session session, ObjectId id, FmsType type) {
        return session.request(new Request.Read(access(id, type), Access.subindexOf(id)))
                .thenApply(response -> type.decode(((Response.Data) response).data()));
    }

    private static Access access(ObjectId id, FmsType type) {
        return Access.of(id, type instanceof FmsType.Series ? Access.Kind.LIST : Access.Kind.VARIABLE);
    }

    @Override
    public CompletionStage<FmsValue> readWithType(ObjectId id) {
        return call(session -> Steps.byName(
                        id,
                        List.of(Access.Kind.VARIABLE, Access.Kind.LIST),
                        access -> session.request(new Request.ReadWithType(access, Access.subindexOf(id))))
                .thenApply(Response.TypedData.class::cast)
                .thenApply(response -> Types.of(response.types()).decode(response.data())));
    }

    @Override
    public CompletionStage<Void> write(ObjectId id, FmsValue value) {
        return order(session -> typed(session, id, (index, type) -> write(session, index, type, value)));
    }

    @Override
    public CompletionStage<Void> write(ObjectId id, FmsType type, FmsValue value) {
        return order(session -> write(session, id, type, value));
    }

    private static CompletableFuture<Response> write(Session session, ObjectId id, FmsType type, FmsValue value) {
        return session.request(new Request.Write(access(id, type), Access.subindexOf(id), type.encode(value)));
    }

    @Override
    public CompletionStage<Void> writeWithType(ObjectId id, FmsType type, FmsValue value) {
        return order(session -> session.request(new Request.WriteWithType(
                access(id, type), Access.subindexOf(id), Types.describe(type), type.encode(value))));
    }

    @Override
    public CompletionStage<Integer> defineList(String name, Protection protection, List<ObjectId> members) {
        return ask(
                new Request.DefineVariableList(
                        accesses(members, Access.Kind.VARIABLE),
                        protection,
                        given(FmsObject.checkName(name)),
                        Optional.empty()),
                Response.Created.class,
                Response.Created::index);
    }

    private static List<Access> accesses(List<ObjectId> ids, Access.Kind kind) {
        if (ids.stream().anyMatch(id -> id.subindex() != 0)) {
            throw new IllegalArgumentException("only whole objects can be members: give no subindex");
        }
        return ids.stream().map(id -> Access.of(id, kind)).toList();
    }

    private static Optional<String> given(String text) {
        return Optional.of(text).filter(any -> !text.isEmpty());
    }

    @Override
    public CompletionStage<Void> deleteList(ObjectId id) {
        return order(new Request.DeleteVariableList(Access.of(id, Access.Kind.LIST)));
    }

    @Override
    public CompletionStage<Octets> readMemory(long address, int length) {
        return ask(new Request.PhysRead(address, length), Response.Data.class, response -> {
            if (response.data().length() != length) {
                throw new IllegalArgumentException(
                        "PhysRead gave " + response.data().length() + " octets in place of " + length);
            }
            return response.data();
        });
    }

    @Override
    public CompletionStage<Void> writeMemory(long address, Octets data) {
        return order(new Request.PhysWrite(address, data));
    }

    @Override
    public CompletionStage<Octets> upload(ObjectId domain) {
        return call(session -> sessions.of(session).domains().upload(domain));
    }

    @Override
    public CompletionStage<Void> download(ObjectId domain, Octets contents) {
        // Asynchronously, so that the request is queued behind our last response.
        return order(session -> sessions.of(session)
                .domains()
                .download(domain, contents)
                .thenComposeAsync(done -> roundTrip(session), protocol));
    }

    /** Proves that the server has all that was sent before, which a release would otherwise drop. A refusal will do. */
    private static CompletableFuture<Response> roundTrip(Session session) {
        return session.request(new Request.Status())
                .exceptionallyCompose(failure -> Steps.cause(failure) instanceof FmsException
                        ? completedFuture(Response.DONE)
                        : CompletableFuture.failedFuture(failure));
    }

    @Override
    public CompletionStage<Void> requestDownload(ObjectId ownDomain, String information) {
        return order(session -> {
            if (relationship().context().maxScc() < 2) {
                throw session.failure(
                        "this needs a maxScc of 2, since the request stays open while the segments are fetched");
            }
            return session.request(
                    new Request.RequestDomainDownload(Access.of(ownDomain, Access.Kind.DOMAIN), given(information)),
                    WHOLE_TRANSFER);
        });
    }

    @Override
    public CompletionStage<Void> requestUpload(ObjectId ownDomain, String information) {
        return order(session -> session.request(
                new Request.RequestDomainUpload(Access.of(ownDomain, Access.Kind.DOMAIN), given(information)),
                WHOLE_TRANSFER));
    }

    @Override
    public Subscription serveDomains(DomainStore store) {
        return domainRequests.use(relationship().cref(), store);
    }

    @Override
    public CompletionStage<Integer> createProgram(
            String name, Protection protection, List<ObjectId> domains, boolean reusable) {
        return ask(
                new Request.CreateProgramInvocation(
                        accesses(domains, Access.Kind.DOMAIN),
                        protection,
                        given(FmsObject.checkName(name)),
                        Optional.empty(),
                        reusable),
                Response.Created.class,
                Response.Created::index);
    }

    @Override
    public CompletionStage<Void> deleteProgram(ObjectId id) {
        return order(new Request.DeleteProgramInvocation(Access.of(id, Access.Kind.PROGRAM)));
    }

    @Override
    public CompletionStage<Void> control(ObjectId program, FmsObject.Program.Command command, Octets argument) {
        Access access = Access.of(program, Access.Kind.PROGRAM);
        Optional<Octets> given = Optional.of(argument).filter(any -> !argument.isEmpty());
        Request request =
                switch (command) {
                    case START -> new Request.Start(access, given);
                    case STOP -> new Request.Stop(access);
                    case RESUME -> new Request.Resume(access, given);
                    case RESET -> new Request.Reset(access);
                    case KILL -> new Request.Kill(access);
                };
        return order(request);
    }

    @Override
    public CompletionStage<Void> enableEvent(ObjectId event, boolean enabled) {
        return order(new Request.AlterEventConditionMonitoring(Access.of(event, Access.Kind.EVENT), enabled));
    }

    @Override
    public CompletionStage<Void> acknowledgeEvent(ObjectId event, int number) {
        return order(new Request.AcknowledgeEventNotification(Access.of(event, Access.Kind.EVENT), number));
    }

    @Override
    public CompletionStage<Void> putDictionary(Loading loading, List<FmsObject> objects) {
        List<FmsObject> copy = List.copyOf(objects);
        return order(session -> DictionaryLoad.run(session, sessions.of(session).dictionary(), loading, copy)
                .whenComplete((done, failure) -> sessions.forgetTypes(session)));
    }

    @Override
    public CompletionStage<Void> report(ObjectId id, FmsType type, FmsValue value, Priority priority) {
        return run(() -> endpoint.send(
                new Unconfirmed.InformationReportWithType(
                        access(id, type), Access.subindexOf(id), Types.describe(type), type.encode(value)),
                priority));
    }

    @Override
    public CompletionStage<Void> release() {
        return run(() -> {
            endpoint.release();
            return completedFuture(null);
        });
    }
}
