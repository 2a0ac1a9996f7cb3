package io.profibus4j.cli.command;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.cli.text.Output;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntSupplier;
import org.osgi.framework.BundleContext;

/**
 * The surroundings of one call of a command.
 *
 * @param stop completes on SIGINT, SIGTERM or SIGHUP
 */
public record Invocation(BundleContext context, Output output, CompletableFuture<Void> stop) {
    /** The best service of the type, for use right away. All bundles have started before a command does. */
    public <S> S service(Class<S> type) {
        return services(type).stream()
                .findFirst()
                .orElseThrow(() -> new ProfibusException("no bundle offers the service " + type.getSimpleName()
                        + ": check that the folder 'bundles' is complete"));
    }

    /**
     * Does the work on a thread of its own, and gives its exit status once the reader has all output. The input or the
     * reader may keep it waiting, so a signal does not wait for either.
     */
    public int unlessSignalled(String name, IntSupplier work) {
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                () -> {
                    int result = work.getAsInt();
                    return output.flush() ? result : ExitStatus.FAILED;
                },
                task -> DaemonThreads.daemon(name, task).start());
        try {
            CompletableFuture.anyOf(status, stop).join();
            return status.getNow(ExitStatus.INTERRUPTED);
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProfibusException failure ? failure : e;
        }
    }

    /** The bus that a command's options stand for. Each of the settings is a key of a bus file, as YAML. */
    public BusDescription describe(String name, String port, String baud, Map<String, String> settings) {
        Map<String, String> keys = new HashMap<>(settings);
        keys.putAll(Map.of("port", Names.literal(port), "baud", Names.literal(baud)));
        return service(BusSetup.class)
                .parse("name: " + name, "the options", Path.of("").toAbsolutePath(), keys);
    }

    /** All services of the type, best first, for use right away. */
    public <S> List<S> services(Class<S> type) {
        return BusServices.references(context, type)
                .map(context::getService)
                .filter(Objects::nonNull)
                .toList();
    }
}
