package org.opchar.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.study.Plugins;

/** Facts about this build. */
public final class Product {
    private static final List<String> SIMULATING_MODULES = List.of("core", "scenarios", "runner");

    private Product() {}

    public static String version() {
        return resource("version.txt").orElseThrow();
    }

    /** As in "opchar 1.0.0 (commit 0b4a87b1c2d3)". The commit ends in "-dirty" if the checkout had changes. */
    public static String description() {
        return "opchar " + version() + " (commit "
                + resource("commit.txt").filter(commit -> !commit.isEmpty()).orElse("unknown") + ")";
    }

    /**
     * The version, with a checksum of the code that simulates and of these methods. A version alone would let a changed
     * method, in a checkout or in a user's own project, pass for the old one. Our own code counts by its sources, which
     * the build sums up, so that it is the same program however it is packed.
     */
    static String program(List<Analysis> analyses) {
        List<Method<?>> added = analyses.stream()
                .<Method<?>>map(Analysis::method)
                .filter(method -> !Methods.isBuiltIn(method))
                .toList();
        Stream<Optional<String>> sums = Stream.of(
                        SIMULATING_MODULES.stream().map(module -> resource("opchar-" + module + ".sha256")),
                        added.stream().map(method -> placeOf(method).flatMap(Product::checksum)),
                        Plugins.jarsOf(added.stream()).stream().map(Product::checksum))
                .flatMap(each -> each);
        String code = sums.map(sum -> sum.orElseGet(() -> "unknown at " + Instant.now()))
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        return version() + " build " + Checksums.of(code).substring(0, 12);
    }

    private static Optional<String> resource(String name) {
        try (InputStream in = Product.class.getResourceAsStream("/META-INF/opchar/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Path> placeOf(Method<?> method) {
        CodeSource source = method.getClass().getProtectionDomain().getCodeSource();
        try {
            return source == null
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException | RuntimeException notAFile) {
            return Optional.empty();
        }
    }

    /** Of a jar or a folder of classes; empty if it cannot be read. */
    private static Optional<String> checksum(Path place) {
        StringBuilder sums = new StringBuilder();
        try {
            if (Files.isDirectory(place)) {
                try (Stream<Path> files = Files.walk(place)) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        sums.append(Checksums.of(file));
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(place.toFile())) {
                    jar.stream()
                            .filter(entry -> !entry.getName().startsWith("META-INF/"))
                            .mapToLong(entry -> entry.getCrc())
                            .sorted()
                            .forEach(crc -> sums.append(crc).append(' '));
                }
            }
            return Optional.of(Checksums.of(sums.toString()));
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }
}
