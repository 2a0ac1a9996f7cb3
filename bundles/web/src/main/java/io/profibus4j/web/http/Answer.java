package io.profibus4j.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.profibus4j.api.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** A whole HTTP response. */
public record Answer(int status, String type, Octets body) {
    private static final Gson GSON = new Gson();
    private static final Pattern FILE = Pattern.compile("(?:editor/)?[a-z]+\\.(html|css|js|svg)");
    private static final Map<String, String> FILE_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d{1,5})?");

    public static Answer of(int status, String type, String text) {
        return new Answer(status, type, Octets.copyOf(text.getBytes(UTF_8)));
    }

    public static Answer plain(int status, String text) {
        return of(status, "text/plain; charset=utf-8", text + "\n");
    }

    public static Answer json(int status, Object value) {
        return of(status, "application/json", GSON.toJson(value));
    }

    /** One of the page's own files. */
    public static Optional<Answer> file(String name) throws IOException {
        Matcher known = FILE.matcher(name);
        try (InputStream file = known.matches() ? Answer.class.getResourceAsStream("/page/" + name) : null) {
            return file == null
                    ? Optional.empty()
                    : Optional.of(new Answer(
                            HttpServletResponse.SC_OK,
                            FILE_TYPES.get(known.group(1)) + "; charset=utf-8",
                            Octets.copyOf(file.readAllBytes())));
        }
    }

    /** Any web site could have its own name resolve to loopback, and then read this page through the user's browser. */
    public static Optional<Answer> ifForeign(HttpServletRequest request) throws IOException {
        return InetAddress.getByName(request.getLocalAddr()).isLoopbackAddress()
                        && !LOOPBACK_HOST
                                .matcher(String.valueOf(request.getHeader("Host")))
                                .matches()
                ? Optional.of(plain(
                        HttpServletResponse.SC_FORBIDDEN, "On loopback, ask for localhost or a loopback address."))
                : Optional.empty();
    }

    /** @param framed whether pages of the same site may show it in a frame */
    public void send(HttpServletRequest request, HttpServletResponse response, boolean framed) throws IOException {
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                        + " base-uri 'none'; form-action 'none'; frame-ancestors " + (framed ? "'self'" : "'none'")
                        + "; require-trusted-types-for 'script'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        response.setStatus(status);
        response.setContentType(type);
        response.setContentLength(body.length());
        if (!request.getMethod().equals("HEAD")) {
            response.getOutputStream().write(body.toByteArray());
        }
    }
}
