package io.profibus4j.api.dp;

import io.profibus4j.api.StationAddress;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * A class 1 master and its slaves.
 *
 * @param mode the mode to go to on starting, and whenever this value changes
 * @param autoClear Error_Action_Flag: go to Clear when a slave has exchanged no data for half the data control time
 * @param minSlaveInterval the least time from the start of one poll cycle to the next
 * @param dataControlTime the master announces its mode twice in this time
 * @param maxInputAge inputs that are older are not good, nor are those older than their slave's watchdog
 * @param class2Masters the masters that may change this one over the bus; any may read it
 */
@RecordBuilder
public record MasterDescription(
        OperatingMode mode,
        boolean autoClear,
        Duration minSlaveInterval,
        Duration dataControlTime,
        Duration maxInputAge,
        List<SlaveDescription> slaves,
        Set<StationAddress> class2Masters) {

    public MasterDescription {
        slaves = List.copyOf(slaves);
        class2Masters = Set.copyOf(class2Masters);
    }

    /**
     * A master in Operate without slaves, with the least times that a bus file derives: 100 us between cycles, a data
     * control time of 6 s, and inputs that are good for 1 s. A slow bus needs longer ones.
     */
    public static MasterDescriptionBuilder builder() {
        return new MasterDescription(
                        OperatingMode.OPERATE,
                        false,
                        Duration.ofNanos(100_000),
                        Duration.ofSeconds(6),
                        Duration.ofSeconds(1),
                        List.of(),
                        Set.of())
                .toBuilder();
    }

    public MasterDescriptionBuilder toBuilder() {
        return MasterDescriptionBuilder.builder(this);
    }
}
