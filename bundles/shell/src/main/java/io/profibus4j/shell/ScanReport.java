package io.profibus4j.shell;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.StationType;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.Scan;
import io.profibus4j.api.scan.ScanService;
import io.profibus4j.api.scan.Survey;
import io.profibus4j.support.osgi.BusServices;
import java.util.ArrayList;
import java.util.List;

/** What the console says of a scan. */
final class ScanReport {
    private ScanReport() {}

    /** @param target has the name of a bus or a port */
    static List<String> of(BusServices target, String baud) {
        Scan scan =
                target.require(ScanService.class, "scan: start the bundle scan").of(target.name());
        if (!baud.equalsIgnoreCase("auto")) {
            scan.baudRate(BaudRate.parse(baud));
        }
        try {
            Survey survey = scan.run();
            List<String> lines = new ArrayList<>(List.of(
                    survey.listened()
                            ? "listened at " + survey.rate() + "bit/s"
                            : "asked at " + survey.rate() + "bit/s, as master " + survey.ownAddress()));
            survey.stations().forEach(station -> lines.add(line(station)));
            survey.findings().forEach(finding -> lines.add(finding.message()));
            return lines;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ProfibusException("the scan was interrupted", e);
        }
    }

    private static String line(FoundStation station) {
        if (!station.isSlave()) {
            return "master " + station.address() + (station.type() == StationType.MASTER_IN_RING ? ": in" : ": outside")
                    + " the token ring";
        }
        if (station.heard().isPresent()) {
            return "slave " + station.address() + ": " + station.heard().get().words();
        }
        return "slave " + station.address() + ": "
                + station.diagnosis()
                        .map(known -> String.format("ident 0x%04X, ", known.ident())
                                + station.owner()
                                        .map(owner -> "owned by master " + owner)
                                        .orElse("no master") + ", ")
                        .orElse("")
                + station.configuration()
                        .map(cfg -> "cfg " + cfg.octets().spaced())
                        .orElse(station.problem());
    }
}
