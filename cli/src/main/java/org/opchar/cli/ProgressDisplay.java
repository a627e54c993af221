package org.opchar.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.runner.Workers;

/** Shows progress and the time remaining: a bar on a terminal, and plain lines otherwise. */
interface ProgressDisplay extends Workers.Progress, AutoCloseable {
    @Override
    void close();

    /**
     * What the work is, as far as the display cares.
     *
     * @param exact whether it sums over outcomes, and draws no data sets
     */
    record Work(boolean exact, boolean lengthKnown) {
        String verb() {
            return exact ? "Summing" : "Simulating";
        }

        String opening(long total) {
            return verb() + (lengthKnown && !exact ? " " + Names.count(total, "data set") : "");
        }
    }

    /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
    static ProgressDisplay on(PrintWriter err, Work work, Forecast forecast) {
        return Boolean.getBoolean("opchar.terminal")
                ? new Bar(err, work, forecast)
                : new Lines(err, System::nanoTime, work, forecast);
    }

    /** A bar that redraws itself in place. */
    final class Bar implements ProgressDisplay {
        private static final int WIDTH = 78;

        private final PrintWriter err;
        private final Forecast forecast;
        private final Work work;
        private final long start = System.nanoTime();
        private @Nullable ProgressBar bar;

        Bar(PrintWriter err, Work work, Forecast forecast) {
            this.work = work;
            this.forecast = forecast;
            this.err = err;
        }

        @Override
        public void update(long done, long total) {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(work.verb())
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(250)
                        .setConsumer(new DelegatingProgressBarConsumer(
                                line -> err.append('\r').append(line).flush(), WIDTH))
                        .build();
            }
            bar.maxHint(total).stepTo(done);
            forecast.at((System.nanoTime() - start) / 1e9, done, total)
                    .ifPresent(note -> err.println("\rnote: " + note));
        }

        @Override
        public void close() {
            if (bar != null) {
                bar.close();
                err.println();
            }
        }
    }

    /** A line at the start, then ever more rarely, so that a long run leaves a short log. */
    final class Lines implements ProgressDisplay {
        private static final double SHORTEST_GAP = 5;
        private static final double LONGEST_GAP = 600;

        private final PrintWriter err;
        private final LongSupplier clock;
        private final long start;
        private final Work work;
        private final Forecast forecast;
        private double nextLine;

        Lines(PrintWriter err, LongSupplier clock, Work work, Forecast forecast) {
            this.forecast = forecast;
            this.work = work;
            this.err = err;
            this.clock = clock;
            start = clock.getAsLong();
        }

        @Override
        public void update(long done, long total) {
            double seconds = (clock.getAsLong() - start) / 1e9;
            forecast.at(seconds, done, total).ifPresent(note -> Terminal.print(err, "note", note));
            if (nextLine == 0) {
                err.println(work.opening(total));
            } else if (seconds >= nextLine && done > 0 && done < total) {
                long left = Math.round(seconds * (total - done) / done);
                err.println(100 * done / total + "% done"
                        + (forecast.isWarm(seconds)
                                ? String.format(
                                        Locale.ROOT,
                                        ", about %d:%02d:%02d left",
                                        left / 3600,
                                        left / 60 % 60,
                                        left % 60)
                                : ""));
            } else {
                return;
            }
            nextLine = seconds + Math.min(LONGEST_GAP, Math.max(SHORTEST_GAP, seconds / 4));
        }

        @Override
        public void close() {}
    }
}
