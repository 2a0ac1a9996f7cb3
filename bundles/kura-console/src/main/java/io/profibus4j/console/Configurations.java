package io.profibus4j.console;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.text.Names;
import io.profibus4j.web.editor.Refusal;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.ConfigurationService;

/** Kura's components of one factory, by the names that users gave them. */
record Configurations(ConfigurationService kura, String factory) {
    private static final String FACTORY = "service.factoryPid";

    List<String> names() {
        return kura.getConfigurableComponentPids().stream()
                .filter(name -> find(name).isPresent())
                .sorted()
                .toList();
    }

    Optional<Map<String, Object>> find(String name) {
        try {
            return Optional.ofNullable(kura.getComponentConfiguration(name))
                    .map(ComponentConfiguration::getConfigurationProperties)
                    .filter(properties -> factory.equals(properties.get(FACTORY)));
        } catch (KuraException e) {
            throw failure(name, e);
        }
    }

    /** @throws Refusal unless the name is one of these, or can become one */
    void requireUsable(String name, String kind) {
        if (find(name).isEmpty()
                && (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")
                        || kura.getConfigurableComponentPids().contains(name))) {
            throw new Refusal(
                    HttpURLConnection.HTTP_BAD_REQUEST,
                    Names.quoted(name) + " cannot be the " + kind
                            + "'s name: use one that is free, of letters, digits, '.', '_' and '-'");
        }
    }

    /** Kura merges an update with what is there, so a component that is to lose properties is made anew, as its own console does it. */
    void store(String name, Map<String, Object> properties, boolean snapshot) {
        Optional<Map<String, Object>> present = find(name);
        Map<String, Object> own = new HashMap<>(properties);
        try {
            if (present.isPresent() && own.keySet().containsAll(present.get().keySet())) {
                kura.updateConfiguration(name, own, snapshot);
                return;
            }
            if (present.isPresent()) {
                kura.deleteFactoryConfiguration(name, false);
                Waiting.until(() -> !kura.getConfigurableComponentPids().contains(name), Duration.ofSeconds(10));
            }
            own.keySet().removeIf(key -> key.startsWith("service."));
            kura.createFactoryConfiguration(factory, name, own, snapshot);
        } catch (KuraException e) {
            throw failure(name, e);
        }
    }

    private static ProfibusException failure(String name, KuraException cause) {
        return new ProfibusException(
                "Kura refuses the configuration of " + Names.quoted(name) + ": " + cause.getMessage(), cause);
    }
}
