package io.profibus4j.setup;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.phy.PortCheck;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.support.serial.SerialDevice;
import java.time.Duration;
import java.util.Optional;

/** How much later than a PROFIBUS chip this host may hear a reply on a port. */
record HostLatency(Optional<PortCheck> port) {
    /** What {@link BusSetup#HOST_LATENCY} leaves beside a USB adapter's 16 ms. */
    private static final Duration SCHEDULER = Duration.ofMillis(9);

    /** It asks the system and no driver, so that the result does not depend on which bundles have started. */
    static HostLatency of(String port) {
        return new HostLatency(SerialDevice.checkIfPresent(port));
    }

    Duration at(BaudRate rate) {
        return port.map(check -> check.delay(rate).plus(SCHEDULER))
                .filter(latency -> latency.compareTo(BusSetup.HOST_LATENCY) > 0)
                .orElse(BusSetup.HOST_LATENCY);
    }
}
