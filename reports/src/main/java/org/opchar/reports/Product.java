package org.opchar.reports;

import static java.util.Objects.requireNonNull;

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
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.opchar.core.method.Analysis;
import org.opchar.runner.Simulation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.Checksums;

/** Facts about this build. */
public final class Product {
    private Product() {}

    public static String version() {
        Properties properties = new Properties();
        try (InputStream in = requireNonNull(Product.class.getResourceAsStream("product.properties"))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return requireNonNull(properties.getProperty("version"));
    }

    /**
     * The version, with a checksum of the code that simulates and of these methods. A version alone would let a changed
     * method, in a checkout or in a user's own project, pass for the old one.
     */
    static String program(List<Analysis> analyses) {
        Stream<Class<?>> methods =
                analyses.stream().map(analysis -> analysis.method().getClass());
        String code = Stream.concat(Stream.of(Analysis.class, Plan.class, Simulation.class), methods)
                .map(type -> Optional.ofNullable(type.getProtectionDomain().getCodeSource()))
                .distinct()
                .map(source -> source.flatMap(Product::checksum).orElseGet(() -> "unknown at " + Instant.now()))
                .sorted()
                .collect(Collectors.joining());
        return version() + " build " + Checksums.of(code).substring(0, 12);
    }

    /** Of a jar or a folder of classes; empty if it cannot be read. */
    private static Optional<String> checksum(CodeSource source) {
        try {
            Path place = Path.of(source.getLocation().toURI());
            StringBuilder sums = new StringBuilder();
            if (Files.isDirectory(place)) {
                try (Stream<Path> files = Files.walk(place)) {
                    for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                            .sorted()
                            .toList()) {
                        sums.append(Checksums.of(file));
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(place.toFile())) {
                    jar.stream()
                            .filter(entry -> entry.getName().endsWith(".class"))
                            .mapToLong(entry -> entry.getCrc())
                            .sorted()
                            .forEach(crc -> sums.append(crc).append(' '));
                }
            }
            return Optional.of(Checksums.of(sums.toString()));
        } catch (IOException | URISyntaxException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
