package org.opchar.reports.papers;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** Computes from a run the quantity that a statement is about. */
final class OurValue {
    private static final String SIZE_FOR_POWER = "n_for_power_";

    private OurValue() {}

    /** The nominal test's rate for a calibrated one, and else the statement's other reading. */
    static MonteCarloEstimate beside(Statement statement, StoredRun run) {
        return statement.measure().equals(CutOffTable.RATE)
                ? settings(statement, run, statement.scenario()).stream()
                        .findFirst()
                        .map(setting -> setting.get(
                                statement.hypothesis() == Hypothesis.H0 ? Metric.TYPE1_ERROR : Metric.POWER,
                                statement.method()))
                        .orElse(MonteCarloEstimate.UNKNOWN)
                : of(statement, run, statement.alternative());
    }

    private static List<Setting> settings(Statement statement, StoredRun run, String scenario) {
        return run.settings().stream()
                .filter(setting -> setting.scenario().equals(scenario)
                        && setting.point().entrySet().containsAll(statement.at().entrySet()))
                .toList();
    }

    /** Over a sweep, a bound takes the least favourable point, and a value the middle one. */
    static MonteCarloEstimate of(Statement statement, StoredRun run, String scenario) {
        List<Setting> settings = settings(statement, run, scenario);
        String method = statement.method();
        if (statement.measure().startsWith(SIZE_FOR_POWER)) {
            return exact(size(
                    settings, method, Double.parseDouble(statement.measure().substring(SIZE_FOR_POWER.length()))));
        }
        if (statement.measure().equals("sample_size_saving")) {
            return exact(
                    1 - size(settings, method, run.targetPower()) / size(settings, run.benchmark(), run.targetPower()));
        }
        List<MonteCarloEstimate> values = settings.stream()
                .map(setting -> at(statement, setting))
                .filter(measured -> !Double.isNaN(measured.value()))
                .toList();
        if (values.isEmpty()) {
            return MonteCarloEstimate.UNKNOWN;
        }
        return statement.side() == 0
                ? values.get(values.size() / 2)
                : Collections.max(values, Comparator.comparingDouble(measured -> statement.gap(measured.value())));
    }

    private static MonteCarloEstimate at(Statement statement, Setting setting) {
        if (statement.measure().equals("power_gain")) {
            return setting.difference(Metric.POWER, statement.method());
        }
        MonteCarloEstimate measured = setting.get(
                Metric.named(statement.measure().replaceFirst("^abs_", ""), statement.hypothesis()),
                statement.method());
        return statement.measure().startsWith("abs_")
                ? new MonteCarloEstimate(Math.abs(measured.value()), measured.mcse(), measured.basis())
                : measured;
    }

    /** The smallest swept n that reaches the power; NaN if none does. */
    private static double size(List<Setting> settings, String method, double power) {
        return settings.stream()
                .filter(setting -> setting.get(Metric.POWER, method).value() >= power)
                .mapToDouble(setting -> setting.point().getOrDefault("n", Double.NaN))
                .min()
                .orElse(Double.NaN);
    }

    private static MonteCarloEstimate exact(double value) {
        return new MonteCarloEstimate(value, Double.NaN, 0);
    }
}
