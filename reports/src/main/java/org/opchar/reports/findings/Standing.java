package org.opchar.reports.findings;

import java.util.List;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** Whether a method held the study's alpha in all of a run's settings. */
public enum Standing {
    /** No setting is above alpha beyond Monte Carlo error. */
    HELD,
    /** Some are, but by no more than chance could give among so many. */
    DOUBTFUL,
    EXCEEDED,
    /** It tested no true null hypothesis. */
    UNTESTED;

    /** Bonferroni's bound holds however the settings depend on each other. Those with identical results are one test. */
    public static Standing of(StoredRun run, String label) {
        if (run.worst(Metric.TYPE1_ERROR, label).isEmpty()) {
            return UNTESTED;
        }
        List<MethodRow> rows = run.settings().stream()
                .filter(setting -> setting.counts(Metric.TYPE1_ERROR, label))
                .flatMap(setting -> setting.row(Hypothesis.H0, label).stream())
                .toList();
        String level = run.level(label).measure();
        double chance = rows.stream()
                .mapToDouble(row -> row.measures()
                        .getOrDefault(level, MonteCarloEstimate.UNKNOWN)
                        .chanceIfRateWere(row.alpha()))
                .min()
                .orElse(1);
        if (chance > MonteCarloEstimate.FALSE_MARK) {
            return HELD;
        }
        return chance * rows.stream().map(MethodRow::measures).distinct().count() > MonteCarloEstimate.FALSE_MARK
                ? DOUBTFUL
                : EXCEEDED;
    }
}
