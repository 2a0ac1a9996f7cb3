package io.profibus4j.tap.recorder;

import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.tap.RecorderDescription;
import io.profibus4j.tap.capture.PcapngWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The recordings of one bus. It touches no other file. */
record IncidentFolder(RecorderDescription description, String bus, String port) {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);
    private static final String UNFINISHED = ".part";

    Path fileAt(Instant time) {
        return description.folder().resolve(Signal.plainName(bus) + "-" + STAMP.format(time) + ".pcapng");
    }

    /** The file appears whole or not at all, and older ones go only once it is there. */
    void save(Path file, String reason, List<ByteBuffer> packets) throws IOException {
        Files.createDirectories(description.folder());
        for (Path leftover : files(UNFINISHED)) {
            Files.deleteIfExists(leftover);
        }
        Path part = file.resolveSibling(file.getFileName() + UNFINISHED);
        try {
            try (FileOutputStream out = new FileOutputStream(part.toFile())) {
                PcapngWriter.begin(out, port, reason);
                for (ByteBuffer piece : packets) {
                    out.write(piece.array(), piece.arrayOffset(), piece.limit());
                }
                out.getFD().sync();
            }
            Files.move(part, file);
        } finally {
            Files.deleteIfExists(part);
        }
        prune(file);
    }

    private void prune(Path newest) throws IOException {
        long size = Files.size(newest);
        for (Path file : files("")) {
            size += file.equals(newest) ? 0 : Files.size(file);
            if (size > description.keepBytes() && !file.equals(newest)) {
                Files.delete(file);
            }
        }
    }

    /** Newest first. */
    List<Path> files(String suffix) throws IOException {
        Pattern own = Pattern.compile(
                Pattern.quote(Signal.plainName(bus)) + "-\\d{8}T\\d{6}\\.\\d{3}Z\\.pcapng" + Pattern.quote(suffix));
        try (Stream<Path> all = Files.list(description.folder())) {
            return all.filter(file -> own.matcher(file.getFileName().toString()).matches())
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }
}
