package org.eclipse.kura;

public class KuraException extends Exception {
    private static final long serialVersionUID = 1;

    public KuraException(KuraErrorCode code) {
        super(code.name());
    }
}
