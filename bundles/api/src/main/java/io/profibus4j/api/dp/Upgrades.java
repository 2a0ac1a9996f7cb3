package io.profibus4j.api.dp;

import java.time.Duration;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Announces that a bundle is about to be replaced. Masters and emulated slaves that it stops then leave the outputs as they are, and
 * hand their state to their successors. Any other stop still clears the outputs. The bundle dp offers one for all buses.
 */
@ProviderType
public interface Upgrades {
    /** What replacing one bundle is taken to cost. */
    Duration BUNDLE_PAUSE = Duration.ofMillis(500);

    /** What installing a deployment package is taken to cost. */
    Duration PACKAGE_PAUSE = Duration.ofSeconds(5);

    /** How long an announcement holds, unless a bundle starts or it is cancelled. */
    Duration VALIDITY = Duration.ofMinutes(10);

    /**
     * @param pause how long the bundles will be away
     * @return for people: what will not go on undisturbed
     * @throws ProfibusException with the code {@code upgrade-refused}, if a watchdog would not outlast the pause
     */
    List<String> announce(Duration pause);

    boolean isAnnounced();

    void cancel();
}
