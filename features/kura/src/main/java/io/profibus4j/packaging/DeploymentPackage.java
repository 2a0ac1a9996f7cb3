package io.profibus4j.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A .dp file: the manifest, then the bundles in their order, and no other entry. The same bundles give the same octets.
 *
 * @param release such as 1.2.3
 */
record DeploymentPackage(String name, String release, List<BundleJar> bundles) {
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);
    private static final int QUALIFIER_OCTETS = 6;

    void writeInto(Path folder) throws IOException, NoSuchAlgorithmException {
        Files.createDirectories(folder);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name + ".dp")))) {
            zip.putNextEntry(zipEntry(JarFile.MANIFEST_NAME));
            manifest().write(zip);
            for (BundleJar bundle : bundles) {
                zip.putNextEntry(zipEntry(bundle.entryName()));
                Files.copy(bundle.file(), zip);
            }
        }
    }

    private static ZipEntry zipEntry(String name) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(ENTRY_TIME);
        return entry;
    }

    private Manifest manifest() throws IOException, NoSuchAlgorithmException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.putValue("Manifest-Version", "1.0");
        main.putValue("DeploymentPackage-SymbolicName", name);
        main.putValue("DeploymentPackage-Version", version());
        for (BundleJar bundle : bundles) {
            Attributes section = new Attributes();
            section.putValue("Bundle-SymbolicName", bundle.symbolicName());
            section.putValue("Bundle-Version", bundle.version());
            manifest.getEntries().put(bundle.entryName(), section);
        }
        return manifest;
    }

    /** Like a bundle's, it has the time of the last change and a digest. */
    private String version() throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (BundleJar bundle : bundles) {
            digest.update(Files.readAllBytes(bundle.file()));
        }
        String newest = bundles.stream()
                .map(bundle -> bundle.version().replaceFirst(".*\\.", ""))
                .filter(qualifier -> qualifier.matches("v\\d{14}-.*"))
                .map(qualifier -> qualifier.substring(0, qualifier.indexOf('-') + 1))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return release + "." + newest + HexFormat.of().formatHex(digest.digest(), 0, QUALIFIER_OCTETS);
    }
}
