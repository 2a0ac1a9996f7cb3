package io.profibus4j.fuzz;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.api.setup.BusTexts;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.setup.TextsComponent;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is two texts with a zero octet between them. The first is changed to say what the second says. */
class BusTextFuzzTest {
    private static final BusTexts TEXTS = new TextsComponent();

    static Stream<byte[]> seeds() {
        String text =
                "# Mine\nslaves: # two\n  - {address: 8, name: 'a b'}\n  - address: 9\n    modules: [x, {name: y}]\nmode: clear\n";
        return Stream.of(text.replace("9", "10"), text.replace("mode", "port"), "slaves: [{address: 9}]")
                .map(other -> (text + "\0" + other).getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void rewrite(byte[] input) {
        String[] texts = (new String(input, UTF_8) + "\0").split("\0", -1);
        unlessRefused(SetupException.class, () -> TEXTS.pathTo(texts[0], 3));
        unlessRefused(SetupException.class, () -> TEXTS.rewrite(texts[0], TEXTS.read(texts[1]), input.length % 2 == 0))
                .ifPresent(changed -> assertThat(TEXTS.read(changed)).isEqualTo(TEXTS.read(texts[1])));
    }
}
