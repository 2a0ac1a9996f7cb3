package io.profibus4j.dp.master;

import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.dp.SlaveState;
import io.profibus4j.support.dp.SlaveFindings;
import org.jspecify.annotations.Nullable;

/** Reports a slave that is locked or not ready. That can last for ever, and putting it into words anew would allocate in each cycle. */
final class Holdups {
    private static final int POLLS_TO_OUTLAST_FAULT = 20;

    private final SlaveView view;
    private int notReadyPolls;
    private @Nullable SlaveDiagnosis explained;

    Holdups(SlaveView view) {
        this.view = view;
    }

    void startUpBegins() {
        notReadyPolls = 0;
        explained = null;
    }

    void locked(SlaveDiagnosis diagnosis) {
        if (isNews(diagnosis, SlaveState.LOCKED)) {
            view.report(Findings.locked(view.description(), diagnosis));
        }
    }

    /** The diagnosis is read until the slave is ready and its data valid (WT0). */
    void notReady(SlaveDiagnosis diagnosis) {
        notReadyPolls = Math.min(POLLS_TO_OUTLAST_FAULT, notReadyPolls + 1);
        if ((view.state() != SlaveState.FAULT || notReadyPolls == POLLS_TO_OUTLAST_FAULT)
                && isNews(diagnosis, SlaveState.STARTING)) {
            view.report(SlaveFindings.notReady(view.description(), diagnosis));
        }
    }

    private boolean isNews(SlaveDiagnosis diagnosis, SlaveState meaning) {
        boolean news = view.state() != meaning || !diagnosis.equals(explained);
        explained = diagnosis;
        return news;
    }
}
