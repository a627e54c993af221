package org.opchar.reports.findings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/**
 * The settings of one scenario that differ from its central one in their drift alone, in rising order. A method helps at one if its type
 * I error is not above the limit and its power is above that without borrowing, both judged against Monte Carlo error: the sweet spot of
 * Viele et al. (2014), doi:10.1002/pst.1589.
 */
public record DriftLine(StoredRun run, String parameter, List<Setting> settings, double limit) {
    private static final String DRIFT = "drift";

    /** One for each scenario that sweeps a drift. */
    public static List<DriftLine> of(StoredRun run, double limit) {
        List<DriftLine> lines = new ArrayList<>();
        Map<String, List<Setting>> scenarios = run.settings().stream()
                .collect(Collectors.groupingBy(Setting::scenario, LinkedHashMap::new, Collectors.toList()));
        scenarios.forEach((scenario, own) -> {
            String parameter = run.manifest().illustrations().driftScales().stream()
                    .filter(scale -> scale.scenario().equals(scenario))
                    .map(Illustrations.DriftScale::parameter)
                    .findFirst()
                    .orElse(DRIFT);
            if (run.swept().contains(parameter)) {
                Map<String, Double> others = run.with(run.swept(), own)
                        .central()
                        .without(List.of(parameter))
                        .point();
                List<Setting> line = own.stream()
                        .filter(setting ->
                                setting.without(List.of(parameter)).point().equals(others))
                        .sorted(Comparator.comparingDouble(
                                setting -> requireNonNull(setting.point().get(parameter))))
                        .toList();
                if (line.size() > 1) {
                    lines.add(new DriftLine(run, parameter, line, limit));
                }
            }
        });
        return lines;
    }

    /** An unbroken run of swept values. */
    public record Stretch(double from, double to) {
        public String describe() {
            return Words.range(Numbers.significant(from, 3), Numbers.significant(to, 3));
        }
    }

    /** The scenario, with its other swept parameters. */
    public String describe() {
        return settings.get(0).without(List.of(parameter)).describe();
    }

    public Optional<Illustrations.DriftScale> scale() {
        return run.manifest().illustrations().driftScale(settings.get(0).scenario(), parameter);
    }

    public double drift(Setting setting) {
        return requireNonNull(setting.point().get(parameter));
    }

    /** The method that helps at the most settings, if any does. A trial must fix one, so no region joins those of several. */
    public static Optional<MethodFacts> mostHelpful(List<DriftLine> lines) {
        ToLongFunction<MethodFacts> count = method -> lines.stream()
                .mapToLong(line -> line.settings.stream()
                        .filter(setting -> line.helps(method, setting))
                        .count())
                .sum();
        return lines.stream()
                .limit(1)
                .flatMap(line -> line.run.methods().stream())
                .filter(method -> count.applyAsLong(method) > 0)
                .max(Comparator.comparingLong(count));
    }

    public List<Stretch> helpful(MethodFacts method) {
        List<Stretch> stretches = new ArrayList<>();
        boolean inside = false;
        for (Setting setting : settings) {
            double from = drift(setting);
            boolean helps = helps(method, setting);
            if (helps) {
                stretches.add(new Stretch(
                        inside ? stretches.remove(stretches.size() - 1).from() : from, from));
            }
            inside = helps;
        }
        return stretches;
    }

    /** Whether the run has both rates for a method that borrows and for one that does not. */
    public boolean compares() {
        return run.hasBothRates()
                && run.methods().stream()
                        .anyMatch(method -> method.borrows()
                                && run.withoutBorrowing(method.label()).isPresent());
    }

    private boolean helps(MethodFacts method, Setting setting) {
        Contrasts power = new Contrasts(Metric.POWER, List.of(setting));
        MonteCarloEstimate type1 = setting.get(run.level(method.label()), method.label());
        return method.borrows()
                && !method.invalid()
                && setting.counts(Metric.TYPE1_ERROR, method.label())
                && setting.counts(Metric.POWER)
                && !Double.isNaN(type1.value())
                && !type1.exceeds(limit)
                && run.withoutBorrowing(method.label())
                        .filter(plain ->
                                power.difference(method.label(), plain.label()).value() > 0
                                        && power.differ(method.label(), plain.label()))
                        .isPresent();
    }
}
