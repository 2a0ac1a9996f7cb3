package io.profibus4j.console;

import io.profibus4j.web.editor.Gate;
import io.profibus4j.web.editor.Refusal;
import io.profibus4j.web.editor.Right;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpSession;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.identity.IdentityService;
import org.eclipse.kura.identity.Permission;
import org.eclipse.kura.web.api.Console;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kura's login, permissions, XSRF token and audit log. The console itself checks only the first. */
record ConsoleGate(Console console, IdentityService identities) implements Gate {
    private static final Logger AUDIT = LoggerFactory.getLogger("AuditLogger");
    private static final String KURAS_ACTIVITY = "org.eclipse.kura.web.lastActivity";
    private static final String USED_AT = "io.profibus4j.usedAt";

    private Optional<String> user(HttpServletRequest request) {
        return Optional.ofNullable(request.getSession(false)).flatMap(console::getUsername);
    }

    /** Kura takes every request for activity. So polls are refused once the page has not been used for the session's time, and those that still come do not count. */
    @Override
    public void requireLogin(HttpServletRequest request, boolean poll) {
        if (user(request).isEmpty()) {
            throw new Refusal(HttpServletResponse.SC_UNAUTHORIZED, "log in to Kura first");
        }
        HttpSession session = request.getSession(false);
        long now = System.currentTimeMillis();
        long patience = TimeUnit.SECONDS.toMillis(session.getMaxInactiveInterval());
        if (!poll || !(session.getAttribute(USED_AT) instanceof Long usedAt)) {
            session.setAttribute(USED_AT, now);
        } else if (patience > 0 && now - usedAt > patience) {
            session.setAttribute(KURAS_ACTIVITY, usedAt + patience);
            throw new Refusal(
                    HttpServletResponse.SC_UNAUTHORIZED, "the page was not used for a while, so it has paused");
        }
    }

    @Override
    public void requireToken(HttpServletRequest request, String token) {
        try {
            console.checkXSRFToken(request, token);
        } catch (KuraException e) {
            throw new Refusal(HttpServletResponse.SC_FORBIDDEN, "the XSRF token is wrong: log in again");
        }
    }

    @Override
    public String token() {
        return "";
    }

    @Override
    public boolean allows(HttpServletRequest request, Right right) {
        try {
            identities.checkPermission(user(request).orElse(""), new Permission(right.permission()));
            return true;
        } catch (KuraException e) {
            return false;
        }
    }

    @Override
    public void audit(HttpServletRequest request, String action, String failure) {
        if (failure.isEmpty()) {
            AUDIT.info("{} PROFIBUS - Success - {}", console.initAuditContext(request), action);
        } else {
            AUDIT.warn("{} PROFIBUS - Failure - {}: {}", console.initAuditContext(request), action, failure);
        }
    }
}
