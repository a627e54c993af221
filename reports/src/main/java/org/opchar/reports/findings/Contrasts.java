package org.opchar.reports.findings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.runner.MonteCarloEstimate;

/** Compares methods by a metric's mean over some settings, and never understates the Monte Carlo error of a difference. */
public record Contrasts(Metric metric, List<Setting> settings) {
    /** Exact results are shown to four decimals. */
    private static final double UNSEEN = 5e-5;

    public MonteCarloEstimate mean(String label) {
        return mean(setting -> setting.get(metric, label));
    }

    /** The first minus the second. */
    public MonteCarloEstimate difference(String first, String second) {
        return mean(setting -> difference(setting, first, second));
    }

    /** By a two-sided test at 5%, with a correction for continuity if the metric is a rate. */
    public boolean differ(String first, String second) {
        MonteCarloEstimate difference = difference(first, second);
        double allowance = difference.isExact()
                ? UNSEEN
                : Normal.Z_95 * difference.mcse()
                        + (metric.isRate() ? 1.0 / difference.replicates() / settings.size() : 0)
                        + Question.ROUNDING;
        return Math.abs(difference.value()) > allowance;
    }

    /** The method with the highest power or the lowest cost, then those that cannot be told from it. Those without a mean are left out. */
    public List<String> leaders(List<String> labels) {
        List<String> ranked = labels.stream()
                .map(label -> Map.entry(label, (isCost() ? 1 : -1) * mean(label).value()))
                .filter(each -> !each.getValue().isNaN())
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        return ranked.stream().filter(label -> !differ(ranked.get(0), label)).toList();
    }

    private boolean isCost() {
        return DesignMeasure.named(metric.measure()).isPresent();
    }

    /** A scenario's settings share random numbers, so their errors add. Scenarios are independent. */
    private MonteCarloEstimate mean(Function<Setting, MonteCarloEstimate> value) {
        Map<String, Double> errors = new LinkedHashMap<>();
        double sum = 0;
        MonteCarloEstimate last = MonteCarloEstimate.UNKNOWN;
        for (Setting setting : settings) {
            last = value.apply(setting);
            sum += last.value();
            errors.merge(setting.scenario(), last.mcse(), Double::sum);
        }
        double variance =
                errors.values().stream().mapToDouble(error -> error * error).sum();
        // Rounding error must not tip a half the other way than in the tables.
        double mean = Numbers.parse(Numbers.format(sum / settings.size())).orElse(Double.NaN);
        return new MonteCarloEstimate(mean, Math.sqrt(variance) / settings.size(), last.basis());
    }

    /**
     * Results on the same trials go together, so independence overstates the error. If both methods were paired with one benchmark, the
     * sum of those two errors is a bound too, and is the error itself when one of them is the benchmark.
     */
    private MonteCarloEstimate difference(Setting setting, String first, String second) {
        MonteCarloEstimate one = setting.get(metric, first);
        MonteCarloEstimate other = setting.get(metric, second);
        double difference = one.value() - other.value();
        MonteCarloEstimate onePaired = paired(setting, first);
        MonteCarloEstimate otherPaired = paired(setting, second);
        boolean sharedBenchmark = !(onePaired.isExact() && otherPaired.isExact())
                && design(first).equals(design(second))
                && Math.abs(onePaired.value() - otherPaired.value() - difference) < Question.ROUNDING;
        double apart = StrictMath.hypot(one.mcse(), other.mcse());
        return new MonteCarloEstimate(
                difference,
                sharedBenchmark ? Math.min(apart, onePaired.mcse() + otherPaired.mcse()) : apart,
                one.basis());
    }

    private MonteCarloEstimate paired(Setting setting, String label) {
        MonteCarloEstimate paired = setting.difference(metric, label);
        return Double.isNaN(paired.value()) ? MonteCarloEstimate.exact(0) : paired;
    }

    /** Each design has its own benchmark. */
    private static String design(String label) {
        return label.substring(0, label.indexOf(':') + 1);
    }
}
