package io.profibus4j.gsd.write;

import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.phy.PortCheck;
import io.profibus4j.support.serial.SerialDevice;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How much later than a PROFIBUS chip this host reacts.
 *
 * @param origin lines that tell the reader of a GSD file where the figure comes from
 */
public record Latency(Duration time, List<String> origin) {
    /** What 99.9 % of an emulated slave's replies kept in the benchmark "reaction", rounded up. */
    private static final Duration MEASURED = Duration.ofMillis(2);

    private static final Duration USB_ADAPTER = Duration.ofMillis(16);

    public static Latency given(Duration time) {
        return new Latency(time, List.of("as it was given for the export."));
    }

    public static Latency of(LineSettings line) {
        Optional<Duration> delay = SerialDevice.checkIfPresent(line.port())
                .filter(Latency::tellsItsDelay)
                .map(port -> port.delay(line.baudRate()));
        return new Latency(
                MEASURED.plus(delay.orElse(USB_ADAPTER)),
                List.of(
                        "of which " + MEASURED.toMillis()
                                + " ms were measured for 99.9 % of the replies on an idle PC.",
                        delay.isPresent()
                                ? "The rest is the delay of the bus's port."
                                : "The rest is assumed for a USB adapter, as the port's delay is not known."));
    }

    private static boolean tellsItsDelay(PortCheck port) {
        return !port.latency().isZero()
                || port.batchOctets() > 0
                || port.driver().equals("pty");
    }
}
