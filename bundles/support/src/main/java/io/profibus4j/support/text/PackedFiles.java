package io.profibus4j.support.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A GSD file as one word of ASCII, which survives any snapshot: gzip, in Base64. */
public final class PackedFiles {
    /** Unpacked. Files with a thousand modules have a quarter of a mebibyte. */
    public static final int MAX_MEBIBYTES = 8;

    private PackedFiles() {}

    public static String pack(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    /** @throws IllegalArgumentException if it is damaged or too large */
    public static byte[] unpack(String packed) {
        try (InputStream stream = new GZIPInputStream(
                new ByteArrayInputStream(Base64.getMimeDecoder().decode(packed)))) {
            byte[] content = stream.readNBytes((MAX_MEBIBYTES << 20) + 1);
            if (content.length > MAX_MEBIBYTES << 20) {
                throw new IOException("it has more than " + MAX_MEBIBYTES + " MiB");
            }
            return content;
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the packed file cannot be read (" + e.getMessage() + "): upload it again", e);
        }
    }
}
