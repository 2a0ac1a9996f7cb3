package io.profibus4j.profiles.pa;

import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.OctetOrder;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.WireType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an identifier of a PA device carries. Values go by the identifier, never by the device's ident number.
 *
 * @param kind of the function block, which begins the signals' names
 */
record PaModule(String kind, List<Value> outputs, List<Value> inputs) {
    private static final Value ANALOGUE = new Value("", WireType.PA_FLOAT);
    private static final Value DISCRETE = new Value("", WireType.PA_DISCRETE);
    private static final Value READBACK = new Value("_readback", WireType.PA_FLOAT);
    private static final Value READBACK_D = new Value("_readback", WireType.PA_DISCRETE);
    private static final Value RCAS_IN = new Value("_rcas_in", WireType.PA_FLOAT);
    private static final Value RCAS_OUT = new Value("_rcas_out", WireType.PA_FLOAT);
    private static final Value CHECK_BACK = new Value("_check_back", WireType.OCTETS);
    private static final Value POSITION =
            new Value("_position", WireType.PA_DISCRETE, List.of("not initialised", "closed", "open", "between"));
    private static final Value SET = new Value("_set", WireType.UINT8, List.of("count", "reset", "preset"));
    private static final Value MODE = new Value("_mode", WireType.UINT8, List.of("net", "forward", "reverse", "hold"));
    private static final int CHECK_BACK_LENGTH = 3;

    private record Value(String suffix, WireType type, List<String> texts) {
        Value(String suffix, WireType type) {
            this(suffix, type, List.of());
        }

        Coding coding() {
            return type == WireType.OCTETS
                    ? new Coding(type, 0, OctetOrder.BIG_ENDIAN, CHECK_BACK_LENGTH)
                    : Coding.of(type);
        }
    }

    /** Empty for a form that the profile does not have: its octets may be the maker's own. */
    static Optional<PaModule> of(String identifiers) {
        return Optional.ofNullable(
                switch (identifiers) {
                    case "94", "42 84 08 05" -> new PaModule("ai", List.of(), List.of(ANALOGUE));
                    case "A4", "82 84 08 05" -> new PaModule("ao", List.of(ANALOGUE), List.of());
                    case "C7 84 89 08 05 08 05 05 05 0A" ->
                        new PaModule("ao", List.of(ANALOGUE), List.of(READBACK, POSITION, CHECK_BACK));
                    case "C2 89 8E 82 BF", "9E A9" ->
                        new PaModule(
                                "ao", List.of(ANALOGUE, RCAS_IN), List.of(READBACK, RCAS_OUT, POSITION, CHECK_BACK));
                    case "91" -> new PaModule("di", List.of(), List.of(DISCRETE));
                    case "A1" -> new PaModule("do", List.of(DISCRETE), List.of());
                    case "C1 81 81 83" -> new PaModule("do", List.of(DISCRETE), List.of(READBACK_D));
                    case "C1 81 82 92" -> new PaModule("do", List.of(DISCRETE), List.of(CHECK_BACK));
                    case "C1 81 84 93" -> new PaModule("do", List.of(DISCRETE), List.of(READBACK_D, CHECK_BACK));
                    case "41 84 85" -> new PaModule("total", List.of(), List.of(ANALOGUE));
                    case "C1 80 84 85" -> new PaModule("total", List.of(SET), List.of(ANALOGUE));
                    case "C1 81 84 85" -> new PaModule("total", List.of(SET, MODE), List.of(ANALOGUE));
                    default -> null;
                });
    }

    List<Signal> signals(String name, Direction direction, int start) {
        List<Signal> signals = new ArrayList<>();
        int offset = start;
        for (Value value : direction == Direction.INPUT ? inputs : outputs) {
            Map<Long, String> texts = new HashMap<>();
            value.texts.forEach(text -> texts.put((long) texts.size(), text));
            signals.add(Signal.builder(name + value.suffix, direction, offset, value.coding())
                    .texts(texts)
                    .build());
            offset += value.coding().length();
        }
        return signals;
    }
}
