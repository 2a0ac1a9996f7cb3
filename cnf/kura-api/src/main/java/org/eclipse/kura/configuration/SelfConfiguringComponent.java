package org.eclipse.kura.configuration;

import org.eclipse.kura.KuraException;

public interface SelfConfiguringComponent {
    ComponentConfiguration getConfiguration() throws KuraException;
}
