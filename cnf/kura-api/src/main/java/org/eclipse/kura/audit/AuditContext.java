package org.eclipse.kura.audit;

import java.util.Map;

public class AuditContext {
    private final Map<String, String> properties;

    public AuditContext(Map<String, String> properties) {
        this.properties = properties;
    }

    @Override
    public String toString() {
        return properties.toString();
    }
}
