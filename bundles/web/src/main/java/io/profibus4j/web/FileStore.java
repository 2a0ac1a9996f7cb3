package io.profibus4j.web;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.setup.BusSetup;
import io.profibus4j.api.setup.RunningBus;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.PackedFiles;
import io.profibus4j.support.text.TextFiles;
import io.profibus4j.web.editor.BusStore;
import io.profibus4j.web.editor.Refusal;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One bus file, with its GSD files beside it. Its bus runs from the first time that it is applied. */
final class FileStore implements BusStore, AutoCloseable {
    private final Path file;
    private final BusSetup setup;
    private @Nullable RunningBus running;

    FileStore(Path file, BusSetup setup) {
        this.file = file.toAbsolutePath();
        this.setup = setup;
    }

    @Override
    public List<String> names() {
        return List.of(file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""));
    }

    @Override
    public boolean isGateway() {
        return false;
    }

    @Override
    public Set<String> keysOutsideText() {
        return Set.of("gsdFiles");
    }

    @Override
    public Stored load(String name) {
        try {
            String text = Files.exists(file) ? TextFiles.read(file, 1) : "";
            return new Stored(BusStore.digest(text), text, Map.of(), file.resolveSibling(""));
        } catch (IOException e) {
            throw new SetupException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Asset assetOf(String name) {
        return new Asset("", Optional.empty());
    }

    @Override
    public synchronized void save(String name, Revision revision) {
        try {
            if (revision.settings().get("gsdFiles") instanceof Map<?, ?> packed) {
                for (Map.Entry<?, ?> gsd : packed.entrySet()) {
                    saveGsd(
                            revision.gsdFolder(),
                            gsd.getKey().toString(),
                            PackedFiles.unpack(gsd.getValue().toString()));
                }
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            TextFiles.save(target, revision.text().getBytes(StandardCharsets.UTF_8), true);
        } catch (IOException e) {
            throw new ProfibusException("cannot save " + file + ": " + e, e);
        }
        if (running == null) {
            running = setup.start(revision.description());
        } else {
            running.update(revision.description());
        }
    }

    /** Other bus files may use one that is there. */
    private static void saveGsd(Path folder, String name, byte[] content) throws IOException {
        if (!name.matches("(?i)[a-z0-9_+-][a-z0-9._+-]*\\.gs[a-z]")) {
            throw new Refusal(
                    HttpURLConnection.HTTP_BAD_REQUEST,
                    Names.quoted(name) + " is no name for a GSD file: use one like valves.gsd");
        }
        Path target = Files.createDirectories(folder).resolve(name);
        if (!Files.exists(target)) {
            Files.write(target, content, StandardOpenOption.CREATE_NEW);
        } else if (!Arrays.equals(Files.readAllBytes(target), content)) {
            throw new Refusal(
                    HttpURLConnection.HTTP_CONFLICT,
                    target + " exists with other content: upload the file under another name");
        }
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(running).ifPresent(RunningBus::close);
    }
}
