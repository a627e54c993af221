package org.opchar.reports;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.special.Beta;
import org.opchar.runner.Measured;
import org.opchar.runner.MethodResult;
import org.opchar.runner.Results;
import org.opchar.runner.Results.CellResult;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Measure;

/** One scenario at one sweep point, under all its hypotheses. Methods are given by their index in the plan. */
record Setting(String scenario, Map<String, Double> point, Map<Hypothesis, CellResult> cells) {
    /** The chance that a method of exact level alpha is marked in any one cell. */
    static final double FALSE_MARK = 0.025;

    static List<Setting> all(Results results) {
        Map<List<Object>, Setting> settings = new LinkedHashMap<>();
        for (CellResult result : results.cells()) {
            Cell cell = result.cell();
            settings.computeIfAbsent(
                            List.of(cell.scenario(), List.copyOf(cell.point().values())),
                            key -> new Setting(cell.scenario(), cell.point(), new EnumMap<>(Hypothesis.class)))
                    .cells
                    .put(cell.hypothesis(), result);
        }
        return List.copyOf(settings.values());
    }

    Measured get(Hypothesis hypothesis, int method, Measure measure) {
        CellResult cell = cells.get(hypothesis);
        return cell == null ? Measured.UNKNOWN : cell.methods().get(method).get(measure);
    }

    long total(int method, ToLongFunction<MethodResult> count) {
        return cells.values().stream()
                .map(cell -> cell.methods().get(method))
                .mapToLong(count)
                .sum();
    }

    /** Whether the type I error lies above alpha beyond Monte Carlo error. */
    boolean isAboveAlpha(int method) {
        CellResult cell = cells.get(Hypothesis.H0);
        if (cell == null) {
            return false;
        }
        MethodResult result = cell.methods().get(method);
        return isAbove(
                result.rejections(),
                result.get(Measure.REJECTION_RATE).replicates(),
                result.analysis().question().alpha());
    }

    /** The exact test: Pr(Binomial(R, alpha) &ge; x) = I_alpha(x, R - x + 1) is at most {@link #FALSE_MARK}. */
    static boolean isAbove(long rejections, long replicates, double alpha) {
        return rejections > alpha * replicates
                && Beta.regularizedBeta(alpha, (double) rejections, (double) (replicates - rejections + 1))
                        <= FALSE_MARK;
    }
}
