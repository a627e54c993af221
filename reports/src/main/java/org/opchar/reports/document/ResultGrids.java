package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.Names;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** The report's tables of results: a row per setting and a column per method. */
record ResultGrids(StoredRun run) {
    private static final int MOST_ROWS = 60;
    /** As many as fit across a printed page. */
    private static final int METHODS_PER_TABLE = 8;

    List<Page.Part> main() {
        List<Page.Part> parts = new ArrayList<>();
        for (Metric metric : run.mainMetrics()) {
            parts.addAll(grids(
                    metric.title() + "."
                            + (metric.equals(Metric.TYPE1_ERROR) ? " " + ConsoleReport.star(run) + "." : ""),
                    metric,
                    run.methodsWith(metric),
                    (setting, method) -> setting.rounded(metric, method)));
        }
        List<MethodFacts> others = run.methodsWith(Metric.POWER).stream()
                .filter(method -> !method.label().equals(run.benchmark()))
                .toList();
        parts.addAll(grids(
                "Power minus that of " + run.benchmark() + (run.manifest().hasDesigns() ? " under the same design" : "")
                        + ", paired on the same data sets.",
                Metric.POWER,
                others,
                (setting, method) -> Rounding.withError(setting.difference(Metric.POWER, method), "")));
        return parts;
    }

    /** What the designs cost, and each against the benchmark design. */
    List<Page.Part> ofDesigns(String benchmark) {
        List<Page.Part> parts = new ArrayList<>();
        for (Metric metric : Stream.concat(Stream.of(Metric.TYPE1_IGNORING_FUTILITY), run.costMetrics().stream())
                .toList()) {
            parts.addAll(grids(
                    metric.title() + ".",
                    metric,
                    run.methodsWith(metric),
                    (setting, method) -> setting.rounded(metric, method)));
        }
        for (Metric metric : Stream.concat(Stream.of(Metric.POWER), run.costMetrics().stream())
                .toList()) {
            BiFunction<Setting, String, MonteCarloEstimate> difference =
                    (setting, method) -> setting.row(metric.hypothesis(), method)
                            .map(row -> row.designDifferences().get(metric.measure()))
                            .orElse(MonteCarloEstimate.UNKNOWN);
            parts.addAll(grids(
                    metric.title() + ", minus that under the design " + benchmark + ", paired on the same patients.",
                    metric,
                    run.methodsWith(metric),
                    (setting, method) -> Rounding.withError(difference.apply(setting, method), "")));
        }
        return parts;
    }

    /** Every measure that the main tables leave out, as its range over the settings. */
    List<Page.Part> others() {
        List<Page.Part> parts = new ArrayList<>();
        for (Hypothesis hypothesis : run.hypotheses()) {
            Set<String> measures = new LinkedHashSet<>();
            run.settings()
                    .forEach(setting -> setting.rows()
                            .getOrDefault(hypothesis, Map.of())
                            .values()
                            .forEach(row -> measures.addAll(row.measures().keySet())));
            measures.remove(Measure.REJECTION_RATE.key());
            measures.removeIf(name -> run.manifest().hasDesigns()
                    && DesignMeasure.named(name).filter(DesignMeasure::isByLook).isPresent());
            for (int first = 0; first < run.methods().size(); first += METHODS_PER_TABLE) {
                List<MethodFacts> methods =
                        run.methods().subList(first, Math.min(run.methods().size(), first + METHODS_PER_TABLE));
                List<List<String>> rows = new ArrayList<>();
                for (String measure : measures) {
                    rows.addAll(range(Metric.named(measure, hypothesis), methods));
                }
                List<String> headers = Stream.concat(
                                Stream.of("measure", ""), methods.stream().map(MethodFacts::label))
                        .toList();
                parts.add(new Page.Grid(
                        "The other measures under " + hypothesis
                                + (run.settings().size() > 1 ? ": the lowest and highest over the settings." : "."),
                        new TextTable(headers, rows),
                        "lln"));
            }
        }
        Map<String, String> meanings = new LinkedHashMap<>();
        meanings.put("Empirical SE", "the SD of the estimates about the true effect, after removing their bias");
        meanings.put("Model SE", "the root mean square of the standard errors that the method reported");
        meanings.put("Coverage", "the share of intervals that held the true effect");
        run.methods().forEach(method -> method.quantities().forEach(meanings::putIfAbsent));
        meanings.values().removeIf(String::isEmpty);
        parts.add(new Page.Paragraph(
                "Rows in lower case are " + (run.manifest().hasDesigns() ? "the designs' measures, and " : "")
                        + "the means of a method's own quantities."));
        parts.add(new Page.Facts(meanings));
        return parts;
    }

    private List<List<String>> range(Metric metric, List<MethodFacts> methods) {
        boolean several = run.settings().size() > 1;
        List<String> lowest = new ArrayList<>(List.of(Metric.title(metric.measure()), several ? "lowest" : ""));
        List<String> highest = new ArrayList<>(List.of("", "highest"));
        for (MethodFacts method : methods) {
            List<MonteCarloEstimate> known = run.settings().stream()
                    .map(setting -> setting.get(metric, method.label()))
                    .filter(m -> !Double.isNaN(m.value()))
                    .toList();
            lowest.add(Rounding.withError(
                    known.stream()
                            .min(Comparator.comparingDouble(MonteCarloEstimate::value))
                            .orElse(MonteCarloEstimate.UNKNOWN),
                    ""));
            highest.add(Rounding.withError(
                    known.stream()
                            .max(Comparator.comparingDouble(MonteCarloEstimate::value))
                            .orElse(MonteCarloEstimate.UNKNOWN),
                    ""));
        }
        return lowest.stream().skip(2).allMatch(String::isEmpty)
                ? List.of()
                : several ? List.of(lowest, highest) : List.of(lowest);
    }

    private List<Page.Part> grids(
            String caption, Metric metric, List<MethodFacts> all, BiFunction<Setting, String, String> cell) {
        List<Page.Part> parts = new ArrayList<>();
        for (int first = 0; first < all.size(); first += METHODS_PER_TABLE) {
            List<MethodFacts> methods = all.subList(first, Math.min(all.size(), first + METHODS_PER_TABLE));
            List<Setting> shown = shown(metric, methods);
            List<String> headers = Stream.concat(
                            run.labelHeaders().stream(),
                            methods.stream().map(m -> metric.isRate() ? m.shown() : m.label()))
                    .toList();
            List<List<String>> rows = shown.stream()
                    .map(setting -> Stream.concat(
                                    setting.labels().stream(),
                                    methods.stream().map(m -> cell.apply(setting, m.label())))
                            .toList())
                    .filter(row -> !run.manifest().hasDesigns()
                            || row.stream().skip(run.labelHeaders().size()).anyMatch(text -> !text.isEmpty()))
                    .toList();
            if (rows.isEmpty()) {
                continue;
            }
            String cut = shown.size() == run.settings().size()
                    ? ""
                    : " Of " + Names.count(run.settings().size(), "setting")
                            + ", these are each method's worst and an even sample of the rest; results.csv has them all.";
            parts.add(new Page.Grid(
                    caption + (first > 0 ? " Further methods." : "") + cut,
                    new TextTable(headers, rows),
                    "l" + "n".repeat(run.swept().size()) + (run.manifest().hasDesigns() ? "ln" : "n")));
        }
        return parts;
    }

    private List<Setting> shown(Metric metric, List<MethodFacts> methods) {
        List<Setting> all = run.settings();
        if (all.size() <= MOST_ROWS) {
            return all;
        }
        Set<List<String>> chosen = new HashSet<>();
        methods.forEach(method -> run.worst(metric, method.label()).ifPresent(worst -> chosen.add(worst.labels())));
        IntStream.rangeClosed(0, MOST_ROWS / 3)
                .forEach(i -> chosen.add(
                        all.get((all.size() - 1) * i / (MOST_ROWS / 3)).labels()));
        return all.stream().filter(setting -> chosen.contains(setting.labels())).toList();
    }
}
