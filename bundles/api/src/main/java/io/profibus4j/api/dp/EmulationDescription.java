package io.profibus4j.api.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A slave that this host is.
 *
 * @param address where it starts; its name in events and look-ups even after Set_Slave_Add
 * @param name empty if it has none
 * @param device if it has user parameters, the slave accepts only as many octets of them
 * @param failSafe whether it takes a telegram without outputs as the order to clear them
 * @param sync whether it supports Sync, like {@code freeze}
 * @param addressFile where it keeps an address that it is given over the bus; without one it refuses Set_Slave_Add
 * @param dpv1 present if it is a DP-V1 slave
 */
@RecordBuilder
public record EmulationDescription(
        StationAddress address,
        String name,
        Device device,
        boolean failSafe,
        boolean sync,
        boolean freeze,
        List<ParameterRule> parameterRules,
        Optional<Path> addressFile,
        Optional<Dpv1> dpv1,
        WatchdogBase watchdogBase)
        implements Slave.Identity {

    /** Whether bit 2 of the first user parameter makes the watchdog count 1 ms in place of 10 ms. */
    public enum WatchdogBase {
        /** Never: the octet is the device's own. */
        FIXED,
        /** If the parameters {@link ParameterData#enablesDpv1 switch DP-V1 on}. For a device of which nothing is known. */
        CHOSEN_WITH_DPV1,
        CHOSEN
    }

    /** @param records what it starts with */
    public record Dpv1(Identification identification, Map<RecordAddress, Content> records) {
        public Dpv1 {
            records = Map.copyOf(records);
        }
    }

    /** @param writable whether masters may replace the data, with as many octets */
    public record Content(Octets data, boolean writable) {
        public Content {
            if (data.length() > RecordAddress.MAX_LENGTH) {
                throw new IllegalArgumentException("a record has at most 240 octets, not " + data.length());
            }
        }
    }

    public EmulationDescription {
        parameterRules = List.copyOf(parameterRules);
    }

    /** A slave whose watchdog base follows from {@code dpv1}. */
    public EmulationDescription(
            StationAddress address,
            String name,
            Device device,
            boolean failSafe,
            boolean sync,
            boolean freeze,
            List<ParameterRule> parameterRules,
            Optional<Path> addressFile,
            Optional<Dpv1> dpv1) {
        this(
                address,
                name,
                device,
                failSafe,
                sync,
                freeze,
                parameterRules,
                addressFile,
                dpv1,
                dpv1.isPresent() ? WatchdogBase.CHOSEN : WatchdogBase.CHOSEN_WITH_DPV1);
    }

    /** For messages: {@code emulated slave 8 (valves)}. */
    @Override
    public String label() {
        return "emulated slave " + address + (name.isEmpty() ? "" : " (" + name + ")");
    }

    @Override
    public boolean usesDpv1() {
        return dpv1.isPresent();
    }

    /** A DP-V0 slave without a name, rules or options. */
    public static EmulationDescriptionBuilder builder(StationAddress address, Device device) {
        return new EmulationDescription(
                        address, "", device, false, false, false, List.of(), Optional.empty(), Optional.empty())
                .toBuilder();
    }

    public EmulationDescriptionBuilder toBuilder() {
        return EmulationDescriptionBuilder.builder(this);
    }
}
