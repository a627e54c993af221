package org.opchar.cli;

import java.util.Optional;
import org.opchar.core.text.Numbers;

/** Says once, in the first seconds of a very long run, how long it will take. */
final class Forecast {

    private static final double LONG_SECONDS = 600;
    private static final double HOUR = 3600;

    /** The start is slow, so the speed is measured after this long, and for as long again. */
    private final double warmUpSeconds;

    private double startSeconds = -1;
    private long startDone;
    private boolean settled;

    private Forecast(double warmUpSeconds) {
        this.warmUpSeconds = warmUpSeconds;
    }

    /** Waits for Java to compile. */
    static Forecast local() {
        return new Forecast(2);
    }

    /** Waits for the executors to start, too. */
    static Forecast onCluster() {
        return new Forecast(60);
    }

    /** Whether the speed so far says anything about the rest. */
    boolean isWarm(double seconds) {
        return seconds >= warmUpSeconds;
    }

    /** The note, on the one call that has measured enough and foresees a long run. */
    Optional<String> at(double seconds, long done, long total) {
        if (startSeconds < 0 && seconds >= warmUpSeconds) {
            startSeconds = seconds;
            startDone = done;
        }
        if (settled || startSeconds < 0 || seconds < startSeconds + warmUpSeconds || done <= startDone) {
            return Optional.empty();
        }
        settled = true;
        double left = (seconds - startSeconds) * (total - done) / (done - startDone);
        return left < LONG_SECONDS
                ? Optional.empty()
                : Optional.of("at this speed, the run will take about " + words(left)
                        + "; Ctrl-C stops it, and the same command resumes it");
    }

    private static String words(double seconds) {
        if (seconds < 2 * HOUR) {
            return Numbers.significant(seconds / 60, 2) + " minutes";
        }
        return seconds < 48 * HOUR
                ? Numbers.significant(seconds / HOUR, 2) + " hours"
                : Numbers.significant(seconds / (24 * HOUR), 2) + " days";
    }
}
