package io.profibus4j.console;

import io.profibus4j.web.editor.EditorServlet;
import io.profibus4j.web.editor.Right;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.identity.IdentityService;
import org.eclipse.kura.identity.Permission;
import org.eclipse.kura.web.api.ClientExtensionBundle;
import org.eclipse.kura.web.api.Console;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the editor behind the console's login, and PROFIBUS into its side menu. */
@Component(
        service = {},
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ConsoleComponent implements ClientExtensionBundle {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleComponent.class);
    private static final String PATH = "/admin/profibus";

    private final Console console;
    private final EditorServlet editor;

    @Activate
    public ConsoleComponent(
            BundleContext context,
            @Reference Console console,
            @Reference IdentityService identities,
            @Reference ConfigurationService kura)
            throws Exception {
        this.console = console;
        for (Right right : Right.values()) {
            try {
                identities.createPermission(new Permission(right.permission()));
            } catch (KuraException e) {
                LOG.warn(
                        "The permission {} could not be created, so only administrators have it",
                        right.permission(),
                        e);
            }
        }
        editor = new EditorServlet(context, new DriverStore(context, kura), new ConsoleGate(console, identities));
        console.registerSecuredServlet(PATH, editor);
        console.registerConsoleExtensionBundle(this);
    }

    @Deactivate
    void deactivate() throws Exception {
        editor.close();
        console.unregisterConsoleExtensionBundle(this);
        console.unregisterServlet(PATH);
    }

    /** The console sends these to the browser, and can serialise only the plain kinds. */
    @Override
    public Map<String, String> getProperties() {
        return new HashMap<>();
    }

    @Override
    public String getEntryPointUrl() {
        return PATH + "/menu.js";
    }

    @Override
    public Set<String> getProvidedAuthenticationMethods() {
        return new HashSet<>();
    }
}
