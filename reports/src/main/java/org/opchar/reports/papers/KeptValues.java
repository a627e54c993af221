package org.opchar.reports.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.opchar.core.method.Chart;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Quantiles;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/** One column of a run's {@code replicates.csv}, by scenario, method and hypothesis. It takes no notice of sweep points. */
public record KeptValues(Map<Group, double[]> groups) {
    public static final String MEDIAN = "median_";
    private static final int MOST_STEPS = 200;

    record Group(String scenario, String method, Hypothesis hypothesis) {}

    /** Without the groups that have no value there. */
    static KeptValues read(Path folder, String column) {
        Map<Group, DoubleStream.Builder> values = new LinkedHashMap<>();
        StoredRow.forEach(folder.resolve("replicates.csv"), row -> {
            if (row.has(column) && !Double.isNaN(row.number(column))) {
                values.computeIfAbsent(
                                new Group(
                                        row.text("scenario"),
                                        row.text("method"),
                                        Hypothesis.parse(row.text("hypothesis"))),
                                key -> DoubleStream.builder())
                        .add(row.number(column));
            }
        });
        Map<Group, double[]> groups = new LinkedHashMap<>();
        values.forEach((group, own) -> groups.put(group, own.build().toArray()));
        return new KeptValues(groups);
    }

    /** Gives the run's rows the measure {@code median_QUANTITY}. Its MCSE comes from the order statistics around the median. */
    public static void addMedians(StoredRun run, Path folder, String measure) {
        read(folder, OutputColumns.OWN + measure.substring(MEDIAN.length()))
                .groups
                .forEach((group, values) -> {
                    Quantiles quantiles = new Quantiles(values);
                    double reach = Math.min(0.5, Normal.Z_95 / (2 * Math.sqrt(values.length)));
                    MonteCarloEstimate median = new MonteCarloEstimate(
                            quantiles.median(),
                            (quantiles.at(0.5 + reach) - quantiles.at(0.5 - reach)) / (2 * Normal.Z_95),
                            values.length);
                    run.settings().stream()
                            .filter(setting -> setting.scenario().equals(group.scenario()))
                            .flatMap(setting -> setting.row(group.hypothesis(), group.method()).stream())
                            .forEach(row -> row.measures().put(measure, median));
                });
    }

    /** For each scenario and method that is wanted, the distribution function under each hypothesis. */
    List<Chart> charts(String title, Predicate<String> wanted) {
        Map<String, List<Chart.Series>> panels = new LinkedHashMap<>();
        groups.forEach((group, values) -> {
            double[] sorted = Arrays.stream(values).sorted().toArray();
            int steps = Math.min(MOST_STEPS, sorted.length);
            if (wanted.test(group.method())) {
                panels.computeIfAbsent(group.scenario() + ", " + group.method(), key -> new ArrayList<>())
                        .add(Chart.Series.of("under " + group.hypothesis(), 2 * steps, corner -> {
                            int step = corner / 2;
                            return new Chart.Point(
                                    sorted[(int) ((step + 0.5) * sorted.length / steps)],
                                    (double) (step + corner % 2) / steps);
                        }));
            }
        });
        return panels.entrySet().stream()
                .map(panel -> new Chart(
                        Chart.Kind.OTHER,
                        panel.getKey(),
                        title,
                        "Share of replicates at or below",
                        Double.NaN,
                        panel.getValue()))
                .toList();
    }
}
