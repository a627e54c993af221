package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file that holds what the product should print. {@code ./remake} writes them all anew. */
final class Golden {
    static final Path FOLDER = Path.of("src/test/resources/goldens");

    private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?[eE]-\\d+|-?\\d+\\.\\d{7,}");

    /** A quicker way to a fit may change its digits beyond this. */
    private static final double KEPT = 1e-6;

    private Golden() {}

    /** Whether two texts differ at most in the far digits of long numbers. */
    static boolean isAlike(String kept, String actual) {
        double[] before = DECIMAL.matcher(kept)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        double[] now = DECIMAL.matcher(actual)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        return DECIMAL.matcher(kept)
                        .replaceAll("#")
                        .equals(DECIMAL.matcher(actual).replaceAll("#"))
                && before.length == now.length
                && IntStream.range(0, before.length)
                        .allMatch(i -> Math.abs(before[i] - now[i]) <= KEPT * Math.max(1, Math.abs(before[i])));
    }

    static void assertIsIn(Path file, String actual) throws IOException {
        if (Files.exists(file) && isAlike(Files.readString(file), actual)) {
            return;
        }
        if (Boolean.getBoolean("golden.remake")) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, actual);
        }
        assertThat(file)
                .as("if the change is meant, run ./remake and read the diff")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(actual);
    }
}
