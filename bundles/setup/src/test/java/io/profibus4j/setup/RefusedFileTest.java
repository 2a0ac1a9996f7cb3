package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.setup.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An order to go to a safer mode is found in a file that is refused for something else. */
class RefusedFileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mode: stop / slaves: [{address: 8, idnet: 1}]      | ''    | STOP
            slaves: [{address: 8 / mode: "Clear" # for a while | ''    | CLEAR
            {mode: stop, slave: []}                            | ''    | STOP
            mode:stop                                          | ''    | STOP
            slave: []                                          | clear | CLEAR
            mode: stop                                         | clear | STOP
            slave: [] / # mode: stop                           | ''    | OPERATE
            slave: [] # x, mode: stop                          | ''    | OPERATE
            slaves: [{parameters: {Error mode: stop}}]         | ''    | OPERATE
            """)
    void theRefusalCarriesTheMode(String text, String field, OperatingMode mode) {
        Map<String, String> form = Map.of("port", "sim:a", "baud", "19200", "address", "1", "mode", field);

        assertThatThrownBy(() ->
                        new BusFileReader(null, List.of()).parse(text.replace(" / ", "\n"), "form", Path.of("."), form))
                .isInstanceOfSatisfying(SetupException.class, refusal -> assertThat(refusal.mode())
                        .isEqualTo(mode));
    }
}
