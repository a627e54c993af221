package org.opchar.reports.stored;

import java.util.Comparator;
import java.util.Map;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Question;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/**
 * A row of {@code checks.csv}.
 *
 * @param where the cell; empty for a test that pools them
 * @param limit NaN if there is none
 */
public record StoredVerdict(
        String check,
        String where,
        String method,
        String what,
        String outcome,
        MonteCarloEstimate measured,
        double limit,
        boolean isCeiling,
        double needed,
        String reason) {
    public static final String PASS = "pass";
    public static final String FAIL = "fail";

    /** By their outcomes, then by how many Monte Carlo errors they lie beyond their limits. */
    public static final Comparator<StoredVerdict> WORST_FIRST = Comparator.comparing(
                    (StoredVerdict verdict) -> !verdict.outcome.equals(FAIL))
            .thenComparing(verdict -> verdict.outcome.equals(PASS))
            .thenComparingDouble(verdict -> -verdict.excess());

    public static StoredVerdict of(StoredRow row, StoredRun run) {
        Map<String, Double> point = row.point(run.swept());
        point.values().removeIf(value -> value.isNaN());
        boolean isCeiling = !row.text("at_most").isEmpty();
        String measure = row.text("measure");
        String what = !measure.equals(Measure.REJECTION_RATE.key())
                ? measure.replace('_', ' ') + " under " + row.hypothesis()
                : row.hypothesis() == Hypothesis.H0 ? "type I error" : "power";
        return new StoredVerdict(
                row.text("check"),
                row.text("scenario").isEmpty() ? "" : new Setting(row.text("scenario"), point, Map.of()).describe(),
                run.label(row),
                what,
                row.text("verdict"),
                MonteCarloEstimate.stored(
                        row.number("value"), row.number("mcse"), run.manifest().replicates()),
                row.number(isCeiling ? "at_most" : "at_least"),
                isCeiling,
                row.number("replicates_needed"),
                row.text("reason"));
    }

    /** Whether it holds one cell's value to a limit. */
    public boolean hasLimit() {
        return !where.isEmpty() && Double.isFinite(limit + measured.value());
    }

    private double excess() {
        return hasLimit()
                ? (isCeiling ? 1 : -1)
                        * (measured.value() - limit)
                        / (measured.mcse() > 0 ? measured.mcse() : Question.ROUNDING)
                : Double.NEGATIVE_INFINITY;
    }
}
