package org.opchar.reports.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Chart;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.random.RandomStream;
import org.opchar.reports.figures.ChartFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.stored.StoredRow;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;

/** How long some methods take on one data set, as a scenario grows. Unlike all other results, these depend on the machine. */
public record Timing(String part, String scenario, String parameter, List<Double> values, List<String> methods) {
    public static final String FILE = "timing.csv";
    private static final int REPEATS = 5;

    static Timing read(Value timing) {
        timing.allow("part", "scenario", "parameter", "values", "methods");
        return new Timing(
                timing.get("part").text(),
                timing.get("scenario").text(),
                timing.get("parameter").text(),
                timing.get("values").items().stream()
                        .map(value -> Double.valueOf(value.text()))
                        .toList(),
                timing.get("methods").items().stream().map(Value::text).toList());
    }

    /** The median over a few data sets, with the part's own settings. Empty if the part lacks the scenario. */
    public Optional<Table> measure(Plan plan) {
        Optional<Scenario> own = plan.scenarios().stream()
                .filter(each -> each.name().equals(scenario))
                .findFirst();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        CellMaker maker = new CellMaker(plan.study(), plan.parameters(), plan.analyses(), Truths.skipped());
        TableBuilder table = new TableBuilder(List.of("method", parameter, "seconds"));
        for (double value : values) {
            Cell cell = maker.make(own.get(), Hypothesis.H1, Map.of(parameter, value));
            cell.analyses().stream()
                    .filter(analysis -> methods.contains(analysis.label()))
                    .forEach(analysis -> table.add(
                            List.of(analysis.label()),
                            value,
                            new Quantiles(IntStream.range(0, REPEATS)
                                            .mapToDouble(k -> seconds(cell, analysis, k))
                                            .toArray())
                                    .median()));
        }
        return Optional.of(table.build());
    }

    private static double seconds(Cell cell, Analysis analysis, int seed) {
        Dataset data = cell.draw(RandomStream.of(seed)).data();
        long start = System.nanoTime();
        analysis.run(data, RandomStream.of(seed));
        return (System.nanoTime() - start) / 1e9;
    }

    Figure figure(Path folder) {
        Map<String, List<Chart.Point>> points = new LinkedHashMap<>();
        StoredRow.forEach(
                folder.resolve(FILE),
                row -> points.computeIfAbsent(row.text("method"), key -> new ArrayList<>())
                        .add(new Chart.Point(row.number(parameter), row.number("seconds"))));
        return ChartFigures.of(
                "run-time",
                "Run time against size",
                "The median of " + REPEATS + " analyses, on one thread of the machine that ran this.",
                List.of(new Chart(
                        Chart.Kind.OTHER,
                        scenario,
                        parameter,
                        "Seconds",
                        Double.NaN,
                        points.entrySet().stream()
                                .map(entry -> new Chart.Series(entry.getKey(), entry.getValue()))
                                .toList())));
    }
}
