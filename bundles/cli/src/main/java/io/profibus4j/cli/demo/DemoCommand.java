package io.profibus4j.cli.demo;

import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.DurationOption;
import io.profibus4j.cli.command.ExitStatus;
import io.profibus4j.cli.command.StopsSafely;
import io.profibus4j.cli.command.Subcommand;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.web.WebOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        header = "Show a master and simulated devices on a virtual line.",
        description = "The master fills and drains a tank. A device drops out and returns, and a wire breaks."
                + " An FMS heat meter shares the line. It needs no hardware.",
        footer = {"", "Example:", "  profibus demo --duration 15"})
public final class DemoCommand extends Subcommand implements Callable<Integer>, StopsSafely {
    private static final String LINE = "port: sim:demo\nbaud: 187.5k\n";
    private static final String MASTER_FILE =
            LINE + "address: 2\nslaves:\n" + TankDevice.busFileList() + HeatMeter.CLIENT;
    private static final String DEVICES_FILE = LINE + "emulate:\n" + TankDevice.busFileList();

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private WebOption web = new WebOption();

    @Override
    public Integer call() throws InterruptedException {
        Output output = invocation().output();
        View view = output.isTerminal() ? new TableView(output) : new LineView(output);
        web.start(invocation()).ifPresent(view::show);
        DpMaster master;
        Signals signals;
        // The demo shows only what the master can know.
        try (BusSession devices = session("demo-devices", DEVICES_FILE, Reporter.NOBODY);
                BusSession meter = session("demo-meter", LINE + HeatMeter.DEVICE, Reporter.NOBODY);
                BusSession control = session("demo", MASTER_FILE, view)) {
            devices.start(invocation().stop());
            meter.start(invocation().stop());
            control.start(invocation().stop());
            master = control.require(DpMaster.class);
            signals = control.require(Signals.class);
            play(
                    new Plant(
                            devices.require(DpEmulation.class),
                            devices.require(Signals.class),
                            meter.require(FmsStation.class).server()),
                    master,
                    signals,
                    view);
        }
        view.refresh(master, signals);
        return ExitStatus.DONE;
    }

    private BusSession session(String name, String busFile, Reporter reporter) {
        BusSetup setup = invocation().service(BusSetup.class);
        return new BusSession(invocation().context(), setup.parse(busFile, name, Path.of(""), Map.of()), reporter);
    }

    private void play(Plant plant, DpMaster master, Signals signals, View view) throws InterruptedException {
        LevelControl control = new LevelControl(signals);
        CompletableFuture<?> end = CompletableFuture.anyOf(
                invocation().stop(), invocation().output().closed(), duration.timeUp());
        while (!end.isDone()) {
            plant.step();
            control.step();
            view.refresh(master, signals);
            Thread.sleep(1000 / Plant.STEPS_PER_SECOND);
        }
    }
}
