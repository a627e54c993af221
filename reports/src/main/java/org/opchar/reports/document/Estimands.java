package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Estimand;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/** What a run's methods estimate, and the true values that they are held against. */
record Estimands(StoredRun run) {
    private static final int MOST_TRUTHS = 40;

    List<Page.Part> parts() {
        List<Estimand> all = rows(run.settings()).map(Estimands::of).distinct().toList();
        List<Estimand> known = withTruths();
        List<String> averages =
                all.stream().filter(Estimands::isAverage).map(Words::of).toList();
        boolean shared = known.stream().allMatch(Estimands::isAverage);
        List<String> sentences = new ArrayList<>();
        if (!averages.isEmpty()) {
            sentences.add("The estimand is the " + Words.and(averages)
                    + " in the trial's population: the average outcome with the experimental treatment minus that with the control"
                    + (all.contains(Estimand.LOG_TIME_RATIO)
                            ? ", where an outcome that is a time is first logged."
                            : "."));
        }
        all.stream()
                .filter(estimand -> !isAverage(estimand))
                .forEach(estimand -> sentences.add(meaning(estimand, known.contains(estimand))));
        if (run.manifest().hasDesigns() && known.contains(Estimand.LOG_HAZARD_RATIO)) {
            sentences.add(
                    "That infinite trial is not cut short by a design's looks. So where hazards are not proportional, the bias of a hazard ratio includes the effect of a shorter follow-up.");
        }
        sentences.add((run.question().direction() == Direction.LESS ? "Lower" : "Higher") + " outcomes are better.");
        return List.of(
                new Page.Paragraph(String.join(" ", sentences)),
                new Page.Grid(
                        "The true effect, as a range if a sweep changes it, and as a mean if it differs between replicates."
                                + (run.manifest().externalData().size() > MOST_TRUTHS
                                        ? " Further scenarios are in results.csv."
                                        : ""),
                        table(shared),
                        shared ? "ln" : "lln"));
    }

    /** A sentence that names each method's scale, if a scenario has biases on several. */
    Optional<String> scales() {
        if (withTruths().stream().allMatch(Estimands::isAverage) || withTruths().size() == 1) {
            return Optional.empty();
        }
        return Optional.of("Bias and rMSE are on each method's own scale: "
                + withTruths().stream()
                        .map(estimand -> Words.of(estimand) + " ("
                                + Names.list(labels(run.settings(), row -> of(row) == estimand)) + ")")
                        .collect(Collectors.joining("; ")));
    }

    private static String meaning(Estimand estimand, boolean known) {
        if (!known) {
            return "A method that estimates a " + Words.of(estimand)
                    + " has no true value to be held against, and so no bias or coverage.";
        }
        return estimand == Estimand.LOG_HAZARD_RATIO
                ? "The true log hazard ratio is the one that a Cox model would find in an infinitely large trial with the scenario's allocation and"
                        + " censoring, given the covariates if the method adjusts for them. It is negative if times are longer."
                : "The true " + Words.of(estimand)
                        + " is that of the trial's population at the method's own horizon, whatever the censoring.";
    }

    /** @param shared whether all methods of a scenario have one truth, so that it needs one row */
    private TextTable table(boolean shared) {
        List<String> headers = new ArrayList<>(shared ? List.of("scenario") : List.of("scenario", "methods"));
        run.hypotheses().forEach(hypothesis -> headers.add("under " + hypothesis));
        List<List<String>> rows = new ArrayList<>();
        run.settings().stream()
                .collect(Collectors.groupingBy(Setting::scenario, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .limit(MOST_TRUTHS)
                .forEach(scenario -> {
                    if (shared) {
                        rows.add(Stream.concat(
                                        Stream.of(scenario.getKey()),
                                        truths(scenario.getValue(), label -> true).stream())
                                .toList());
                        return;
                    }
                    Map<List<String>, List<String>> methods = new LinkedHashMap<>();
                    labels(
                                    scenario.getValue(),
                                    row -> !Double.isNaN(row.measures()
                                            .getOrDefault(Measure.MODEL_SE.key(), MonteCarloEstimate.UNKNOWN)
                                            .value()))
                            .forEach(label -> methods.computeIfAbsent(
                                            truths(scenario.getValue(), label::equals), key -> new ArrayList<>())
                                    .add(label));
                    methods.forEach((truths, labels) -> rows.add(
                            Stream.concat(Stream.of(scenario.getKey(), String.join(", ", labels)), truths.stream())
                                    .toList()));
                });
        return new TextTable(headers, rows);
    }

    /** Under each hypothesis. */
    private List<String> truths(List<Setting> settings, Predicate<String> isWanted) {
        return run.hypotheses().stream()
                .map(hypothesis -> {
                    DoubleSummaryStatistics range = settings.stream()
                            .flatMap(setting -> setting.rows().getOrDefault(hypothesis, Map.of()).entrySet().stream())
                            .filter(row -> isWanted.test(method(row.getKey())))
                            .mapToDouble(row -> row.getValue().truth())
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    return range.getCount() == 0
                            ? "unknown"
                            : Words.range(
                                    Numbers.significant(range.getMin(), 4), Numbers.significant(range.getMax(), 4));
                })
                .toList();
    }

    private List<Estimand> withTruths() {
        return rows(run.settings())
                .filter(row -> Double.isFinite(row.truth()))
                .map(Estimands::of)
                .distinct()
                .toList();
    }

    private List<String> labels(List<Setting> settings, Predicate<MethodRow> isWanted) {
        return settings.stream()
                .flatMap(setting -> setting.rows().values().stream())
                .flatMap(cell -> cell.entrySet().stream())
                .filter(row -> isWanted.test(row.getValue()))
                .map(row -> method(row.getKey()))
                .distinct()
                .toList();
    }

    /** Without any design. */
    private String method(String label) {
        return label.contains(":")
                ? RowName.parse(label, run.manifest().hasDesigns()).method()
                : label;
    }

    private static Stream<MethodRow> rows(List<Setting> settings) {
        return settings.stream()
                .flatMap(setting -> setting.rows().values().stream())
                .flatMap(cell -> cell.values().stream());
    }

    private static Estimand of(MethodRow row) {
        return Keywords.parse(Estimand.class, row.estimand());
    }

    private static boolean isAverage(Estimand estimand) {
        return Arrays.stream(OutcomeKind.values()).anyMatch(kind -> Estimand.averageEffect(kind) == estimand);
    }
}
