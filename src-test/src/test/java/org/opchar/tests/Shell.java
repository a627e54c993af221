package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** Runs a line of a manual, or any other, in bash. */
final class Shell {
    private Shell() {}

    static Invocation run(Path folder, String line) throws IOException, InterruptedException {
        try (Subprocess shell = new Subprocess(folder, new ProcessBuilder("bash", "-c", line))) {
            return shell.finish();
        }
    }

    static Invocation succeeding(Path folder, String line) throws IOException, InterruptedException {
        Invocation run = run(folder, line);
        assertThat(run.code()).as(line + "\n" + run.out() + run.err()).isZero();
        return run;
    }
}
