package io.profibus4j.web.editor;

import java.util.Locale;

/** What a user may do. None includes another. */
public enum Right {
    READ,
    CONFIGURE,
    OUTPUTS;

    public String permission() {
        return "profibus." + name().toLowerCase(Locale.ROOT);
    }
}
