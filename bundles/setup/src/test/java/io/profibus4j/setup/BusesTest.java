package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.RunningBus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BusesTest {
    private final List<String> log = new ArrayList<>();
    private final Buses buses = new Buses(bus -> {
        String label = bus.name() + bus.address().orElseThrow();
        log.add("+" + label);
        return () -> log.add("-" + label);
    });

    private static BusDescription bus(String name, Object port, int address) {
        return new BusFileReader(null, List.of())
                .parse("{port: '" + port + "', baud: 19200, address: " + address + "}", name, Path.of(""), Map.of());
    }

    @Test
    void anUpdateLeavesNoGapAndAnEqualOneDoesNothing() {
        RunningBus running = buses.start(bus("a", "COM1", 1));
        running.update(bus("a", "COM1", 1));
        running.update(bus("a", "COM1", 2));
        running.close();
        running.close();
        assertThat(log).containsExactly("+a1", "+a2", "-a1", "-a2");
        assertThatThrownBy(() -> running.update(bus("a", "COM1", 1))).hasMessageContaining("has been closed");
    }

    @Test
    void aRenamedBusGivesUpItsPortFirst() {
        buses.start(bus("a", "COM1", 1)).update(bus("b", "COM1", 1));
        assertThat(log).containsExactly("+a1", "-a1", "+b1");
    }

    @Test
    void namesAndPortsAreNotShared(@TempDir Path folder) throws IOException {
        Path device = Files.createFile(folder.resolve("tty"));
        Path link = Files.createSymbolicLink(folder.resolve("by-id"), device);
        RunningBus first = buses.start(bus("a", device, 1));
        RunningBus second = buses.start(bus("b", "COM1", 1));
        assertThatThrownBy(() -> buses.start(bus("a", "COM2", 1))).hasMessageContaining("already running");
        assertThatThrownBy(() -> second.update(bus("b", link, 2))).hasMessageContaining("bus 'a' is running on it");
        assertThat(log).containsExactly("+a1", "+b1");
        first.close();
        second.update(bus("b", link, 2));
        assertThat(log).endsWith("-a1", "+b2", "-b1");
    }

    @Test
    void aSimulatedLineIsSharedAndClosingEndsAllBuses() {
        buses.start(bus("a", "sim:x", 1));
        buses.start(bus("b", "sim:x", 2));
        buses.close();
        assertThat(log).containsExactlyInAnyOrder("+a1", "+b2", "-a1", "-b2");
        assertThatThrownBy(() -> buses.start(bus("c", "COM1", 1))).hasMessageContaining("has stopped");
    }
}
