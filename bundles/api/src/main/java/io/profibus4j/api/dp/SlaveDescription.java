package io.profibus4j.api.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;

/**
 * A slave as its master is to run it.
 *
 * @param name empty if it has none
 * @param watchdog 10 ms to 650 s, or zero for none
 * @param failSafe whether the slave takes a telegram without outputs as the order to go to its safe state
 * @param sync whether the master will use Sync, like {@code freeze}
 * @param dpv1 whether its user parameters switch DP-V1 on, so that it has records and alarms
 * @param recordTimeout how long the slave may take over a DP-V1 request of this master: its C1_Response_Timeout, or
 *     zero if that is not known
 * @param zeroOnReturn the bits of the outputs that return as zeros whatever {@code onReturn} says, and that only {@link DpSlave#edit} may set; empty for none
 */
@RecordBuilder
public record SlaveDescription(
        StationAddress address,
        String name,
        Device device,
        Duration watchdog,
        boolean failSafe,
        boolean sync,
        boolean freeze,
        Groups groups,
        boolean dpv1,
        OnReturn onReturn,
        Duration recordTimeout,
        Octets zeroOnReturn)
        implements Slave.Identity {

    public static final Duration MAX_WATCHDOG = Duration.ofMillis(10L * 255 * 255);

    public SlaveDescription {
        if (address.compareTo(StationAddress.UNASSIGNED) >= 0) {
            throw new IllegalArgumentException(
                    "address " + address + " never gets outputs: give the slave one from 0 to 125");
        }
        if (watchdog.isNegative() || watchdog.compareTo(MAX_WATCHDOG) > 0) {
            throw new IllegalArgumentException("a watchdog of " + watchdog.toMillis()
                    + " ms is out of range: use 0 (off) to " + MAX_WATCHDOG.toMillis());
        }
    }

    /** A slave with {@link OnReturn#ACCEPTED}, whose time-out for records is not known. */
    public SlaveDescription(
            StationAddress address,
            String name,
            Device device,
            Duration watchdog,
            boolean failSafe,
            boolean sync,
            boolean freeze,
            Groups groups,
            boolean dpv1) {
        this(
                address,
                name,
                device,
                watchdog,
                failSafe,
                sync,
                freeze,
                groups,
                dpv1,
                OnReturn.ACCEPTED,
                Duration.ZERO,
                Octets.EMPTY);
    }

    /** For messages: {@code slave 8 (valves)}. */
    @Override
    public String label() {
        return "slave " + address + (name.isEmpty() ? "" : " (" + name + ")");
    }

    @Override
    public boolean usesDpv1() {
        return dpv1;
    }

    /** The same slave, but for these. */
    public SlaveDescription with(String newName, Device newDevice, Duration newWatchdog) {
        return toBuilder().name(newName).device(newDevice).watchdog(newWatchdog).build();
    }

    /** A slave without a name, groups or options, and with {@link OnReturn#ACCEPTED}. */
    public static SlaveDescriptionBuilder builder(StationAddress address, Device device, Duration watchdog) {
        return new SlaveDescription(address, "", device, watchdog, false, false, false, Groups.NONE, false).toBuilder();
    }

    public SlaveDescriptionBuilder toBuilder() {
        return SlaveDescriptionBuilder.builder(this);
    }
}
