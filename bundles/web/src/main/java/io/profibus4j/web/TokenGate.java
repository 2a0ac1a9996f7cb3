package io.profibus4j.web;

import io.profibus4j.web.editor.Gate;
import io.profibus4j.web.editor.Refusal;
import io.profibus4j.web.editor.Right;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Lets in the one browser that first brings the token from the command line. */
final class TokenGate implements Gate {
    private final String session = UUID.randomUUID().toString();
    private final String xsrf = UUID.randomUUID().toString();
    private @Nullable String entry;

    TokenGate(String entry) {
        this.entry = entry;
    }

    /** Cookies do not tell ports apart. */
    private static String cookie(HttpServletRequest request) {
        return "profibus" + request.getLocalPort();
    }

    private static boolean same(String secret, String given) {
        return MessageDigest.isEqual(secret.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns whether the browser is in. */
    synchronized boolean enter(HttpServletRequest request, HttpServletResponse response) {
        if (entry != null && same("token=" + entry, String.valueOf(request.getQueryString()))) {
            entry = null;
            response.addHeader("Set-Cookie", cookie(request) + "=" + session + "; Path=/; HttpOnly; SameSite=Strict");
            return true;
        }
        return isIn(request);
    }

    private boolean isIn(HttpServletRequest request) {
        return Stream.of(Objects.requireNonNullElse(request.getCookies(), new Cookie[0]))
                .anyMatch(each -> each.getName().equals(cookie(request)) && same(session, each.getValue()));
    }

    @Override
    public void requireLogin(HttpServletRequest request, boolean poll) {
        if (!isIn(request)) {
            throw new Refusal(
                    HttpServletResponse.SC_UNAUTHORIZED,
                    "open the address that 'profibus configure' has printed. It works once");
        }
    }

    @Override
    public void requireToken(HttpServletRequest request, String token) {
        if (!same(xsrf, token)) {
            throw new Refusal(HttpServletResponse.SC_FORBIDDEN, "the XSRF token is wrong: reload the page");
        }
    }

    @Override
    public String token() {
        return xsrf;
    }

    @Override
    public boolean allows(HttpServletRequest request, Right right) {
        return true;
    }

    @Override
    public void audit(HttpServletRequest request, String action, String failure) {
        // Its one user has started the process, and sees each result on the page.
    }
}
