package io.profibus4j.it.commands;

import static io.profibus4j.it.commands.Program.having;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/** Signals and profiles on the command line, with the examples as they are. */
class SignalsTest extends CommandTestBase {
    @Test
    void signalsAreSetAndReadByNameAndShownOnThePage() throws Exception {
        Program run = profibus("run", example("tank.yaml"), "--json", "--web", "0")
                .type("set tank.inlet open", "input plant 00 3600 00D7");
        URI page = URI.create(run.awaitEvent("event: web").get("url").getAsString());
        run.awaitEventAnywhere("event: set, name: 'tank.inlet'");
        run.awaitEventAnywhere("event: set, address: 8, emulated: true");
        run.awaitEventAnywhere("event: outputs, data: '08'");
        run.awaitEventAnywhere("event: signal, name: 'tank.temperature', value: 21.5, unit: '°C', quality: GOOD");
        assertThat(run.lines())
                .contains(
                        "{\"event\":\"signal\",\"name\":\"tank.level\",\"value\":50.0,\"unit\":\"%\",\"quality\":\"GOOD\"}");

        run.type("input 8 00 7FFF 00D7");
        assertThat(run.awaitEvent("event: signal, name: 'tank.level', quality: BAD")
                        .has("value"))
                .isFalse();
        try (InputStream metrics = page.resolve("metrics").toURL().openStream()) {
            assertThat(new String(metrics.readAllBytes(), StandardCharsets.UTF_8))
                    .contains(
                            "profibus_signal_value{bus=\"tank\",name=\"tank.temperature\",unit=\"°C\"} 21.5\n",
                            "name=\"tank.level\",quality=\"BAD\"} 1\n")
                    .doesNotContain("name=\"tank.level\",unit");
        }

        run.type(
                "set plant.level 101",
                "get tank.levle",
                "write tnak 00",
                "update signals",
                "get TANK.inlet",
                "status",
                "help",
                "quit");
        Stream.of("use 0 to 100 %", "did you mean 'tank.level'", "did you mean 'tank'")
                .forEach(run::awaitText);
        run.awaitEvent("event: updated");
        run.awaitEvent("event: signal, name: 'tank.inlet', value: true, text: open");
        assertThat(run.awaitEvent("event: status, mode: OPERATE").getAsJsonArray("signals"))
                .hasSize(4);
        assertThat(run.awaitEvent("event: help").toString()).contains("set NAME VALUE");
        assertThat(run.exitsWith(0).errors()).isEmpty();
    }

    @Test
    void theDriveRunsTripsAndStaysStopped() throws Exception {
        Program run = profibus("run", example("drive.yaml"), "--json")
                .type("parameter pump 1120 1", "set pump.setpoint 1500", "set pump.run true");
        run.awaitEvent("event: parameter, address: 10, number: 1120, value: 1, written: true");
        run.awaitEvent("event: signal, name: 'pump.speed', value: 1500.0, unit: rpm");
        run.type("set pump.setpoint 2500").awaitEvent("event: signal, name: 'pump.state', text: fault");
        run.type("parameter 10 945.1").awaitEvent("event: parameter, number: 945, subindex: 1, value: 29456");
        run.type("set pump.setpoint 300", "set pump.reset true")
                .awaitEvent("event: signal, name: 'pump.state', text: ready");
        run.type("set pump.run true").awaitEvent("event: error, code: locked-out");
        run.type("set pump.run false", "set pump.run true")
                .awaitEvent("event: signal, name: 'pump.state', text: running");
    }

    @Test
    void theTransmitterMeasuresAndTellsItsRange() throws Exception {
        Program run = profibus("run", example("transmitter.yaml"), "--json")
                .type("blocks pt1", "diagnosis pt1 device FE 00 01 00 20 00 00");
        assertThat(run.awaitEvent("event: blocks").toString()).contains("PT-101", "bar", "[0.0,10.0]");
        run.awaitEventAnywhere("event: diagnosis, text: ['maintenance required']");
        run.awaitEventAnywhere("event: signal, name: 'pt1.pressure', unit: bar, quality: GOOD");
    }

    @Test
    void oneShotCommandsReachParametersAndMaintenanceRecords() throws Exception {
        Hub hub = own(new Hub());
        run(
                        "drive",
                        "port: " + hub.terminal(folder.resolve("drive")) + "\n" + PATIENT
                                + "emulate: [{address: 1, ident: 1, cfg: F1, dpv1: true, profile: {name: profidrive, simulate: true}}]")
                .awaitEvent("event: ready");
        Path port = hub.terminal(folder.resolve("tool"));

        assertThat(ask(port, "parameter 1 918").exitsWith(0).lines()).containsExactly("slave 1, parameter 918: 1");
        assertThat(ask(port, "parameter 1 918 7").exitsWith(1).errors()).contains("it cannot be changed");
        ask(port, "maintenance 1 location Hall-2").exitsWith(0);
        assertThat(ask(port, "maintenance 1 location --json").exitsWith(0).objects())
                .singleElement()
                .matches(having("field: location, text: 'Hall-2'"));
    }

    private Program ask(Path port, String words) throws IOException {
        return profibus(
                ("dp " + words + " --baud 187.5k --timing slotTime=37500,hsa=0 --insist --port " + port).split(" "));
    }

    /** socat gives the process a terminal of its own, whose other end the test has. */
    @Test
    void onATerminalATableShowsTheSignalsAndCtrlCStopsSafely() throws Exception {
        Installation.needTool("socat");
        Files.writeString(
                folder.resolve("start"),
                "trap : INT; stty rows 24 cols 100; '" + home + "/bin/profibus' run '" + example("tank.yaml")
                        + "'; echo status $?; stty -a\n");
        ProcessBuilder command = command(Path.of("socat"), "-t", "60", "STDIO", "EXEC:sh start,pty,setsid,ctty,stderr");
        command.environment().put("TERM", "xterm");
        Process terminal =
                command.redirectOutput(folder.resolve("screen").toFile()).start();
        own(terminal::destroyForcibly);

        awaitOnScreen(terminal, "", "tank.temperature");
        awaitOnScreen(terminal, "set plant.level 62.5\rset tank.in\topen\r", "tank.inlet is set to open");
        awaitOnScreen(terminal, "", "62.5 %");
        String screen = awaitOnScreen(terminal, "\003", "extproc");
        assertThat(screen)
                .contains("status 0", "mode CLEAR", " icanon", " echo ")
                .doesNotContain("Exception");
        assertThat(screen.substring(screen.lastIndexOf("tank.temperature")))
                .as("the table is erased")
                .contains("\033[J");
    }

    private String awaitOnScreen(Process terminal, String keys, String text) throws IOException {
        terminal.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        terminal.getOutputStream().flush();
        Callable<String> screen =
                () -> new String(Files.readAllBytes(folder.resolve("screen")), StandardCharsets.UTF_8);
        return Awaitility.await().atMost(Program.PATIENCE).until(screen, shown -> shown.contains(text));
    }
}
