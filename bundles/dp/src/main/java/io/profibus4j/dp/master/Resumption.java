package io.profibus4j.dp.master;

import static io.profibus4j.api.dp.DiagnosisFlag.CFG_FAULT;
import static io.profibus4j.api.dp.DiagnosisFlag.MASTER_LOCK;
import static io.profibus4j.api.dp.DiagnosisFlag.PRM_FAULT;
import static io.profibus4j.api.dp.DiagnosisFlag.PRM_REQ;
import static io.profibus4j.api.dp.DiagnosisFlag.STATION_NOT_READY;
import static io.profibus4j.api.dp.DiagnosisFlag.STAT_DIAG;

import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.dp.upgrade.HandOver;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a slave's earlier master has handed over. It takes effect only if the slave's first diagnosis shows that nothing has happened to it since. */
final class Resumption {
    private static final Set<DiagnosisFlag> INTERRUPTED =
            EnumSet.of(MASTER_LOCK, PRM_REQ, PRM_FAULT, CFG_FAULT, STATION_NOT_READY, STAT_DIAG);

    private volatile HandOver.@Nullable Entry offered;
    private boolean taken;

    void offer(HandOver.Entry entry) {
        offered = entry;
    }

    /** Whether the slave may still go on, and has not yet. Any thread may call this. */
    boolean isPending(long now) {
        HandOver.Entry entry = offered;
        return entry != null && now < entry.until();
    }

    /** @param now when the diagnosis arrived. Its request has restarted the watchdog before that */
    HandOver.@Nullable Entry take(SlaveDiagnosis diagnosis, long now) {
        if (taken || !isPending(now) || INTERRUPTED.stream().anyMatch(diagnosis::has)) {
            offered = null;
            return null;
        }
        taken = true;
        return offered;
    }

    void abandon() {
        offered = null;
    }

    /** Returns whether this is the first state since the outputs were taken over. */
    boolean stateChanged() {
        boolean first = taken;
        if (first) {
            taken = false;
            offered = null;
        }
        return first;
    }
}
