package io.profibus4j.kura.fms;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fms.FmsStation;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.kura.BusDriver;
import io.profibus4j.kura.FormState;
import io.profibus4j.kura.Lanes;
import io.profibus4j.kura.Listeners;
import io.profibus4j.kura.Outcome;
import io.profibus4j.support.kura.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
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

/** The Kura driver for FMS. */
@Component(
        name = Protocol.FMS_PID,
        service = {Driver.class, ConfigurableComponent.class, SelfConfiguringComponent.class},
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true)
@Designate(ocd = FmsFields.Form.class, factory = true)
public final class FmsDriver extends BusDriver {
    private final FmsRequests requests;
    private final FmsListeners listeners;

    @Activate
    public FmsDriver(Map<String, Object> properties) {
        this(properties, Lanes.PATIENCE);
    }

    FmsDriver(Map<String, Object> properties, Duration patience) {
        super(Protocol.FMS, properties);
        requests = new FmsRequests(new Lanes(patience));
        listeners = new FmsListeners(name(), this::bus, requests);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addStation(FmsStation station, Map<String, Object> properties) {
        bound(FmsStation.class).put(station, properties);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, unbind = "unbind")
    void addDescription(BusDescription description, Map<String, Object> properties) {
        bound(BusDescription.class).put(description, properties);
    }

    private FmsBus bus() {
        FormState state = formState();
        return new FmsBus(
                state, best(FmsStation.class, state), best(BusDescription.class, state), best(DataLink.class, state));
    }

    @Override
    public ChannelDescriptor getChannelDescriptor() {
        return FmsChannel::describeAll;
    }

    @Override
    protected Supplier<List<Outcome>> reader(List<ChannelRecord> records) {
        List<Supplier<FmsChannel>> channels =
                records.stream().map(FmsChannel::parseOnce).toList();
        return () -> together(channels, requests::read);
    }

    @Override
    protected void writeAll(List<ChannelRecord> records) {
        Outcome.putAll(together(records, requests::write), records);
    }

    /** Starts all requests before it waits for any, so that the call takes no longer than one patience. */
    private <T> List<Outcome> together(List<T> channels, BiFunction<FmsBus, T, CompletableFuture<Outcome>> start) {
        FmsBus bus = bus();
        List<CompletableFuture<Outcome>> started =
                channels.stream().map(channel -> start.apply(bus, channel)).toList();
        return started.stream().map(CompletableFuture::join).toList();
    }

    @Override
    protected Listeners<?> listeners() {
        return listeners;
    }

    @Override
    protected void dropRequests() {
        requests.close();
    }
}
