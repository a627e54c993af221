package org.opchar.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.opchar.core.method.Method;

/** Plugins for tests. */
final class Jars {
    static final Path EXAMPLE = Invocation.ROOT.resolve("examples/own-method");
    static final String EXAMPLE_METHOD = "org.example.trial.DiscountedPooling";

    private Jars() {}

    /** The example project's classes, which the build has compiled, with these names listed as methods. */
    static Path plugin(Path file, String... listed) throws IOException {
        Path classes = Path.of(System.getProperty("example.classes"));
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> files = Files.walk(classes)) {
            for (Path each : files.filter(Files::isRegularFile).toList()) {
                jar.putNextEntry(new ZipEntry(classes.relativize(each).toString()));
                Files.copy(each, jar);
            }
            if (listed.length > 0) {
                jar.putNextEntry(new ZipEntry("META-INF/services/" + Method.class.getName()));
                jar.write(String.join("\n", listed).getBytes(UTF_8));
            }
        }
        return file;
    }

    static Set<String> classesIn(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .collect(Collectors.toSet());
        }
    }
}
