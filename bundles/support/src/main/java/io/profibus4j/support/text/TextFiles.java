package io.profibus4j.support.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.regex.Pattern;

/** Reads text however an editor has saved it: UTF-8, UTF-16, UTF-32 or windows-1252, with any line ends. Saves files whole. */
public final class TextFiles {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Pattern LINE_END = Pattern.compile("\r{1,2}\n|\r");
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final char CTRL_Z = 0x1A;
    private static final int MEBIBYTE = 1 << 20;

    private TextFiles() {}

    /**
     * Reads and decodes a regular file.
     *
     * @throws IOException with the cause in plain words, without the file's name
     */
    public static String read(Path file, int maxMebibytes) throws IOException {
        return decode(readBytes(file, maxMebibytes));
    }

    /** As {@link #read}, without decoding. */
    public static byte[] readBytes(Path file, int maxMebibytes) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.exists(file) ? "this is a folder or a device, not a file" : "no such file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxMebibytes * MEBIBYTE + 1);
            if (bytes.length > maxMebibytes * MEBIBYTE) {
                throw new IOException("the file is larger than the limit of " + maxMebibytes + " MiB");
            }
            return bytes;
        } catch (AccessDeniedException e) {
            throw new IOException("this user may not read the file", e);
        }
    }

    /** Through a draft, so that a power cut leaves the old file or the new one, with the old one's permissions. */
    public static void save(Path target, byte[] contents, boolean replace) throws IOException {
        Path draft = target.resolveSibling(".draft-" + UUID.randomUUID());
        try {
            if (replace && Files.exists(target)) {
                Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
            }
            Files.write(
                    draft,
                    contents,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            if (replace) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(draft, target);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Never fails: what is not Unicode is taken for windows-1252. The result is {@linkplain #clean clean}. */
    public static String decode(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return clean(new String(bytes, Charset.forName("UTF-32")));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || looksLikeUtf16(bytes, 1)) {
            return clean(new String(bytes, UTF_16LE));
        }
        if (startsWith(bytes, 0xFE, 0xFF) || looksLikeUtf16(bytes, 0)) {
            return clean(new String(bytes, UTF_16BE));
        }
        // Line by line, for files that two editors have worked on.
        StringBuilder text = new StringBuilder(bytes.length);
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        for (int end = start + 1; end <= bytes.length; end++) {
            if (end == bytes.length || bytes[end - 1] == '\n' || bytes[end - 1] == '\r') {
                text.append(decodeLine(bytes, start, end - start));
                start = end;
            }
        }
        return clean(text.toString());
    }

    private static CharSequence decodeLine(byte[] bytes, int offset, int length) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length));
        } catch (CharacterCodingException e) {
            return new String(bytes, offset, length, WINDOWS_1252);
        }
    }

    /** Ends every line with LF, and drops byte order marks and the Ctrl-Z or NUL padding of old editors. */
    public static String clean(String text) {
        int end = text.length();
        for (int at = end - 1; at >= 0 && text.charAt(at) <= ' '; at--) {
            if (text.charAt(at) == CTRL_Z || text.charAt(at) == 0) {
                end = at;
            }
        }
        return LINE_END.matcher(text.substring(0, end).replace(BYTE_ORDER_MARK, ""))
                .replaceAll("\n");
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** Without a mark, UTF-16 shows by the zero high octets of its first, mostly Latin, characters. */
    private static boolean looksLikeUtf16(byte[] bytes, int highOctet) {
        int characters = Math.min(bytes.length, 4096) / 2;
        int latin = 0;
        for (int i = 0; i < characters; i++) {
            if (bytes[2 * i + highOctet] == 0 && bytes[2 * i + 1 - highOctet] != 0) {
                latin++;
            }
        }
        return 2 * latin > characters;
    }
}
