package org.opchar.reports.figures;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.RectangleInsets;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/**
 * An axis that all panels of a figure share.
 *
 * @param reference where its dashed line lies; NaN for none
 */
record Scale(String title, double lowest, double highest, double reference, boolean whole) {
    Scale(String title, double lowest, double highest, double reference) {
        this(title, lowest, highest, reference, false);
    }

    /** With ticks at whole numbers alone, from 1 on. */
    Scale counting() {
        return new Scale(title, Math.min(lowest, 0.8), Math.max(highest, 1.2), reference, true);
    }

    /** Holds every interval of the metric in these settings, and its reference line. */
    static Scale of(StoredRun run, Metric metric, List<Setting> settings) {
        Stream<Interval> intervals = settings.stream()
                .flatMap(setting ->
                        run.methods().stream().map(method -> Interval.of(metric, setting.get(metric, method.label()))));
        // From zero, so that an excess over alpha is seen in proportion.
        Stream<Interval> origin = metric.equals(Metric.TYPE1_ERROR) ? Stream.of(Interval.around(0, 0)) : Stream.of();
        return of(metric.title(), Stream.concat(intervals, origin), run.reference(metric));
    }

    static Scale of(String title, Stream<Interval> intervals, double reference) {
        var range = DoubleStream.concat(
                        intervals.flatMapToDouble(interval -> DoubleStream.of(interval.lower(), interval.upper())),
                        DoubleStream.of(reference))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(title, 0, 1, reference);
        }
        double span = range.getMax() - range.getMin();
        double margin =
                span > 1e-9 * Math.abs(range.getMax()) ? 0.06 * span : Math.max(0.01, 0.1 * Math.abs(range.getMax()));
        return new Scale(title, range.getMin() - margin, range.getMax() + margin, reference);
    }

    /** What the dashed lines of these metrics mean, as a sentence. */
    static String explain(StoredRun run, List<Metric> metrics) {
        List<String> lines = metrics.stream()
                .filter(metric -> !Double.isNaN(run.reference(metric)))
                .map(metric -> metric.isSigned()
                        ? "no bias"
                        : (metric.isType1() ? "alpha (" : "the target power (") + Numbers.format(run.reference(metric))
                                + ")")
                .distinct()
                .toList();
        String own = run.methods().stream()
                .filter(method -> method.alpha() != run.question().alpha()
                        && metrics.stream().anyMatch(Metric::isRate))
                .map(method ->
                        " " + method.label() + " tests at its own alpha of " + Numbers.format(method.alpha()) + ".")
                .collect(Collectors.joining());
        return (lines.isEmpty()
                        ? ""
                        : (lines.size() == 1 ? " The dashed line marks " : " Dashed lines mark ") + Words.and(lines)
                                + ".")
                + own;
    }

    /** An axis of this length in pixels, with the finest round ticks whose labels stay apart. */
    NumberAxis axis(double length, boolean horizontal) {
        NumberAxis axis = new NumberAxis(horizontal ? Theme.fit(title, Theme.TEXT, length + 12) : title);
        axis.setRange(lowest, highest);
        axis.setTickUnit(ticks(length, horizontal));
        axis.setLabelFont(Theme.TEXT);
        axis.setLabelPaint(Theme.DARK);
        axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
        axis.setTickLabelFont(Theme.SMALL);
        axis.setTickLabelPaint(Theme.MUTED);
        axis.setAxisLinePaint(Theme.MUTED);
        axis.setAxisLineStroke(Theme.THIN);
        axis.setTickMarkPaint(Theme.MUTED);
        axis.setTickMarkStroke(Theme.THIN);
        axis.setTickMarkOutsideLength(3);
        return axis;
    }

    /** Where a value lies on an axis that starts here and has this length. */
    double place(double value, double start, double length) {
        return start + length * (value - lowest) / (highest - lowest);
    }

    /** The room that a vertical axis of this length needs beside the plot. */
    double breadth(double length) {
        return 30 + labelWidth(ticks(length, false));
    }

    /** Of the tick labels on a horizontal axis of this length. */
    double widestLabel(double length) {
        return labelWidth(ticks(length, true));
    }

    /** Where a horizontal axis of this length has its ticks. */
    List<Double> tickValues(double length) {
        double step = ticks(length, true).getSize();
        return LongStream.rangeClosed((long) Math.ceil(lowest / step), (long) Math.floor(highest / step))
                .mapToObj(k ->
                        BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(k)).doubleValue())
                .toList();
    }

    /** One tick alone would give no scale. */
    boolean hasTwoTicks(double length) {
        double step = ticks(length, true).getSize();
        return Math.floor(highest / step) > Math.ceil(lowest / step);
    }

    Optional<ValueMarker> marker() {
        return Double.isNaN(reference)
                ? Optional.empty()
                : Optional.of(new ValueMarker(reference, Theme.MUTED, Theme.REFERENCE));
    }

    private NumberTickUnit ticks(double length, boolean horizontal) {
        for (int power = (int) Math.floor(StrictMath.log10(highest - lowest)) - 1; ; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                double step = BigDecimal.valueOf(digit, -power).doubleValue();
                String pattern = Math.abs(power) > 6 ? "0.##E0" : power < 0 ? "0." + "0".repeat(-power) : "0";
                NumberTickUnit unit = new NumberTickUnit(
                        step, new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)));
                if ((!whole || step >= 1)
                        && length * step / (highest - lowest)
                                >= (horizontal ? labelWidth(unit) + (length > 200 ? 16 : 6) : 22)) {
                    return unit;
                }
            }
        }
    }

    private double labelWidth(NumberTickUnit unit) {
        return Math.max(
                Theme.width(unit.valueToString(lowest), Theme.SMALL),
                Theme.width(unit.valueToString(highest), Theme.SMALL));
    }
}
