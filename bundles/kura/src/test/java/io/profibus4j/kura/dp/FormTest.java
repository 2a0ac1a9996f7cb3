package io.profibus4j.kura.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.kura.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FormTest {
    private static final Map<String, Object> SETUP = Map.of("service.id", 1L);

    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final RecordingSetup setup = new RecordingSetup();
    private ProfibusDriver driver;

    @BeforeEach
    void createWithDefaults() {
        driver = new ProfibusDriver(form(""));
        driver.addSetup(setup, SETUP);
        driver.addMaster(new FakeMaster(), Map.of("service.id", 2L, "profibus.bus", "plant"));
        driver.configure(form(""));
    }

    @AfterEach
    void deactivate() {
        driver.close();
    }

    private static Map<String, Object> form(String port) {
        return Map.of("kura.service.pid", "plant", "port", port, "baud", "19.2k", "address", 1, "attach", false);
    }

    private void sees(String... expected) {
        await().untilAsserted(() -> assertThat(calls).containsExactly(expected));
    }

    private void reads(String attributes, String part) {
        await().untilAsserted(() -> {
            ChannelRecord record = Channels.toRead(DataType.STRING, attributes);
            driver.read(List.of(record));
            assertThat(Channels.shown(record)).contains(part);
        });
    }

    @Test
    void theDefaultsStartNothingAndUseNoOtherBusOfTheSameName() {
        reads("area=fault", "the bus is off: set the driver's port");
        reads("area=mode", "OFFLINE");
        assertThat(calls).isEmpty();
    }

    @Test
    void onlyAChangeReachesTheBus() {
        driver.configure(form("a"));
        sees("start 'a'");
        driver.configure(form("a"));
        driver.configure(form(" a "));
        driver.configure(form("it's"));
        sees("start 'a'", "update 'it''s'");
        driver.configure(form(""));
        sees("start 'a'", "update 'it''s'", "close");
    }

    @Test
    void aBadFormKeepsTheLastGoodBusEvenAcrossANewSetupService() {
        driver.configure(form("a"));
        sees("start 'a'");

        driver.configure(form("bad"));
        reads("area=fault", "the driver's configuration was refused: no such port");
        reads("slave=5 area=state", "!there is no slave 5; the driver's configuration was refused: no such port");
        reads("area=mode", "OPERATE");
        sees("start 'a'");

        driver.removeSetup(SETUP);
        reads("area=mode", "io.profibus4j.setup");
        driver.addSetup(new RecordingSetup(), SETUP);
        sees("start 'a'", "close", "start 'a'");
    }

    @Test
    void aBusWhoseNameIsTakenStaysOffTheOtherBusAndStartsOnceItCan() {
        setup.nameTaken = true;
        driver.configure(form("a"));
        reads("area=mode", "!the bus is not running; the driver's configuration was refused: the name is taken");

        setup.nameTaken = false;
        sees("start 'a'");
        reads("area=mode", "OPERATE");
    }

    @Test
    void configuringDoesNotWaitForTheGsdFiles() {
        setup.slowDisk = new CompletableFuture<>();
        driver.configure(form("a"));
        await().until(() -> setup.slowDisk.getNumberOfDependents() > 0);

        driver.configure(form("b"));
        assertThat(calls).isEmpty();
        setup.slowDisk.complete(null);
        sees("start 'a'", "update 'b'");

        driver.close();
        sees("start 'a'", "update 'b'", "close");
    }

    @Test
    void aWordThatIsNeitherTrueNorFalseIsRefused() {
        driver.configure(Map.of("attach", "yes"));

        reads("area=fault", "attach cannot be 'yes': use true or false");
    }

    private final class RecordingSetup implements BusSetup, RunningBus {
        volatile boolean nameTaken;
        volatile CompletableFuture<Void> slowDisk = CompletableFuture.completedFuture(null);

        @Override
        public BusDescription read(Path file) {
            throw new UnsupportedOperationException();
        }

        @Override
        public BusDescription parse(String text, String source, Path folder, Map<String, String> settings) {
            slowDisk.join();
            if (settings.get("port").equals("'bad'")) {
                throw new SetupException("no such port");
            }
            BaudRate rate = BaudRate.parse(settings.get("baud"));
            return new BusDescription(
                    source,
                    new LineSettings(settings.get("port"), rate),
                    BusDescription.Role.LISTEN_ONLY,
                    Optional.empty(),
                    BusParameters.standard(rate),
                    Optional.empty(),
                    List.of(),
                    Map.of(),
                    Optional.empty());
        }

        @Override
        public RunningBus start(BusDescription description) {
            if (nameTaken) {
                throw new SetupException("the name is taken");
            }
            calls.add("start " + description.line().port());
            return this;
        }

        @Override
        public void update(BusDescription description) {
            calls.add("update " + description.line().port());
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }
}
