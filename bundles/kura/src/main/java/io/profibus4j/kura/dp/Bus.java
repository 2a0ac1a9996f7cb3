package io.profibus4j.kura.dp;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveSource;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.Column;
import io.profibus4j.kura.Faults;
import io.profibus4j.kura.FormState;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The bus behind a driver's channels, at one moment.
 *
 * @param absence why there is no master, emulation or watch, if that is so
 * @param refusal why the driver's latest configuration is not in force; empty if it is
 */
record Bus(
        Optional<DpMaster> master,
        Optional<DpEmulation> emulation,
        Optional<DpWatch> watch,
        Optional<Class2Master> class2,
        Optional<DataLink> link,
        Optional<Signals> signals,
        String absence,
        String refusal) {
    boolean isOff() {
        return absence.equals(FormState.OFF);
    }

    boolean isServed() {
        return !isAbsent() && signals.isPresent() && (master.isPresent() || class2.isEmpty());
    }

    private boolean isAbsent() {
        return master.isEmpty() && emulation.isEmpty() && watch.isEmpty();
    }

    DpMaster requireMaster() {
        return master.orElseThrow(() -> new ChannelFault(withRefusal(
                isAbsent()
                        ? absence
                        : "the gateway is no master on this bus: it only "
                                + (emulation.isEmpty() ? "listens" : "emulates slaves"))));
    }

    Signals requireSignals() {
        return signals.orElseThrow(() -> new ChannelFault(withRefusal(
                isAbsent() ? absence : "the bus has no signals: see that the bundle io.profibus4j.signals is active")));
    }

    /** @throws ChannelFault unless requests can go out */
    Class2Master requireClass2() {
        if (class2.isEmpty()) {
            requireMaster();
        }
        String line = lineFault();
        if (!line.isEmpty()) {
            throw new ChannelFault(line);
        }
        return class2.orElseThrow(() ->
                new ChannelFault("the bus has no class 2 master: see that the bundle io.profibus4j.ddlm is active"));
    }

    /** @param key an address or a name */
    Slave slave(String key, Access access) {
        boolean emulated = access == Access.EMULATED || (master.isEmpty() && emulation.isPresent());
        try {
            SlaveSource source = emulated
                    ? requireEmulation()
                    : master.isEmpty() && watch.isPresent() ? watch.get() : requireMaster();
            return Column.isNumber(key) ? source.slave(Integer.parseInt(key)) : source.slave(key);
        } catch (ProfibusException e) {
            return Stream.concat(slavesOf(emulation), slavesOf(watch.filter(any -> access != Access.EMULATED)))
                    .filter(slave -> isCalled(slave, key))
                    .findFirst()
                    .orElseThrow(() -> new ChannelFault(withRefusal(ChannelFault.explain(e))));
        }
    }

    private DpEmulation requireEmulation() {
        return emulation.orElseThrow(() -> new ChannelFault(
                withRefusal(isAbsent() ? absence : "no slave is emulated on this bus: list it under 'emulate'")));
    }

    static boolean isCalled(Slave slave, String key) {
        return slave.description().name().equals(key)
                || slave.description().address().toString().equals(key);
    }

    static Stream<Slave> slavesOf(Optional<? extends SlaveSource> source) {
        return source.stream().flatMap(known -> known.slaves().stream());
    }

    /** A slave whose data has gone stale does not count as being in data exchange. */
    static SlaveState stateOf(Slave slave) {
        SlaveState state = slave.status().state();
        if (slave instanceof WatchedSlave) {
            return state;
        }

        boolean stale = Stream.of(Slave.Direction.values())
                .anyMatch(direction -> slave.written(direction).isEmpty()
                        && !slave.data(direction).isGood());
        return state == SlaveState.DATA_EXCHANGE && stale ? SlaveState.OFFLINE : state;
    }

    /** What is wrong with the bus as a whole; empty if nothing is. */
    String fault() {
        return withRefusal(isAbsent() ? absence : lineFault());
    }

    /** Why the slave has no usable data; empty if it has. */
    String fault(Slave slave) {
        if (stateOf(slave) != SlaveState.DATA_EXCHANGE) {
            return whyNoData(slave);
        }
        return slave instanceof WatchedSlave watched ? watched.contradiction().orElse("") : "";
    }

    String whyNoData(Slave slave) {
        String reason = slave.status().reason();
        String line = lineFault();
        return Faults.join(
                reason.isEmpty() ? slave.description().label() + " has exchanged no data lately" : reason,
                reason.contains(line) ? "" : line);
    }

    /**
     * An emulated slave's inputs are always in force: they are there for whichever master comes to read them.
     *
     * @throws ChannelFault unless what is in a polled slave's outputs is what the slave gets
     */
    void requireSentInForce(Slave slave) {
        if (slave instanceof EmulatedSlave) {
            return;
        }
        OperatingMode mode = requireMaster().mode();
        if (mode == OperatingMode.CLEAR || mode == OperatingMode.STOP) {
            throw new ChannelFault("the master is in " + mode + ", and "
                    + slave.description().label() + " gets outputs only in OPERATE");
        }
        if (mode != OperatingMode.OPERATE || !fault(slave).isEmpty()) {
            throw new ChannelFault(whyNoData(slave));
        }
    }

    private String lineFault() {
        return Faults.ofLine(link);
    }

    private String withRefusal(String message) {
        return Faults.withRefusal(message, refusal);
    }
}
