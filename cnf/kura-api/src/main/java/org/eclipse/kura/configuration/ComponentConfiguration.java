package org.eclipse.kura.configuration;

import java.util.Map;

public interface ComponentConfiguration {
    String getPid();

    Map<String, Object> getConfigurationProperties();
}
