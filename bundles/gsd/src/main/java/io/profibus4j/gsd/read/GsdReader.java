package io.profibus4j.gsd.read;

import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.support.text.PackedFiles;
import io.profibus4j.support.text.Printable;
import io.profibus4j.support.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a GSD file, and says what a file is if it is none. */
public final class GsdReader {
    private GsdReader() {}

    public static Gsd read(Path file, Optional<String> encoding) {
        try {
            byte[] content = TextFiles.readBytes(file, PackedFiles.MAX_MEBIBYTES);
            return read(file.toString(), file.getFileName().toString(), content, encoding);
        } catch (IOException e) {
            throw new GsdException(Printable.of(file + ": " + e.getMessage()));
        }
    }

    public static Gsd read(String name, byte[] content, Optional<String> encoding) {
        return read(name, name, content, encoding);
    }

    private static Gsd read(String place, String name, byte[] content, Optional<String> encoding) {
        try {
            Warnings warnings = new Warnings();
            Outline outline = new Outline(statements(GsdFile.of(content), encoding, warnings), warnings);
            return new StationReader(outline, warnings).read(name);
        } catch (IOException e) {
            throw new GsdException(Printable.of(place + ": " + e.getMessage()));
        } catch (Flaw | Budget.Exceeded flaw) {
            throw new GsdException(Printable.of(place + ", " + flaw.getMessage()));
        }
    }

    private static List<Statement> statements(GsdFile file, Optional<String> encoding, Warnings warnings)
            throws IOException {
        String text = file.octets();
        refuseForeignFormat(text);
        CodePage codePage = CodePage.of(file, encoding);
        List<Statement> statements = Lexer.statements(file, codePage, warnings);
        if (statements.stream().noneMatch(statement -> statement.keyword().equals("ident_number"))) {
            throw new IOException(
                    text.contains("\0")
                            ? "this is a binary file, but a GSD file is text"
                            : "found no Ident_Number after a #Profibus_DP line, so this is no complete GSD file"
                                    + codePage.remark());
        }
        return statements;
    }

    private static void refuseForeignFormat(String text) throws IOException {
        String start = text.stripLeading();
        if (start.isEmpty()) {
            throw new IOException("the file is empty");
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            throw new IOException("this is a zip archive: unpack it and take the GSD file from it");
        }
        if (start.startsWith("<") && (text.contains("GSDML") || text.contains("ISO15745Profile"))) {
            throw new IOException("this is a GSDML file, which describes a PROFINET device: get the PROFIBUS GSD file");
        }
        if (start.startsWith("<?xml") || start.regionMatches(true, 0, "<!doctype", 0, 9) || start.startsWith("<html")) {
            throw new IOException("this is XML or a web page, not a GSD file: download the file itself");
        }
    }
}
