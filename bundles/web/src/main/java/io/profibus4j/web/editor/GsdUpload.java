package io.profibus4j.web.editor;

import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.PackedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Makes packed GSD files of what a user uploads: one file, or a zip. Nothing is written anywhere. */
final class GsdUpload {
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_FILES = 100;
    private static final int MAX_UNPACKED_MEBIBYTES = 32;
    private static final Pattern GSD = Pattern.compile("(?i).*\\.gs[a-z]");

    private final GsdService gsds;
    private final List<File> files = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    record File(String name, int ident, String title, String packed) {}

    record Result(List<File> files, List<String> problems) {}

    GsdUpload(GsdService gsds) {
        this.gsds = gsds;
    }

    static GsdService gsds(BusServices services) {
        return services.require(GsdService.class, "GSD reader: start the bundle gsd");
    }

    /** One that cannot be read is left to the bus's check. */
    static List<File> describe(Map<String, String> packed, BusServices services) {
        GsdUpload upload = new GsdUpload(gsds(services));
        packed.forEach((name, content) -> {
            try {
                upload.add(name, PackedFiles.unpack(content));
            } catch (IllegalArgumentException damaged) {
                upload.files.add(new File(name, 0, "damaged", content));
            }
        });
        return upload.files;
    }

    Result take(String name, byte[] content) {
        if (name.matches("(?s).*[/\\\\].*")) {
            throw new IllegalArgumentException(Names.quoted(name) + " is a path: give only the file's name");
        }
        if (content.length > 1 && content[0] == 'P' && content[1] == 'K') {
            unzip(name, content);
        } else {
            add(safe(name), requireSmall(name, content));
        }
        return new Result(
                files,
                files.isEmpty() && problems.isEmpty()
                        ? List.of(name + " holds no GSD file. If it holds another zip, upload that")
                        : problems);
    }

    private static byte[] requireSmall(String name, byte[] content) {
        if (content.length > PackedFiles.MAX_MEBIBYTES << 20) {
            throw tooMuch(name, PackedFiles.MAX_MEBIBYTES + " MiB in one file");
        }
        return content;
    }

    private void unzip(String name, byte[] zip) {
        // Old archives have names in a code page, and any octets are valid in this one.
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(zip), StandardCharsets.ISO_8859_1)) {
            int room = MAX_UNPACKED_MEBIBYTES << 20;
            int count = 0;
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                byte[] content = entries.readNBytes(room + 1);
                room -= content.length;
                if (room < 0 || ++count > MAX_ENTRIES) {
                    throw tooMuch(
                            name,
                            room < 0 ? MAX_UNPACKED_MEBIBYTES + " MiB when it is unpacked" : MAX_ENTRIES + " entries");
                }
                String own = entry.getName().replaceFirst("(?s).*[/\\\\]", "");
                if (GSD.matcher(own).matches() && !own.startsWith("._")) {
                    if (files.size() + problems.size() == MAX_FILES) {
                        throw tooMuch(name, MAX_FILES + " GSD files");
                    }
                    add(unique(safe(own)), requireSmall(name, content));
                }
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(name + " is a zip that cannot be read: " + e.getMessage(), e);
        }
    }

    private static Refusal tooMuch(String name, String limit) {
        return new Refusal(
                HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
                name + " has more than " + limit + ": unpack it, and upload the GSD files that you need");
    }

    /** A name that means the same in a snapshot and on any disk. */
    static String safe(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9._+-]", "_").replaceFirst("^\\.|^$", "_");
        return plain.substring(Math.max(0, plain.length() - 100));
    }

    private String unique(String name) {
        return files.stream().anyMatch(file -> file.name().equals(name)) ? files.size() + "-" + name : name;
    }

    private void add(String name, byte[] content) {
        try {
            Gsd gsd = gsds.read(name, content, Optional.empty());
            files.add(
                    new File(name, gsd.ident(), (gsd.vendor() + " " + gsd.model()).strip(), PackedFiles.pack(content)));
        } catch (GsdException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }
}
