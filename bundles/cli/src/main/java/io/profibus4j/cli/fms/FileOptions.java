package io.profibus4j.cli.fms;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.lli.ConnectionAttribute;
import io.profibus4j.api.lli.Crl;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.api.lli.RelationshipBuilder;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A connection that is taken from a bus file. */
final class FileOptions {
    @Option(
            names = "--file",
            required = true,
            paramLabel = "FILE",
            description = "A bus file. Only its station and one connection are run: no DP slaves, and no objects.")
    private Path file = Path.of("");

    @Option(names = "--connection", paramLabel = "CREF|NAME", description = "Needed if the file has several.")
    private @Nullable String connection;

    /** The file's station, whose only connection is the chosen one. */
    BusDescription describeClient(BusSetup setup) {
        BusDescription bus = setup.read(file);
        FmsDescription fms = bus.fms().orElseThrow(() -> new IllegalArgumentException(file + " has no 'fms'"));
        return bus.toBuilder()
                .master(Optional.empty())
                .emulated(List.of())
                .fms(Optional.of(only(choose(fms), fms)))
                .build();
    }

    private Relationship choose(FmsDescription fms) {
        Map<Integer, String> names = new TreeMap<>();
        fms.options().forEach((cref, options) -> names.put(cref, options.name()));
        List<Relationship> found = fms.crl().entries().stream()
                .filter(entry -> names.containsKey(entry.cref()))
                .filter(entry -> connection == null
                        || connection.equals(Integer.toString(entry.cref()))
                        || (!connection.isEmpty() && connection.equalsIgnoreCase(names.get(entry.cref()))))
                .toList();
        if (found.size() != 1) {
            throw new IllegalArgumentException((connection == null
                            ? "choose a connection of " + file + " with --connection"
                            : file + " has no connection '" + connection + "'")
                    + ": it has "
                    + names.entrySet().stream()
                            .map(each ->
                                    each.getKey() + (each.getValue().isEmpty() ? "" : " (" + each.getValue() + ")"))
                            .collect(Collectors.joining(", ")));
        }
        return found.get(0);
    }

    /** Alone on its SAP, a connection need not take turns, and can be kept up. */
    private static FmsDescription only(Relationship entry, FmsDescription fms) {
        Relationship alone = entry.attribute() == ConnectionAttribute.I
                ? RelationshipBuilder.builder(entry)
                        .attribute(ConnectionAttribute.D)
                        .build()
                : entry;
        Crl crl = new Crl(
                fms.crl().controlInterval(), fms.crl().pollSap().filter(entry.localSap()::equals), List.of(alone));
        FmsDescription.Options given = requireNonNull(fms.options().get(entry.cref()));
        FmsDescription.Options options = new FmsDescription.Options(
                given.name(),
                given.password(),
                given.groups(),
                given.profile(),
                given.timeout(),
                crl.mayAssociate(alone),
                given.withType());
        return new FmsDescription(
                crl, Map.of(entry.cref(), options), fms.identity(), false, List.of(), Map.of(), Set.of());
    }
}
