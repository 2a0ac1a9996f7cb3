package org.eclipse.kura.web.api;

import java.util.Optional;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpSession;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.audit.AuditContext;

/** Kura's also declares the HTTP service's NamespaceException, which stands here as Exception. */
public interface Console {
    void registerConsoleExtensionBundle(ClientExtensionBundle extension);

    void unregisterConsoleExtensionBundle(ClientExtensionBundle extension);

    void registerSecuredServlet(String path, Servlet servlet) throws Exception;

    void unregisterServlet(String path) throws Exception;

    Optional<String> getUsername(HttpSession session);

    AuditContext initAuditContext(HttpServletRequest request);

    void checkXSRFToken(HttpServletRequest request, String token) throws KuraException;
}
