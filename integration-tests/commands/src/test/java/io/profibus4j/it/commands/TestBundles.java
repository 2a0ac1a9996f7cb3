package io.profibus4j.it.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.BundleActivator;

/** Makes the bundles that tests give to a process. */
final class TestBundles {
    private TestBundles() {}

    /** A bundle of this one class, and named after it. */
    static Path of(Class<? extends BundleActivator> activator, Path jar) throws IOException {
        String entry = activator.getName().replace('.', '/') + ".class";
        Map<String, String> headers = Map.of("Bundle-Activator", activator.getName(), "DynamicImport-Package", "*");
        try (JarOutputStream content = open(jar, activator.getSimpleName(), headers);
                InputStream code = activator.getResourceAsStream("/" + entry)) {
            content.putNextEntry(new JarEntry(entry));
            code.transferTo(content);
        }
        return jar;
    }

    /** With all classes of the activator's package, and these resources. */
    static Path ofPackage(Class<? extends BundleActivator> activator, Path jar, String... resources)
            throws IOException {
        Path classes = Installation.CHECKOUT.resolve("integration-tests/commands/target/test-classes");
        try (JarOutputStream content = open(
                        jar,
                        activator.getSimpleName(),
                        Map.of("Bundle-Activator", activator.getName(), "DynamicImport-Package", "*"));
                Stream<Path> own =
                        Files.list(classes.resolve(activator.getPackageName().replace('.', '/')))) {
            for (Path file : Stream.concat(own, Stream.of(resources).map(classes::resolve))
                    .toList()) {
                content.putNextEntry(new JarEntry(classes.relativize(file).toString()));
                Files.copy(file, content);
            }
        }
        return jar;
    }

    static Path empty(String symbolicName, Map<String, String> headers, Path jar) throws IOException {
        open(jar, symbolicName, headers).close();
        return jar;
    }

    private static JarOutputStream open(Path jar, String symbolicName, Map<String, String> more) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", symbolicName);
        more.forEach(headers::putValue);
        return new JarOutputStream(Files.newOutputStream(jar), manifest);
    }
}
