package org.opchar.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.opchar.core.text.Keywords;

/** What the {@code fuzz} script runs: the entry points that Jazzer looks for, and a writer of its first corpus. */
public final class Fuzzing {
    private static FuzzTarget target;

    private Fuzzing() {}

    /** Writes the seeds of the target named first into the folder named second. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[1]));
        List<byte[]> seeds = Keywords.parse(FuzzTarget.class, arguments[0]).seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerInitialize(String[] arguments) {
        target = Keywords.parse(FuzzTarget.class, arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        target.accepts(bytes);
    }
}
