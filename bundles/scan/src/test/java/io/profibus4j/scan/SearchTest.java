package io.profibus4j.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.fdl.Finding;
import io.profibus4j.api.fdl.StationType;
import io.profibus4j.api.scan.FoundStation;
import io.profibus4j.api.scan.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** At which rates a scan sends, on a line that is only a script. */
class SearchTest implements Probe {
    private final List<BaudRate> sentAt = new ArrayList<>();
    private Supplier<Optional<BaudRate>> traffic = Optional::empty;
    private BaudRate slavesRate;

    @Override
    public Optional<BaudRate> listen(Optional<BaudRate> rate) {
        assertThat(sentAt).isEmpty();
        return traffic.get();
    }

    @Override
    public Survey ask(BaudRate rate, boolean guessed) {
        sentAt.add(rate);
        return rate == slavesRate
                ? new Survey(
                        null, List.of(FoundStation.builder(8, StationType.SLAVE).build()), List.of())
                : new Survey(null, List.of(), List.of(new Finding(Optional.empty(), "only our own echo")));
    }

    @Test
    void aRateThatWasHeardIsTheOnlyOneUsed() {
        traffic = () -> Optional.of(BaudRate.KBIT_45_45);
        assertThatThrownBy(() -> Search.run(this, Optional.empty(), step -> {}))
                .hasMessage("no station was found at 45.45kbit/s: only our own echo");
        assertThat(sentAt).containsExactly(BaudRate.KBIT_45_45);
    }

    @Test
    void aSilentLineIsTriedUntilSomebodyAnswers() throws InterruptedException {
        slavesRate = BaudRate.KBIT_187_5;
        assertThat(Search.run(this, Optional.empty(), step -> {}).stations()).hasSize(1);
        assertThat(sentAt).containsExactly(BaudRate.MBIT_1_5, BaudRate.KBIT_500, BaudRate.KBIT_187_5);
    }

    @Test
    void anEmptyLineIsTriedAtEveryRate() {
        assertThatThrownBy(() -> Search.run(this, Optional.empty(), step -> {}))
                .hasMessage("no station was found at any rate: only our own echo");
        assertThat(sentAt).containsExactlyInAnyOrder(BaudRate.values());
    }

    @Test
    void aGivenRateIsListenedToFirst() {
        traffic = () -> {
            throw new ProfibusException("unreadable");
        };
        assertThatThrownBy(() -> Search.run(this, Optional.of(BaudRate.KBIT_19_2), step -> {}))
                .hasMessage("unreadable");
        assertThat(sentAt).isEmpty();
    }
}
