package io.profibus4j.support.text;

/** Keeps text from files and devices from steering a terminal or forging a log line. */
public final class Printable {
    private Printable() {}

    /** Replaces control and formatting characters, line ends among them, by their escapes. */
    public static String of(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            switch (Character.getType(character)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    shown.append(String.format("\\u%04X", character));
                default -> shown.appendCodePoint(character);
            }
        });
        return shown.toString();
    }

    private static boolean isPlain(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) >= ' ' && text.charAt(at) <= '~') {
            at++;
        }
        return at == text.length();
    }
}
