package io.profibus4j.web;

import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.web.editor.EditorServlet;
import io.profibus4j.web.http.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The editor for one bus file. It exists only for {@code profibus configure}, and then outranks the status page. */
@Component(
        service = Servlet.class,
        configurationPid = "io.profibus4j.web.configure",
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        property = {"osgi.http.whiteboard.servlet.pattern=/*", "service.ranking:Integer=1"})
public final class ConfigureServlet extends HttpServlet {
    private final TokenGate gate;
    private final FileStore store;
    private final EditorServlet editor;

    @Activate
    public ConfigureServlet(BundleContext context, Map<String, Object> properties, @Reference BusSetup setup) {
        gate = new TokenGate(Objects.requireNonNull(properties.get(".token")).toString());
        store = new FileStore(Path.of(String.valueOf(properties.get("file"))), setup);
        editor = new EditorServlet(context, store, gate);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Optional<Answer> refusal = Answer.ifForeign(request);
        if (refusal.isPresent()) {
            refusal.get().send(request, response, false);
        } else if (request.getRequestURI().equals("/") && gate.enter(request, response)) {
            response.sendRedirect("/editor/index.html");
        } else {
            editor.service(request, response);
        }
    }

    @Deactivate
    void deactivate() {
        editor.close();
        store.close();
    }
}
