package io.profibus4j.kura.dp;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Format;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalBuilder;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.SlaveSignals;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.benchmark.VirtualBus;
import io.profibus4j.signals.SignalService;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventThreads;
import io.profibus4j.support.events.Waiting;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A prepared read of channels of four types, spread over 32 slaves of a real master's process image. */
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class PreparedReadBenchmark {
    private static final int SLAVES = 32;
    private static final int OCTETS = 244;
    private static final List<Kind> KINDS = List.of(
            new Kind(DataType.BOOLEAN, Map.of("wire.type", "bit", "bit", "3")),
            new Kind(DataType.INTEGER, Map.of("wire.type", "int16")),
            new Kind(DataType.LONG, Map.of("wire.type", "uint32")),
            new Kind(DataType.FLOAT, Map.of("wire.type", "float32")));

    private record Kind(DataType type, Map<String, String> attributes) {}

    @Param({"1000", "10000"})
    public int channels;

    /** Channels name their place, or a signal there, of which a quarter are scaled. */
    @Param({"place", "signal"})
    public String by;

    private ProfibusDriver driver;
    private PreparedRead read;

    @Setup
    public void prepare() {
        VirtualBus bus = new VirtualBus(BaudRate.MBIT_1_5, SLAVES, OCTETS, EventThreads.INLINE);
        byte[] inputs = new byte[OCTETS];
        Arrays.fill(inputs, (byte) 0x41);
        bus.emulation().slaves().forEach(slave -> slave.write(Octets.copyOf(inputs)));
        bus.run(5000);

        Map<String, Object> form = Map.of("kura.service.pid", "benchmark", "bus.name", "cable", "attach", true);
        Map<String, Object> service = Map.of("service.id", 1L, "profibus.bus", "cable");
        driver = new ProfibusDriver(form);
        driver.addMaster(bus.master(), service);
        driver.addLink(bus.link(), service);
        driver.addSignals(signals(bus), service);
        driver.configure(form);
        read = driver.prepareRead(IntStream.range(0, channels)
                .mapToObj(by.equals("place") ? PreparedReadBenchmark::channel : PreparedReadBenchmark::signalChannel)
                .toList());
        if (!Waiting.until(() -> failure().isEmpty(), Duration.ofSeconds(10))) {
            throw new IllegalStateException("a channel fails: " + failure().orElse(""));
        }
    }

    private static ChannelRecord channel(int number) {
        Kind kind = KINDS.get(number / SLAVES % KINDS.size());
        Map<String, Object> config = new HashMap<>(kind.attributes());
        config.put("slave", String.valueOf(3 + number % SLAVES));
        config.put("byte.offset", String.valueOf(number / SLAVES % (OCTETS - 3)));
        ChannelRecord record = ChannelRecord.createReadRecord("channel" + number, kind.type());
        record.setChannelConfig(config);
        return record;
    }

    private Signals signals(VirtualBus bus) {
        SignalService service = new SignalService("test", List::of, EventThreads.INLINE, Clocks.SYSTEM);
        service.configure(IntStream.range(0, SLAVES)
                .mapToObj(slave -> new SlaveSignals(
                        StationAddress.of(3 + slave),
                        SlaveSignals.Kind.POLLED,
                        bus.master().slave(3 + slave).description().device().configuration(),
                        IntStream.iterate(slave, number -> number < channels, number -> number + SLAVES)
                                .mapToObj(PreparedReadBenchmark::signal)
                                .toList(),
                        "",
                        Map.of()))
                .toList());
        service.follow(SlaveSignals.Kind.POLLED, bus.master());
        return service;
    }

    private static Signal signal(int number) {
        WireType type = List.of(WireType.BIT, WireType.INT16, WireType.UINT32, WireType.FLOAT32)
                .get(number / SLAVES % KINDS.size());
        SignalBuilder signal = Signal.builder(
                        "signal" + number, Slave.Direction.INPUT, number / SLAVES % (OCTETS - 3), Coding.of(type))
                .slave("slave" + number % SLAVES);
        return (type == WireType.INT16
                        ? signal.format(Optional.of(Format.S7)).scale(Optional.of(new Scale(100, 0, Format.S7.high())))
                        : signal)
                .build();
    }

    private static ChannelRecord signalChannel(int number) {
        Signal signal = signal(number);
        ChannelRecord record = ChannelRecord.createReadRecord(
                "channel" + number,
                signal.scale().isPresent()
                        ? DataType.DOUBLE
                        : KINDS.get(number / SLAVES % KINDS.size()).type());
        record.setChannelConfig(Map.of("signal", signal.name()));
        return record;
    }

    private Optional<String> failure() {
        try {
            return execute().stream()
                    .map(ChannelRecord::getChannelStatus)
                    .filter(status -> status.getChannelFlag() != ChannelFlag.SUCCESS)
                    .map(status -> String.valueOf(status.getExceptionMessage()))
                    .findFirst();
        } catch (Driver.ConnectionException e) {
            return Optional.of(e.toString());
        }
    }

    @Benchmark
    public List<ChannelRecord> execute() throws Driver.ConnectionException {
        return read.execute();
    }

    @TearDown
    public void close() throws InterruptedException, ExecutionException {
        driver.close().get();
    }
}
