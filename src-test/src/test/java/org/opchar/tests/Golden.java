package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file that holds what the product should print. {@code ./remake} writes them all anew. */
final class Golden {
    static final Path FOLDER = Path.of("src/test/resources/goldens");

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-\\d+)?");

    /** A quicker way to a fit may change its digits beyond this. */
    private static final double KEPT = 1e-6;

    private Golden() {}

    /** Whether two texts differ at most in the far decimals of their numbers. */
    static boolean isAlike(String kept, String actual) {
        List<String> before =
                NUMBER.matcher(kept).results().map(MatchResult::group).toList();
        List<String> now =
                NUMBER.matcher(actual).results().map(MatchResult::group).toList();
        return NUMBER.matcher(kept)
                        .replaceAll("#")
                        .equals(NUMBER.matcher(actual).replaceAll("#"))
                && before.size() == now.size()
                && IntStream.range(0, before.size()).allMatch(i -> isClose(before.get(i), now.get(i)));
    }

    private static boolean isClose(String kept, String actual) {
        double value = Double.parseDouble(kept);
        return kept.equals(actual)
                || (!(kept + actual).matches("[-\\d]+")
                        && Math.abs(value - Double.parseDouble(actual)) <= KEPT * Math.max(1, Math.abs(value)));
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
