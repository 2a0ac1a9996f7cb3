package io.profibus4j.simulation.bench;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.SlaveSignals.Kind;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.signals.SignalService;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.events.Waiting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletionStage;

/** A master with slave 8, called {@code dev}, and the host that emulates it. Each has its signals, in virtual time. */
public final class SignalBench {
    public final Bench bench = new Bench(BaudRate.MBIT_1_5);
    public final List<Profile> profiles;
    public final Host master;
    public final Host device;
    public final SignalService signals;
    public final SignalService deviceSignals;
    private final Queue<Runnable> completions = new ArrayDeque<>();

    /** @param keys of the slave's entry at the master, like {@code deviceKeys} at its other end */
    public SignalBench(String cfg, String keys, String deviceKeys, Profile... profiles) {
        this.profiles = new ArrayList<>(List.of(profiles));
        master = bench.host(describe(masterFile(cfg, keys)));
        device = bench.host(describe("emulate: [" + entry(cfg, deviceKeys) + "]"));
        signals = serve(master);
        deviceSignals = serve(device);
        bench.stopRecording();
        bench.until(() -> master.exchanges(8));
        run(100);
    }

    public static String masterFile(String cfg, String keys) {
        return "address: 0\ntiming: {hsa: 0, minSlaveIntervalUs: 2000}\nslaves: [" + entry(cfg, keys) + "]";
    }

    private static String entry(String cfg, String keys) {
        return "{address: 8, name: dev, ident: 1, cfg: '" + cfg + "', " + keys + "}";
    }

    public BusDescription describe(String file) {
        return new BusFileReader(null, profiles)
                .parse(file, "bench", Path.of("."), Map.of("port", "sim:bench", "baud", "1.5M"));
    }

    public SignalService serve(Host host) {
        SignalService service = new SignalService(
                "test",
                () -> profiles,
                new EventThreads() {
                    @Override
                    public Worker start(Runnable work) {
                        return INLINE.start(work);
                    }

                    @Override
                    public void execute(Runnable completion) {
                        completions.add(completion);
                    }
                },
                bench.clocks());
        service.configure(host.description().signals());
        boolean polls = host.description().master().isPresent();
        service.follow(polls ? Kind.POLLED : Kind.EMULATED, polls ? host.master() : host.service(DpEmulation.class));
        return service;
    }

    public void run(long millis) {
        for (int time = 0; time < millis; time += 10) {
            bench.run(10);
            while (!completions.isEmpty()) {
                completions.remove().run();
            }
            if (time % 100 == 0) {
                signals.tick();
                deviceSignals.tick();
            }
        }
    }

    public <T> T result(CompletionStage<T> stage) {
        for (int i = 0; i < 100 && !stage.toCompletableFuture().isDone(); i++) {
            run(100);
        }
        return Waiting.result(stage, Duration.ZERO);
    }

    public DpEmulation emulation() {
        return device.service(DpEmulation.class);
    }

    public EmulatedSlave slave() {
        return device.device(8);
    }

    /** Has the slave send these inputs. */
    public SignalBench send(String hex) {
        slave().write(Octets.parse(hex));
        run(20);
        return this;
    }

    public SignalValue read(String name) {
        return signals.read("dev." + name);
    }

    public SignalBench set(String name, Object value) {
        signals.write(Map.of("dev." + name, value));
        run(20);
        return this;
    }

    /** What the slave has got. */
    public String outputs() {
        return slave().outputs().data().toString();
    }
}
