package org.opchar.reports.stored;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One scenario at one sweep point, with its rows by hypothesis and method label.
 *
 * @param idle the parameters of the point that only other scenarios use, which readers are not shown
 * @param misnamed H0 if there is an effect under it, and H1 if there is no benefit
 * @param falseNulls the methods for which H0 is false here, although for others it is true
 *
 */
public record Setting(
        String scenario,
        Map<String, Double> point,
        List<String> idle,
        Set<Hypothesis> misnamed,
        Set<String> falseNulls,
        Map<Hypothesis, Map<String, MethodRow>> rows) {
    public Setting(String scenario, Map<String, Double> point, Map<Hypothesis, Map<String, MethodRow>> rows) {
        this(scenario, point, List.of(), Set.of(), Set.of(), rows);
    }

    public Setting withRows(Map<Hypothesis, Map<String, MethodRow>> others) {
        return new Setting(scenario, point, idle, misnamed, falseNulls, others);
    }

    Setting withMisnamed(Set<Hypothesis> hypotheses, Set<String> labels) {
        return new Setting(scenario, point, idle, hypotheses, labels, rows);
    }

    /** The same, as if these parameters were not swept. */
    public Setting without(Collection<String> parameters) {
        Map<String, Double> others = new LinkedHashMap<>(point);
        others.keySet().removeAll(parameters);
        return new Setting(scenario, others, idle, misnamed, falseNulls, rows);
    }

    /** False for a type I error where the null hypothesis is false, and for power where there is no benefit. */
    public boolean counts(Metric metric) {
        return !((metric.equals(Metric.TYPE1_ERROR) || metric.equals(Metric.POWER))
                && misnamed.contains(metric.hypothesis()));
    }

    public Optional<MethodRow> row(Hypothesis hypothesis, String method) {
        return Optional.ofNullable(rows.getOrDefault(hypothesis, Map.of()).get(method));
    }

    /** The same, with some of its methods. */
    public Setting only(Predicate<String> wanted) {
        Map<Hypothesis, Map<String, MethodRow>> kept = new EnumMap<>(Hypothesis.class);
        rows.forEach((hypothesis, cell) -> kept.computeIfAbsent(hypothesis, key -> new LinkedHashMap<>(cell))
                .keySet()
                .removeIf(wanted.negate()));
        return withRows(kept);
    }

    /** As {@link #counts(Metric)}, for one method. */
    public boolean counts(Metric metric, String method) {
        return counts(metric) && !(metric.equals(Metric.TYPE1_ERROR) && falseNulls.contains(method));
    }

    public boolean ran(String method) {
        return rows.values().stream().anyMatch(cell -> cell.containsKey(method));
    }

    public MonteCarloEstimate get(Metric metric, String method) {
        return row(metric.hypothesis(), method)
                .map(row -> row.measures().get(metric.measure()))
                .orElse(MonteCarloEstimate.UNKNOWN);
    }

    /** The method minus the study's benchmark. */
    public MonteCarloEstimate difference(Metric metric, String method) {
        return row(metric.hypothesis(), method)
                .map(row -> row.differences().get(metric.measure()))
                .orElse(MonteCarloEstimate.UNKNOWN);
    }

    /** Whether the metric is a type I error that lies above alpha beyond Monte Carlo error. */
    public boolean isMarked(Metric metric, String method) {
        return metric.equals(Metric.TYPE1_ERROR)
                && counts(metric, method)
                && row(Hypothesis.H0, method)
                        .filter(row -> row.chanceAtAlpha() <= MonteCarloEstimate.FALSE_MARK)
                        .isPresent();
    }

    /** The value with its mark and MCSE, rounded to the digits that the MCSE supports. */
    public String rounded(Metric metric, String method) {
        return Rounding.withError(get(metric, method), isMarked(metric, method) ? "*" : "");
    }

    /** The scenario, then the swept values. */
    public List<String> labels() {
        return Stream.concat(
                        Stream.of(scenario),
                        point.entrySet().stream()
                                .map(entry -> idle.contains(entry.getKey()) ? "" : Numbers.format(entry.getValue())))
                .toList();
    }

    /** As in "ideal, n = 60". */
    public String describe() {
        return scenario
                + point.entrySet().stream()
                        .filter(entry -> !idle.contains(entry.getKey()))
                        .map(entry -> ", " + entry.getKey() + " = " + Numbers.format(entry.getValue()))
                        .collect(Collectors.joining());
    }
}
