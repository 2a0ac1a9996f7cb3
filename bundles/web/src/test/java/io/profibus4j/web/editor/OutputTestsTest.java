package io.profibus4j.web.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.signal.WireType;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OutputTestsTest {
    private static final Signal VALVE = Signal.builder("valve", Slave.Direction.OUTPUT, 0, Coding.of(WireType.UINT8))
            .slave("8")
            .build();

    private final List<Runnable> timers = new ArrayList<>();
    private Optional<Object> output = Optional.of("1");

    private final Signals signals = (Signals) Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Signals.class}, (self, method, arguments) -> {
                if (method.getName().equals("write")) {
                    output = Optional.of(((Map<?, ?>) arguments[0]).get("8.valve"));
                }
                return method.getName().equals("read")
                        ? new SignalValue(VALVE, SignalValue.Quality.GOOD, output, "", "", Instant.EPOCH)
                        : null;
            });

    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1) {
        @Override
        public ScheduledFuture<?> schedule(Runnable work, long delay, TimeUnit unit) {
            timers.add(work);
            return super.schedule(() -> {}, 0, unit);
        }
    };

    private final OutputTests tests = new OutputTests(bus -> Optional.of(signals), clock);

    @AfterEach
    void stopClock() {
        clock.shutdownNow();
    }

    private void test(String value) {
        tests.begin(new OutputTests.Request("line", "8.valve", value));
    }

    @Test
    void theTimerGivesBackTheValueFromBeforeTheFirstTest() {
        test("2");
        test("3");
        assertThat(output).contains("3");
        timers.get(1).run();
        assertThat(output).contains("1");
    }

    @Test
    void aNewerCommandStays() {
        test("2");
        output = Optional.of("7");
        timers.get(0).run();
        assertThat(output).contains("7");
    }

    @Test
    void anOutputWithoutAValueIsNotSet() {
        output = Optional.empty();
        assertThatThrownBy(() -> test("2")).hasMessageContaining("cannot be set now");
        assertThat(output).isEmpty();
    }
}
