package io.profibus4j.kura.dp;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.DpEmulation;
import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.kura.BusDriver;
import io.profibus4j.kura.FormState;
import io.profibus4j.kura.Lanes;
import io.profibus4j.kura.Listeners;
import io.profibus4j.kura.Outcome;
import io.profibus4j.support.dp.UpgradePause;
import io.profibus4j.support.kura.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.eclipse.kura.driver.ChannelDescriptor;
import org.eclipse.kura.driver.Driver;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** The Kura driver for DP. */
@Component(
        name = Protocol.DP_PID,
        service = {Driver.class, ConfigurableComponent.class, SelfConfiguringComponent.class},
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true)
@Designate(ocd = DpFields.Form.class, factory = true)
public final class ProfibusDriver extends BusDriver {

    /** Kura shows a stored value that is not among the options as the first of them, so those in use stay on offer. */
    private final Set<String> signalsInUse = ConcurrentHashMap.newKeySet();

    private final Requests requests;
    private final UpgradePause pause = new UpgradePause();

    private final ChannelListeners listeners;

    @Activate
    public ProfibusDriver(Map<String, Object> properties) {
        this(properties, new Requests(new Lanes(Lanes.PATIENCE), new Connections(Connections.LINGER)));
    }

    ProfibusDriver(Map<String, Object> properties, Requests requests) {
        super(Protocol.DP, properties);
        this.requests = requests;
        listeners = new ChannelListeners(name(), this::bus, requests);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addMaster(DpMaster master, Map<String, Object> properties) {
        bound(DpMaster.class).put(master, properties);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addEmulation(DpEmulation emulation, Map<String, Object> properties) {
        bound(DpEmulation.class).put(emulation, properties);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addClass2Master(Class2Master master, Map<String, Object> properties) {
        bound(Class2Master.class).put(master, properties);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addSignals(Signals service, Map<String, Object> properties) {
        bound(Signals.class).put(service, properties);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addWatch(DpWatch watch, Map<String, Object> properties) {
        bound(DpWatch.class).put(watch, properties);
    }

    private Bus bus() {
        FormState formState = formState();
        Optional<DpMaster> master = best(DpMaster.class, formState);
        return new Bus(
                master,
                best(DpEmulation.class, formState),
                best(DpWatch.class, formState),
                best(Class2Master.class, formState),
                best(DataLink.class, formState),
                best(Signals.class, formState),
                master.isPresent() ? "" : formState.name().map(this::noMaster).orElse(formState.absence()),
                formState.refusal());
    }

    private String noMaster(String bus) {
        Set<String> others = bound(DpMaster.class).bestByBus().keySet();
        return "no master or emulated slave is running on a bus named '" + bus
                + "': check the name, and that the bundle"
                + " io.profibus4j.dp is active, or for a listener io.profibus4j.tap"
                + (others.isEmpty() ? "" : "; there are masters on " + String.join(", ", others));
    }

    @Override
    protected String summary() {
        Bus bus = bus();
        List<Slave> slaves = Stream.of(bus.master(), bus.emulation(), bus.watch())
                .flatMap(Bus::slavesOf)
                .toList();
        List<String> faults = slaves.stream()
                .map(bus::fault)
                .filter(fault -> !fault.isEmpty())
                .toList();
        return slaves.isEmpty()
                ? ""
                : bus.master().map(master -> "Mode " + master.mode() + ". ").orElse("")
                        + (slaves.size() - faults.size()) + " of " + slaves.size() + " slaves exchange data"
                        + (faults.isEmpty() ? "" : "; " + faults.get(0));
    }

    @Override
    public ChannelDescriptor getChannelDescriptor() {
        return () -> {
            Set<String> names = new TreeSet<>(signalsInUse);
            bus().signals()
                    .ifPresent(service -> service.list().forEach(signal -> names.add(Signal.plainName(signal.name()))));
            return Attribute.describeAll(names);
        };
    }

    private void noteSignals(List<ChannelRecord> records) {
        records.stream()
                .map(ChannelRecord::getChannelConfig)
                .filter(Objects::nonNull)
                .map(Attribute.SIGNAL::text)
                .filter(name -> !name.isEmpty())
                .forEach(signalsInUse::add);
    }

    @Override
    protected Supplier<List<Outcome>> reader(List<ChannelRecord> records) {
        noteSignals(records);
        List<ReadChannel> channels = records.stream().map(ReadChannel::new).toList();
        return () -> ReadChannel.readAll(channels, this::bus, requests);
    }

    @Override
    protected void writeAll(List<ChannelRecord> records) {
        noteSignals(records);
        List<ChannelRecord> open = new ArrayList<>(records);
        pause.attempt(busName(), () -> {
            Bus bus = bus();
            WriteBatch.write(bus, requests, open);
            open.removeIf(record -> !WriteBatch.mayBeRepeated(record));
            // What was not refused for want of a bundle would be refused again.
            return open.isEmpty() || (bus.isServed() && bus.equals(bus()));
        });
    }

    @Override
    protected Listeners<?> listeners() {
        return listeners;
    }

    @Override
    protected void dropRequests() {
        pause.close();
        requests.close();
    }
}
