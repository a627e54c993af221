package org.opchar.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.StoredRow;

/** One measure of one method in one cell: a row of {@code results.csv}. NaN stands for an empty cell. */
public final class Result {
    private final String scenario;
    private final String hypothesis;
    private final Map<String, Double> point;
    private final String design;
    private final String method;
    private final String measure;
    private final double value;
    private final double mcse;
    private final long replicates;
    private final long failures;
    private final long fallbacks;
    private final double alpha;
    private final int sides;
    private final String estimand;
    private final double truth;

    Result(StoredRow row, List<String> swept, boolean hasDesigns) {
        scenario = row.text("scenario");
        hypothesis = row.text("hypothesis");
        point = Collections.unmodifiableMap(row.point(swept));
        design = row.name(hasDesigns).design();
        method = row.text("method");
        measure = row.text("measure");
        value = row.number("value");
        mcse = row.number("mcse");
        replicates = row.count("replicates");
        failures = row.count("failures");
        fallbacks = row.count("fallbacks");
        alpha = row.number("alpha");
        sides = (int) row.count("sides");
        estimand = row.text("estimand");
        truth = row.number("truth");
    }

    public String scenario() {
        return scenario;
    }

    /** {@code H0} or {@code H1}. */
    public String hypothesis() {
        return hypothesis;
    }

    /** The value of each swept parameter. */
    public Map<String, Double> point() {
        return point;
    }

    /** Empty in a study without designs. */
    public String design() {
        return design;
    }

    /** The method's label. */
    public String method() {
        return method;
    }

    /** Such as {@code rejection_rate}, {@code bias} or {@code rmse}, or one of the method's own quantities. */
    public String measure() {
        return measure;
    }

    public double value() {
        return value;
    }

    /** The Monte Carlo standard error of the value; 0 for exact sums. */
    public double mcse() {
        return mcse;
    }

    /** 0 for exact sums. */
    public long replicates() {
        return replicates;
    }

    /** The fits without a result. They count as non-rejections, and are left out of the other measures. */
    public long failures() {
        return failures;
    }

    /** The fits that used the method's prespecified fallback. */
    public long fallbacks() {
        return fallbacks;
    }

    /** The level at which the method tests. */
    public double alpha() {
        return alpha;
    }

    /** 1 or 2. */
    public int sides() {
        return sides;
    }

    /** Such as {@code risk_difference}. */
    public String estimand() {
        return estimand;
    }

    /** The true value of the estimand, if the scenario has one. */
    public double truth() {
        return truth;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Result result && cells().equals(result.cells());
    }

    @Override
    public int hashCode() {
        return cells().hashCode();
    }

    @Override
    public String toString() {
        return measure + " of " + method + (design.isEmpty() ? "" : " under " + design) + " in " + scenario + ", "
                + hypothesis + (point.isEmpty() ? "" : ", " + point) + ": " + Numbers.format(value) + " (MCSE "
                + Numbers.format(mcse) + ")";
    }

    private List<Object> cells() {
        return List.of(
                scenario,
                hypothesis,
                point,
                design,
                method,
                measure,
                value,
                mcse,
                replicates,
                failures,
                fallbacks,
                alpha,
                sides,
                estimand,
                truth);
    }
}
