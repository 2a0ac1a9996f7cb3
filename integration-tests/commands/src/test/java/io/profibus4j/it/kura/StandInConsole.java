package io.profibus4j.it.kura;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.Servlet;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpSession;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.audit.AuditContext;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.identity.IdentityService;
import org.eclipse.kura.identity.Permission;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.web.api.ClientExtensionBundle;
import org.eclipse.kura.web.api.Console;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Kura's web console for a test. Anybody can log in at {@code /kura/login}; a user's name lists the permissions, and {@code admin} has all. */
public final class StandInConsole extends HttpServlet implements BundleActivator, Console, IdentityService {
    private static final long serialVersionUID = 1;
    private static final String USER = "org.eclipse.kura.web.user";
    private static final String ACTIVITY = "org.eclipse.kura.web.lastActivity";

    private final transient Map<String, Servlet> secured = new ConcurrentHashMap<>();
    private transient BundleContext context;
    private transient StandInConfigurations configurations;
    private volatile String extension = "";

    @Override
    public void start(BundleContext own) {
        context = own;
        configurations = new StandInConfigurations(own);
        context.registerService(
                Servlet.class, this, new Hashtable<>(Map.of("osgi.http.whiteboard.servlet.pattern", new String[] {
                    "/kura/*", "/admin/profibus/*"
                })));
        context.registerService(ConfigurationService.class, configurations, null);
        context.registerService(IdentityService.class, this, null);
        context.registerService(Console.class, this, null);
    }

    @Override
    public void stop(BundleContext own) {}

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        Servlet servlet = secured.get(request.getServletPath());
        HttpSession session = request.getSession(false);
        if (request.getServletPath().equals("/kura")) {
            try {
                response.setCharacterEncoding("UTF-8");
                response.getWriter().print(own(request, response));
            } catch (KuraException | Driver.ConnectionException e) {
                throw new ServletException(e);
            }
        } else if (servlet == null || session == null || hasExpired(session)) {
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        } else {
            session.setAttribute(ACTIVITY, System.currentTimeMillis());
            servlet.service(request, response);
        }
    }

    private static boolean hasExpired(HttpSession session) {
        return System.currentTimeMillis() - (Long) session.getAttribute(ACTIVITY)
                > 1000L * session.getMaxInactiveInterval();
    }

    private String own(HttpServletRequest request, HttpServletResponse response)
            throws IOException, KuraException, Driver.ConnectionException {
        String pid = request.getParameter("pid");
        switch (request.getPathInfo()) {
            case "/login" -> {
                HttpSession session = request.getSession();
                session.setAttribute(USER, request.getParameter("user"));
                session.setAttribute(ACTIVITY, System.currentTimeMillis());
                session.setMaxInactiveInterval(
                        Integer.parseInt(Objects.requireNonNullElse(request.getParameter("seconds"), "900")));
                response.setContentType("text/html");
                return "<nav id=menu></nav><div id=content></div><script src=console.js></script><script src='"
                        + extension + "'></script>";
            }
            case "/console.js" -> {
                try (InputStream script = getClass().getResourceAsStream("/kura/console.js")) {
                    return new String(script.readAllBytes(), StandardCharsets.UTF_8);
                }
            }
            case "/set" ->
                configurations.updateConfiguration(
                        pid, Map.of(request.getParameter("key"), request.getParameter("value")), true);
            case "/read" -> {
                return read(
                        configurations.getComponentConfiguration(pid).getConfigurationProperties(),
                        request.getParameter("channel") + "#");
            }
            default -> {}
        }
        return new Gson().toJson(configurations.getComponentConfiguration(pid).getConfigurationProperties());
    }

    /** As an asset reads one of its channels. */
    private String read(Map<String, Object> asset, String prefix) throws Driver.ConnectionException {
        Map<String, Object> channel = new HashMap<>();
        asset.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .forEach(key -> channel.put(key.substring(prefix.length()), asset.get(key)));
        ChannelRecord record = ChannelRecord.createReadRecord(
                (String) channel.get("+name"), DataType.valueOf((String) channel.get("+value.type")));
        record.setChannelConfig(channel);
        configurations
                .service(Driver.class, (String) asset.get("driver.pid"))
                .orElseThrow()
                .read(List.of(record));
        return record.getValue() == null
                ? record.getChannelStatus().getExceptionMessage()
                : record.getValue().getValue().toString();
    }

    @Override
    public void registerConsoleExtensionBundle(ClientExtensionBundle added) {
        extension = added.getEntryPointUrl();
    }

    @Override
    public void unregisterConsoleExtensionBundle(ClientExtensionBundle removed) {
        extension = "";
    }

    @Override
    public void registerSecuredServlet(String path, Servlet servlet) {
        secured.put(path, servlet);
    }

    @Override
    public void unregisterServlet(String path) {
        secured.remove(path);
    }

    @Override
    public Optional<String> getUsername(HttpSession session) {
        return Optional.ofNullable((String) session.getAttribute(USER));
    }

    @Override
    public AuditContext initAuditContext(HttpServletRequest request) {
        return new AuditContext(
                Map.of("identity", getUsername(request.getSession()).orElse("")));
    }

    @Override
    public void checkXSRFToken(HttpServletRequest request, String token) throws KuraException {
        if (!"kura-token".equals(token)) {
            throw new KuraException(KuraErrorCode.SECURITY_EXCEPTION);
        }
    }

    @Override
    public boolean createPermission(Permission permission) {
        return true;
    }

    @Override
    public void checkPermission(String identity, Permission permission) throws KuraException {
        if (!identity.equals("admin") && !identity.contains(permission.getName())) {
            throw new KuraException(KuraErrorCode.SECURITY_EXCEPTION);
        }
    }
}
