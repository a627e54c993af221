package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.benchmarks.Oversized;

/** Each limit is refused in a heap of 256 MB. The benchmark {@code limits} gives their times. */
@Tag("slow")
class LimitsTest {
    @Test
    void everyLimitIsAClearRefusal(@TempDir Path folder) throws IOException, InterruptedException {
        try (Subprocess small = new Subprocess(folder, "", List.of("-Xmx256m"), Oversized.class, ".")) {
            Invocation run = small.finish();

            assertThat(run.code()).as(run.err()).isZero();
            assertThat(run.out().lines())
                    .hasSize(Oversized.CASES.size())
                    .allMatch(line -> line.contains(" refused in "));
        }
    }
}
