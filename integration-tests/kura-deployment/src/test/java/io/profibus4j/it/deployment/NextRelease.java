package io.profibus4j.it.deployment;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Makes a package as a later build would, in which one bundle has changed. */
final class NextRelease {
    static final String VERSION = "9.0.0";

    private NextRelease() {}

    static Path of(Path original, String changedBundle, Path folder) throws IOException {
        String changed = "bundles/" + changedBundle + ".jar";
        Path next = folder.resolve("next-" + original.getFileName());
        Files.write(next, rewrite(Files.readAllBytes(original), changed, manifest -> {
            manifest.getMainAttributes().putValue("DeploymentPackage-Version", VERSION);
            manifest.getAttributes(changed).putValue("Bundle-Version", VERSION);
        }));
        return next;
    }

    static Map<String, byte[]> entriesOf(Path file) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
        }
        return entries;
    }

    /** A released package is kept with its libraries emptied, and gets those of this build. */
    static Path withLibraries(Path kept, Path folder) throws IOException {
        Map<String, byte[]> present = entriesOf(Built.PACKAGE);
        Path whole = folder.resolve("released.dp");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(whole))) {
            for (Map.Entry<String, byte[]> entry : entriesOf(kept).entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().length == 0 ? present.get(entry.getKey()) : entry.getValue());
            }
        }
        return whole;
    }

    static byte[] ofBundle(byte[] jar) throws IOException {
        return rewrite(jar, "", NextRelease::renumber);
    }

    private static byte[] rewrite(byte[] jar, String changed, Consumer<Manifest> edit) throws IOException {
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        JarInputStream in = new JarInputStream(new ByteArrayInputStream(jar));
        edit.accept(in.getManifest());
        try (JarOutputStream out = new JarOutputStream(result, in.getManifest())) {
            for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
                byte[] content = in.readAllBytes();
                out.putNextEntry(new JarEntry(entry.getName()));
                out.write(entry.getName().equals(changed) ? ofBundle(content) : content);
            }
        }
        return result.toByteArray();
    }

    private static void renumber(Manifest bundle) {
        bundle.getMainAttributes().putValue("Bundle-Version", VERSION);
    }
}
