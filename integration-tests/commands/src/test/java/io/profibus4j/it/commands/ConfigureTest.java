package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The editor for a bus file. */
class ConfigureTest extends CommandTestBase {
    @Test
    void itsAddressWorksOnceAndALargeBusStaysUsable() throws Exception {
        Files.writeString(
                folder.resolve("line.yaml"),
                "# Mine\nport: sim:large\nbaud: 1.5M\nlistenOnly: true\nwatch:\n"
                        + IntStream.rangeClosed(1, 125)
                                .mapToObj(slave -> "- address: " + slave + "\n  signals:\n"
                                        + IntStream.range(0, 80)
                                                .mapToObj(at -> "  - {name: s" + at + ", at: IB" + at + "}\n")
                                                .collect(Collectors.joining()))
                                .collect(Collectors.joining()));
        String gsd = Files.readString(Path.of(example("gsd/valves.gsd")))
                + IntStream.range(0, 1300)
                        .mapToObj(module -> "Module = \"Card " + module + " wide\" 0x40,0x3F,0x40,0x3F\nEndModule\n")
                        .collect(Collectors.joining());
        Program configure = profibus("configure", "line.yaml", "--json");
        String url = configure.awaitEvent("event: web").get("url").getAsString();
        Visitor stranger = new Visitor(url);
        assertThat(List.of(
                        stranger.get("/"),
                        stranger.get("/?token=guess"),
                        stranger.get("/editor/host"),
                        stranger.get("/status.json")))
                .allMatch(answer -> answer.startsWith("401"));

        Browser browser = own(new Browser(folder.resolve("profile")));
        browser.open(url);
        EditorPage page = new EditorPage(browser)
                .shows("10000 signals", "1 of 200")
                .enter("Search", "125.s79")
                .enter("name", "last")
                .enter("Search", "");
        assertThat(stranger.get(url)).startsWith("401");
        page.step("Devices")
                .upload(
                        "Upload GSD files",
                        "big.gsd",
                        gsd.replaceAll("(Max_Input_Len|Max_Data_Len) = \\d+", "$1 = 244")
                                .getBytes(StandardCharsets.UTF_8));
        page.shows("Read 1 GSD file")
                .enter("GSD file", "big.gsd")
                .shows("other 1263")
                .enter("Add a module", "1299")
                .click("Card 1299")
                .shows("128 octets of inputs")
                .picture("large");
        page.step("Apply").shows("only listens").click("Apply").shows("Applied", "BAD");

        assertThat(folder.resolve("line.yaml"))
                .content()
                .startsWith("# Mine\n")
                .contains("{name: last, at: IB79}", "gsd: big.gsd", "modules: [Card 1299 wide]")
                .doesNotContain("gsdFiles");
        assertThat(folder.resolve("big.gsd")).exists();
        assertThat(configure.signal("TERM").exitsWith(0).errors()).isEmpty();
    }
}
