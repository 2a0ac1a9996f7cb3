package io.profibus4j.support.serial;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.phy.PortCheck;
import io.profibus4j.api.phy.PortInfo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What all line drivers together know of the ports. The drivers are given best first. */
public final class Drivers {
    private Drivers() {}

    public static List<PortInfo> ports(List<LineDriver> drivers) {
        return drivers.stream()
                .flatMap(driver -> driver.ports().stream())
                .distinct()
                .toList();
    }

    /** Empty for a kind of port that has no check. */
    public static Optional<PortCheck> check(List<LineDriver> drivers, String port) {
        try {
            for (LineDriver driver : drivers) {
                Optional<PortCheck> check = driver.accepts(port) ? driver.check(port) : Optional.empty();
                if (check.isPresent()) {
                    return check;
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new ProfibusException("line-failed", String.valueOf(e.getMessage()));
        }
    }
}
