package org.opchar.runner.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;

/**
 * The values that a search may try: anchor + index × step, for the indexes from lowest to highest.
 *
 * @param step negative if power rises as the value falls
 * @param start the index nearest the study's own value
 * @param span a distance, in steps, over which power should change notably
 * @param oriented whether power is known to rise with the index
 * @param countsPatients whether the value decides how many patients there are, which makes power saw-toothed
 */
record Axis(
        BigDecimal anchor,
        BigDecimal step,
        long lowest,
        long highest,
        long start,
        long span,
        boolean oriented,
        boolean countsPatients) {
    private static final int REACH = 100;
    private static final int MOST_PATIENTS = 10_000;
    private static final double MOST_STEPS = 1e15;

    /** No decimal step and no simple ratio makes a whole number of it. */
    private static final double ODD_FRACTION = 0.00314159;

    /** Learns from a few pilot data sets what kind of parameter the line's is. */
    static Axis of(Line line, SizeQuestion question) {
        double base = line.base();
        int growth = growth(line);
        boolean whole = base == Math.rint(base)
                && ((growth != 0 && base >= 10)
                        || !(line.isPossible(base + ODD_FRACTION) || line.isPossible(base - ODD_FRACTION)));
        OptionalDouble noEffect = growth == 0 ? line.nullValue() : OptionalDouble.empty();
        double scale = Math.abs(base - noEffect.orElse(0));
        if (question.from().isPresent() && question.to().isPresent()) {
            double width = question.to().getAsDouble() - question.from().getAsDouble();
            scale = scale == 0 ? width : Math.min(scale, width);
        }
        scale = scale == 0 ? 1 : scale;

        BigDecimal step = question.step().isPresent()
                ? Numbers.decimal(question.step().getAsDouble())
                : whole
                        ? wholeStep(line)
                        : BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(StrictMath.log10(scale)) - 3);
        BigDecimal anchor = question.step().isPresent()
                ? Numbers.decimal(question.from().orElse(0))
                : whole ? Numbers.decimal(base).remainder(step) : BigDecimal.ZERO;

        double reach = whole && growth > 0 ? Math.max(REACH * scale, MOST_PATIENTS) - scale : REACH * scale;
        double from = question.from()
                .orElse(Math.max(
                        whole && growth != 0 ? 0 : Double.NEGATIVE_INFINITY,
                        Math.min(base, question.to().orElse(base)) - reach));
        double to = question.to().orElse(Math.max(base, question.from().orElse(base)) + reach);
        int direction = growth;
        if (noEffect.isPresent()) {
            // Power is lowest where there is no effect, so the search keeps to one side of that.
            double none = noEffect.getAsDouble();
            direction = from >= none || (to > none && (base == none ? line.benefitsAbove() : base > none)) ? 1 : -1;
            from = direction > 0 ? Math.max(from, none) : from;
            to = direction < 0 ? Math.min(to, none) : to;
        }
        if (Math.max(Math.abs(from), Math.abs(to)) / step.doubleValue() > MOST_STEPS) {
            throw new InputException("the range holds too many steps; narrow it, or give a larger " + Term.STEP);
        }
        long lowest = index(from, anchor, step, RoundingMode.CEILING);
        long highest = index(to, anchor, step, RoundingMode.FLOOR);
        if (lowest > highest) {
            throw new InputException("no step of " + step.toPlainString() + " lies between " + Numbers.format(from)
                    + " and " + Numbers.format(to));
        }
        long start = Math.max(lowest, Math.min(highest, index(base, anchor, step, RoundingMode.HALF_UP)));
        Axis axis = new Axis(
                anchor,
                step,
                lowest,
                highest,
                start,
                Math.max(1, (long) (scale / step.doubleValue() / 2)),
                direction != 0,
                growth != 0);
        if (question.step().isPresent()) {
            axis.requireUnbroken(line);
        }
        return direction < 0 ? axis.reversed() : axis;
    }

    /** A search takes an impossible value for the end of the range, so none may lie between possible ones. */
    private void requireUnbroken(Line line) {
        long[] possible = LongStream.rangeClosed(clamp(start - 12), clamp(start + 12))
                .filter(index -> line.isPossible(value(index)))
                .toArray();
        for (int i = 1; i < possible.length; i++) {
            if (possible[i] > possible[i - 1] + 1) {
                throw new InputException("it leads to " + Numbers.format(value(possible[i - 1] + 1))
                                + ", which the study cannot take; try "
                                + Numbers.format(value(possible[i]) - value(possible[i - 1])))
                        .at(Term.STEP);
            }
        }
    }

    double value(long index) {
        return anchor.add(step.multiply(BigDecimal.valueOf(index))).doubleValue();
    }

    long clamp(long index) {
        return Math.max(lowest, Math.min(highest, index));
    }

    boolean descends() {
        return step.signum() < 0;
    }

    /** The same values with their indexes negated. */
    Axis reversed() {
        return new Axis(anchor, step.negate(), -highest, -lowest, -start, span, oriented, countsPatients);
    }

    /** From five to a dozen round values on the axis, in rising order, that cover a range. */
    List<Double> grid(double from, double to) {
        BigDecimal unit = step.abs();
        long first = index(from, anchor, unit, RoundingMode.CEILING);
        long last = index(to, anchor, unit, RoundingMode.FLOOR);
        long stride = 1;
        for (int i = 0; (last - first) / stride > 11; i++) {
            stride = i % 3 == 1 ? stride / 2 * 5 : stride * 2;
        }
        List<Double> values = new ArrayList<>();
        for (long index = -Math.floorDiv(-first, stride) * stride; index <= last; index += stride) {
            values.add(value(descends() ? -index : index));
        }
        return values;
    }

    /** 1 if a higher value means more patients, -1 if fewer, and else 0. */
    private static int growth(Line line) {
        double base = line.base();
        for (double other : new double[] {
            2 * base, Math.rint(base / 2), base / 2, base + 1, base - 1, base + 2, base - 2, base + 3, base - 3
        }) {
            int more = line.isPossible(other) ? Long.signum(line.extent(other) - line.extent(base)) : 0;
            if (more != 0) {
                return other > base ? more : -more;
            }
        }
        return 0;
    }

    /** A formula such as n/2 allows only every second number. */
    private static BigDecimal wholeStep(Line line) {
        return BigDecimal.valueOf(IntStream.rangeClosed(1, REACH)
                .filter(step -> line.isPossible(line.base() + step) || line.isPossible(line.base() - step))
                .findFirst()
                .orElse(1));
    }

    private static long index(double value, BigDecimal anchor, BigDecimal step, RoundingMode rounding) {
        return Numbers.decimal(value).subtract(anchor).divide(step, 0, rounding).longValue();
    }
}
