package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.dp.Device;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.gsd.GsdComponent;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each bus file still gives the values that the release read from it, which NAME.values lists by their accessors. */
class ReleasedBusFilesTest {
    private static final Path STORED = Path.of(System.getProperty("profibus.root"), "cnf/release/stored");

    private final List<String> values = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"master", "slaves", "listener", "fms-client", "fms-server"})
    void meansTheSame(String name) throws Exception {
        list("bus", new BusFileReader(new GsdComponent(), List.of()).read(STORED.resolve(name + ".yaml")));

        assertThat(values).containsAll(Files.readAllLines(STORED.resolve(name + ".values")));
    }

    private void list(String path, Object value) throws ReflectiveOperationException {
        if (value instanceof Optional<?> optional) {
            list(path, optional.map(Object.class::cast).orElse("none"));
        } else if (value instanceof Set<?> set) {
            list(path, set.stream().map(Object::toString).sorted().toList().toString());
        } else if (value instanceof List<?> elements && !elements.isEmpty()) {
            for (int i = 0; i < elements.size(); i++) {
                list(path + "[" + i + "]", elements.get(i));
            }
        } else if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                list(path + "[" + entry.getKey() + "]", entry.getValue());
            }
        } else if (value instanceof BusParameters parameters) {
            for (BusParameter parameter : BusParameter.values()) {
                list(path + "." + parameter.key(), parameters.get(parameter));
            }
        } else if (value instanceof Device device) {
            list(path + ".ident", "0x%04X".formatted(device.ident()));
            list(path + ".configuration", device.configuration().octets());
            list(path + ".userParameters", device.userParameters());
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                list(path + "." + component.getName(), component.getAccessor().invoke(value));
            }
        } else {
            values.add((path + " = " + (value instanceof Path file ? STORED.relativize(file) : value)).strip());
        }
    }
}
