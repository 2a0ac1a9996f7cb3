package io.profibus4j.dp.upgrade;

import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.setup.BusDescription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an upgrade would do to the slaves of a bus.
 *
 * @param obstacles why it cannot go on undisturbed at all
 * @param remarks which slaves it would disturb, while the others go on
 */
public record Outlook(List<String> obstacles, List<String> remarks) {
    /** A lone master that is back within this time need not wait for its token's time-out. */
    private static final Duration QUICK_RETURN = Duration.ofSeconds(2);

    /** @param emulated the label and the watchdog of each emulated slave that exchanges data */
    public static Outlook of(
            BusDescription bus, Optional<? extends DpMaster> master, Map<String, Duration> emulated, Duration away) {
        Outlook outlook = new Outlook(new ArrayList<>(), new ArrayList<>());
        emulated.forEach((label, watchdog) -> {
            outlook.check("emulated " + label, watchdog, away, "have its master give it a longer one");
            outlook.remarks.add(
                    "emulated " + label + " does not answer in the pause, which its master may take for a failure");
        });
        master.ifPresent(running -> outlook.check(bus, running, away));
        return outlook;
    }

    /** It needs a watchdog in case no successor comes. And a successor knows only the slaves of the description. */
    public static boolean goesOn(DpSlave slave, BusDescription bus) {
        return !slave.description().watchdog().isZero()
                && bus.master().orElseThrow().slaves().contains(slave.description());
    }

    private void check(BusDescription bus, DpMaster master, Duration away) {
        BusParameters timing = master.busParameters().fdl();
        long listening = away.compareTo(QUICK_RETURN) < 0
                ? 2L * timing.get(BusParameter.SLOT_TIME)
                : timing.timeOut(master.busParameters().address());
        Duration pause = away.plusNanos(bus.line().baudRate().nanos(listening))
                .plus(master.cycleTime().multipliedBy(2));
        for (DpSlave slave : master.slaves()) {
            SlaveDescription described = slave.description();
            if (slave.status().state() == SlaveState.DATA_EXCHANGE) {
                if (described.watchdog().isZero() || goesOn(slave, bus)) {
                    check(
                            described.label(),
                            described.watchdog(),
                            pause,
                            "raise its watchdogMs if the plant allows that");
                } else {
                    remarks.add(described.label()
                            + " was added or changed while the bus ran, so it is cleared if dp has to stop");
                }
                if (!goesOn(slave, bus) && master.busParameters().autoClear()) {
                    obstacles.add(
                            described.label() + " cannot be handed over, and autoClear would then clear the others");
                }
            }
        }
    }

    private void check(String label, Duration watchdog, Duration pause, String remedy) {
        if (watchdog.isZero()) {
            remarks.add(label + " has no watchdog, so it is cleared if dp has to stop");
        } else if (watchdog.compareTo(pause) <= 0) {
            obstacles.add("the watchdog of " + label + ", " + watchdog.toMillis()
                    + " ms, is too short for the expected pause of " + pause.toMillis() + " ms: " + remedy);
        }
    }
}
