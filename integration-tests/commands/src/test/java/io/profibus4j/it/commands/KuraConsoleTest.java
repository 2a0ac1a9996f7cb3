package io.profibus4j.it.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.it.kura.StandInConsole;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** The bundles kura and kura-console on an empty gateway, behind a stand-in for Kura's console. The plant is another bus on a virtual line. */
class KuraConsoleTest extends CommandTestBase {
    private static final String EDITOR = "/admin/profibus/editor/";
    private static final String TOKEN = "kura-token";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private Program gateway;
    private String url;
    private Visitor admin;

    private void startGateway(String plant) throws Exception {
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        for (String module : List.of("cnf/kura-api", "bundles/kura", "bundles/kura-console")) {
            try (Stream<Path> built = Files.list(Installation.CHECKOUT.resolve(module + "/target"))) {
                Path jar = built.filter(file -> file.toString().matches(".*(SNAPSHOT|\\d)\\.jar"))
                        .findFirst()
                        .orElseThrow();
                Files.copy(jar, deploy.resolve(jar.getFileName()));
            }
        }
        TestBundles.ofPackage(StandInConsole.class, deploy.resolve("stand-in.jar"), "kura/console.js");
        Files.writeString(
                folder.resolve("plant.yaml"),
                "port: sim:plant\nbaud: 1.5M\n"
                        + plant.replace(
                                "VALVES",
                                "address: 8, gsd: '" + example("gsd/valves.gsd") + "', modules: [8 DO, 8 DI, 2 AI]"));
        ProcessBuilder command = command("run", "plant.yaml", "--deploy", "deploy", "--web", "0", "--json");
        command.environment().put("PROFIBUS_OPTS", "-Dorg.slf4j.simpleLogger.log.AuditLogger=info");
        gateway = start(command).type("input 8 01 3600 00D7");
        url = gateway.awaitEvent("event: web").get("url").getAsString();
        admin = new Visitor(url);
        Program.await(
                "the menu's entry", () -> admin.get("/kura/login?user=admin").contains("menu.js"));
    }

    private EditorPage openEditor() throws Exception {
        Browser browser = own(new Browser(folder.resolve("profile")));
        browser.open(url + "kura/login?user=admin");
        return new EditorPage(browser)
                .click("PROFIBUS")
                .enter("Port", "another")
                .enter("Its name", "sim:plant");
    }

    private void awaitChannel(String channel, String value) {
        Program.await(channel + " = " + value, () -> admin.get("/kura/read?pid=line1-signals&channel=" + channel)
                .equals("200 " + value));
    }

    private byte[] vendorsZip() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream entries = new ZipOutputStream(zip)) {
            entries.putNextEntry(new ZipEntry("readme.txt"));
            entries.putNextEntry(new ZipEntry("../GSD/valves.gsd"));
            entries.write(Files.readString(Path.of(example("gsd/valves.gsd")))
                    .replace("Example valve island", MARKUP)
                    .getBytes(UTF_8));
        }
        return zip.toByteArray();
    }

    @Test
    void fromAnEmptyGatewayToAValueAsMaster() throws Exception {
        startGateway("emulate: [{VALVES}]");
        EditorPage page = openEditor().enter("Rate", "1.5M").click("Listen").shows("The line is silent");
        // A busy machine may make the slave miss a scan.
        Program.await("the slave", () -> {
            page.click("Scan").shows("Listen again").idle();
            return page.text("body").contains("Found 1 slave");
        });
        page.picture("line").click("Be their master").upload("Upload GSD files", "vendor.zip", vendorsZip());
        page.shows("Read 1 GSD file", MARKUP, "3. 2 AI", "5 octets of inputs and 1 of outputs")
                .enter("Name", "tank")
                .enter("Fail-safe value", "hold");
        page.enter("Filter", "999")
                .shows("is not allowed for 'Filter (1=10 ms)'")
                .enter("Filter", "5")
                .picture("devices");

        page.step("Signals")
                .enter("Module", "3")
                .click("Add one")
                .enter("name", "füll")
                .enter("format", "s7")
                .enter("from", "0")
                .enter("to", "100");
        page.enter("Module", "1")
                .click("Add one")
                .enter("name", "inlet")
                .enter("at", "Q4.3")
                .shows("Slave 8 tank, signal inlet: at: Q4.3 is outside")
                .enter("at", "Q0.3");
        page.step("Apply")
                .shows("slave 8 (tank) starts", "2 channels")
                .picture("apply")
                .click("Apply")
                .shows("Applied", "50 GOOD")
                .picture("signals");
        awaitChannel("tank.f%C3%BCll", "50.0");
        assertThat(Stream.of("line1", "line1-signals").map(this::values))
                .allMatch(values -> values.replace("tank.füll,", "").matches("\\p{ASCII}*"));

        page.click("Test tank.inlet").enter("Value", "true").click("Set it");
        gateway.awaitEvent("event: outputs, data: '08'");
        page.step("Status").shows("Live list").picture("status");
        gateway.awaitEvent("event: outputs, data: '00'");
        assertThat(page.text("main img")).isEmpty();
        gateway.awaitError("{identity=admin} PROFIBUS - Success - test line1: tank.inlet = true");
        gateway.awaitError("PROFIBUS - Success - apply line1: port sim:plant");

        keepsWhatOthersHaveWritten(page);
        announcesAnUpgrade(page);
    }

    private void announcesAnUpgrade(EditorPage page) {
        page.step("Status").click("Keep the plant running").shows("the upgrade is refused", "raise its watchdogMs");
        page.step("Devices")
                .enter("Watchdog", "30000")
                .step("Apply")
                .shows("No slave restarts")
                .click("Apply")
                .shows("Applied");
        Program.await("the longer watchdog", () -> admin.post(EDITOR + "upgrade", TOKEN, "{}")
                .startsWith("200"));
        page.step("Status")
                .shows("will go on through the next installation")
                .click("Cancel")
                .shows("Keep the plant running");
    }

    private String values(String pid) {
        try {
            return admin.json("/kura/get?pid=" + pid).entrySet().stream()
                    .map(entry -> entry.getValue().getAsString() + ",")
                    .collect(Collectors.joining());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void keepsWhatOthersHaveWritten(EditorPage page) throws Exception {
        String text = "# Mind the tank\n"
                + admin.json("/kura/get?pid=line1").get("slaves").getAsString();
        admin.get("/kura/set?pid=line1&key=slaves&value=" + URLEncoder.encode(text, UTF_8));
        admin.get("/kura/set?pid=line1-signals&key=mine%23slave&value=8");
        Program.await("the comment", () -> values("line1").contains("Mind"));
        page.step("Signals").click("Remove tank.inlet").shows("was changed elsewhere");

        page.browser().evaluate("document.querySelector('iframe').contentWindow.confirm = () => true");
        page.click("Reload")
                .shows("2 signals")
                .upload(
                        "Import CSV",
                        "signals.csv",
                        "Tank;;;\nSlave;Name;Slot;At;Scale\ntank;temperature;3;IW2;0,5\n".getBytes(UTF_8));
        page.shows("1 signal replace")
                .step("Apply")
                .shows("No slave restarts")
                .click("Apply")
                .shows("Applied");
        awaitChannel("tank.temperature", "107.5");
        assertThat(values("line1")).contains("# Mind the tank");
        assertThat(admin.json("/kura/get?pid=line1-signals").keySet())
                .contains("mine#slave")
                .noneMatch(key -> key.startsWith("tank.inlet"));
    }

    @Test
    void fromAnEmptyGatewayToAValueAsListener() throws Exception {
        startGateway(
                "address: 2\ntiming: {slotTime: 60000, retries: 7, hsa: 2}\nslaves: [{VALVES, watchdogMs: 60000}]\nemulate: [{VALVES}]");
        gateway.awaitEventAnywhere("event: inputs");
        EditorPage page = openEditor()
                .click("Listen")
                .shows("A master runs this line at 1.5Mbit/s")
                .click("Read them by listening");
        page.shows("5 octets of inputs and 1 of outputs")
                .step("Signals")
                .enter("As", "octets")
                .click("Add all its octets")
                .shows("6 signals");
        page.step("Apply").shows("The gateway only listens").click("Apply").shows("Applied", "215 GOOD");

        awaitChannel("8.IB4", "215");
        assertThat(admin.json("/kura/get?pid=line1").get("role").getAsString()).isEqualTo("listener");
        assertThat(page.text("button")).doesNotContain("Test");
    }

    @Test
    void eachRequestIsCheckedOnTheServer() throws Exception {
        startGateway("emulate: [{VALVES}]");
        String draft =
                "{name: line1, version: '', asset: a, unchosen: [], bus: {port: 'sim:other', baud: 19200, listenOnly: true}}";
        String test = "{bus: line1, signal: a, value: 1}";
        Visitor stranger = new Visitor(url);
        for (String path : List.of("index.html", "host", "status?bus=plant", "../page.css")) {
            assertThat(stranger.get(EDITOR + path)).startsWith("401");
        }
        assertThat(visitor("profibus.configure").get(EDITOR + "status?bus=plant"))
                .startsWith("403")
                .contains("profibus.read");
        assertThat(visitor("profibus.read").get(EDITOR + "status?bus=plant")).startsWith("200");
        for (String action : List.of(
                "apply", "check", "upload", "device", "scan", "listen", "port", "import", "record", "upgrade")) {
            assertThat(visitor("profibus.read,profibus.outputs").post(EDITOR + action, TOKEN, draft))
                    .startsWith("403")
                    .contains("profibus.configure");
        }
        assertThat(visitor("profibus.read,profibus.configure").post(EDITOR + "test", TOKEN, test))
                .startsWith("403")
                .contains("profibus.outputs");
        assertThat(List.of(
                        admin.post(EDITOR + "apply", "", draft),
                        admin.post(EDITOR + "apply", "wrong", draft),
                        admin.post(EDITOR + "test", "wrong", test)))
                .allMatch(answer -> answer.matches("403 .*XSRF.*"));
        assertThat(admin.get(EDITOR + "apply")).startsWith("405");
        assertThat(admin.get(EDITOR + "host")).contains("\"buses\":[]");
        gateway.awaitError("{identity=admin} PROFIBUS - Failure - apply: the XSRF token is wrong");

        assertThat(admin.post(EDITOR + "upload?file=a.gsd", TOKEN, new byte[(16 << 20) + 1]))
                .startsWith("413");
        assertThat(admin.post(EDITOR + "apply", TOKEN, "[".repeat(100_000).getBytes(UTF_8)))
                .startsWith("400");
        assertThat(admin.post(EDITOR + "apply", TOKEN, draft.replace("line1", "'a b'")))
                .startsWith("400")
                .contains("cannot be the driver");
        assertThat(admin.post(EDITOR + "apply", TOKEN, draft)).startsWith("200");
        assertThat(admin.post(EDITOR + "apply", TOKEN, draft)).startsWith("409");

        Visitor idle = visitor("admin&seconds=2");
        Program.await("the end of a session that only polls", () -> idle.get(EDITOR + "status?bus=plant")
                .equals("401 "));
    }

    private Visitor visitor(String user) throws IOException, InterruptedException {
        Visitor visitor = new Visitor(url);
        visitor.get("/kura/login?user=" + user);
        return visitor;
    }
}
