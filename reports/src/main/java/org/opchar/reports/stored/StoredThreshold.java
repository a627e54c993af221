package org.opchar.reports.stored;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.plan.Variants;

/**
 * A row of {@code calibration.csv}.
 *
 * @param threshold as it is stored; empty if none holds alpha
 * @param lower of its 95% interval, as is {@code upper}
 * @param type1 the worst, as is {@code ownType1}, which is at the method's own alpha
 * @param power the mean, as is {@code ownPower}
 */
public record StoredThreshold(
        Variants.Variant variant,
        double alpha,
        String threshold,
        String lower,
        String upper,
        boolean holds,
        String worstSetting,
        String note,
        MonteCarloEstimate type1,
        MonteCarloEstimate power,
        MonteCarloEstimate ownType1,
        MonteCarloEstimate ownPower) {
    public static StoredThreshold of(StoredRow row, StoredRun run) {
        Variants variants = run.manifest().variants();
        Stream.of("threshold", "threshold_lower", "threshold_upper").forEach(row::number);
        return new StoredThreshold(
                variants.at(run.label(row), row.point(variants.names())),
                row.number("alpha"),
                row.text("threshold"),
                row.text("threshold_lower"),
                row.text("threshold_upper"),
                row.count("holds") == 1,
                row.text("worst_setting"),
                run.manifest().hasDesigns() ? row.text("note") : "",
                row.measured("type1_error"),
                row.measured("power"),
                row.measured("nominal_type1_error"),
                row.measured("nominal_power"));
    }

    public boolean found() {
        return !threshold.isEmpty();
    }

    /** Whether it is above the method's own alpha by Monte Carlo error alone. */
    public boolean needless() {
        return found() && !(number(lower) > alpha) && alpha < number(threshold);
    }

    /**
     * The error of the power, with that of the threshold. A threshold's interval is 2 &times; 1.96 errors s long on the scale of z, and
     * moves a power p by about &phi;(&Phi;<sup>-1</sup>(p)) s. It is infinite if the interval is open.
     */
    public double powerError() {
        if (power.isExact()) {
            return 0;
        }
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        DoubleUnaryOperator z = p -> normal.inverseCumulativeProbability(Double.isNaN(p) ? 0 : Math.min(1, p));
        double shift = (z.applyAsDouble(number(upper)) - z.applyAsDouble(number(lower))) / (2 * Normal.Z_95);
        return Double.isFinite(shift)
                ? StrictMath.hypot(power.mcse(), normal.density(z.applyAsDouble(power.value())) * shift)
                : Double.POSITIVE_INFINITY;
    }

    private static double number(String text) {
        return Numbers.parse(text).orElse(Double.NaN);
    }
}
