package org.eclipse.kura.core.configuration;

import java.util.Map;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.core.configuration.metatype.Tocd;

public class ComponentConfigurationImpl implements ComponentConfiguration {
    private final String pid;
    private final Tocd definition;
    private final Map<String, Object> properties;

    public ComponentConfigurationImpl(String pid, Tocd definition, Map<String, Object> properties) {
        this.pid = pid;
        this.definition = definition;
        this.properties = properties;
    }

    @Override
    public String getPid() {
        return pid;
    }

    public Tocd getDefinition() {
        return definition;
    }

    @Override
    public Map<String, Object> getConfigurationProperties() {
        return properties;
    }
}
