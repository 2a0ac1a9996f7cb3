package io.profibus4j.cli.fms;

import io.profibus4j.api.fms.FmsConnection;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.cli.text.Report;
import io.profibus4j.support.events.Waiting;
import java.util.concurrent.CompletionStage;

/** Makes one request of an FMS device. */
abstract class ClientCommand extends ConnectedCommand {
    /** What is to be done once the connection is open. */
    interface Request {
        CompletionStage<Report> sendOn(FmsConnection device);
    }

    /** See {@link #plan}. */
    abstract Request prepare(Relationship entry);

    /** Whether a cyclic connection will do, which carries only Read and Write. */
    boolean mayBeCyclic() {
        return false;
    }

    @Override
    protected final Plan plan() {
        BusDescription bus = describe();
        Relationship entry = entryOf(bus);
        if (!bus.fms().orElseThrow().crl().mayAssociate(entry)) {
            throw new IllegalArgumentException("this station cannot ask on this " + entry.type()
                    + " relationship: it must be the master of a connection, with the device's address and SAP");
        }
        if (entry.type().isCyclic() && !mayBeCyclic()) {
            throw new IllegalArgumentException(entry.type() + " is cyclic, and carries only read and write with --as");
        }
        Request request = prepare(entry);
        // Each step of a request has its own time-out, and a domain may take any number of steps.
        return releasing(bus, master -> connect(master, bus)
                .flatMap(device -> master.await(request.sendOn(device), Waiting.FOREVER)));
    }
}
