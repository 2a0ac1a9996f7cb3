package io.profibus4j.cli.fms;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fms.FmsConnection;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsException;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.api.lli.RelationshipType;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.cli.bus.Connections;
import io.profibus4j.cli.oneshot.OneShotCommand;
import io.profibus4j.cli.oneshot.TemporaryMaster;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Report;
import io.profibus4j.support.events.Waiting;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;

/** Runs a station with one connection. */
@Command(abbreviateSynopsis = true, sortOptions = false)
abstract class ConnectedCommand extends OneShotCommand {
    private static final Duration RELEASE_PATIENCE = Duration.ofSeconds(5);

    @ArgGroup(exclusive = false, heading = "%nThe connection, from a bus file:%n")
    private @Nullable FileOptions file;

    @ArgGroup(exclusive = false, heading = "%nOr from options, with at least --port, --baud, --station and --sap:%n")
    private @Nullable PartnerOptions partner;

    RelationshipType usualType() {
        return RelationshipType.MSAC;
    }

    final BusDescription describe() {

        if (file != null && partner == null) {
            return file.describeClient(invocation().service(BusSetup.class));
        }
        if (partner != null && file == null) {
            return partner.describeClient(invocation(), usualType());
        }
        throw new IllegalArgumentException(
                "give the connection either with --file, or with --port, --baud, --station and --sap");
    }

    static Relationship entryOf(BusDescription bus) {
        return bus.fms().orElseThrow().crl().entries().get(0);
    }

    /** Releases the connection after the work. Left to the bus's stop, the device would be told of a fault. */
    static Plan releasing(BusDescription bus, Function<TemporaryMaster, Optional<Report>> work) {
        return new Plan(bus, master -> {
            FmsConnection connection =
                    master.service(FmsStation.class).connection(entryOf(bus).cref());
            try {
                return work.apply(master);
            } finally {
                Waiting.result(connection.release(), RELEASE_PATIENCE);
            }
        });
    }

    /** Empty if a signal came first. */
    final Optional<FmsConnection> connect(TemporaryMaster master, BusDescription bus) {
        FmsStation station = master.service(FmsStation.class);
        Relationship entry = entryOf(bus);
        FmsConnection connection = station.connection(entry.cref());
        CompletableFuture<Boolean> opening =
                Connections.opening(station, bus.fms().orElseThrow(), entry.cref());
        CompletableFuture.anyOf(opening, invocation().stop()).join();
        if (invocation().stop().isDone()) {
            return Optional.empty();
        }
        FmsEvent.ConnectionChanged state = connection.state();
        if (!opening.join() && !state.open()) {

            throw new ProfibusException(
                    state.code(),
                    "no " + entry.type() + " connection to station "
                            + entry.remoteAddress().orElseThrow() + ", SAP "
                            + entry.remoteSap().orElseThrow() + ": " + state.reason());
        }
        return Optional.of(connection);
    }

    @Override
    protected final String remedy(ProfibusException failure) {
        return failure.failureCode().equals("connection-mismatch") && partner != null
                ? "; give its type with --type, and its aciMs with --aci"
                : "";
    }

    @Override
    protected final Fields details(ProfibusException failure) {
        Fields fields = new Fields().with("code", failure.failureCode());
        return failure instanceof FmsException refused
                ? fields.with("errorClass", refused.errorClass().name()).with("errorCode", refused.code())
                : fields;
    }
}
