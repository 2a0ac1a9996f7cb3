package io.profibus4j.gsd.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.profibus4j.support.text.TextFiles;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The lines of a file. They are left to be decoded one by one, since the whole text takes several times its size.
 *
 * @param octets one character for each, with LF as the line end and no byte order mark
 * @param unicode whether the file itself shows that it is Unicode; its octets are then UTF-8
 */
record GsdFile(String octets, boolean unicode) {

    /** No character has more than four octets, so the lexer sees that a line cut here is too long. */
    private static final int MAX_LINE = 4 * Lexer.MAX_STATEMENT;

    private static final int HEAD = 4096;
    private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";

    static GsdFile of(byte[] bytes) {
        boolean wide = isUtf16Or32(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD)));
        String octets = new String(wide ? TextFiles.decode(bytes).getBytes(UTF_8) : bytes, ISO_8859_1);
        boolean marked = octets.startsWith(UTF_8_MARK);
        return new GsdFile(TextFiles.clean(marked ? octets.substring(UTF_8_MARK.length()) : octets), wide || marked);
    }

    /** Only these encodings make zero octets a part of other characters. */
    private static boolean isUtf16Or32(byte[] head) {
        return zeros(TextFiles.decode(head)) < zeros(TextFiles.clean(new String(head, ISO_8859_1)));
    }

    private static long zeros(String text) {
        return text.chars().filter(character -> character == 0).count();
    }

    /** The lines, not yet decoded. */
    Stream<String> lines() {
        return octets.lines().map(line -> line.length() > MAX_LINE ? line.substring(0, MAX_LINE) + Lexer.CUT : line);
    }
}
