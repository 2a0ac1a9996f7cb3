package io.profibus4j.web.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.gsd.GsdComponent;
import io.profibus4j.support.text.PackedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GsdUploadTest {
    private final GsdUpload upload = new GsdUpload(new GsdComponent());

    private static byte[] valves() throws IOException {
        return Files.readAllBytes(Path.of(System.getProperty("profibus.root"), "examples/gsd/valves.gsd"));
    }

    private static byte[] zip(Stream<String> names, byte[] content) throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream entries = new ZipOutputStream(zip)) {
            for (String name : names.toList()) {
                entries.putNextEntry(new ZipEntry(name));
                entries.write(content);
            }
        }
        return zip.toByteArray();
    }

    @Test
    void aZipGivesItsGsdFilesWithoutTheirFolders() throws IOException {
        GsdUpload.Result result = upload.take(
                "all.zip",
                zip(
                        Stream.of("../../etc/a.gsd", "C:\\old\\a.gsd", "Ventil ü.GSG", "a.bmp", "__MACOSX/._a.gsd"),
                        valves()));

        assertThat(result.files()).extracting(GsdUpload.File::name).containsExactly("a.gsd", "1-a.gsd", "Ventil__.GSG");
        assertThat(PackedFiles.unpack(result.files().get(0).packed())).isEqualTo(valves());
        assertThat(result.problems()).isEmpty();
    }

    @Test
    void whatIsNoGsdFileIsNamed() {
        assertThat(upload.take("a.gsd", "<html>".getBytes(StandardCharsets.UTF_8))
                        .problems())
                .singleElement()
                .asString()
                .contains("a.gsd", "web page");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a.gsd", "/tmp/a.gsd", "..\\a.gsd"})
    void anUploadCannotNameAPath(String name) {
        assertThatThrownBy(() -> upload.take(name, valves())).hasMessageContaining("is a path");
    }

    @ParameterizedTest
    @CsvSource({
        "1001, txt, 0, 1000 entries",
        "101, gsd, 0, 100 GSD files",
        "5, pdf, 7, 32 MiB when it is unpacked",
        "1, gsd, 9, 8 MiB in one file"
    })
    void aZipHasLimits(int count, String kind, int mebibytes, String limit) throws IOException {
        byte[] zip = zip(IntStream.range(0, count).mapToObj(i -> i + "." + kind), new byte[mebibytes << 20]);

        assertThatThrownBy(() -> upload.take("a.zip", zip))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(limit);
    }
}
