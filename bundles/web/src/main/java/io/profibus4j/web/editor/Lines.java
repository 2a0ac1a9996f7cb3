package io.profibus4j.web.editor;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.phy.LineDriver;
import io.profibus4j.api.phy.PortCheck;
import io.profibus4j.api.phy.PortFinding;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.Scan;
import io.profibus4j.api.scan.ScanService;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.serial.Drivers;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ports of this host, and who is on them. */
record Lines(BusServices services) {
    /** @param baud {@code auto} to find it */
    record Search(String port, String baud, boolean rs485) {}

    record Port(String port, String description) {}

    record Check(
            String chip,
            String driver,
            @Nullable List<String> rates,
            long latencyMs,
            PortCheck.Support rs485,
            PortCheck.Support parityErrors,
            List<String> findings) {}

    /** @param baud empty if the line is silent */
    record Found(String baud, List<Station> stations, List<String> findings) {}

    record Station(
            int address,
            boolean slave,
            boolean answers,
            @Nullable Integer ident,
            @Nullable Integer owner,
            @Nullable String cfg,
            @Nullable Integer inputs,
            @Nullable Integer outputs) {}

    private static final Duration LISTENING = Duration.ofSeconds(2);

    List<Port> ports() {
        return Drivers.ports(services.all(LineDriver.class)).stream()
                .flatMap(found -> Stream.concat(found.stableNames().stream(), Stream.of(found.port()))
                        .map(name -> new Port(name, found.description())))
                .toList();
    }

    /** Empty for a kind of port that has none. */
    List<Check> check(String port) {
        return Drivers.check(services.all(LineDriver.class), port).stream()
                .map(check -> new Check(
                        check.chip(),
                        check.driver(),
                        check.rates()
                                .map(rates ->
                                        rates.stream().map(BaudRate::toString).toList())
                                .orElse(null),
                        check.latency().toMillis(),
                        check.rs485(),
                        check.parityErrors(),
                        check.findings().stream().map(PortFinding::message).toList()))
                .toList();
    }

    /** @param asking whether it may send */
    Found search(Search search, boolean asking) {
        Scan scan = services.require(ScanService.class, "scan: start the bundle scan")
                .of(search.port())
                .rs485(search.rs485());
        if (!search.baud().equals("auto")) {
            scan.baudRate(BaudRate.parse(search.baud()));
        }
        try {
            Survey survey = (asking ? scan : scan.listen(LISTENING)).run();
            return new Found(
                    survey.rate().toString(),
                    survey.stations().stream().map(Lines::station).toList(),
                    survey.findings().stream().map(Finding::message).toList());
        } catch (ProfibusException e) {
            if (asking || !e.failureCode().equals("no-answer")) {
                throw e;
            }
            return new Found("", List.of(), List.of());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ProfibusException("the scan was interrupted", e);
        }
    }

    private static Station station(FoundStation found) {
        return new Station(
                found.address(),
                found.isSlave(),
                found.answers(),
                found.ident().orElse(null),
                found.owner().orElse(null),
                found.configuration().map(cfg -> cfg.octets().toString()).orElse(null),
                found.configuration()
                        .map(Configuration::inputLength)
                        .or(() -> found.heard().map(FoundStation.Heard::inputLength))
                        .orElse(null),
                found.configuration()
                        .map(Configuration::outputLength)
                        .or(() -> found.heard().map(FoundStation.Heard::outputLength))
                        .orElse(null));
    }
}
