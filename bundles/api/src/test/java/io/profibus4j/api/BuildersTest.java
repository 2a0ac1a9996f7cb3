package io.profibus4j.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.Groups;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.dp.OnReturn;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.setup.BusDescription;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BuildersTest {
    private static final StationAddress EIGHT = StationAddress.of(8);
    private static final Device DEVICE = Device.of(0x4224, Octets.of(0x11), Octets.EMPTY);
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final BusDescription LISTENER = BusDescription.builder(
                    "line1", new LineSettings("sim:a", BaudRate.KBIT_19_2))
            .build();

    @Test
    void aSlaveHasWhatWasSetAndACopyKeepsIt() {
        Duration timeout = Duration.ofSeconds(3);
        SlaveDescription slave = SlaveDescription.builder(EIGHT, DEVICE, SECOND)
                .name("valves")
                .failSafe(true)
                .freeze(true)
                .onReturn(OnReturn.ZERO)
                .recordTimeout(timeout)
                .build();

        assertThat(slave)
                .isEqualTo(new SlaveDescription(
                        EIGHT,
                        "valves",
                        DEVICE,
                        SECOND,
                        true,
                        false,
                        true,
                        Groups.NONE,
                        false,
                        OnReturn.ZERO,
                        timeout,
                        Octets.EMPTY));
        assertThat(slave.toBuilder().build()).isEqualTo(slave);
        assertThat(slave.with("valves", DEVICE, SECOND)).isEqualTo(slave);
    }

    @Test
    void anEmulatedSlaveIsWhatTheShortConstructorMakes() {
        Path file = Path.of("slave.address");

        assertThat(EmulationDescription.builder(EIGHT, DEVICE)
                        .name("scale")
                        .sync(true)
                        .addressFile(Optional.of(file))
                        .build())
                .isEqualTo(new EmulationDescription(
                        EIGHT, "scale", DEVICE, false, true, false, List.of(), Optional.of(file), Optional.empty()));
    }

    @Test
    void aBusOnlyListensUnlessItIsToldOtherwise() {
        assertThat(LISTENER.role()).isEqualTo(BusDescription.Role.LISTEN_ONLY);
        assertThatIllegalArgumentException()
                .isThrownBy(LISTENER.toBuilder()
                        .master(Optional.of(MasterDescription.builder().build()))::build)
                .withMessageContaining("must be an active station");
    }

    @Test
    void aCopyOfABusChangesOnlyWhatWasSet() {
        MasterDescription master = MasterDescription.builder()
                .autoClear(true)
                .class2Masters(Set.of(EIGHT))
                .build();
        BusDescription bus = LISTENER.toBuilder()
                .role(BusDescription.Role.ACTIVE)
                .address(Optional.of(StationAddress.of(2)))
                .master(Optional.of(master))
                .guest(Optional.of(SECOND))
                .build();
        BusDescription cleared = bus.withModeAtMost(OperatingMode.CLEAR);

        assertThat(cleared.master().map(MasterDescription::mode)).contains(OperatingMode.CLEAR);
        assertThat(cleared)
                .usingRecursiveComparison()
                .ignoringFieldsOfTypes(OperatingMode.class)
                .isEqualTo(bus);
        assertThat(cleared.withModeAtMost(OperatingMode.OPERATE)).isEqualTo(cleared);
        assertThat(bus.toBuilder().master(Optional.empty()).build().master()).isEmpty();
    }
}
