package org.opchar.core.method;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.opchar.core.Internal;

/**
 * A diagnostic plot of one real trial, as numbers.
 *
 * @param reference where a dashed horizontal line lies; NaN for none
 */
@Internal
public record Chart(Kind kind, String heading, String xTitle, String yTitle, double reference, List<Series> series) {
    /** The figure that a chart is a panel of. */
    public enum Kind {
        SURVIVAL,
        HAZARD_RATIO,
        FIT,
        TRACES,
        WEIGHTS,
        PRIOR,
        BORROWING,
        TIPPING,
        OTHER
    }

    public Chart headed(String newHeading) {
        return new Chart(kind, newHeading, xTitle, yTitle, reference, series);
    }

    /**
     * A line through the points. A chart's series without a label are drawn faintly.
     *
     * @param atRisk for a survival curve, rising times with the number of patients who are followed that long
     */
    public record Series(String label, List<Point> points, List<Point> atRisk) {
        public Series(String label, List<Point> points) {
            this(label, points, List.of());
        }

        public static Series of(String label, int count, IntFunction<Point> point) {
            return new Series(label, IntStream.range(0, count).mapToObj(point).toList());
        }
    }

    /** A point, with the ends of a band around it. */
    public record Point(double x, double y, double lower, double upper) {
        public Point(double x, double y) {
            this(x, y, y, y);
        }
    }
}
