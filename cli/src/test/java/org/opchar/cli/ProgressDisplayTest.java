package org.opchar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final StringWriter text = new StringWriter();

    @Test
    void plainLinesAreFewAndGiveTheTimeLeft() {
        AtomicLong seconds = new AtomicLong();
        try (ProgressDisplay lines = new ProgressDisplay.Lines(
                new PrintWriter(text, true),
                () -> seconds.get() * 1_000_000_000,
                new ProgressDisplay.Work(false, true),
                Forecast.local())) {
            for (int done = 0; done <= 4000; done++) {
                seconds.set(done);
                lines.update(done, 4000);
            }
        }
        assertThat(text.toString().lines())
                .startsWith(
                        "Simulating 4,000 data sets",
                        "note: at this speed, the run will take about 67 minutes; Ctrl-C stops it, and the same command resumes it",
                        "0% done, about 1:06:35 left")
                .hasSizeLessThan(40);
    }

    @Test
    void theBarRedrawsOneLine() {
        try (ProgressDisplay bar = new ProgressDisplay.Bar(
                new PrintWriter(text, true), new ProgressDisplay.Work(false, true), Forecast.local())) {
            bar.update(0, 50);
            bar.update(50, 50);
        }
        assertThat(text.toString()).contains("\rSimulating 100%", "50/50").containsOnlyOnce("\n");
    }
}
