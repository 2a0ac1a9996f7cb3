package org.eclipse.kura;

public enum KuraErrorCode {
    CONFIGURATION_ERROR,
    SECURITY_EXCEPTION
}
