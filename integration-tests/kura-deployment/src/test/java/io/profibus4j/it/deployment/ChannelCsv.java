package io.profibus4j.it.deployment;

import io.profibus4j.api.dp.SlaveDescription;
import io.profibus4j.cli.asset.ChannelTable;
import io.profibus4j.gsd.GsdComponent;
import io.profibus4j.setup.BusFileReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code profibus kura channels} makes of a slave with every kind of data, and the form that runs that slave. */
final class ChannelCsv {
    private static final String SLAVE = "[{address: 8, name: mixer, ident: 0x4224, cfg: '10 20 71 42 84 08 05'}]";
    private static final String SLAVES = "slaves: " + SLAVE + "\nemulate: " + SLAVE;

    static final Map<String, Object> FORM = Map.of("port", "sim:csv", "baud", "187.5k", "address", 1, "slaves", SLAVES);

    private ChannelCsv() {}

    /** The rows of both kinds of table, keyed by attribute id. */
    static List<Map<String, String>> channels() {
        List<SlaveDescription> slaves = new BusFileReader(new GsdComponent(), List.of())
                .parse(SLAVES, "csv", Built.ROOT, Map.of("port", "sim:csv", "baud", "187.5k", "address", "1"))
                .master()
                .orElseThrow()
                .slaves();
        return Stream.of(false, true)
                .flatMap(bits -> rows(ChannelTable.csv(slaves, List.of(), List.of(), List.of(), bits)))
                .toList();
    }

    private static Stream<Map<String, String>> rows(List<String> lines) {
        List<String> ids = Stream.of(lines.get(0).split(","))
                .map(column -> Set.of("name", "type", "value.type").contains(column) ? "+" + column : column)
                .toList();
        return lines.stream().skip(1).map(line -> line.split(",", -1)).map(fields -> IntStream.range(0, ids.size())
                .boxed()
                .collect(Collectors.toMap(ids::get, i -> fields[i])));
    }
}
