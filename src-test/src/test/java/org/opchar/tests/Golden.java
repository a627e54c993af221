package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that holds what the product should print. {@code ./remake} writes them all anew. */
final class Golden {
    static final Path FOLDER = Path.of("src/test/resources/goldens");

    private Golden() {}

    static void assertIsIn(Path file, String actual) throws IOException {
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
