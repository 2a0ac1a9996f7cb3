package io.profibus4j.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.fdl.DataLink;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The soak is run seldom, so every build sees that its bundles still start. */
class StackTest {
    @Test
    void theBundlesOfTheSoakStart(@TempDir Path folder) throws Exception {
        try (Stack stack = new Stack(folder, new FaultyDriver())) {
            stack.start("listener", "listenOnly: true");
            assertThat(stack.service(DataLink.class, "listener").address()).isEmpty();
        }
    }
}
