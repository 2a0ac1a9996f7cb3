package io.profibus4j.kura;

import java.util.Locale;

/** An enum whose constants are the options of a drop-down list. */
public interface Choice {

    /** How configurations spell it: {@code BIG_ENDIAN} is {@code big-endian}. */
    default String id() {
        return idOf((Enum<?>) this);
    }

    static String idOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
