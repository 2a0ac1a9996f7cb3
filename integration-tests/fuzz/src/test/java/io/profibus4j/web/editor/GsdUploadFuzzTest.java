package io.profibus4j.web.editor;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.fuzz.Fuzzing;
import io.profibus4j.gsd.GsdComponent;
import io.profibus4j.support.text.PackedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is an upload, and a packed file. */
class GsdUploadFuzzTest {
    static Stream<byte[]> seeds() throws IOException {
        byte[] gsd = Fuzzing.seedText("slots.gsd").getBytes(UTF_8);
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream entries = new ZipOutputStream(zip)) {
            entries.putNextEntry(new ZipEntry("../a/b.gsd"));
            entries.write(gsd);
        }
        return Stream.of(zip.toByteArray(), Base64.getDecoder().decode(PackedFiles.pack(gsd)));
    }

    @MethodSource("seeds")
    @FuzzTest
    void upload(byte[] input) {
        unlessRefused(() -> PackedFiles.unpack(Base64.getEncoder().encodeToString(input)));
        unlessRefused(Refusal.class, () -> unlessRefused(() -> new GsdUpload(new GsdComponent()).take("a.zip", input)))
                .flatMap(result -> result)
                .ifPresent(result ->
                        assertThat(result.files()).allMatch(file -> file.name().matches("[\\w.+-]+")));
    }
}
