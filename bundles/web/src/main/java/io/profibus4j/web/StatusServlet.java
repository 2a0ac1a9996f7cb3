package io.profibus4j.web;

import io.profibus4j.api.tap.Tap;
import io.profibus4j.web.http.Answer;
import io.profibus4j.web.status.Metrics;
import io.profibus4j.web.watch.StatusReader;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Serves the page, its JSON and its metrics. It changes nothing. */
@Component(
        service = Servlet.class,
        configurationPid = "io.profibus4j.web",
        property = "osgi.http.whiteboard.servlet.pattern=/profibus/*")
public final class StatusServlet extends HttpServlet {
    private final StatusReader buses;

    @Activate
    public StatusServlet(BundleContext context, @Reference Tap tap) {
        this.buses = new StatusReader(context, tap);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader("Allow", "GET, HEAD");
        Optional<Answer> refusal = Answer.ifForeign(request);
        (refusal.isPresent() ? refusal.get() : answer(request, response)).send(request, response, false);
    }

    private Answer answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!List.of("GET", "HEAD").contains(request.getMethod())) {
            return Answer.plain(HttpServletResponse.SC_METHOD_NOT_ALLOWED, "This page is read-only: use GET or HEAD.");
        }
        if (request.getPathInfo() == null && !request.getRequestURI().endsWith("/")) {
            // The page's links are relative, so they need the slash.
            response.setHeader("Location", request.getContextPath() + request.getServletPath() + "/");
            return Answer.plain(HttpServletResponse.SC_FOUND, "");
        }
        String name = Objects.requireNonNullElse(request.getPathInfo(), "/").substring(1);
        return switch (name) {
            case "status.json" -> Answer.json(HttpServletResponse.SC_OK, buses.status());
            case "metrics" -> Answer.of(HttpServletResponse.SC_OK, Metrics.CONTENT_TYPE, Metrics.of(buses.status()));
            default ->
                Answer.file(name.isEmpty() ? "index.html" : name)
                        .filter(any -> !name.contains("/"))
                        .orElse(Answer.plain(
                                HttpServletResponse.SC_NOT_FOUND, "There is only the page, status.json and metrics."));
        };
    }
}
