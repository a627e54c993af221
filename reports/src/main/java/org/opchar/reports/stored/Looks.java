package org.opchar.reports.stored;

import java.util.DoubleSummaryStatistics;
import org.opchar.core.design.DesignMeasure;
import org.opchar.runner.MonteCarloEstimate;

/** Reads a stored run's measures look by look. */
public final class Looks {
    private Looks() {}

    /** Unknown if the row's design has no such look, or the measure no value there. */
    public static MonteCarloEstimate get(MethodRow row, DesignMeasure measure, int look) {
        return row.measures().getOrDefault(new DesignMeasure.At(measure, look).key(), MonteCarloEstimate.UNKNOWN);
    }

    /** The number that a row's design has. */
    public static int of(MethodRow row) {
        int looks = 0;
        while (!Double.isNaN(get(row, DesignMeasure.STOP_EFFICACY, looks + 1).value())) {
            looks++;
        }
        return looks;
    }

    /** Of any design; 0 in a run without designs. */
    public static int most(StoredRun run) {
        return !run.manifest().hasDesigns()
                ? 0
                : run.settings().stream()
                        .flatMap(setting -> setting.rows().values().stream())
                        .flatMap(cell -> cell.values().stream())
                        .mapToInt(Looks::of)
                        .max()
                        .orElse(0);
    }

    /** A row's mean bounds at a look, over all cells. */
    public static DoubleSummaryStatistics bounds(StoredRun run, String label, int look) {
        return run.settings().stream()
                .flatMap(setting ->
                        run.hypotheses().stream().flatMap(hypothesis -> setting.row(hypothesis, label).stream()))
                .mapToDouble(row -> get(row, DesignMeasure.BOUND, look).value())
                .filter(Double::isFinite)
                .summaryStatistics();
    }
}
