package io.profibus4j.soak;

import static org.awaitility.Awaitility.await;

import io.profibus4j.api.Profibus;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.apache.felix.framework.Felix;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Our bundles on Felix, with one line driver. They share the API's classes with the test. */
final class Stack implements AutoCloseable {
    private static final List<String> MEMBERS = List.of(
            "org.apache.felix.scr.impl.Activator",
            "org.snakeyaml.engine.v2.api.Load",
            "io.profibus4j.fdl.runtime.FdlComponent",
            "io.profibus4j.ddlm.DdlmComponent",
            "io.profibus4j.dp.runtime.DpComponent",
            "io.profibus4j.lli.LliComponent",
            "io.profibus4j.fms.runtime.FmsComponent",
            "io.profibus4j.setup.SetupComponent");

    /** The same at every station. A slot time of 200 ms lets a busy machine keep up. */
    private static final Map<String, String> LINE = Map.of(
            "port", "sim:soak", "baud", "93.75k", "timing", "{slotTime: 18750, targetRotationTime: 750000, hsa: 3}");

    private final Felix felix;
    private final Path folder;
    private final Deque<RunningBus> buses = new ArrayDeque<>();

    Stack(Path folder, LineDriver driver)
            throws BundleException, ClassNotFoundException, IOException, URISyntaxException {
        this.folder = folder;
        felix = new Felix(Map.of(
                Constants.FRAMEWORK_STORAGE, folder.resolve("storage").toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, sharedPackages()));
        felix.start();
        BundleContext context = felix.getBundleContext();
        context.registerService(LineDriver.class, driver, null);
        for (String member : MEMBERS) {
            Class<?> type = Class.forName(member, false, getClass().getClassLoader());
            context.installBundle(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString())
                    .start();
        }
    }

    private static String sharedPackages() throws IOException, URISyntaxException {
        try (JarFile api = new JarFile(new File(Profibus.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()))) {
            return api.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE) + ","
                    + "org.slf4j;version=1.7.36,org.osgi.util.promise;version=1.3,org.osgi.service.component;"
                    + "org.osgi.service.component.runtime;org.osgi.service.component.runtime.dto;version=1.5.1";
        }
    }

    /** Runs a station on the one virtual line. */
    void start(String name, String busFile) {
        BusSetup setup = find(BusSetup.class, null);
        buses.push(setup.start(setup.parse(busFile, name, folder, LINE)));
    }

    <S> S service(Class<S> type, String bus) {
        return find(type, "(" + Profibus.BUS_PROPERTY + "=" + bus + ")");
    }

    private <S> S find(Class<S> type, String filter) {
        BundleContext context = felix.getBundleContext();
        return context.getService(await(type.getSimpleName())
                .atMost(Soak.PATIENCE)
                .until(() -> context.getServiceReferences(type, filter), found -> !found.isEmpty())
                .iterator()
                .next());
    }

    @Override
    public void close() throws BundleException, InterruptedException {
        buses.forEach(RunningBus::close);
        felix.stop();
        felix.waitForStop(Soak.PATIENCE.toMillis());
    }
}
