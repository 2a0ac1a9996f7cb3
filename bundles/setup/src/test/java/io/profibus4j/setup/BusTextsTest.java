package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.setup.BusTexts;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.gsd.GsdComponent;
import io.profibus4j.support.text.PackedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BusTextsTest {
    private static final String TEXT = """
            # Line 1
            baud: 19200   # slow
            slaves:
              # The tank
              - address: 8   # north
                modules: [8 DO,  # left
                          8 DI]
                signals:
                - {name: level, at: IW0, unit: °C}  # probe 😀
                - {name: inlet, at: Q0.3}
              # The pump
              - {address: 9, cfg: '11'}
            # End
            """;

    private final BusTexts texts = new TextsComponent();

    private String rewritten(String yaml, boolean ascii) {
        return texts.rewrite(TEXT, texts.read(yaml), ascii);
    }

    @Test
    void whatIsEqualStaysAsItWasWritten() {
        assertThat(rewritten(TEXT, false)).isEqualTo(TEXT);
        assertThat(rewritten(TEXT, true)).isEqualTo(TEXT.replace("°C", "\"\\u00b0C\""));
    }

    @Test
    void changesAdditionsAndRemovalsLeaveTheOtherLinesAlone() {
        assertThat(rewritten("""
            baud: 1.5M
            watch:
            - {address: 8, modules: [8 DO, 2 AI, 8 DI], signals: [{name: depth, at: IW0}, {name: inlet, at: Q0.3}, {name: 'a: b', at: I0.0}]}
            - {address: 10, signals: [{name: x, range: [0, 1]}]}
            - {address: 9, cfg: '11', name: pump}
            listenOnly: true
            """, false)).isEqualTo("""
            # Line 1
            baud: 1.5M   # slow
            watch:
              # The tank
              - address: 8   # north
                modules: [8 DO, 2 AI,  # left
                          8 DI]
                signals:
                - {name: depth, at: IW0}  # probe 😀
                - {name: inlet, at: Q0.3}
                - {name: "a: b", at: I0.0}
              - address: 10
                signals:
                  - {name: x, range: [0, 1]}
              # The pump
              - {address: 9, cfg: '11', name: pump}
            listenOnly: true
            # End
            """);
    }

    @Test
    void anyTreeCanFollowAnyOther() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            String text = TEXT;
            for (int i = 0; i < 4; i++) {
                Map<String, Object> tree =
                        Map.of("slaves", mutated(texts.read(text).get("slaves"), random, 0), "baud", "19200");
                text = texts.rewrite(text, tree, random.nextBoolean());
                assertThat(texts.read(text)).isEqualTo(tree);
                assertThat(text).contains("# Line 1", "# slow", "# End");
            }
        }
    }

    private static Object mutated(Object value, Random random, int depth) {
        List<Object> others = List.of(
                "",
                "null",
                "- a",
                "#",
                "a'b\"\\",
                "😀 ü\n",
                "{x}",
                "~",
                "-1",
                "%",
                List.of(),
                Map.of(),
                List.of(Map.of("address", "1", "a", List.of(Map.of("name", "b")))),
                Map.of("ü: #", "1"));
        Object other = others.get(random.nextInt(others.size()));
        if (random.nextInt(8) == 0 && depth < 8) {
            return other;
        }
        if (value instanceof List<?> list) {
            List<Object> items = new ArrayList<>();
            list.stream()
                    .filter(any -> random.nextInt(5) > 0)
                    .forEach(item -> items.add(mutated(item, random, depth + 1)));
            if (random.nextInt(3) == 0) {
                items.add(random.nextInt(items.size() + 1), other);
            }
            return items;
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> entries =
                    new LinkedHashMap<>(random.nextInt(3) == 0 ? Map.of("new" + depth, other) : Map.of());
            map.keySet().stream()
                    .filter(any -> random.nextInt(5) > 0)
                    .forEach(key -> entries.put(key, mutated(map.get(key), random, depth + 1)));
            return entries;
        }
        return value;
    }

    @Test
    void aChangeThatWouldReachAnAliasIsRefused() {
        assertThatThrownBy(() -> texts.rewrite("a: &x [1]\nb: *x", texts.read("{a: [2], b: [1]}"), false))
                .hasMessageContaining("anchor");
    }

    @Test
    void aLineLeadsToItsEntry() {
        assertThat(texts.pathTo(TEXT, 10)).containsExactly("slaves", "0", "signals", "1");
        assertThat(texts.pathTo(TEXT, 2)).containsExactly("baud");
        assertThatThrownBy(() -> texts.pathTo("a: {b {", 1)).isInstanceOf(SetupException.class);
    }

    @Test
    void aBusCanHoldItsGsdFiles() throws IOException {
        String packed = PackedFiles.pack(
                Files.readAllBytes(Path.of(System.getProperty("profibus.root"), "examples/gsd/valves.gsd")));
        String bus =
                "{port: 'sim:a', baud: 19200, address: 1, slaves: [{address: 8, gsd: v.gsd, modules: [2 AI]}], gsdFiles: {v.gsd: '%s'}}";
        BusFileReader reader = new BusFileReader(new GsdComponent(), List.of());

        assertThat(reader.parse(bus.formatted(packed), "bus", Path.of("none"), Map.of())
                        .master()
                        .orElseThrow()
                        .slaves()
                        .get(0)
                        .device()
                        .inputLength())
                .isEqualTo(4);
        assertThatThrownBy(() -> reader.parse(bus.formatted(packed.substring(0, 40)), "bus", Path.of("none"), Map.of()))
                .hasMessageContaining("upload it again");
    }
}
