package io.profibus4j.support.osgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.profibus4j.api.ProfibusException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.felix.framework.Felix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** A layer that offers a Runnable for each bus that has a text below it, and fails where the text says so. */
class BusLayerTest {
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    private Felix felix;
    private BundleContext context;
    private BusLayer layer;

    private record Layer(BusLayer.Bus bus) implements BusLayer.Instance {
        @Override
        public boolean fits() {
            return bus.best(String.class).isPresent();
        }

        @Override
        public boolean follow() {
            switch (bus.best(String.class).orElse("")) {
                case "refuse" -> throw new ProfibusException("the SAP is taken");
                case "crash" -> throw new NoClassDefFoundError("Gone");
                default -> bus.offer(Runnable.class, () -> {}, 0);
            }
            return true;
        }

        @Override
        public boolean stop() {
            return true;
        }
    }

    @BeforeEach
    void start(@TempDir Path storage) throws Exception {
        System.setErr(new PrintStream(log, true));
        felix = new Felix(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
        felix.start();
        context = felix.getBundleContext();
        layer = new BusLayer(context, "test", String.class) {
            @Override
            protected Optional<Instance> start(Bus bus) {
                return bus.best(String.class).map(any -> new Layer(bus));
            }
        };
        layer.open();
    }

    @AfterEach
    void stop() throws Exception {
        layer.close();
        System.setErr(standardError);
        assertThat(context.getServiceReferences(Runnable.class, null)).isEmpty();
        felix.stop();
        felix.waitForStop(0);
    }

    private Offer below(String bus, String text, int ranking) {
        return Offer.of(context, String.class, text, bus, ranking, Offer.UNTIL_TOLD);
    }

    private boolean serves(String bus) {
        return BusServices.exists(context, Runnable.class, bus);
    }

    @Test
    void comesAndGoesWithTheServiceBelow() {
        Offer below = below("a", "good", 0);
        await().until(() -> serves("a"));

        below.withdraw();

        await().until(() -> !serves("a"));
    }

    @ParameterizedTest
    @CsvSource({"refuse, the SAP is taken", "crash, java.lang.NoClassDefFoundError: Gone"})
    void aBusThatFailsIsLoggedOnceAndTriedAgainWhileTheOthersRun(String fault, String message) {
        below("a", fault, 0);
        below("b", "good", 0);

        await().until(() -> serves("b") && log.toString().contains("ERROR"));
        below("a", "good", 1);

        await().until(() -> serves("a"));
        assertThat(log.toString()).containsOnlyOnce("Bus a: test cannot serve it, and keeps trying: " + message);
    }
}
