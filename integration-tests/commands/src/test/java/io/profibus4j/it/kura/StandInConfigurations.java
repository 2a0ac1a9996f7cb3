package io.profibus4j.it.kura;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.core.configuration.metatype.Tocd;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Kura's configuration service, as far as the editor uses it: names, merged updates, and components that describe themselves. */
final class StandInConfigurations implements ConfigurationService {
    private final BundleContext context;
    private final Map<String, Configuration> byName = new ConcurrentHashMap<>();

    StandInConfigurations(BundleContext context) {
        this.context = context;
    }

    <S> Optional<S> service(Class<S> type, String name) {
        try {
            return context
                    .getServiceReferences(type, name.isEmpty() ? null : "(kura.service.pid=" + name + ")")
                    .stream()
                    .findFirst()
                    .map(context::getService);
        } catch (InvalidSyntaxException e) {
            return Optional.empty();
        }
    }

    @Override
    public Set<String> getConfigurableComponentPids() {
        return Set.copyOf(byName.keySet());
    }

    @Override
    public ComponentConfiguration getComponentConfiguration(String pid) throws KuraException {
        Optional<SelfConfiguringComponent> own = service(SelfConfiguringComponent.class, pid);
        if (!byName.containsKey(pid) || own.isPresent()) {
            return byName.containsKey(pid) ? own.get().getConfiguration() : null;
        }
        Dictionary<String, Object> stored = byName.get(pid).getProperties();
        return new ComponentConfigurationImpl(
                pid,
                new Tocd(),
                Collections.list(stored.keys()).stream().collect(Collectors.toMap(key -> key, stored::get)));
    }

    @Override
    public synchronized void createFactoryConfiguration(
            String factoryPid, String pid, Map<String, Object> properties, boolean takeSnapshot) {
        try {
            Configuration made =
                    service(ConfigurationAdmin.class, "").orElseThrow().createFactoryConfiguration(factoryPid, "?");
            Hashtable<String, Object> all = new Hashtable<>(properties);
            all.put("kura.service.pid", pid);
            made.update(all);
            byName.put(pid, made);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void updateConfiguration(String pid, Map<String, Object> properties, boolean takeSnapshot)
            throws KuraException {
        Hashtable<String, Object> merged =
                new Hashtable<>(getComponentConfiguration(pid).getConfigurationProperties());
        merged.putAll(properties);
        try {
            byName.get(pid).update(merged);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void deleteFactoryConfiguration(String pid, boolean takeSnapshot) {
        try {
            byName.remove(pid).delete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
