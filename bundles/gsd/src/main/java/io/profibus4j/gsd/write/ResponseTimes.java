package io.profibus4j.gsd.write;

import static io.profibus4j.api.fdl.BusParameter.MAX_STATION_DELAY;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.api.setup.BusDescription;
import java.math.BigDecimal;
import java.util.List;

/** The rates that an emulated slave offers, each with the MaxTsdr that its host can keep. */
record ResponseTimes(BusDescription bus, Latency latency) {
    /** MaxTsdr in a GSD file, and the slot time in a master's bus parameter set, are words of bit times. */
    private static final int MAX_BIT_TIMES = 0xFFFF;

    void writeTo(Lines lines) {
        List<BaudRate> rates = bus.rateSearch().isEmpty()
                ? List.of(bus.line().baudRate())
                : bus.rateSearch().keySet().stream().sorted().toList();
        if (rates.stream().noneMatch(this::fits)) {
            throw new GsdException("a host that reacts in " + milliseconds() + " cannot be a slave at "
                    + String.join(", ", rates.stream().map(BaudRate::toString).toList())
                    + ", since a master waits for at most " + MAX_BIT_TIMES
                    + " bit times: choose a slower rate, or give a shorter latency if this host keeps it");
        }
        lines.heading("MaxTsdr is that of a PROFIBUS chip plus this host's latency, " + milliseconds() + ",");
        latency.origin().forEach(lines::comment);
        for (BaudRate rate : rates) {
            if (fits(rate)) {
                String label = rate.toString().replace("k", "");
                lines.flag(label + "_supp", true)
                        .number("MaxTsdr_" + label, maxStationDelay(rate))
                        .comment("At " + rate + " the master needs a slot time of at least " + slotTime(rate)
                                + " bit times.");
            } else {
                lines.comment(rate + " is left out: its slot time would exceed " + MAX_BIT_TIMES + " bit times.");
            }
        }
    }

    private boolean fits(BaudRate rate) {
        return slotTime(rate) <= MAX_BIT_TIMES;
    }

    private long maxStationDelay(BaudRate rate) {
        return BusParameters.standard(rate).get(MAX_STATION_DELAY) + rate.bitTimes(latency.time());
    }

    private long slotTime(BaudRate rate) {
        return BusParameters.standard(rate).minSlotTime() + rate.bitTimes(latency.time());
    }

    private String milliseconds() {
        return BigDecimal.valueOf(latency.time().toNanos() / 1000, 3)
                        .stripTrailingZeros()
                        .toPlainString() + " ms";
    }
}
