package io.profibus4j.kura;

import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.kura.DriverOptions;
import io.profibus4j.support.osgi.LastGoodBus;
import io.profibus4j.support.text.Printable;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts a driver's form into force: it runs the form's bus, or names the one to attach to. All the work is done on a
 * thread of its own, because Kura configures every driver on one thread.
 */
final class FormBus {
    private static final Logger LOG = LoggerFactory.getLogger(FormBus.class);

    /** A refusal can end by itself: the GSD file arrives, or another bus gives up the port. */
    private static final int RETRY_SECONDS = 2;

    private final ScheduledThreadPoolExecutor worker;
    private final Supplier<Optional<BusSetup>> setups;
    private volatile DriverOptions wanted;
    private volatile FormState formState = FormState.without("the driver is starting");
    private volatile boolean closed;

    // Only the worker uses these.
    private @Nullable DriverOptions accepted;
    private final LastGoodBus lastGood = new LastGoodBus(this::run);
    private @Nullable BusSetup host;
    private @Nullable RunningBus running;
    private @Nullable BusDescription described;
    private @Nullable Future<?> retry;

    FormBus(DriverOptions options, Supplier<Optional<BusSetup>> setups) {
        this.wanted = options;
        this.setups = setups;
        worker = new ScheduledThreadPoolExecutor(
                1,
                work -> DaemonThreads.daemon(options.driver() + " configuration", work),
                new ThreadPoolExecutor.DiscardPolicy());
        worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    FormState formState() {
        return closed ? FormState.without("the driver has been stopped") : formState;
    }

    void configure(DriverOptions options) {
        wanted = options;
        refresh();
    }

    /** Looks at the form and the setup service again. */
    void refresh() {
        worker.execute(this::reconcile);
    }

    /** Completes with the name of the bus that was told to stop, if the driver ran one. */
    CompletableFuture<Optional<String>> close() {
        closed = true;
        CompletableFuture<Optional<String>> stopped = CompletableFuture.supplyAsync(this::stop, worker);
        worker.shutdown();
        return stopped;
    }

    /** Like {@link #close}, unless an equal driver follows at once, as in a rollback. */
    void closeUnlessInherited(BundleContext context) {
        closed = true;
        String driver = wanted.driver();
        CompletableFuture<Optional<Rollback.Bus>> left = Rollback.announce(driver);
        worker.execute(() -> {
            left.complete(Optional.ofNullable(running)
                    .map(bus ->
                            new Rollback.Bus(Objects.requireNonNull(host), bus, Objects.requireNonNull(described))));
            if (running == null || !Rollback.awaitHeir(context, driver, left)) {
                Rollback.forget(driver, left);
                stop();
            }
        });
        worker.shutdown();
    }

    private void reconcile() {
        DriverOptions options = wanted;
        BusSetup setup = setups.get().orElse(null);
        if (closed || (options.equals(accepted) && Objects.equals(setup, host))) {
            return;
        }
        String earlierRefusal = formState.refusal();
        if (running != null && !Objects.equals(setup, host)) {
            stop();
        }
        host = setup;
        accepted = null;
        try {
            apply(options, setup);
            accepted = options;
        } catch (RuntimeException | LinkageError e) {
            refuse(options, ChannelFault.explain(e), earlierRefusal);
        }
        if (setup != null && !closed) {
            // What was not taken over must not run on.
            Rollback.inherit(options.driver()).ifPresent(bus -> bus.running().close());
        }
    }

    private void apply(DriverOptions options, @Nullable BusSetup setup) {
        if (options.attaches() || !options.hasPort()) {
            stop();
            lastGood.forget();
            formState = options.attaches() ? FormState.of(options.busName()) : FormState.without(FormState.OFF);
        } else if (setup == null) {
            formState = FormState.without("the bus is not running: see that the bundle io.profibus4j.setup is active");
        } else {
            formState = FormState.of(lastGood.apply(() -> options.describe(setup), options.mode())
                    .name());
        }
    }

    private void run(BusDescription description) {
        if (running == null) {
            Optional<Rollback.Bus> left = Rollback.inherit(wanted.driver());
            boolean same = left.filter(
                            bus -> bus.host().equals(host) && bus.description().equals(description))
                    .isPresent();
            if (!same) {
                left.ifPresent(bus -> bus.running().close());
            }
            running = same
                    ? left.orElseThrow().running()
                    : Objects.requireNonNull(host).start(description);
        } else if (!description.equals(described)) {
            running.update(description);
        }
        described = description;
        formState = new FormState(Optional.of(description.name()), "", formState.refusal());
    }

    private void refuse(DriverOptions options, String why, String earlier) {
        formState = new FormState(formState.name(), "the bus is not running", why);
        if (!why.equals(earlier)) {
            LOG.error(
                    "{}: configuration refused, {}: {}",
                    Printable.of(options.driver()),
                    formState.name().isPresent() ? "the last good one stays in force" : "the bus is not running",
                    Printable.of(why));
        }
        if (retry != null) {
            retry.cancel(false);
        }
        retry = worker.schedule(this::reconcile, RETRY_SECONDS, TimeUnit.SECONDS);
    }

    /** Returns the name of the bus, if one was running. */
    private Optional<String> stop() {
        Optional<String> name = formState.name().filter(any -> running != null);
        if (running != null) {
            // From here on, a bus of this name may be somebody else's.
            formState = FormState.without("the bus is not running");
            running.close();
            running = null;
        }
        return name;
    }
}
