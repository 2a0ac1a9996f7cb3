package io.profibus4j.web.editor;

import io.profibus4j.support.text.Decimals;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** Signals as a spreadsheet's CSV. A row is a signal's entry in a bus file, with its slave. */
final class SignalTable {
    private static final List<String> COLUMNS = List.of(
            "slave",
            "name",
            "slot",
            "at",
            "type",
            "format",
            "from",
            "to",
            "scale",
            "offset",
            "unit",
            "texts",
            "length",
            "byteOrder");
    private static final Set<String> REQUIRED = Set.of("slave", "name", "at");
    private static final Set<String> NUMBERS = Set.of("slot", "from", "to", "scale", "offset", "length");
    private static final int MAX_TITLE_ROWS = 20;

    /** A spreadsheet takes what begins so for a formula, unless an apostrophe comes first. */
    private static final String FORMULA = "(?s)'*[=+@-].*";

    record Rows(List<Map<String, Object>> rows, List<String> ignored) {}

    private SignalTable() {}

    static String write(List<Map<String, Object>> rows) throws IOException {
        // The mark tells spreadsheets that it is UTF-8.
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(COLUMNS);
            for (Map<String, Object> row : rows) {
                printer.printRecord(COLUMNS.stream().map(column -> {
                    String cell = cell(row, column);
                    return cell.matches(FORMULA) && !cell.matches("-?\\d+(\\.\\d+)?") ? "'" + cell : cell;
                }));
            }
        }
        return text.toString();
    }

    private static String cell(Map<String, Object> row, String column) {
        int end = List.of("from", "to").indexOf(column);
        if (end >= 0) {
            return row.get("range") instanceof List<?> range && range.size() > end
                    ? range.get(end).toString()
                    : "";
        }
        return row.get(column) instanceof Map<?, ?> texts
                ? texts.entrySet().stream()
                        .map(text -> text.getKey() + "=" + text.getValue())
                        .collect(Collectors.joining(" | "))
                : Objects.toString(row.get(column), "");
    }

    /** The header is the first row that has the required columns, with whichever delimiter. */
    static Rows read(byte[] file) {
        String text = TextFiles.decode(file);
        List<String> head = text.lines().limit(MAX_TITLE_ROWS).toList();
        for (int line = 0; line < head.size(); line++) {
            for (String delimiter : List.of(";", "\t", ",", "|")) {
                if (Stream.of(head.get(line).split(Pattern.quote(delimiter)))
                        .map(cell -> column(cell.replace("\"", "")))
                        .toList()
                        .containsAll(REQUIRED)) {
                    return read(text.lines().skip(line).collect(Collectors.joining("\n")), delimiter, line);
                }
            }
        }
        throw new IllegalArgumentException(
                text.startsWith("PK")
                        ? "this is a workbook: save it as CSV"
                        : "no row names the columns slave, name and at: export the table to see its form");
    }

    private static String column(String heading) {
        return COLUMNS.stream()
                .filter(Names.folded(heading)::equalsIgnoreCase)
                .findFirst()
                .orElse(heading.strip());
    }

    private static Rows read(String text, String delimiter, int linesBefore) {
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            List<CSVRecord> records = parser.getRecords();
            List<String> header =
                    records.get(0).stream().map(SignalTable::column).toList();
            COLUMNS.stream()
                    .filter(column -> Collections.frequency(header, column) > 1)
                    .findFirst()
                    .ifPresent(column -> {
                        throw new IllegalArgumentException("the column " + column + " is there twice: keep one");
                    });
            return new Rows(
                    records.stream()
                            .skip(1)
                            .filter(record -> record.stream()
                                    .anyMatch(cell -> !clean(cell).isEmpty()))
                            .map(record -> row(header, record, linesBefore + record.getRecordNumber()))
                            .toList(),
                    header.stream()
                            .filter(heading -> !heading.isEmpty() && !COLUMNS.contains(heading))
                            .toList());
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("a quote is not closed, or text follows it: " + e.getMessage(), e);
        }
    }

    private static String clean(String cell) {
        return cell.replaceAll("^[\\s\\h]+|[\\s\\h]+$", "");
    }

    private static Map<String, Object> row(List<String> header, CSVRecord record, long number) {
        Map<String, Object> row = new LinkedHashMap<>();
        try {
            for (int at = 0; at < record.size(); at++) {
                String cell = clean(record.get(at));
                if (at >= header.size() && !cell.isEmpty()) {
                    throw new IllegalArgumentException(
                            "it has more cells than the header: put a number with a decimal comma in quotes");
                }
                if (!cell.isEmpty() && COLUMNS.contains(header.get(at))) {
                    row.put(
                            header.get(at),
                            value(
                                    header.get(at),
                                    cell.startsWith("'") && cell.matches(FORMULA) ? cell.substring(1) : cell));
                }
            }
            if (!row.keySet().containsAll(REQUIRED) || row.containsKey("from") != row.containsKey("to")) {
                throw new IllegalArgumentException("it needs slave, name and at, and both or neither of from and to");
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("row " + number + ": " + e.getMessage(), e);
        }
        if (row.containsKey("from")) {
            row.put("range", Stream.of("from", "to").map(row::remove).toList());
        }
        return row;
    }

    private static Object value(String column, String cell) {
        if (NUMBERS.contains(column)) {
            return Decimals.parse(cell).stripTrailingZeros().toPlainString();
        }
        if (!column.equals("texts")) {
            return cell;
        }
        Map<String, String> texts = new LinkedHashMap<>();
        for (String pair : cell.split("\\s*[|;]\\s*(?=-?\\w+\\s*=)", -1)) {
            if (!pair.contains("=")) {
                throw new IllegalArgumentException(
                        Names.quoted(cell) + " gives no texts: write them like 0=shut | 1=open");
            }
            texts.put(
                    pair.substring(0, pair.indexOf('=')).strip(),
                    pair.substring(pair.indexOf('=') + 1).strip());
        }
        return texts;
    }
}
