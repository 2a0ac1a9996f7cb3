package io.profibus4j.cli.fms;

import static java.util.Objects.requireNonNullElse;

import io.profibus4j.api.lli.RelationshipType;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.cli.command.DurationOption;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.oneshot.Ranges;
import io.profibus4j.cli.oneshot.StationOptions;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A connection that is given by options. */
final class PartnerOptions extends StationOptions {
    static final String OVEN = " \\%n   " + EXAMPLE + " --station 20 --sap ";

    /** The most that a bus file allows, so that these counters fit every partner. */
    private static final int ANY_RCC = 127;

    private static final int ANY_RAC = 255;

    @Option(
            names = "--station",
            required = true,
            paramLabel = "N",
            converter = Ranges.AnySlave.class,
            description = "The device's address.")
    private int station;

    @Option(
            names = "--sap",
            required = true,
            paramLabel = "N",
            converter = Ranges.Sap.class,
            description = "The device's SAP for this connection.")
    private int sap;

    @Option(
            names = "--local-sap",
            paramLabel = "N",
            converter = Ranges.Sap.class,
            description = "Our SAP. Default: 20.")
    private int localSap = 20;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            converter = TypeName.class,
            description = "${COMPLETION-CANDIDATES}. Default: MSAC; MMAC for download, and MSAC_SI for listen.")
    private @Nullable RelationshipType type;

    @Option(
            names = "--aci",
            paramLabel = "MS",
            description = "The idle control interval, which must be the device's. Default: 0, none.")
    private int aciMillis;

    @Option(
            names = "--password",
            paramLabel = "N",
            converter = Ranges.Password.class,
            description = "The password to state, from 1 to 255.")
    private int password;

    @Option(
            names = "--group",
            paramLabel = "N",
            split = ",",
            converter = Ranges.Group.class,
            description = "The access groups to state, from 1 to 8.")
    private List<Integer> groups = new ArrayList<>();

    @Option(
            names = "--reply-timeout",
            paramLabel = "S",
            converter = DurationOption.SecondsToMillis.class,
            description = "How long to wait for the connection, and for each answer. Default: 5.")
    private long replyMillis = 5000;

    static final class TypeName implements ITypeConverter<RelationshipType> {
        @Override
        public RelationshipType convert(String text) {
            return Stream.of(RelationshipType.values())
                    .filter(known -> known.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("'" + text
                            + "' is no type of connection: use one of " + List.of(RelationshipType.values())));
        }
    }

    /** A station whose only connection is this one. */
    BusDescription describeClient(Invocation invocation, RelationshipType usualType) {
        RelationshipType kind = requireNonNullElse(type, usualType);
        Fields entry = new Fields()
                .with("cref", 2)
                .with("type", kind.name())
                .with("remoteAddress", other(station))
                .with("remoteSap", sap)
                .with("aciMs", aciMillis)
                .with("password", password)
                .with("groups", groups)
                .with("timeoutMs", replyMillis);
        if (kind != RelationshipType.BRCT) {
            entry.put("localSap", localSap);
        }
        if (kind == RelationshipType.MMAC) {
            entry.with("maxRcc", ANY_RCC).with("maxSac", 0);
        }
        if (kind == RelationshipType.MMAC || kind.hasSlaveInitiative()) {
            entry.put("maxRac", ANY_RAC);
        }
        return describe(invocation, Map.of("fms", Json.line(Map.of("connections", List.of(entry)))));
    }
}
