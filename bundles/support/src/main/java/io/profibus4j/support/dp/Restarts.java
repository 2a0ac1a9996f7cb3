package io.profibus4j.support.dp;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.OnReturn;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.api.setup.BusDescription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a new description does to the slaves of a running bus. */
public final class Restarts {
    private Restarts() {}

    /** A sentence for each slave of this host that starts, restarts or stops. */
    public static List<String> between(Optional<BusDescription> running, BusDescription next) {
        boolean sameStation = running.filter(bus -> bus.name().equals(next.name())
                        && bus.line().equals(next.line())
                        && bus.role() == next.role()
                        && bus.address().equals(next.address()))
                .isPresent();
        Map<String, Slave.Identity> before = running.map(Restarts::ownSlaves).orElseGet(HashMap::new);
        List<String> effects = new ArrayList<>();
        ownSlaves(next).forEach((key, slave) -> {
            Slave.Identity old = before.remove(key);
            if (old == null || !sameStation || !goesOn(old, slave)) {
                effects.add(slave.label() + (old == null ? " starts" : " restarts") + ", with all outputs zero");
            }
        });
        before.values().forEach(slave -> effects.add(slave.label() + " stops, and its outputs are cleared"));
        return effects;
    }

    /** A polled slave stays in data exchange if it differs in no more than name, watchdog, texts and {@link OnReturn}. */
    public static boolean goesOn(Slave.Identity old, Slave.Identity next) {
        if (old instanceof SlaveDescription one && next instanceof SlaveDescription other) {
            return essence(one).equals(essence(other));
        }
        return old.equals(next);
    }

    private static SlaveDescription essence(SlaveDescription slave) {
        return slave.toBuilder()
                .name("")
                .watchdog(Duration.ZERO)
                .onReturn(OnReturn.ACCEPTED)
                .zeroOnReturn(Octets.EMPTY)
                .device(slave.device().withTexts(DiagnosisTexts.NONE))
                .build();
    }

    private static Map<String, Slave.Identity> ownSlaves(BusDescription bus) {
        Map<String, Slave.Identity> slaves = new LinkedHashMap<>();
        bus.master()
                .ifPresent(master -> master.slaves().forEach(slave -> slaves.put("polled " + slave.address(), slave)));
        bus.emulated().forEach(slave -> slaves.put("emulated " + slave.address(), slave));
        return slaves;
    }
}
