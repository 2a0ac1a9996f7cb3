package io.profibus4j.api.scan;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.StationType;
import io.profibus4j.api.gsd.Gsd;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A station that has answered, or that another master polls.
 *
 * @param diagnosis empty unless it is a DP slave
 * @param problem why a slave's diagnosis or configuration is missing; else empty
 * @param problemCode the same for programs
 * @param heard present for a DP slave that was found by listening
 * @param match the GSD file with its ident. Of several, it is one that names all its modules
 */
@RecordBuilder
public record FoundStation(
        int address,
        StationType type,
        Optional<SlaveDiagnosis> diagnosis,
        Optional<Configuration> configuration,
        String problem,
        String problemCode,
        Optional<Match> match,
        Optional<Heard> heard) {
    /** A station of which nothing else is known. */
    public static FoundStationBuilder builder(int address, StationType type) {
        return FoundStationBuilder.builder()
                .address(address)
                .type(type)
                .problem("")
                .problemCode("");
    }

    /** @param ident empty unless its diagnosis or its parameters have passed */
    public record Heard(
            SlaveStatus status, Optional<Integer> owner, Optional<Integer> ident, int inputLength, int outputLength) {
        /** Such as {@code polled by master 2, 4 in, 2 out}. */
        public String words() {
            return owner.map(master -> "polled by master " + master).orElse("no master")
                    + ident.map(known -> String.format(", ident 0x%04X", known)).orElse("")
                    + (inputLength + outputLength > 0 ? ", " + inputLength + " in, " + outputLength + " out" : "");
        }
    }

    /** @param device empty if the configuration is unknown. A module that the file leaves in doubt has no name */
    public record Match(Path file, Gsd gsd, Optional<Device> device) {
        /** Maker and model. */
        public String title() {
            return (gsd.vendor() + " " + gsd.model()).strip();
        }

        /** Empty unless the file names every module. */
        public Optional<List<String>> moduleNames() {
            return device.map(known ->
                            known.modules().stream().map(DeviceModule::name).toList())
                    .filter(names -> !names.contains(""));
        }
    }

    /** False for a slave that another master polls in vain. */
    public boolean answers() {
        return heard.filter(known ->
                        List.of("no-answer", "offline").contains(known.status().code()))
                .isEmpty();
    }

    public boolean isSlave() {
        return type == StationType.SLAVE;
    }

    /** The address of the master that has parameterised it. */
    public Optional<Integer> owner() {
        return diagnosis
                .flatMap(SlaveDiagnosis::master)
                .map(StationAddress::value)
                .or(() -> heard.flatMap(Heard::owner));
    }

    public Optional<Integer> ident() {
        return diagnosis.map(SlaveDiagnosis::ident).or(() -> heard.flatMap(Heard::ident));
    }
}
