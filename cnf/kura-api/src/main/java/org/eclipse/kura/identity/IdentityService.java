package org.eclipse.kura.identity;

import org.eclipse.kura.KuraException;

public interface IdentityService {
    boolean createPermission(Permission permission) throws KuraException;

    void checkPermission(String identity, Permission permission) throws KuraException;
}
