package io.profibus4j.kura;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.support.kura.DriverOptions;
import io.profibus4j.support.kura.Protocol;
import io.profibus4j.support.osgi.RankedServices;
import io.profibus4j.support.serial.Drivers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/**
 * A driver whose form runs a bus or names one. All references are optional and dynamic, so assets stay attached while
 * the layers come and go, and every trouble is reported through the status of the channels concerned.
 */
public abstract class BusDriver implements Driver, ConfigurableComponent, SelfConfiguringComponent {

    private final Map<Class<?>, RankedServices<?>> bound = new ConcurrentHashMap<>();
    private final Protocol protocol;
    private final String name;
    private final FormBus form;
    private final WriteLog writeLog;
    private volatile Map<String, Object> properties;

    protected BusDriver(Protocol protocol, Map<String, Object> properties) {
        DriverOptions options = DriverOptions.of(protocol, properties);
        this.protocol = protocol;
        this.properties = properties;
        name = options.driver();
        form = new FormBus(options, () -> bound(BusSetup.class).all().stream().findFirst());
        writeLog = new WriteLog(name);
    }

    /** Parses the channels once. The result reads them, and gives an outcome for each. */
    protected abstract Supplier<List<Outcome>> reader(List<ChannelRecord> records);

    /** Puts an outcome into each record. */
    protected abstract void writeAll(List<ChannelRecord> records);

    protected abstract Listeners<?> listeners();

    /** Sees that requests which are still waiting are never sent. */
    protected abstract void dropRequests();

    /** What the user has called the driver. */
    protected final String name() {
        return name;
    }

    /** Also while the bus is not running. */
    protected final String busName() {
        return formState().name().orElseGet(() -> DriverOptions.of(protocol, properties)
                .busName());
    }

    protected final FormState formState() {
        return form.formState();
    }

    /** The services of a reference whose unbind method is {@link #unbind}. */
    @SuppressWarnings("unchecked") // Each is kept under its own type.
    protected final <S> RankedServices<S> bound(Class<S> type) {
        return (RankedServices<S>) bound.computeIfAbsent(type, any -> new RankedServices<>());
    }

    public void unbind(Map<String, Object> properties) {
        bound.values().forEach(services -> services.remove(properties));
    }

    protected final <S> Optional<S> best(Class<S> type, FormState formState) {
        return formState.name().map(bound(type).bestByBus()::get);
    }

    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        this.properties = properties;
        form.configure(DriverOptions.of(protocol, properties));
    }

    /** How the slaves or connections stand, as a sentence; empty if there is nothing to say. */
    protected String summary() {
        return "";
    }

    @Override
    public ComponentConfiguration getConfiguration() {
        Map<String, Object> stored = properties;
        FormState state = formState();
        Stream<String> said = Stream.of(
                state.refusal().isEmpty()
                        ? ""
                        : "REFUSED" + (state.name().isPresent() ? ", so the last good form stays in force: " : ": ")
                                + state.refusal(),
                best(DataLink.class, state).map(link -> link.state().reason()).orElse(state.absence()),
                summary());
        return LiveForm.of(
                DriverOptions.of(protocol, stored),
                stored,
                said.filter(text -> !text.isEmpty()).map(text -> text + ".").collect(Collectors.joining(" "))
                        + " After Apply, open Drivers and Assets again to see here whether the form was taken.",
                Drivers.ports(bound(LineDriver.class).all()));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    public void addLineDriver(LineDriver driver, Map<String, Object> properties) {
        bound(LineDriver.class).put(driver, properties);
    }

    @Deactivate
    public void deactivate(BundleContext context) {
        if (context.getBundle().getState() == Bundle.STOPPING) {
            OrderlyStop.waitFor(context, close());
        } else {
            // The configuration was deleted, and this is the thread on which Kura configures all drivers.
            listeners().close();
            dropRequests();
            form.closeUnlessInherited(context);
        }
    }

    public CompletableFuture<Optional<String>> close() {
        listeners().close();
        dropRequests();
        return form.close();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addSetup(BusSetup setup, Map<String, Object> properties) {
        bound(BusSetup.class).put(setup, properties);
        form.refresh();
    }

    public void removeSetup(Map<String, Object> properties) {
        unbind(properties);
        form.refresh();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    public void addLink(DataLink link, Map<String, Object> properties) {
        bound(DataLink.class).put(link, properties);
    }

    /** Kura never calls this or {@link #disconnect}: the bus runs for as long as the driver exists. */
    @Override
    public void connect() {}

    @Override
    public void disconnect() {}

    @Override
    public void read(List<ChannelRecord> records) {
        Outcome.putAll(reader(records).get(), records);
    }

    @Override
    public PreparedRead prepareRead(List<ChannelRecord> records) {
        return new PreparedChannels(List.copyOf(records), reader(records));
    }

    @Override
    public void write(List<ChannelRecord> records) {
        writeAll(records);
        records.forEach(writeLog::note);
    }

    @Override
    public void registerChannelListener(Map<String, Object> channel, ChannelListener listener) {
        listeners().add(channel, listener);
    }

    @Override
    public void unregisterChannelListener(ChannelListener listener) {
        listeners().remove(listener);
    }
}
