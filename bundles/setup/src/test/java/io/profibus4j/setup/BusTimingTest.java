package io.profibus4j.setup;

import static io.profibus4j.api.fdl.BusParameter.GAP_PAUSE;
import static io.profibus4j.api.fdl.BusParameter.MIN_STATION_DELAY;
import static io.profibus4j.api.fdl.BusParameter.RETRIES;
import static io.profibus4j.api.fdl.BusParameter.SLOT_TIME;
import static io.profibus4j.api.fdl.BusParameter.TARGET_ROTATION_TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.dp.MasterDescription;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.setup.BusDescription;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One slave with two octets each way costs 37 + 11 x 22 + 11 = 290 bit times, so its cycle is 360. */
class BusTimingTest {
    private static BusDescription bus(String baud, String timing, int slaves, String slaveKeys) {
        String list = IntStream.range(0, slaves)
                .mapToObj(i -> "- {address: " + (i + 1) + ", ident: 1, " + slaveKeys + "}\n")
                .collect(Collectors.joining());
        String text = "port: sim:a\nbaud: " + baud + "\naddress: 0\ntiming: {" + timing + "}\nslaves:\n" + list;
        return new BusFileReader(null, List.of()).parse(text, "t", Path.of(""), Map.of());
    }

    @Test
    void oneSmallSlave() {
        BusDescription bus = bus("19200", "", 1, "cfg: 31");
        assertThat(bus.parameters().get(SLOT_TIME)).isEqualTo(100 + 480);
        assertThat(bus.parameters().get(RETRIES)).isEqualTo(2);
        assertThat(bus.parameters().get(TARGET_ROTATION_TIME)).isEqualTo(9600);
        assertThat(bus.parameters().get(GAP_PAUSE)).isEqualTo(64 * 580);
        MasterDescription master = bus.master().orElseThrow();
        assertThat(master.slaves().get(0).watchdog()).hasSeconds(1);
        assertThat(master.dataControlTime()).hasSeconds(6);
        assertThat(master.maxInputAge()).hasSeconds(1);
        assertThat(master.minSlaveInterval()).hasNanos(100_000);
    }

    @Test
    void thirtyTwoSlaves() {
        BusDescription bus = bus("1.5M", "", 32, "cfg: 31");
        int slot = 300 + 37_500;
        int cycle = 70 + 32 * 290;
        int reserve = 3 * (37 + slot + 11 * (18 + 17));
        assertThat(bus.parameters().get(TARGET_ROTATION_TIME)).isEqualTo(cycle + 34 * slot + reserve);
        assertThat(bus.parameters().get(GAP_PAUSE)).isEqualTo(250 * cycle);
        // 1.25 x (9350 + (96 + 2 + 6) x 37800) bit times are 3.28 s.
        assertThat(bus.master().orElseThrow().slaves().get(0).watchdog()).hasSeconds(4);
    }

    @Test
    void aShortWatchdogLowersTheRotationTime() {
        BusDescription bus = bus("19200", "", 1, "cfg: 31, watchdogMs: 50");
        assertThat(bus.parameters().get(TARGET_ROTATION_TIME)).isEqualTo(959);
        assertThat(bus.master().orElseThrow().dataControlTime()).hasMillis(300);
        assertThat(bus("19200", "", 1, "cfg: 31, watchdogMs: 20").parameters().get(TARGET_ROTATION_TIME))
                .isEqualTo(360 + 580);
    }

    @Test
    void givenValuesAreTakenAsTheyAre() {
        BusDescription bus = bus("19200", "slotTime: 200, quietTime: 20, dataControlTimeMs: 100", 1, "cfg: 31");
        assertThat(bus.parameters().get(SLOT_TIME)).isEqualTo(200);
        assertThat(bus.parameters().get(GAP_PAUSE)).isZero();
        assertThat(bus.parameters().get(MIN_STATION_DELAY)).isEqualTo(21);
        assertThat(bus.master().orElseThrow().dataControlTime()).hasMillis(100);
    }

    @Test
    void theMixedProfile() {
        BusParameters parameters = bus("500k", "profile: mixed", 0, "").parameters();
        assertThat(parameters.get(MIN_STATION_DELAY)).isEqualTo(500);
        assertThat(parameters.get(SLOT_TIME)).isEqualTo(3500 + 12_500);
    }

    @Test
    void aLongSlaveIntervalStretchesTheDefaults() {
        MasterDescription master = bus("1.5M", "minSlaveIntervalUs: 3000000", 1, "cfg: 31")
                .master()
                .orElseThrow();
        assertThat(master.slaves().get(0).watchdog()).hasSeconds(4);
        assertThat(master.maxInputAge()).isGreaterThan(Duration.ofSeconds(3));
    }

    @ParameterizedTest
    @EnumSource(BaudRate.class)
    void theLargestBusHasDefaultsThatKeepTheRules(BaudRate rate) {
        BusDescription bus = bus(rate.toString(), "", 125, "cfg: C07C7CC07C7C");
        Duration rotation = Duration.ofNanos(rate.nanos(bus.parameters().get(TARGET_ROTATION_TIME)));
        assertThat(bus.master().orElseThrow().slaves().get(0).watchdog()).isGreaterThan(rotation);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | 10 | line 6: watchdogMs: 10 ms is shorter than one cycle of this bus: use at least 19 (rule T_WD >
            targetRotationTime: 9600 | 400 | use at least 500 (rule T_WD > T_TR)
            minSlaveIntervalUs: 200000 | 100 | use at least 200 (rule T_WD > Min_Slave_Interval)
            targetRotationTime: 300 | 0 | line 4: targetRotationTime: 300 bit times are less than one cycle
            dataControlTimeMs: 30 | 0 | line 4: dataControlTimeMs: 30 ms is shorter than two cycles
            maxInputAgeMs: 5 | 0 | line 4: maxInputAgeMs: 5 ms is shorter than one cycle
            slotTime: 50 | 0 | line 4: timing: slotTime 50 must be at least 75
            quietTime: 20, minTsdr: 11 | 0 | rule T_QUI < min T_SDR
            """)
    void namesTheViolatedRule(String timing, int watchdog, String message) {
        assertThatThrownBy(() -> bus("19200", timing == null ? "" : timing, 1, "cfg: 31, watchdogMs: " + watchdog))
                .hasMessageContaining(message);
    }
}
