package io.profibus4j.profiles.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.simulation.bench.SignalBench;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the drive, with the words of the makers' manuals. */
class DriveTest {
    private static final String INHIBITED = "0240 0000";
    private static final String READY = "0231 0000";
    private static final String RUNNING = "0337 3415";
    private static final String FAULT = "0238 0000";
    private static final String OFF = "047E3415";
    private static final String ON = "047F3415";

    private final SignalBench plant = new SignalBench(
            "F1",
            "profile: {name: profidrive, referenceSpeed: 1500}, signals: [{name: own, at: Q0.7}]",
            "",
            new DriveProfile());

    private void start() {
        plant.send(READY).set("setpoint", 1220.67).set("run", true).send(RUNNING);
        assertThat(plant.outputs()).isEqualTo(ON);
    }

    private void assertStaysStoppedUntilRunGoesOffAndOn(String cause) {
        plant.send(READY).run(1000);
        assertThatThrownBy(() -> plant.set("run", true)).hasMessageContainingAll(cause, "off and on");
        plant.run(1000);
        assertThat(plant.outputs()).isEqualTo(OFF);
        assertThat(plant.read("run").value()).contains(false);
        assertThat(plant.set("run", false).set("run", true).outputs()).isEqualTo(ON);
    }

    @Test
    void walksTheStateMachineAndSendsNothingUnasked() {
        assertThat(plant.send(READY).outputs()).isEqualTo("00000000");
        assertThat(plant.send(INHIBITED)
                        .set("setpoint", 1220.67)
                        .set("run", true)
                        .outputs())
                .isEqualTo(OFF);
        assertThat(plant.send(READY).outputs()).isEqualTo(ON);
        assertThat(plant.send("0233 0000").send(RUNNING).outputs()).isEqualTo(ON);
        assertThat(plant.read("state").shown()).isEqualTo("running");
        assertThat(plant.read("speed").shown()).isEqualTo("1220.67 rpm");
        assertThat(plant.set("own", true).set("run", false).outputs()).isEqualTo("847E3415");
    }

    @Test
    void speedsAreInPerCentWithoutAReference() {
        SignalBench other = new SignalBench("C3 C1 C1 FD 00 01", "profile: profidrive", "", new DriveProfile());
        assertThat(other.send(RUNNING).read("speed").shown()).isEqualTo("81.3782 %");
        assertThat(other.set("setpoint", -100).outputs()).isEqualTo("0000C000");
        assertThatThrownBy(() -> other.set("setpoint", 200)).hasMessageContaining("out of range");
    }

    @Test
    void aFaultThatIsResetStartsNothing() {
        start();
        assertThat(plant.send(FAULT).outputs()).isEqualTo(OFF);
        assertThat(plant.read("fault").value()).contains(true);
        assertThat(plant.set("reset", true).outputs()).isEqualTo("04FE3415");
        assertThat(plant.send(INHIBITED).outputs()).isEqualTo(OFF);
        assertStaysStoppedUntilRunGoesOffAndOn("fault");
    }

    @ParameterizedTest
    @ValueSource(strings = {INHIBITED, READY, "0233 0000"})
    void aStopByTheDriveLasts(String status) {
        start();
        plant.send(status).send(RUNNING);
        assertStaysStoppedUntilRunGoesOffAndOn("stopped by itself");
    }

    @Test
    void aStartDoesNotLieInWait() {
        plant.send(INHIBITED).set("setpoint", 1220.67).set("run", true).run(10_200);
        assertStaysStoppedUntilRunGoesOffAndOn("still inhibited");
    }

    /** The profile may be paused, or its bundle gone, so the master itself must take the word back. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDriveThatReturnsNeverSeesTheOldStartCommand(boolean supervised) {
        start();
        if (!supervised) {
            plant.signals.close();
        }
        plant.slave().setPowered(false);
        plant.run(500);
        plant.device.clearEvents();
        plant.slave().setPowered(true);
        plant.send(READY).run(1000);

        assertThat(plant.device.events(DpEvent.OutputsChanged.class))
                .isNotEmpty()
                .noneMatch(event -> (event.outputs().data().get(1) & 1) != 0);
        if (supervised) {
            assertStaysStoppedUntilRunGoesOffAndOn("out of effect");
        }
    }

    @Test
    void clearStopsItForGood() {
        start();
        plant.result(plant.master.master().setMode(OperatingMode.CLEAR));
        plant.result(plant.master.master().setMode(OperatingMode.OPERATE));
        assertStaysStoppedUntilRunGoesOffAndOn("out of effect");
    }

    @Test
    void aStartThatWasRefusedIsNotMadeUpForByAWriterWhoRepeatsIt() {
        plant.set("setpoint", 1220.67).slave().setPowered(false);
        plant.run(500);
        assertThatThrownBy(() -> plant.set("run", true)).isInstanceOf(ProfibusException.class);
        plant.slave().setPowered(true);
        assertStaysStoppedUntilRunGoesOffAndOn("out of effect");
    }

    @Test
    void aNewProfileBundleKeepsARunningDriveAndALockOut() {
        start();
        plant.profiles.set(0, new DriveProfile());
        plant.run(300);
        assertThat(plant.outputs()).isEqualTo(ON);
        plant.send(INHIBITED).profiles.set(0, new DriveProfile());
        assertStaysStoppedUntilRunGoesOffAndOn("restarted");
    }

    @Test
    void aRepeatedRunDoesNotStopTheDriveThatANewProfileBundleFinds() {
        start();
        plant.profiles.set(0, new DriveProfile());
        assertThat(plant.set("run", true).outputs()).isEqualTo(ON);
    }

    @Test
    void aLockOutOutlastsANewProfileBundleThatComesDuringTheOutage() {
        start();
        plant.result(plant.master.master().setMode(OperatingMode.CLEAR));
        plant.profiles.set(0, new DriveProfile());
        plant.result(plant.master.master().setMode(OperatingMode.OPERATE));
        assertStaysStoppedUntilRunGoesOffAndOn("restarted");
    }

    @Test
    void rawOctetsCanStopItButNotStartIt() {
        DpSlave drive = plant.master.slave(8);
        start();
        drive.write(Octets.parse(OFF));
        plant.run(200);
        assertThatThrownBy(() -> drive.write(Octets.parse(ON))).hasMessageContaining("only its profile may");
        assertThatThrownBy(() -> drive.command(Octets.parse(ON), Octets.parse("FFFF0000")))
                .hasMessageContaining("only its profile may");
        assertStaysStoppedUntilRunGoesOffAndOn("overwritten");
    }

    @ParameterizedTest
    @CsvSource({"F3 F1, 8", "F3 F5, 8", "F1, 0", "F5, 0", "F3 F9, 8", "00 00 F3 71, 8", "71 71 71, 0"})
    void findsTheProcessWordsOfEachPpo(String cfg, int word1) {
        assertThat(new DriveProfile()
                        .layout(Device.of(1, Octets.parse(cfg), Octets.EMPTY), Map.of())
                        .signals())
                .filteredOn(signal -> signal.ownName().equals("state"))
                .extracting(Signal::offset)
                .containsExactly(word1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   F3                | profile: profidrive | none of PPO
   C3 C5 C5 FD 01 60 | profile: profidrive | none of PPO
   F1 | profile: {name: profidrive, referencespeed: 1} | did you mean 'referenceSpeed'
   F1 | profile: {name: profidrive, referenceSpeed: 0} | above 0
   F1 | profile: profidriv | did you mean 'profidrive'
   F1 | profile: profidrive, signals: [{name: x, at: Q1.3}] | overlaps the profile's control
   F1 | profile: profidrive, signals: [{name: x, at: QW2}] | overlaps 'setpoint'
   """)
    void refusesWhatDoesNotFit(String cfg, String keys, String reason) {
        assertThatThrownBy(() -> plant.describe(SignalBench.masterFile(cfg, keys)))
                .hasMessageContainingAll("line 3", reason);
    }
}
