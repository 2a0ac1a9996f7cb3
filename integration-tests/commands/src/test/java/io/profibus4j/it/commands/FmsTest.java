package io.profibus4j.it.commands;

import static io.profibus4j.it.commands.Program.having;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** FMS clients and servers in separate processes, over pseudo-terminals. */
class FmsTest extends CommandTestBase {
    /** Half a second, since a new process on a busy machine must take its first token within the slot time. */
    private static final String RING =
            "slotTime: 93750, retries: 8, hsa: 1, gapPause: 0, gapFactor: 1, targetRotationTime: 375000";

    private static final String CLIENT = """
            fms:
              connections:
                - {cref: 5, name: oven, type: MSAC_SI, localSap: 20, remoteAddress: 20, remoteSap: 11, timeoutMs: 30000}
            """;
    private static final String SERVER = """
            address: 20
            passive: true
            fms:
              connections:
                - {cref: 2, type: MSAC_SI, localSap: 11}
              objects:
                - {index: 32, name: door, type: Boolean, value: true}
                - {index: 33, name: zones, type: "Integer16[2]", value: [4660, 1], access: rw}
                - {index: 34, name: heat, type: FloatingPoint, report: true}
                - {index: 50, name: overheat, type: event, data: heat}
            """;

    private Hub hub;
    private int terminals;

    @BeforeEach
    void layTheLine() {
        hub = own(new Hub());
    }

    private Path terminal() throws IOException {
        return hub.terminal(folder.resolve("tty" + terminals++));
    }

    @Test
    void clientAndServerTalkWhileDpSlavesStayInDataExchange() throws Exception {
        Program server = run("server", slavesFile(terminal(), 8, 9) + SERVER).type("write 8 A55A");
        server.awaitEvent("event: ready");
        Program client = run(
                "client",
                masterFile(terminal(), 1, 8) + "  - {address: 9, ident: 0x4224, cfg: '11 21', watchdogMs: 60000}\n"
                        + CLIENT);
        client.type("write 9 0102").awaitEvent("event: inputs, address: 8, data: 'A55A'");
        server.awaitEvent("event: outputs, address: 9, data: '0102'");

        client.type("fms read oven zones").awaitEvent("event: read, cref: 5, connection: oven, value: [4660, 1]");
        client.type("fms write 5 33.2 -2").awaitEvent("event: written, index: 33, subindex: 2, value: -2");
        server.awaitEvent("event: changed, index: 33, name: zones, value: [4660, -2]");
        assertThat(client.type("fms write oven door false")
                        .awaitEvent("event: error")
                        .toString())
                .contains("access is denied");
        assertThat(client.type("fms write oven zones.1 40000")
                        .awaitEvent("event: error")
                        .toString())
                .contains("out of range");

        server.type("fms set heat NaN");
        client.awaitEvent("event: report, index: 34, value: 'NaN'");
        server.type("fms set heat 1.5", "fms announce overheat");
        client.awaitEvent("event: notification, index: 50, data: '3FC00000', value: 1.5");

        for (String bundle : List.of("lli", "fms")) {
            client.type("update " + bundle, "fms read oven door");
            client.awaitEvent("event: updated, bundle: 'io.profibus4j." + bundle + "'");
            client.awaitEvent("event: read, name: door, type: 'Boolean', value: true");
        }
        client.type("write 8 0304");
        server.awaitEvent("event: outputs, address: 8, data: '0304'");
        assertThat(server.objects())
                .filteredOn(having("event: state, state: DATA_EXCHANGE"))
                .hasSize(2);
        assertThat(server.objects()).noneMatch(having("event: outputs").and(event -> event.has("quality")));

        assertThat(client.signal("TERM").exitsWith(0).errors()).isEmpty();
        server.awaitEvent("event: connection, cref: 2, open: false");
    }

    private Program fms(String arguments, int sap) throws IOException {
        return profibus(
                ("fms " + arguments + " --json --station 1 --sap " + sap + " --reply-timeout 30 --baud 187.5k --timing "
                                + RING.replace(": ", "=").replace(" ", "") + " --port " + terminal())
                        .split(" "));
    }

    @Tag("long")
    @Test
    void theCommandsServeTheExampleOven() throws Exception {
        String line = "\nbaud: 187.5k\ntiming: {" + RING + "}\n";
        String example = Files.readString(Path.of(example("oven.yaml")));
        Program oven = run(
                "oven", "port: " + terminal() + line + "address: 1\n" + example.substring(example.indexOf("\nfms:")));
        oven.awaitEvent("event: ready");
        byte[] recipe = new byte[1000];
        new Random(1).nextBytes(recipe);
        Files.write(folder.resolve("recipe.bin"), recipe);

        assertThat(fms("download recipe recipe.bin", 12).exitsWith(0).objects())
                .singleElement()
                .matches(having("name: recipe, length: 1000"));
        oven.awaitEvent("event: changed, index: 40");
        oven.awaitEvent("event: connection, cref: 4, open: false, reason: 'the partner aborted: it was released'");

        Path copy = Files.writeString(folder.resolve("copy.bin"), "old");
        assertThat(fms("upload 99 copy.bin", 10).exitsWith(1).objects())
                .singleElement()
                .matches(having("code: 'fms-refused', errorClass: ACCESS, errorCode: 7"));
        assertThat(copy).hasContent("old");

        Program unfit = fms("identify --aci 60000", 10).exitsWith(1);
        assertThat(unfit.objects()).singleElement().matches(having("code: 'connection-mismatch'"));
        assertThat(unfit.errors()).contains("its aciMs with --aci");

        Files.writeString(folder.resolve("plant.yaml"), "port: " + terminal() + line + """
                address: 0
                slaves: [{address: 8, ident: 0x4224, cfg: '11 21'}]
                fms:
                  connections:
                    - {cref: 2, type: MSAC, localSap: 20, remoteAddress: 8, remoteSap: 10}
                    - {cref: 3, name: oven, type: MSAC, localSap: 20, remoteAddress: 1, remoteSap: 10, timeoutMs: 30000}
                """);
        hub.forget();
        profibus("fms", "upload", "40", "copy.bin", "--file", "plant.yaml", "--connection", "oven")
                .exitsWith(0);
        assertThat(copy).hasBinaryContent(recipe);
        assertThat(hub.heard())
                .as("telegrams from 0 to 1, and none to 8")
                .contains("68 81 80")
                .doesNotContain("68 88 80");

        Program listener = fms("listen", 11);
        listener.awaitEvent("event: report, index: 34, value: 21.5");
        assertThat(listener.signal("TERM").exitsWith(0).errors()).isEmpty();
    }
}
