package io.profibus4j.cli.oneshot;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.FrameParser;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.text.Report;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.ring.Overheard;
import io.profibus4j.support.ring.RingEntry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** A short stay in the token ring. Closing it ends the message cycle and passes the token on. */
public final class TemporaryMaster implements AutoCloseable {

    private final CompletableFuture<Void> stop;
    private final BusSession session;
    private final FrameParser parser;

    public TemporaryMaster(Invocation invocation, BusDescription bus, Reporter reporter) {
        this.stop = invocation.stop();
        this.parser = invocation.service(FrameParser.class);
        this.session = new BusSession(invocation.context(), bus, reporter);
    }

    /**
     * Returns false if a signal came first.
     *
     * @throws ProfibusException if the port does not open, the time runs out, or nobody can invite the station
     */
    boolean enter(Duration timeout) throws InterruptedException {
        session.start(stop);
        new RingEntry(session.description(), service(DataLink.class), new Overheard(parser::parse))
                .await(timeout, stop::isDone, Output::tell);
        return !stop.isDone();
    }

    /** Empty if a signal came first. */
    public Optional<Report> await(CompletionStage<Report> request, Duration patience) {
        CompletableFuture<Optional<Report>> answer =
                request.thenApply(Optional::of).toCompletableFuture();
        Optional<Report> report = Waiting.result(
                answer.applyToEither(stop.thenApply(stopped -> Optional.empty()), first -> first), patience);
        if (report.isEmpty()) {
            Output.tell("stopped before the answer came: the request may have taken effect");
        }
        return report;
    }

    public <S> S service(Class<S> type) {
        return session.require(type);
    }

    @Override
    public void close() {
        session.close();
    }
}
