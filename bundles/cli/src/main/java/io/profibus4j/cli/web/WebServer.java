package io.profibus4j.cli.web;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.command.OnDemand;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Hashtable;
import java.util.Map;
import org.osgi.service.cm.ConfigurationAdmin;

/** Starts Jetty and the bundle web. */
final class WebServer {
    private static final String HTTP_RUNTIME = "org.osgi.service.http.runtime.HttpServiceRuntime";

    private WebServer() {}

    /** Returns the port. */
    static int start(Invocation invocation, InetAddress host, int wantedPort) {
        int port = tryOut(host, wantedPort);
        // Unlike a configuration, these are there before Jetty first listens, which would be on every interface.
        System.setProperty("org.osgi.service.http.port", Integer.toString(port));
        System.setProperty("org.apache.felix.http.host", host.getHostAddress());
        System.setProperty("org.apache.felix.http.jetty.threadpool.max", "12");
        System.setProperty("org.apache.felix.http.jetty.acceptors", "1");
        System.setProperty("org.apache.felix.http.jetty.selectors", "1");
        System.setProperty("org.apache.felix.http.jetty.sendServerHeader", "false");
        System.setProperty("org.apache.felix.http.log.level", "2");
        System.setProperty("org.ops4j.pax.logging.DefaultServiceLog.level", "WARN");
        System.setProperty("org.ops4j.pax.logging.skipJUL", "true");
        // The server is ours alone.
        configure(invocation, "io.profibus4j.web", Map.of("osgi.http.whiteboard.servlet.pattern", "/*"));
        OnDemand.start(invocation.context(), "web");
        if (invocation.context().getServiceReference(HTTP_RUNTIME) == null) {
            throw new ProfibusException("the web server did not start on port " + port + ": see its messages above");
        }
        return port;
    }

    /** Jetty would only log why it cannot listen. */
    private static int tryOut(InetAddress host, int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, host)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new ProfibusException(
                    "the status page cannot listen on " + host.getHostAddress() + ", port " + port + " ("
                            + e.getMessage()
                            + "): give --web another port, or 0 for a free one, and --web-address only an address of this host",
                    e);
        }
    }

    @SuppressWarnings("JdkObsolete") // A configuration is a Dictionary.
    static void configure(Invocation invocation, String pid, Map<String, String> properties) {
        try {
            invocation
                    .service(ConfigurationAdmin.class)
                    .getConfiguration(pid, "?")
                    .update(new Hashtable<>(properties));
        } catch (IOException e) {
            throw new ProfibusException("the page cannot be configured: " + e.getMessage(), e);
        }
    }
}
