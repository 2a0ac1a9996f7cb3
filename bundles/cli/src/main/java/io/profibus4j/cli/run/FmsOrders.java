package io.profibus4j.cli.run;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.Priority;
import io.profibus4j.api.fms.FmsConnection;
import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.fms.FmsServer;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.fms.FmsType;
import io.profibus4j.api.fms.ObjectId;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Connections;
import io.profibus4j.cli.bus.FmsEvents;
import io.profibus4j.cli.bus.FmsReports;
import io.profibus4j.cli.text.Report;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The orders that begin with {@code fms}. */
record FmsOrders(BusSession session) {

    private static final Pattern ELEMENT = Pattern.compile("(.+)\\.(\\d{1,9})");

    void carryOut(Words words) {
        String order = words.next("FMS order");
        switch (order.toLowerCase(Locale.ROOT)) {
            case "set" -> set(object(words), words.rest("value"));
            case "announce" -> announce(words);
            case "read" ->
                ask(
                        words,
                        "read",
                        (partner, id) -> FmsReports.read(
                                partner,
                                id,
                                words.isEmpty() ? Optional.empty() : Optional.of(FmsType.parse(words.rest("type")))));
            case "write" ->
                ask(
                        words,
                        "written",
                        (partner, id) -> FmsReports.write(partner, id, Optional.empty(), words.rest("value")));
            default ->
                throw new IllegalArgumentException("'" + order + "' is no FMS order: use set, announce, read or write");
        }
    }

    private void set(ObjectId id, String text) {
        FmsServer server = station().server();
        Stations.await(server.set(id, Stations.await(server.typeOf(id)).parseValue(text)));
    }

    private void announce(Words words) {
        ObjectId id = object(words);
        words.end();
        Stations.await(station().server().announce(id, Priority.LOW));
    }

    private void ask(Words words, String event, BiFunction<FmsConnection, ObjectId, CompletionStage<Report>> request) {
        FmsStation station = station();
        FmsConnection partner = station.connection(words.next("connection"));
        ObjectId id = object(words);
        int cref = partner.relationship().cref();
        // The order may come while the bus is starting. If the connection stays closed, the request says why.
        if (requireNonNull(description().options().get(cref)).autoConnect()) {
            Stations.await(Connections.opening(station, description(), cref));
        }
        Report answer = Stations.await(request.apply(partner, id));
        session.reporter().reportWithoutWaiting(FmsEvents.on(description(), cref, event, answer));
    }

    /** An index or a name, and after a dot a subindex. */
    private static ObjectId object(Words words) {
        String word = words.next("object");
        Matcher element = ELEMENT.matcher(word);
        return element.matches()
                ? ObjectId.parse(element.group(1)).element(Integer.parseInt(element.group(2)))
                : ObjectId.parse(word);
    }

    private FmsDescription description() {
        return session.description()
                .fms()
                .orElseThrow(() -> new ProfibusException("this bus has no FMS station: its file has no 'fms'"));
    }

    private FmsStation station() {
        description();
        return new Stations(session).require(FmsStation.class, "fms");
    }
}
