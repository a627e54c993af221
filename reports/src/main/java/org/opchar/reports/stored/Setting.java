package org.opchar.reports.stored;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One scenario at one sweep point, with its rows by hypothesis and method label.
 *
 * @param design empty unless its rows are those of one design, by their methods alone: see {@link StoredRun#byDesign}
 * @param idle the parameters of the point that only other scenarios use, which readers are not shown
 * @param misnamed H0 if there is an effect under it, and H1 if there is no benefit
 * @param falseNulls the methods for which H0 is false here, although for others it is true
 */
public record Setting(
        String scenario,
        Map<String, Double> point,
        String design,
        List<String> idle,
        Set<Hypothesis> misnamed,
        Set<String> falseNulls,
        Map<Hypothesis, Map<String, MethodRow>> rows) {
    public Setting(String scenario, Map<String, Double> point, Map<Hypothesis, Map<String, MethodRow>> rows) {
        this(scenario, point, "", List.of(), Set.of(), Set.of(), rows);
    }

    public Setting withRows(Map<Hypothesis, Map<String, MethodRow>> others) {
        return new Setting(scenario, point, design, idle, misnamed, falseNulls, others);
    }

    Setting withMisnamed(Set<Hypothesis> hypotheses, Set<String> labels) {
        return new Setting(scenario, point, design, idle, hypotheses, labels, rows);
    }

    /** The same, as if these parameters were not swept. */
    public Setting without(Collection<String> parameters) {
        Map<String, Double> others = new LinkedHashMap<>(point);
        others.keySet().removeAll(parameters);
        return new Setting(scenario, others, design, idle, misnamed, falseNulls, rows);
    }

    /** False for a type I error where the null hypothesis is false, and for power where there is no benefit. */
    public boolean counts(Metric metric) {
        return !((metric.isType1() || metric.equals(Metric.POWER)) && misnamed.contains(metric.hypothesis()));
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
        return counts(metric) && !(metric.isType1() && falseNulls.contains(method));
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

    /** The rows of one design, by their methods' labels. */
    Setting under(String name) {
        Map<Hypothesis, Map<String, MethodRow>> own = new EnumMap<>(Hypothesis.class);
        Set<String> ownFalseNulls = new HashSet<>();
        rows.forEach((hypothesis, cell) -> cell.forEach((label, row) -> {
            RowName both = RowName.parse(label, true);
            if (both.design().equals(name)) {
                own.computeIfAbsent(hypothesis, key -> new LinkedHashMap<>()).put(both.method(), row);
                if (falseNulls.contains(label)) {
                    ownFalseNulls.add(both.method());
                }
            }
        }));
        return new Setting(scenario, point, name, idle, misnamed, ownFalseNulls, own);
    }

    /** The scenario, then the swept values, then any design. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>(List.of(scenario));
        point.forEach((name, value) -> labels.add(idle.contains(name) ? "" : Numbers.format(value)));
        labels.addAll(design.isEmpty() ? List.of() : List.of(design));
        return labels;
    }

    /** As in "ideal, n = 60". */
    public String describe() {
        return scenario
                + point.entrySet().stream()
                        .filter(entry -> !idle.contains(entry.getKey()))
                        .map(entry -> ", " + entry.getKey() + " = " + Numbers.format(entry.getValue()))
                        .collect(Collectors.joining())
                + (design.isEmpty() ? "" : ", design " + design);
    }
}
