package org.opchar.engine.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.core.script.ScriptMethod;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.study.Plugins;

/** Facts about this build. */
public final class BuildInfo {
    private static final List<String> SIMULATING_MODULES = List.of("core", "scenarios", "runner", "r");

    private BuildInfo() {}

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
     * method pass for the old one. Our own code counts by its sources, which the build sums up, so that it is the same
     * program however it is packed. A user's method on the class path may call anything there, so it never counts as the same.
     */
    public static String program(List<Method<?>> methods) {
        Stream<Optional<String>> sums = Stream.concat(
                SIMULATING_MODULES.stream().map(module -> resource("opchar-" + module + ".sha256")),
                methods.stream()
                        .filter(method -> !Methods.isBuiltIn(method))
                        .distinct()
                        .map(BuildInfo::checksum));
        String code = sums.map(sum -> sum.orElseGet(() -> "unknown " + UUID.randomUUID()))
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        return version() + " build " + Checksums.of(code).substring(0, 12);
    }

    private static Optional<String> resource(String name) {
        try (InputStream in = BuildInfo.class.getResourceAsStream("/META-INF/opchar/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of all that was loaded with a plugin's method, in the order in which it is searched. */
    private static Optional<String> checksum(Method<?> method) {
        if (method instanceof ScriptMethod script) {
            return Optional.of(Checksums.of(script.fingerprint()));
        }
        List<Path> jars = Plugins.jarsOf(List.of(method));
        StringBuilder sums = new StringBuilder(method.getClass().getName());
        for (Path path : jars) {
            try (ZipFile jar = new ZipFile(path.toFile())) {
                jar.stream()
                        .filter(entry -> !entry.getName().matches("META-INF/(maven/.*|MANIFEST\\.MF)"))
                        .map(entry -> " " + entry.getName() + " " + entry.getCrc())
                        .sorted()
                        .forEach(sums::append);
            } catch (IOException unreadable) {
                return Optional.empty();
            }
        }
        return jars.isEmpty() ? Optional.empty() : Optional.of(Checksums.of(sums.toString()));
    }
}
