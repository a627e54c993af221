package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** What happens at each look of a run's designs: the bounds, and the chances of stopping. */
record LookTables(StoredRun run) {
    List<Page.Grid> all(int mostRows) {
        int looks = Looks.most(run);
        return looks < 2
                ? List.of()
                : Stream.of(bounds(looks), stops(looks, mostRows))
                        .filter(grid -> !grid.table().rows().isEmpty())
                        .toList();
    }

    private Page.Grid bounds(int looks) {
        List<List<String>> rows = new ArrayList<>();
        for (Manifest.MethodFacts method : run.methods()) {
            List<String> cells = IntStream.rangeClosed(1, looks)
                    .mapToObj(look -> range(Looks.bounds(run, method.label(), look)))
                    .toList();
            if (cells.stream().anyMatch(cell -> !cell.equals("-"))) {
                rows.add(Stream.concat(RowName.parse(method.shown(), true).cells().stream(), cells.stream())
                        .toList());
            }
        }
        return new Page.Grid(
                "Efficacy bounds on z, as a mean where the count at a look is random, and as a range over the settings",
                new TextTable(headers(List.of("design", "method"), looks), rows),
                "lln");
    }

    private static String range(DoubleSummaryStatistics bounds) {
        return bounds.getCount() == 0
                ? "-"
                : Words.range(Numbers.fixed(bounds.getMin(), 3), Numbers.fixed(bounds.getMax(), 3));
    }

    private Page.Grid stops(int looks, int mostRows) {
        StoredRun apart = run.byDesign();
        List<List<String>> rows = new ArrayList<>();
        double error = 0;
        for (Setting setting : apart.settings()) {
            for (Map.Entry<Hypothesis, Map<String, MethodRow>> cell :
                    setting.rows().entrySet()) {
                for (Map.Entry<String, MethodRow> row : cell.getValue().entrySet()) {
                    if (Looks.of(row.getValue()) > 1) {
                        List<String> cells = new ArrayList<>(setting.labels());
                        cells.addAll(List.of(row.getKey(), cell.getKey().name()));
                        for (int look = 1; look <= looks; look++) {
                            MonteCarloEstimate efficacy = Looks.get(row.getValue(), DesignMeasure.STOP_EFFICACY, look);
                            MonteCarloEstimate futility = Looks.get(row.getValue(), DesignMeasure.STOP_FUTILITY, look);
                            cells.add(chance(efficacy)
                                    + (Double.isNaN(futility.value()) ? "" : " / " + chance(futility)));
                            error = DoubleStream.of(error, efficacy.mcse(), futility.mcse())
                                    .filter(Double::isFinite)
                                    .max()
                                    .orElse(0);
                        }
                        rows.add(cells);
                    }
                }
            }
        }
        List<String> labels = Stream.concat(apart.labelHeaders().stream(), Stream.of("method", "under"))
                .toList();
        return new Page.Grid(
                "Chance of stopping at each look, for efficacy / for futility"
                        + (error > 0 ? " (Monte Carlo SE at most " + Numbers.significant(error, 2) + ")" : "")
                        + (rows.size() > mostRows
                                ? "; the first " + mostRows + " of " + rows.size()
                                        + " rows, all of which are in results.csv"
                                : ""),
                new TextTable(headers(labels, looks), rows.subList(0, Math.min(mostRows, rows.size()))),
                "l".repeat(labels.size()) + "n");
    }

    private static String chance(MonteCarloEstimate rate) {
        return Double.isNaN(rate.value()) ? "-" : Numbers.fixed(rate.value(), 3);
    }

    private static List<String> headers(List<String> labels, int looks) {
        return Stream.concat(labels.stream(), IntStream.rangeClosed(1, looks).mapToObj(look -> "look " + look))
                .toList();
    }
}
