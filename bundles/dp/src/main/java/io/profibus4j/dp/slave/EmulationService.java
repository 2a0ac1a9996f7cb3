package io.profibus4j.dp.slave;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.ddlm.Ddlm;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.dp.upgrade.HandOver;
import io.profibus4j.support.events.Clocks;
import io.profibus4j.support.events.EventHub;
import io.profibus4j.support.events.EventThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The slaves that this host is on one bus. One thread calls its life-cycle methods. */
public final class EmulationService implements DpEmulation {
    private final EventThreads threads;
    private final Clocks clocks;
    private final EventHub<DpEvent> events;
    private volatile List<EmulatedDevice> devices = List.of();
    private @Nullable Ddlm ddlm;

    public EmulationService(EventThreads threads, Clocks clocks) {
        this.threads = threads;
        this.clocks = clocks;
        this.events = new EventHub<>(threads, DpEvent.Overflow::new, () -> devices.stream()
                .flatMap(EmulatedDevice::presentEvents)
                .toList());
    }

    /** Slaves whose description is unchanged are not disturbed. */
    public void configure(List<EmulationDescription> descriptions) {
        List<EmulatedDevice> next = new ArrayList<>();
        for (EmulatedDevice device : devices) {
            if (descriptions.contains(device.description())) {
                next.add(device);
            } else {
                device.close();
            }
        }
        List<EmulatedDevice> added = descriptions.stream()
                .filter(description ->
                        next.stream().noneMatch(device -> device.description().equals(description)))
                .map(description -> new EmulatedDevice(description, events, threads, clocks, () -> devices))
                .toList();
        next.addAll(added);
        next.sort(Comparator.comparing(device -> device.description().address()));
        devices = List.copyOf(next);
        connect(added);
    }

    public void attach(@Nullable Ddlm next) {
        ddlm = next;
        connect(devices);
    }

    /** If two have one address, the one whose description names it gets it. */
    private void connect(List<EmulatedDevice> some) {
        some.stream().sorted(Comparator.comparing(EmulatedDevice::hasMoved)).forEach(device -> device.attach(ddlm));
    }

    /** Runs the watchdogs in place of the bus thread, while there is none. */
    public void tend() {
        devices.forEach(device -> device.tend(clocks.nanos()));
    }

    /** Of those in data exchange, by their labels. Any thread may call this. */
    public Map<String, Duration> watchdogs() {
        Map<String, Duration> watchdogs = new LinkedHashMap<>();
        devices.stream()
                .filter(device -> device.status().state() == SlaveState.DATA_EXCHANGE)
                .forEach(device -> watchdogs.put(device.description().label(), device.watchdog()));
        return watchdogs;
    }

    public List<HandOver.Entry> handOver() {
        return devices.stream().flatMap(device -> device.handOver().stream()).toList();
    }

    public void takeOver(HandOver handed) {
        devices.forEach(device -> device.takeOver(handed, clocks.nanos()));
    }

    public void close() {
        devices.forEach(EmulatedDevice::close);
        events.close();
    }

    @Override
    public List<EmulatedSlave> slaves() {
        return List.copyOf(devices);
    }

    @Override
    public EmulatedSlave slave(int address) {
        return find(slave -> slave.address().value() == address, Integer.toString(address));
    }

    @Override
    public EmulatedSlave slave(String name) {
        return find(slave -> !name.isEmpty() && slave.name().equals(name), "named '" + name + "'");
    }

    private EmulatedSlave find(Predicate<EmulationDescription> which, String what) {
        List<EmulatedDevice> all = devices;
        return all.stream()
                .filter(device -> which.test(device.description()))
                .findFirst()
                .orElseThrow(() -> new ProfibusException(
                        "unknown-slave",
                        "no slave " + what + " is emulated: this host is "
                                + all.stream()
                                        .map(device -> device.description().label())
                                        .toList()));
    }

    @Override
    public Subscription subscribe(Consumer<DpEvent> listener) {
        return events.subscribe(listener);
    }
}
