package io.profibus4j.it.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.util.tracker.ServiceTracker;

/** A driver made the way Kura makes one, and its channels. Attributes are written like {@code slave=8 area=input}. */
final class ConfiguredDriver implements AutoCloseable {
    private Configuration configuration;
    private final ServiceTracker<Driver, Driver> tracker;
    private final Map<String, Object> form = new HashMap<>(Map.of("address", 1));

    ConfiguredDriver(BundleContext context, ConfigurationAdmin admin, String protocol, String name) throws IOException {
        form.put("kura.service.pid", name);
        configuration = admin.createFactoryConfiguration("io.profibus4j.driver." + protocol, "?");
        tracker = new ServiceTracker<>(context, filter(name), null);
        tracker.open();
    }

    private static Filter filter(String name) {
        try {
            return FrameworkUtil.createFilter(
                    "(&(objectClass=" + Driver.class.getName() + ")(kura.service.pid=" + name + "))");
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    void fillIn(Map<String, Object> fields) throws IOException {
        form.putAll(fields);
        configuration.update(new Hashtable<>(form));
        await().until(() -> tracker.getService() != null);
    }

    /** As Kura does it in a rollback. */
    void recreate(ConfigurationAdmin admin, Map<String, Object> fields) throws IOException {
        String factory = configuration.getFactoryPid();
        configuration.delete();
        await().until(tracker::isEmpty);
        configuration = admin.createFactoryConfiguration(factory, "?");
        fillIn(fields);
    }

    ComponentConfigurationImpl form() throws KuraException {
        return (ComponentConfigurationImpl) ((SelfConfiguringComponent) tracker.getService()).getConfiguration();
    }

    String read(DataType type, String attributes) throws Driver.ConnectionException {
        ChannelRecord record = ChannelRecord.createReadRecord("channel", type);
        record.setChannelConfig(channel(type, attributes));
        return shown(tracker.getService().prepareRead(List.of(record)).execute().get(0));
    }

    void awaitRead(DataType type, String attributes, String value) {
        await().untilAsserted(() -> assertThat(read(type, attributes)).isEqualTo(value));
    }

    String write(Object value, String attributes) throws Driver.ConnectionException {
        ChannelRecord record = ChannelRecord.createWriteRecord("channel", TypedValues.newTypedValue(value));
        record.setChannelConfig(channel(record.getValueType(), attributes));
        tracker.getService().write(List.of(record));
        return shown(record);
    }

    AtomicReference<String> listen(DataType type, String attributes) throws Driver.ConnectionException {
        AtomicReference<String> latest = new AtomicReference<>("");
        tracker.getService()
                .registerChannelListener(
                        channel(type, attributes), event -> latest.set(shown(event.getChannelRecord())));
        return latest;
    }

    private static Map<String, Object> channel(DataType type, String attributes) {
        Map<String, Object> channel = new HashMap<>(Map.of("+name", "channel", "+value.type", type.name()));
        Stream.of(attributes.split(" ")).map(pair -> pair.split("=")).forEach(pair -> channel.put(pair[0], pair[1]));
        return channel;
    }

    /** The value, or the failure after an exclamation mark. */
    private static String shown(ChannelRecord record) {
        return record.getChannelStatus().getChannelFlag() == ChannelFlag.SUCCESS
                ? record.getValue().getValue().toString()
                : "!" + record.getChannelStatus().getExceptionMessage();
    }

    @Override
    public void close() throws IOException {
        configuration.delete();
        await().until(tracker::isEmpty);
        tracker.close();
    }
}
