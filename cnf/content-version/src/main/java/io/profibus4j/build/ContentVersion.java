package io.profibus4j.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Resource;
import aQute.bnd.service.ManifestPlugin;
import aQute.bnd.version.Version;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Makes a bundle's version qualifier of the time of its last commit, which orders the versions, and a digest of its headers and files. Deployment Admin replaces a bundle only if
 * its version differs, so new bytes under an old version would never reach a gateway.
 */
public final class ContentVersion implements ManifestPlugin {
    private static final int QUALIFIER_OCTETS = 6;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss").withZone(ZoneOffset.UTC);
    private static final List<String> SHARED =
            List.of("pom.xml", "bnd.bnd", "bundles/pom.xml", "bundles/bnd.bnd", "LICENSE", "THIRD-PARTY.md");

    @Override
    public void mainSet(Analyzer analyzer, Manifest manifest) throws Exception {
        Attributes headers = manifest.getMainAttributes();
        String release =
                Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)).toStringWithoutQualifier();
        headers.putValue(Constants.BUNDLE_VERSION, release);

        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        headers.entrySet().stream()
                .map(header -> header.getKey() + ": " + header.getValue() + "\n")
                .sorted()
                .forEach(header -> digest.update(header.getBytes(UTF_8)));
        for (Map.Entry<String, Resource> file : analyzer.getJar().getResources().entrySet()) {
            if (!file.getKey().equals(JarFile.MANIFEST_NAME)) {
                try (InputStream stream = file.getValue().openInputStream()) {
                    byte[] content = stream.readAllBytes();
                    digest.update((file.getKey() + " " + content.length + "\n").getBytes(UTF_8));
                    digest.update(content);
                }
            }
        }
        String qualifier = HexFormat.of().formatHex(digest.digest(), 0, QUALIFIER_OCTETS);
        headers.putValue(
                Constants.BUNDLE_VERSION, release + ".v" + TIME.format(lastChange(analyzer)) + "-" + qualifier);
    }

    /** Of the files that go into the bundle, also those that it copies from other modules. Without Git, it is the epoch. */
    private static Instant lastChange(Analyzer analyzer) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "git", "log", "-1", "--no-show-signature", "--format=%ct", "--", "src/main", "pom.xml", "bnd.bnd"));
        SHARED.forEach(file -> command.add(":(top)" + file));
        analyzer.getJar().getDirectories().keySet().stream()
                .filter(folder -> folder.matches("io/profibus4j/.+|page.*"))
                .forEach(folder -> command.add(":(top,glob)bundles/*/src/main/*/" + folder + "/*"));
        // The version of a package is in the headers of those who import it.
        analyzer.getImports()
                .keySet()
                .forEach(imported ->
                        command.add(":(top)bundles/api/src/main/java/" + imported.getPath() + "/package-info.java"));
        try {
            Process git = new ProcessBuilder(command)
                    .directory(analyzer.getBase())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String seconds = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
            return git.waitFor() == 0 && !seconds.isEmpty()
                    ? Instant.ofEpochSecond(Long.parseLong(seconds))
                    : Instant.EPOCH;
        } catch (IOException gitIsMissing) {
            return Instant.EPOCH;
        }
    }
}
