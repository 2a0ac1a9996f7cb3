package io.profibus4j.web.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTableTest {
    private static List<Map<String, Object>> read(String text) {
        return SignalTable.read(text.getBytes(UTF_8)).rows();
    }

    @Test
    void readsWhatAGermanSpreadsheetSaves() {
        byte[] file =
                "sep=;\r\nSignale, Halle 2;;\r\n\r\nSlave;Name ;At;From;To;Unit;Kommentar\r\n8;Füllstand;IW0;-0,5;2,50;°C;\"oben; links\"\r\n;;;;\r\n"
                        .getBytes(Charset.forName("windows-1252"));

        assertThat(SignalTable.read(file))
                .isEqualTo(new SignalTable.Rows(
                        List.of(Map.of(
                                "slave",
                                "8",
                                "name",
                                "Füllstand",
                                "at",
                                "IW0",
                                "range",
                                List.of("-0.5", "2.5"),
                                "unit",
                                "°C")),
                        List.of("Kommentar")));
    }

    @Test
    void whatIsExportedIsNoFormulaAndComesBackWhole() throws IOException {
        List<Map<String, Object>> rows = List.of(
                Map.of("slave", "=A1+B1", "name", "@a, \"b\"", "at", "Q0.3", "texts", Map.of("0", "shut; tight")),
                Map.of("slave", "8", "name", "'-b", "at", "IW0", "offset", "-4", "range", List.of("0", "100")));
        String text = SignalTable.write(rows);

        assertThat(text).contains("'=A1+B1,\"'@a, \"\"b\"\"\"", ",-4,");
        assertThat(read(text)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        slave,name,at,scale/8,a,IW0,0,1     | row 2: it has more cells
        slave;name;at;scale/8;a;IW0;1,500   | can be read in two ways
        Title/slave;name;at/8;;IW0          | row 3: it needs slave, name and at
        name;at/a;IW0                       | no row names the columns
        slave;name;at/8;"a;IW0              | a quote is not closed
        """)
    void aDoubtfulTableIsRefusedWithItsRow(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'))).hasMessageContaining(cause);
    }
}
