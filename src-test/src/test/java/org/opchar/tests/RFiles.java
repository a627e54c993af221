package org.opchar.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Methods in R for tests, which are skipped on a machine without R. */
final class RFiles {
    static final Path ZPROP = Invocation.ROOT.resolve("src-test/src/test/resources/r/zprop.R");
    static final Path EXAMPLE = Invocation.ROOT.resolve("examples/r-methods");

    private RFiles() {}

    static void assumeR(String... packages) throws InterruptedException {
        StringBuilder code = new StringBuilder("stopifnot(TRUE");
        for (String name : packages) {
            code.append(", nzchar(system.file(package = '").append(name).append("'))");
        }
        boolean found;
        try {
            found = new ProcessBuilder("Rscript", "-e", code + ")")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException absent) {
            found = false;
        }
        assumeTrue(found, "this needs R" + (packages.length == 0 ? "" : ", with " + String.join(", ", packages)));
    }

    /** Writes mine.R, with the method mine, whose function has this body. {@code more} are further arguments, each before a comma. */
    static Path mine(Path folder, String more, String body) throws IOException {
        return Files.writeString(
                folder.resolve("mine.R"),
                "opchar_method(id = 'mine', outcomes = c('binary', 'continuous', 'time'), " + more
                        + "\n  fit = function(data, options) {" + body + "})\n");
    }

    /** Writes study.yaml: one cell of a small trial, analysed by the method mine. */
    static Path study(Path folder) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), """
                replicates: 40
                scenarios: {s: {outcome: "normal(0.5*arm, 1)", trial: {size: 20}}}
                methods: [mine]
                """);
    }
}
