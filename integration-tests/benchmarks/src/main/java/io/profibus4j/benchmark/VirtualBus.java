package io.profibus4j.benchmark;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.fdl.BusTask;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.ddlm.DdlmService;
import io.profibus4j.dp.master.MasterService;
import io.profibus4j.dp.slave.EmulationService;
import io.profibus4j.fdl.frame.Framing;
import io.profibus4j.fdl.frame.Telegram;
import io.profibus4j.fdl.line.LineEngine;
import io.profibus4j.fdl.medium.Transmitter;
import io.profibus4j.fdl.service.LinkService;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventThreads;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A master and emulated slaves, joined in virtual time by a cable that allocates nothing. Time stands between runs. */
public final class VirtualBus {
    private final BaudRate rate;
    private final MasterService master;
    private final EmulationService emulation;
    private final DataLink link;
    private final End masterEnd;
    private final End slaveEnd;
    private volatile long now;

    /** One host's port. */
    private final class End {
        final LineEngine engine;
        final LinkService link;
        final byte[] incoming = new byte[Framing.MAX_LENGTH];
        int length;
        long arrival = BusTask.NEVER;

        End(BusDescription description, EventThreads threads, Clocks clocks) {
            engine = new LineEngine(description, threads, clocks, () -> {});
            link = new LinkService(description, engine, Optional::empty, threads);
            engine.opened(Transmitter.IDEAL, now);
        }

        /** Returns when to run again. */
        long run(End other) {
            if (arrival <= now) {
                arrival = BusTask.NEVER;
                engine.received(incoming, length, now);
            }
            long wake = engine.advance(now);
            Telegram outgoing = engine.outgoing();
            if (outgoing == null) {
                return Math.min(wake, arrival);
            }
            other.length = outgoing.length();
            other.arrival = now + rate.nanos((long) BaudRate.BITS_PER_OCTET * other.length);
            System.arraycopy(outgoing.octets(), 0, other.incoming, 0, other.length);
            engine.sent(outgoing, now);
            return now;
        }
    }

    /** Has the slaves 3, 4, ... with so many octets each way. */
    public VirtualBus(BaudRate rate, int slaves, int octets, EventThreads threads) {
        this.rate = rate;
        Plant plant = new Plant(rate, slaves, octets);
        Clocks clocks = new Clocks(() -> now, InstantSource.fixed(Instant.EPOCH));
        BusDescription masterSide = describe(plant.busFile("sim:cable"));
        BusDescription slaveSide = describe("port: sim:cable\nbaud: " + rate + "\nemulate:\n" + plant.slaveList());
        masterEnd = new End(masterSide, threads, clocks);
        slaveEnd = new End(slaveSide, threads, clocks);
        link = masterEnd.link;
        master = new MasterService(masterSide, threads, clocks);
        master.configure(masterSide);
        master.attach(new DdlmService(link));
        emulation = new EmulationService(threads, clocks);
        emulation.configure(slaveSide.emulated());
        emulation.attach(new DdlmService(slaveEnd.link));
    }

    private static BusDescription describe(String busFile) {
        return new BusFileReader(null, List.of()).parse(busFile, "cable", Path.of("."), Map.of());
    }

    /** Does the work of both bus threads on the caller's. */
    public void run(long millis) {
        long end = now + TimeUnit.MILLISECONDS.toNanos(millis);
        while (now < end) {
            long wake = Math.min(masterEnd.run(slaveEnd), slaveEnd.run(masterEnd));
            now = Math.max(now, Math.min(wake, end));
        }
    }

    public DpMaster master() {
        return master;
    }

    public DpEmulation emulation() {
        return emulation;
    }

    public DataLink link() {
        return link;
    }
}
