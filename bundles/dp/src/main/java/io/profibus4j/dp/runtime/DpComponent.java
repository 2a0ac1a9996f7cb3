package io.profibus4j.dp.runtime;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.dp.upgrade.Outlook;
import io.profibus4j.support.osgi.BusLayer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Runs the master and the emulated slaves of each described bus, on the best DDLM of that bus. */
@Component(immediate = true)
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.dp.DpMaster")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.profibus4j.api.dp.DpEmulation")
public final class DpComponent extends BusLayer implements Upgrades {
    private static final int MOST_NAMED = 3;

    private final Announcement announcement;
    private final Set<RunningDp> running = ConcurrentHashMap.newKeySet();

    @Activate
    public DpComponent(BundleContext context) throws InvalidSyntaxException {
        super(context, "dp", Ddlm.class);
        announcement = new Announcement(context);
    }

    @Override
    protected Optional<Instance> start(Bus bus) {
        return bus.description().map(description -> {
            RunningDp started = new RunningDp(bus, description, announcement, running::remove);
            running.add(started);
            return started;
        });
    }

    /** Returns once the outputs are cleared and the slaves released, or handed over. */
    @Override
    public void close() {
        announcement.close();
        super.close();
    }

    @Override
    public List<String> announce(Duration pause) {
        List<String> obstacles = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        for (RunningDp bus : running) {
            Outlook outlook = bus.outlook(pause);
            outlook.obstacles().forEach(obstacle -> obstacles.add("on bus " + bus.name() + ", " + obstacle));
            outlook.remarks().forEach(remark -> remarks.add("on bus " + bus.name() + ", " + remark));
        }
        if (!obstacles.isEmpty()) {
            announcement.cancel();
            throw new ProfibusException(
                    "upgrade-refused",
                    "the upgrade is refused: "
                            + obstacles.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
                            + (obstacles.size() > MOST_NAMED
                                    ? "; and so for " + (obstacles.size() - MOST_NAMED) + " more"
                                    : ""));
        }
        announcement.make();
        return remarks;
    }

    @Override
    public boolean isAnnounced() {
        return announcement.holds();
    }

    @Override
    public void cancel() {
        announcement.cancel();
    }
}
