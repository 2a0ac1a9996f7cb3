package io.profibus4j.scan;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.Subscription;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.DdlmStatus;
import io.profibus4j.api.dp.FunctionException;
import io.profibus4j.api.dp.RemoteSlave;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.fdl.FrameParser;
import io.profibus4j.api.fdl.StationType;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.FoundStationBuilder;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.support.events.Waiting;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.ring.Overheard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Asks every address for its FDL status, and every slave for its diagnosis and configuration. */
final class RollCall {
    /** A first request is never repeated by the data link, and this many garbled replies make a finding. */
    private static final int ATTEMPTS = 4;

    private static final int PROGRESS_STEP = 32;
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration FINDING_PATIENCE = Duration.ofSeconds(3);
    private static final Set<DdlmStatus> PASSING = Set.of(DdlmStatus.NA, DdlmStatus.DS, DdlmStatus.NR, DdlmStatus.RR);

    private final DataLink link;
    private final Class2Master master;
    private final Overheard overheard;
    private final Consumer<String> progress;

    RollCall(BusServices services, Consumer<String> progress) {
        this.link = services.link();
        this.master = services.require(Class2Master.class, "class 2 master: start the bundle ddlm");
        this.overheard = listenerFor(services);
        this.progress = progress;
    }

    static Overheard listenerFor(BusServices services) {
        return new Overheard(services.require(FrameParser.class, "data link: start the bundle fdl")::parse);
    }

    /** See {@link Probe#ask}. */
    Survey take(BusDescription bus, boolean guessed) throws InterruptedException {
        OpenPort.require(link);
        progress.accept("asking every address at " + link.baudRate() + "bit/s, as master "
                + bus.address().orElseThrow());
        try (Subscription listening = link.monitor(overheard)) {
            return askAll(bus, guessed);
        }
    }

    private Survey askAll(BusDescription bus, boolean guessed) throws InterruptedException {
        int own = bus.address().orElseThrow().value();
        Map<Integer, StationType> listed = liveList(own);
        if (guessed && !listed.isEmpty()) {
            // A slave that searches for the rate may have found it only after its turn.
            progress.accept("that is the rate; asking once more");
            listed.putAll(liveList(own));
        }
        Set<Integer> doubtful = overheard.garbled();
        doubtful.removeAll(listed.keySet());
        doubtful.forEach(address -> listed.put(address, StationType.SLAVE));
        List<FoundStation> stations = new ArrayList<>();
        for (Map.Entry<Integer, StationType> entry : listed.entrySet()) {
            int address = entry.getKey();
            FoundStation found = entry.getValue() == StationType.SLAVE
                    ? slave(address)
                    : FoundStation.builder(address, entry.getValue()).build();
            if (!doubtful.contains(address) || found.diagnosis().isPresent()) {
                stations.add(found);
            }
        }
        if (stations.isEmpty()) {
            Waiting.interruptibly(() -> !lineFindings().isEmpty(), FINDING_PATIENCE);
        }
        OpenPort.require(link);
        List<Finding> findings =
                stations.isEmpty() ? lineFindings() : link.state().findings();
        if (stations.isEmpty() && link.management().counters().garbled() > 0) {
            // Trying further rates would be sending into it.
            throw new ProfibusException(
                    "unreadable-traffic",
                    "nothing readable came back at " + link.baudRate() + "bit/s, but noise did: "
                            + (findings.isEmpty()
                                    ? "check that A and B are not swapped, and the termination"
                                    : inWords(findings)));
        }
        return new Survey(bus, stations, findings);
    }

    /** What limits the port does not explain why nobody answers. */
    private List<Finding> lineFindings() {
        return link.state().findings().stream()
                .filter(finding -> !finding.isAboutPort())
                .toList();
    }

    static String inWords(List<Finding> findings) {
        return findings.stream().map(Finding::message).collect(Collectors.joining("; "));
    }

    private Map<Integer, StationType> liveList(int own) throws InterruptedException {
        CompletableFuture<Map<StationAddress, StationType>> list =
                link.management().liveList().toCompletableFuture();
        showProgress(list);
        OpenPort.require(link);
        Map<Integer, StationType> stations = overheard.responders();
        Waiting.result(list, PATIENCE).forEach((address, type) -> stations.put(address.value(), type));
        stations.remove(own);
        stations.remove(StationAddress.BROADCAST.value());
        return stations;
    }

    private void showProgress(CompletableFuture<?> list) throws InterruptedException {
        while (!list.isDone()) {
            int next = (overheard.asked() / PROGRESS_STEP + 1) * PROGRESS_STEP;
            if (!Waiting.interruptibly(() -> list.isDone() || overheard.asked() >= next, PATIENCE)) {
                throw new ProfibusException(
                        "timed-out",
                        "the token never leaves time for a request: give --timing the other masters' targetRotationTime");
            }
            if (!list.isDone()) {
                progress.accept(next + " of 127 addresses asked");
            }
        }
    }

    private FoundStation slave(int address) throws InterruptedException {
        RemoteSlave slave = master.slave(address);
        FoundStationBuilder found = FoundStation.builder(address, StationType.SLAVE);
        try {
            found.diagnosis(Optional.of(persist(slave::diagnosis)));
            found.configuration(Optional.of(persist(slave::configuration)));
        } catch (ProfibusException e) {
            OpenPort.require(link);
            found.problem(String.valueOf(e.getMessage())).problemCode(e.failureCode());
        }
        return found.build();
    }

    private <T> T persist(Supplier<CompletionStage<T>> request) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                CompletableFuture<T> answer = request.get().toCompletableFuture();
                Waiting.interruptibly(answer::isDone, PATIENCE);
                return Waiting.result(answer, Duration.ZERO);
            } catch (FunctionException e) {
                if (attempt == ATTEMPTS || !PASSING.contains(e.status())) {
                    throw e;
                }
            }
        }
    }
}
