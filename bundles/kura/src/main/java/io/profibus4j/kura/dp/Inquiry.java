package io.profibus4j.kura.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.Identification;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** The reads of one call that take requests on the bus. Channels that need the same telegram share it. */
final class Inquiry {
    private final Bus bus;
    private final Snapshot snapshot;
    private final Requests requests;
    private final Map<Question, CompletableFuture<Timed<Octets>>> octets = new HashMap<>();
    private final Map<Question, CompletableFuture<Timed<Identification>>> nameplates = new HashMap<>();
    private final Map<Requests.Route, CompletableFuture<Timed<SlaveDiagnosis>>> diagnoses = new HashMap<>();

    private record Question(Requests.Route route, Area area, Optional<RecordAddress> record) {}

    /** @param time when the reply arrived, in milliseconds since the epoch */
    private record Timed<T>(T reply, long time) {
        static <T> CompletionStage<Timed<T>> of(CompletionStage<T> request) {
            return request.thenApply(reply -> new Timed<>(reply, System.currentTimeMillis()));
        }

        Outcome as(Function<T, Object> value) {
            return Outcome.read(value.apply(reply), time);
        }
    }

    Inquiry(Bus bus, Requests requests) {
        this.bus = bus;
        this.snapshot = new Snapshot(bus);
        this.requests = requests;
    }

    /** Whether the channel is one for {@link #start}, and not for a {@link Snapshot}. */
    boolean covers(ChannelAddress channel) {
        try {
            return channel.access() == Access.CLASS2
                    || (channel.area() == Area.PARAMETER && snapshot.slave(channel) instanceof DpSlave)
                    || (channel.area().needsDpv1() && snapshot.emulated(channel).isEmpty());
        } catch (ChannelFault unknownSlave) {
            return false; // A snapshot explains that at once.
        }
    }

    /** Returns at once. The result always completes normally, and within the lanes' patience. */
    CompletableFuture<Outcome> start(ChannelAddress channel) {
        return CompletableFuture.completedFuture(channel).thenCompose(this::ask).exceptionally(Outcome::failed);
    }

    private CompletableFuture<Outcome> ask(ChannelAddress channel) {
        Requests.Route route = Requests.Route.of(channel, snapshot);
        if (channel.area() == Area.PARAMETER) {
            Parameters.Address parameter = channel.parameter().orElseThrow();
            Function<Parameters, CompletionStage<Timed<Number>>> read =
                    drive -> Timed.of(channel.isWhole() ? drive.read(parameter) : drive.readFloat(parameter));
            return requests.withParameters(bus, route, "", read).thenApply(timed -> timed.as(channel::valueOf));
        }
        if (channel.area() == Area.DIAGNOSIS) {
            return diagnoses
                    .computeIfAbsent(route, any -> requests.ask(bus, route, slave -> Timed.of(slave.diagnosis())))
                    .thenApply(timed -> timed.as(reply -> channel.valueIn(reply, () -> findings(reply))));
        }
        if (channel.area().isNameplate()) {
            return nameplates
                    .computeIfAbsent(new Question(route, Area.RECORD, channel.record()), this::identify)
                    .thenApply(timed -> timed.as(channel::valueIn));
        }
        return octets.computeIfAbsent(new Question(route, channel.area(), channel.record()), this::read)
                .thenApply(timed -> timed.as(channel::valueIn));
    }

    private CompletableFuture<Timed<Octets>> read(Question question) {
        Requests.Route route = question.route();
        return switch (question.area()) {
            case INPUT -> requests.ask(bus, route, slave -> Timed.of(slave.inputs()));
            case OUTPUT -> requests.ask(bus, route, slave -> Timed.of(slave.outputs()));
            default ->
                requests.withRecords(
                        bus,
                        route,
                        "",
                        (records, stillWanted) ->
                                Timed.of(records.read(question.record().orElseThrow(), RecordAddress.MAX_LENGTH)));
        };
    }

    private CompletableFuture<Timed<Identification>> identify(Question question) {
        int slot = question.record().orElseThrow().slot();
        return requests.withRecords(
                bus, question.route(), "", (records, stillWanted) -> Timed.of(records.identify(slot)));
    }

    /** That the slave belongs to another master is what the channel expects. */
    private static List<String> findings(SlaveDiagnosis diagnosis) {
        return diagnosis.explain().stream()
                .filter(line -> !line.equals(DiagnosisFlag.MASTER_LOCK.meaning()))
                .toList();
    }
}
