package io.profibus4j.it.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.kura.type.DataType.INTEGER;
import static org.eclipse.kura.type.DataType.LONG;
import static org.eclipse.kura.type.DataType.STRING;

import io.profibus4j.api.dp.DpMaster;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.configuration.metatype.Option;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.event.EventHandler;

class FormTest extends InsideFelix {
    private static final String PORT = "sim:form";

    @Test
    void oneSlaveRunsOnWhileAnotherIsAddedAndChangedAndTheFormIsWrong() throws Exception {
        startPlant(PORT);
        // Enough patience that no load on the test machine causes a dropout.
        driver.fillIn(Map.of("timing", "{slotTime: 30000, retries: 7, hsa: 1}"));
        String first = "slaves:\n- " + SLAVE_8.replace("}", ", watchdogMs: 60000}") + "\n- ";
        driver.fillIn(Map.of("port", PORT, "baud", "187.5k", "slaves", first.substring(0, first.length() - 2)));
        exchange("valves", 41);

        driver.fillIn(Map.of("slaves", first + SLAVE_9.replace("11 21", "10 20")));
        driver.awaitRead(STRING, "slave=9 area=state", "FAULT");
        assertThat(driver.write(1, "slave=9 area=output"))
                .startsWith("!slave 9 ")
                .contains("configuration");

        driver.fillIn(Map.of("slaves", first + SLAVE_9));
        exchange("9", 7);

        driver.fillIn(Map.of("address", 999));
        await().untilAsserted(
                        () -> assertThat(driver.read(STRING, "area=fault")).contains("refused", "address", "999"));

        driver.awaitRead(LONG, "slave=valves wire.type=uint16", "42");
        assertThat(driver.read(LONG, "slave=valves area=count-dropouts")).isEqualTo("0");
        exchange("9", 8);
    }

    @Test
    void inClearInputsAreReadAndWritesFail() throws Exception {
        startPlant(PORT);
        driver.fillIn(Map.of("port", PORT, "baud", "187.5k", "mode", "clear", "slaves", "slaves: [" + SLAVE_8 + "]"));
        driver.awaitRead(LONG, "slave=8 wire.type=uint16", "1");
        assertThat(driver.write(5, "slave=8 area=output")).startsWith("!the master is in CLEAR");

        assertThat(driver.write("OPERATE", "area=mode")).isEqualTo("OPERATE");

        driver.awaitRead(STRING, "slave=8 area=output wire.type=octets", "0000");
        exchange("8", 5);
    }

    @Test
    void findsModulesThroughTheGsdFolder() throws IOException {
        String slave = "[{address: 8, gsd: valves.gsd, modules: [8 DO, 8 DI, 2 AI]}]";
        Path folder = Path.of(URI.create(context.getProperty("profibus.root"))).resolve("examples/gsd");
        driver.fillIn(Map.of(
                "port",
                PORT,
                "baud",
                "187.5k",
                "gsd.folder",
                folder.toString(),
                "slaves",
                "slaves: " + slave + "\nemulate: " + slave));

        driver.awaitRead(STRING, "slave=8 slot=3 wire.type=octets", "00000000");
        driver.awaitRead(
                LONG,
                "slave=8 slot=1",
                "!slave 8, slot 1 (8 DO) has 0 octets of input, but the channel needs 1 octet from byte.offset 0");
    }

    @Test
    void aMissingPortIsExplainedByTheChannels(@TempDir Path folder) throws IOException {
        String port = folder.resolve("ttyUSB0").toString();
        driver.fillIn(Map.of("port", port, "baud", "187.5k", "slaves", "slaves: [" + SLAVE_8 + "]"));

        await().untilAsserted(() ->
                assertThat(driver.read(LONG, "slave=8")).startsWith("!").containsOnlyOnce(port));
    }

    @Test
    void attachesToABusFromElsewhereWhoseEventsReachEventAdmin() throws Exception {
        List<String> events = new CopyOnWriteArrayList<>();
        context.registerService(
                EventHandler.class,
                event -> events.add(
                        event.getTopic() + " " + event.getProperty("address") + " " + event.getProperty("state")),
                new Hashtable<>(Map.of("event.topics", "io/profibus4j/*", "event.filter", "(profibus.bus=line1)")));
        driver.fillIn(Map.of("attach", true, "bus.name", "line1"));
        startPlant(PORT);

        configureBus("line1", "{port: '%s', baud: 187.5k, address: 2, slaves: [%s]}".formatted(PORT, SLAVE_8));

        exchange("valves", 3);
        await().untilAsserted(() -> assertThat(events)
                .contains("io/profibus4j/fdl/LINE_OPEN null null", "io/profibus4j/dp/master/STATE 8 DATA_EXCHANGE"));
    }

    @Test
    void aValveThatWasCommandedShutMeanwhileStaysShut() throws Exception {
        startPlant(PORT);
        driver.fillIn(Map.of("port", PORT, "baud", "187.5k", "slaves", "slaves: [" + SLAVE_8 + "]"));
        exchange("8", 0x0101);
        assertThat(driver.write("CLEAR", "area=mode")).isEqualTo("CLEAR");

        assertThat(driver.write(false, "slave=8 area=output wire.type=bit bit=0"))
                .startsWith("!")
                .endsWith("the output is set to zero");
        assertThat(driver.write("OPERATE", "area=mode")).isEqualTo("OPERATE");

        driver.awaitRead(STRING, "slave=8 area=output wire.type=octets", "0001");
        driver.awaitRead(LONG, "slave=8 wire.type=uint16", "2");
    }

    @Test
    void aRefusedFormCanLowerTheModeButNotRaiseIt() throws Exception {
        startPlant(PORT);
        String good = "slaves: [" + SLAVE_8 + "]";
        driver.fillIn(Map.of("port", PORT, "baud", "187.5k", "slaves", good));
        exchange("8", 5);

        driver.fillIn(Map.of("mode", "stop", "slaves", good.replace("cfg", "cgf")));
        driver.awaitRead(STRING, "area=mode", "STOP");

        driver.fillIn(Map.of("mode", "operate", "slaves", good.replace("cfg", "fcg")));
        await().untilAsserted(
                        () -> assertThat(driver.read(STRING, "area=fault")).contains("refused", "fcg"));
        assertThat(driver.read(STRING, "area=mode")).isEqualTo("STOP");

        driver.fillIn(Map.of("slaves", good));
        driver.awaitRead(STRING, "area=mode", "OPERATE");
    }

    @Test
    void itsTopShowsTheStateAndATypedPortMovesIntoTheList() throws Exception {
        startPlant("sim:form");
        driver.fillIn(Map.of());
        driver.awaitRead(STRING, "area=mode", "OFFLINE");
        driver.awaitRead(STRING, "slave=8 area=state", "OFFLINE");
        assertThat(driver.form().getDefinition().getDescription()).startsWith("the bus is off");

        driver.fillIn(Map.of(
                "port.other",
                "sim:form",
                "baud",
                "187.5k",
                "timing",
                "{slotTime: 30000, hsa: 2}",
                "slaves",
                "slaves: [" + SLAVE_8 + "]"));
        await().untilAsserted(() -> assertThat(driver.form().getDefinition().getDescription())
                .contains("sim:form is open", "1 of 1 slaves exchange data"));
        List<Tad> fields = driver.form().getDefinition().getAD();
        assertThat(fields).extracting(Tad::getId).startsWith("port", "port.other", "role", "baud");
        assertThat(fields.get(0).getOption()).extracting(Option::getValue).contains("", "sim:form");
        assertThat(driver.form().getConfigurationProperties())
                .containsEntry("port", "sim:form")
                .containsEntry("port.other", "");

        driver.fillIn(Map.of("slaves", "<b>: 1"));
        await().untilAsserted(() -> assertThat(driver.form().getDefinition().getDescription())
                .startsWith("REFUSED, so the last good form")
                .doesNotContain("<", "'"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRollbackRestartsTheBusOnlyIfItDiffers(boolean equal) throws Exception {
        startPlant("sim:rollback");
        Map<String, Object> form = Map.of(
                "port",
                "sim:rollback",
                "baud",
                "187.5k",
                "timing",
                "{slotTime: 30000, hsa: 2}",
                "slaves",
                "slaves: [" + SLAVE_8.replace("}", ", watchdogMs: 60000}") + "]");
        driver.fillIn(form);
        exchange("8", 5);
        DpMaster before = service(DpMaster.class, "plant");
        Object kura = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ConfigurationService.class},
                (self, method, arguments) ->
                        method.getName().equals("equals") ? self == arguments[0] : Integer.valueOf(0));
        ServiceRegistration<?> registration = context.registerService(ConfigurationService.class.getName(), kura, null);

        synchronized (kura) {
            driver.recreate(admin, Map.of("address", equal ? 1 : 2));
        }
        driver.awaitRead(INTEGER, "slave=8 area=output wire.type=uint16", equal ? "5" : "0");
        assertThat(service(DpMaster.class, "plant") == before).isEqualTo(equal);
        registration.unregister();
    }
}
