package org.eclipse.kura.web.api;

import java.util.Map;
import java.util.Set;

public interface ClientExtensionBundle {
    Map<String, String> getProperties();

    String getEntryPointUrl();

    Set<String> getProvidedAuthenticationMethods();
}
