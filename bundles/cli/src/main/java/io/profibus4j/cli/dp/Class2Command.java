package io.profibus4j.cli.dp;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.cli.oneshot.OneShotCommand;
import io.profibus4j.cli.oneshot.StationOptions;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Report;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import picocli.CommandLine.Mixin;

/** Makes one request as a class 2 master. */
abstract class Class2Command extends OneShotCommand {
    /** Every request has a shorter time-out of its own. */
    private static final Duration REQUEST_PATIENCE = Duration.ofMinutes(2);

    @Mixin
    private StationOptions station = new StationOptions();

    /** What is to be done in the ring. */
    interface Request {
        CompletionStage<Report> sendWith(Class2Master bus);
    }

    /** See {@link #plan}. */
    abstract Request prepare();

    /** Returns the address, unless it is our own. */
    final int other(int address) {
        return station.other(address);
    }

    @Override
    protected final Plan plan() {
        Request request = prepare();
        return new Plan(
                station.describe(invocation(), Map.of()),
                master -> master.await(request.sendWith(master.service(Class2Master.class)), REQUEST_PATIENCE));
    }

    @Override
    protected final String remedy(ProfibusException failure) {
        return new Failure(failure, station.address()).remedy();
    }

    @Override
    protected final Fields details(ProfibusException failure) {
        return new Failure(failure, station.address()).fields();
    }
}
