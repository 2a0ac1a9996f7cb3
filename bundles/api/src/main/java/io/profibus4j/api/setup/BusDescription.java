package io.profibus4j.api.setup;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.tap.RecorderDescription;
import io.profibus4j.api.tap.WatchDescription;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything about one bus, valid and with all defaults worked out. While it is registered as a service with the
 * property {@code profibus.bus}, the layers run the bus. Of several with one name they follow the best-ranked.
 *
 * @param address of the bus's own station; empty if the host only emulates slaves or listens
 * @param master present if the bus's own station is a class 1 master
 * @param rateSearch the rates to try, with the parameters for each, if the bus is to find its rate by listening; it
 *     starts with the one in {@code line}
 * @param guest present if the active station only visits the line, and so must not disturb another master: it claims
 *     the token only after so long a silence, and once it has heard another master, it sends only when invited
 */
@RecordBuilder
public record BusDescription(
        String name,
        LineSettings line,
        Role role,
        Optional<StationAddress> address,
        BusParameters parameters,
        Optional<MasterDescription> master,
        List<EmulationDescription> emulated,
        Map<BaudRate, BusParameters> rateSearch,
        Optional<FmsDescription> fms,
        Optional<Duration> guest,
        List<SlaveSignals> signals,
        Optional<WatchDescription> watch,
        Optional<RecorderDescription> recorder) {
    public enum Role {
        /** The bus's own station joins the token ring. */
        ACTIVE,
        /** Only answers. */
        PASSIVE,
        /** Never transmits. */
        LISTEN_ONLY
    }

    public BusDescription {
        emulated = List.copyOf(emulated);
        signals = List.copyOf(signals);
        rateSearch = Map.copyOf(rateSearch);
        if (role == Role.ACTIVE && !rateSearch.isEmpty()) {
            throw new IllegalArgumentException("a master sets the rate, and cannot search for it");
        }
        if (role == Role.ACTIVE && address.isEmpty()) {
            throw new IllegalArgumentException("an active station needs an address");
        }
        if (master.isPresent() && role != Role.ACTIVE) {
            throw new IllegalArgumentException("a master must be an active station");
        }
        if (fms.isPresent()) {
            if (role == Role.LISTEN_ONLY || address.isEmpty()) {
                throw new IllegalArgumentException("FMS needs a station with an address");
            }
            fms.get().crl().check(address.get(), role == Role.ACTIVE);
        }
        parameters.check(role == Role.ACTIVE ? address : Optional.empty());
    }

    /** A bus without signals, whose station is no guest. */
    public BusDescription(
            String name,
            LineSettings line,
            Role role,
            Optional<StationAddress> address,
            BusParameters parameters,
            Optional<MasterDescription> master,
            List<EmulationDescription> emulated,
            Map<BaudRate, BusParameters> rateSearch,
            Optional<FmsDescription> fms) {
        this(
                name,
                line,
                role,
                address,
                parameters,
                master,
                emulated,
                rateSearch,
                fms,
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty());
    }

    /** The same bus, with its station as a {@link #guest}. */
    public BusDescription asGuest(Duration silence) {
        return toBuilder().guest(Optional.of(silence)).build();
    }

    /** The same bus, with its master's mode lowered to this one if it is higher. */
    public BusDescription withModeAtMost(OperatingMode highest) {
        return master.filter(own -> own.mode().compareTo(highest) > 0)
                .map(own -> toBuilder()
                        .master(Optional.of(own.toBuilder().mode(highest).build()))
                        .build())
                .orElse(this);
    }

    /**
     * Whether a running bus can change to the other description without being stopped and opened anew. For protocol
     * layers only.
     */
    public boolean hasSameStation(BusDescription other) {
        return line.equals(other.line)
                && role == other.role
                && address.equals(other.address)
                && rateSearch.equals(other.rateSearch)
                && guest.equals(other.guest);
    }

    /**
     * After a change of port, rate, address or role, the old data link stands until the layers have let go of it. For
     * protocol layers only.
     */
    public boolean isServedBy(DataLink link) {
        return link.settings().equals(line)
                && link.address().equals(address)
                && link.isActive() == (role == Role.ACTIVE);
    }

    /** Whether the other differs at most in what only looks on: signals, watch and recorder. For protocol layers only. */
    public boolean runsTheSameAs(BusDescription other) {
        return equals(other.toBuilder()
                .signals(signals)
                .watch(watch)
                .recorder(recorder)
                .build());
    }

    /** For protocol layers only. */
    public boolean pollsDpSlaves() {
        return master.filter(own -> !own.slaves().isEmpty()).isPresent();
    }

    /**
     * A bus that only listens, with {@link BusParameters#standard}. Those allow nothing for a host's latency, so for a bus
     * that sends, prefer {@link #toBuilder} on what {@link BusSetup} has worked out.
     */
    public static BusDescriptionBuilder builder(String name, LineSettings line) {
        return BusDescriptionBuilder.builder()
                .name(name)
                .line(line)
                .role(Role.LISTEN_ONLY)
                .parameters(BusParameters.standard(line.baudRate()))
                .emulated(List.of())
                .rateSearch(Map.of())
                .signals(List.of());
    }

    public BusDescriptionBuilder toBuilder() {
        return BusDescriptionBuilder.builder(this);
    }
}
