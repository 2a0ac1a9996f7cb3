package io.profibus4j.simulation.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.ControlCommand;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.Groups;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.dp.master.MasterService;
import io.profibus4j.dp.master.Succession;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.dp.upgrade.Outlook;
import io.profibus4j.simulation.bench.Bench;
import io.profibus4j.simulation.bench.Host;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A master hands slaves 8 and 9 over, which have the outputs 81 and 42. */
class UpgradeTest {
    private static final String FILE = """
        address: 2
        slaves:
          - {address: 8, ident: 8, cfg: '10 20', watchdogMs: 3000, onReturn: zero, sync: true}
          - {address: 9, ident: 9, cfg: '10 20', watchdogMs: 4000}
        """;

    private final Bench bench = new Bench(BaudRate.KBIT_187_5);
    private final Host plant = bench.host(
            "plant",
            "emulate: [{address: 8, ident: 8, cfg: '10 20', sync: true}, {address: 9, ident: 9, cfg: '10 20'}]");
    private Host host;

    private void operate(String file) {
        host = bench.host("master", file);
        bench.until(() -> host.exchangesWithAll() && host.master().mode() == OperatingMode.OPERATE);
        host.slave(8).write(Octets.of(0x81));
        host.slave(9).write(Octets.of(0x42));
        bench.until(() -> terminals().equals("81 42"));
    }

    private String terminals() {
        return plant.device(8).outputs().data() + " "
                + plant.device(9).outputs().data();
    }

    private Succession succession() {
        return ((MasterService) host.master()).succession();
    }

    private HandOver handOver() {
        plant.clearEvents();
        succession().begin(host.description());
        bench.until(succession()::hasLetGo);
        ((MasterService) host.master()).attach(null);
        host.port().handOver();
        host.port().kill();
        return HandOver.parse(new HandOver(
                                "",
                                succession().mode(),
                                Long.MAX_VALUE / 10,
                                succession().entries())
                        .text())
                .orElseThrow();
    }

    private void succeed(HandOver handed, long pauseMillis, String file) {
        bench.run(pauseMillis);
        host = bench.host("successor", file);
        succession().takeOver(handed);
        bench.until(() -> !succession().isResuming());
        bench.run(5000);
    }

    private void assertUndisturbed(int address) {
        assertThat(plant.states(address)).isEmpty();
        assertThat(plant.events(DpEvent.OutputsChanged.class))
                .noneMatch(change -> change.address().value() == address);
        assertThat(host.exchanges(address)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "autoClear: true"})
    void theSlavesNoticeNothing(String keys) {
        operate(FILE + keys);
        HandOver handed = handOver();
        bench.clearTrace();
        succeed(handed, 1000, FILE + keys);

        assertUndisturbed(8);
        assertUndisturbed(9);
        assertThat(bench.traffic()).isNotEmpty().noneMatch(telegram -> telegram.matches("(?s).*3D ?3E.*"));
        assertThat(host.slave(8).outputs()).isEqualTo(Octets.of(0x81));
    }

    @Test
    void aWriteAfterTheHandOverFails() {
        operate(FILE);
        handOver();
        assertThatThrownBy(() -> host.master().setActive(9, false)).isInstanceOf(ProfibusException.class);
        assertThatThrownBy(() -> host.slave(9).write(Octets.of(0))).isInstanceOf(ProfibusException.class);
    }

    @Test
    void withoutASuccessorTheWatchdogsClear() {
        operate(FILE);
        handOver();
        bench.run(2900);
        assertThat(terminals()).isEqualTo("81 42");
        bench.run(1200);
        assertThat(terminals()).isEqualTo("00 00");
    }

    /** The successor's first telegram comes a time-out after its start, so these pauses end on both sides of each watchdog. */
    @Test
    void noOutputReturnsOnceAWatchdogHasClearedIt() {
        Set<String> outcomes = new TreeSet<>();
        for (long pause = 2400; pause <= 4200; pause += 50) {
            UpgradeTest run = new UpgradeTest();
            run.operate(FILE);
            run.succeed(run.handOver(), pause, FILE);
            outcomes.add(run.terminals());
            for (int address : List.of(8, 9)) {
                assertThat(run.plant.device(address).outputs().data().get(0) == 0)
                        .isEqualTo(!run.plant.states(address).isEmpty());
                assertThat(run.host.exchanges(address)).isTrue();
            }
        }
        assertThat(outcomes).containsExactly("00 00", "00 42", "81 42");
    }

    @Test
    void aSlaveWhoseOwnWatchdogIsLateStartsFromZeroToo() {
        operate(FILE);
        HandOver handed = handOver();
        succeed(
                HandOver.parse(handed.text().replaceFirst("(POLLED 9 \\S+) \\d+", "$1 1"))
                        .orElseThrow(),
                100,
                FILE);
        assertThat(terminals()).isEqualTo("81 00");
    }

    @Test
    void aSlaveThatHasRestartedOrChangedStartsFromZero() {
        operate(FILE);
        HandOver handed = handOver();
        plant.device(9).setPowered(false);
        plant.device(9).setPowered(true);
        succeed(handed, 100, FILE);
        assertThat(terminals()).isEqualTo("81 00");

        host.slave(9).write(Octets.of(0x42));
        bench.run(100);
        succeed(handOver(), 100, FILE.replace("3000", "3500"));
        assertThat(terminals()).isEqualTo("00 42");
        assertUndisturbed(9);
    }

    @Test
    void aSilentSlaveHoldsNobodyUpAndReturnsWithZeros() {
        operate(FILE);
        HandOver handed = handOver();
        plant.device(9).setPowered(false);
        host = bench.host("successor", FILE);
        succession().takeOver(handed);
        bench.within(2000, () -> !succession().isResuming());
        plant.device(9).setPowered(true);
        bench.until(host::exchangesWithAll);
        assertThat(terminals()).isEqualTo("81 00");
    }

    @Test
    void aSlaveWithoutAWatchdogIsClearedFirst() {
        String file = FILE.replace("4000", "0");
        operate(file);
        assertThat(outlook(500).remarks()).singleElement().asString().startsWith("slave 9 has no watchdog");
        HandOver handed = handOver();
        assertThat(terminals()).isEqualTo("81 00");
        assertThat(plant.device(9).status().reason()).contains("was released");
        succeed(handed, 100, file);
        assertThat(terminals()).isEqualTo("81 00");
        assertThat(host.exchangesWithAll()).isTrue();
        assertUndisturbed(8);
    }

    @Test
    void aSlaveThatWasChangedWhileItRanIsClearedFirstAndStaysDeactivated() {
        operate(FILE);
        host.master().setUserParameters(9, Octets.of(1));
        assertThat(outlook(500).remarks()).singleElement().asString().startsWith("slave 9 was added or changed");
        host.master().setUserParameters(8, Octets.of(1));
        host.master().setActive(8, false);
        HandOver handed = handOver();
        assertThat(terminals()).isEqualTo("00 00");
        succeed(handed, 100, FILE);
        assertThat(host.slave(8).isActive()).isFalse();
        assertThat(host.exchanges(9)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"CLEAR, 100", "CLEAR, 9000", "STOP, 100"})
    void aLowerModeStays(OperatingMode mode, long pause) {
        operate(FILE);
        bench.result(host.master().setMode(mode));
        succeed(handOver(), pause, FILE);
        assertThat(host.master().mode()).isEqualTo(mode);
        assertThat(plant.events(DpEvent.OutputsChanged.class))
                .allMatch(change -> change.outputs().data().get(0) == 0);
    }

    @Test
    void syncAndADeactivationStay() {
        operate(FILE);
        host.master().setActive(9, false);
        bench.result(host.master().control(ControlCommand.SYNC, Groups.NONE));
        host.slave(8).write(Octets.of(0x01));
        bench.run(100);
        succeed(handOver(), 100, FILE);
        assertThat(terminals()).isEqualTo("81 00");
        assertThat(host.slave(9).isActive()).isFalse();
        bench.result(host.master().control(ControlCommand.UNSYNC, Groups.NONE));
        assertThat(terminals()).isEqualTo("01 00");
    }

    private Outlook outlook(long awayMillis) {
        return Outlook.of(host.description(), Optional.of(host.master()), Map.of(), Duration.ofMillis(awayMillis));
    }

    @Test
    void aWatchdogThatIsTooShortIsAnObstacle() {
        operate(FILE);
        assertThat(outlook(500).obstacles()).isEmpty();
        assertThat(outlook(3000).obstacles())
                .singleElement()
                .asString()
                .startsWith("the watchdog of slave 8, 3000 ms, is too short");
    }

    @Test
    void theFormOfVersionOneIsReadAndNoOther() {
        String text = "1 CLEAR 90 2 OPERATE 19.2k /dev/ttyS1\nPOLLED 8 88/1020/false 70 81 20";
        assertThat(HandOver.parse(text))
                .contains(new HandOver(
                        "2 OPERATE 19.2k /dev/ttyS1",
                        OperatingMode.CLEAR,
                        90,
                        List.of(new HandOver.Entry(
                                HandOver.Kind.POLLED, 8, "88/1020/false", 70, Octets.of(0x81), Octets.of(0x20)))));
        assertThat(Stream.of("2" + text.substring(1), text + "0", text + "\n", "")
                        .map(HandOver::parse))
                .allMatch(Optional::isEmpty);
    }
}
