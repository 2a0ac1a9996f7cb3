package io.profibus4j.profiles.pa;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.Records;
import io.profibus4j.api.signal.Profile.Block;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a PA device's directory, and then what each of its blocks says of itself. */
record BlockReader(Records records) {
    private static final int DIRECTORY_SLOT = 1;
    private static final int ENTRY = 4;

    /** The lists of physical, transducer and function blocks come first; others may follow. */
    private static final int LISTS = 3;

    // A block's parameters, by their distance from its first index.
    private static final int TAG = 2;
    private static final int TOTAL_UNIT = 11;
    private static final int OUT_SCALE = 12;

    private static final Map<Integer, String> FUNCTIONS =
            Map.of(0x0101, "AI", 0x0102, "DI", 0x0201, "AO", 0x0202, "DO", 0x0508, "totaliser");

    CompletionStage<List<Block>> readAll() {
        return read(new RecordAddress(DIRECTORY_SLOT, 0), 0, 12)
                .thenCompose(header -> entries(header, 1, Octets.EMPTY).thenCompose(entries -> {
                    CompletionStage<List<Block>> blocks = CompletableFuture.completedStage(List.of());
                    for (RecordAddress start : starts(header, entries)) {
                        blocks = blocks.thenCompose(before -> block(start)
                                .thenApply(block -> Stream.concat(before.stream(), Stream.of(block))
                                        .toList()));
                    }
                    return blocks;
                }));
    }

    private CompletionStage<Octets> read(RecordAddress start, int distance, int least) {
        RecordAddress record = recordAt(start.slot(), start.index() + distance);
        return records.read(record, RecordAddress.MAX_LENGTH).thenApply(data -> {
            if (data.length() < least) {
                throw new ProfibusException(
                        record + " has " + data.length() + " octets, where the PA profile has at least " + least);
            }
            return data;
        });
    }

    private static RecordAddress recordAt(int slot, int index) {
        try {
            return new RecordAddress(slot, index);
        } catch (IllegalArgumentException e) {
            throw new ProfibusException(
                    "the device's directory leads to slot " + slot + ", index " + index + ", where no record can be",
                    e);
        }
    }

    /** The entries are numbered on across the directory's objects. */
    private CompletionStage<Octets> entries(Octets header, int index, Octets known) {
        return known.length() >= ENTRY * header.word(6) || index > header.word(4)
                ? CompletableFuture.completedStage(known)
                : read(new RecordAddress(DIRECTORY_SLOT, 0), index, ENTRY)
                        .thenCompose(more -> entries(header, index + 1, known.concat(more)));
    }

    private static List<RecordAddress> starts(Octets header, Octets entries) {
        return IntStream.range(0, Math.min(LISTS, header.word(10)))
                .mapToObj(list -> entry(entries, header.word(8) + list))
                .flatMap(list -> IntStream.range(0, list.word(2)).mapToObj(i -> entry(entries, list.get(1) + i)))
                .map(entry -> recordAt(entry.get(0), entry.get(1)))
                .toList();
    }

    private static Octets entry(Octets entries, int number) {
        if (number < 1 || ENTRY * number > entries.length()) {
            throw new ProfibusException(
                    "the device's directory refers to entry " + number + ", but has " + entries.length() / ENTRY);
        }
        return entries.slice(ENTRY * (number - 1), ENTRY * number);
    }

    private CompletionStage<Block> block(RecordAddress start) {
        return read(start, 0, 20).thenCompose(object -> read(start, TAG, 0).thenCompose(tag -> {
            String kind =
                    switch (object.get(1)) {
                        case 1 -> "physical";
                        case 3 -> "transducer";
                        default -> FUNCTIONS.getOrDefault(object.word(2), "function");
                    };
            BiFunction<String, List<Float>, Block> block = (unit, range) -> new Block(
                    start,
                    kind,
                    object.get(12) + "." + object.get(13),
                    object.word(15),
                    new String(tag.toByteArray(), StandardCharsets.ISO_8859_1).trim(),
                    unit,
                    range);
            return switch (kind) {
                case "AI" ->
                    read(start, OUT_SCALE, 10).thenApply(scale -> block.apply(PaUnits.of(scale.word(8)), range(scale)));
                case "totaliser" ->
                    read(start, TOTAL_UNIT, 2).thenApply(unit -> block.apply(PaUnits.of(unit.word(0)), List.of()));
                default -> CompletableFuture.completedStage(block.apply("", List.of()));
            };
        }));
    }

    /** The value at 100 % comes first. */
    private static List<Float> range(Octets scale) {
        ByteBuffer floats = ByteBuffer.wrap(scale.toByteArray());
        List<Float> range = List.of(floats.getFloat(Float.BYTES), floats.getFloat(0));
        return range.stream().allMatch(Float::isFinite) ? range : List.of();
    }
}
