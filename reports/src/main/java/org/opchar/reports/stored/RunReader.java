package org.opchar.reports.stored;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.reports.tables.ResultTables;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.study.Hypothesis;

/** Reads a run's folder, and refuses one that is cut short or damaged. */
final class RunReader {
    /** The share of a margin by which a null that is placed by hand may miss it. */
    private static final double NEAR_A_MARGIN = 0.025;

    private final Path folder;
    private final Set<String> misnamedCells;
    private final Manifest manifest;
    private final Question question;
    private final ResultsFile results;
    private final List<Problem> problems = new ArrayList<>();

    RunReader(Path folder) {

        this.folder = folder;
        manifest = Manifest.read(folder);
        misnamedCells = new HashSet<>(Objects.requireNonNullElse(manifest.misnamedCells(), List.of()));
        question = fromStudy(study -> new Question(
                study.get("alpha").getAsDouble(),
                study.get("sides").getAsInt(),
                Keywords.parse(Direction.class, study.get("direction").getAsString()),
                study.get("margin").getAsDouble(),
                study.get("confidence").getAsDouble()));
        results = ResultsFile.of(
                folder.resolve("results.csv"), question.alpha(), manifest.idleParameters(), manifest.hasDesigns());
    }

    StoredRun read() {

        requireComplete();
        warnIfEdited();
        warnOfSweptOptions();
        if (manifest.isPartial()) {
            manifest.warnings()
                    .add(
                            0,
                            "this run is partial: it stopped after " + Names.count(manifest.replicates(), "replicate")
                                    + ", and its command resumes it");
        }
        StoredRow.forEach(
                folder.resolve("differences.csv"),
                row -> methodRow(row).differences().put(row.text("measure"), row.difference()));
        if (manifest.hasDesigns()) {
            StoredRow.forEach(
                    folder.resolve(ResultTables.DESIGN_DIFFERENCES),
                    row -> methodRow(row).designDifferences().put(row.text("measure"), row.difference()));
        }
        StoredRow.forEach(
                folder.resolve("failures.csv"),
                row -> problems.add(new Problem(
                        results.setting(row),
                        row.hypothesis(),
                        row.name(manifest.hasDesigns()).label(),
                        row.text("kind").equals("failure"),
                        row.text("reason"),
                        row.count("count"))));
        return fromStudy(study -> new StoredRun(
                manifest,
                study.get("title").getAsString(),
                study.get("description").getAsString(),
                question,
                study.get("target_power").getAsDouble(),
                rows(study),
                new RowName(
                                manifest.hasDesigns()
                                        ? study.get("benchmark_design").getAsString()
                                        : "",
                                study.get("benchmark").getAsString())
                        .label(),
                results.swept(),
                results.settings().stream()
                        .map(setting -> setting.withMisnamed(misnamed(setting), falseNulls(setting)))
                        .toList(),
                problems));
    }

    /** Each method under each of its designs. */
    private List<Manifest.MethodFacts> rows(JsonObject study) {
        if (!manifest.hasDesigns()) {
            return manifest.methods();
        }
        List<Manifest.MethodFacts> rows = new ArrayList<>();
        study.getAsJsonObject("designs").entrySet().forEach(design -> {
            for (JsonElement label : design.getValue().getAsJsonObject().getAsJsonArray("methods")) {
                Manifest.MethodFacts method = manifest.methods().stream()
                        .filter(each -> each.label().equals(label.getAsString()))
                        .findFirst()
                        .orElseThrow();
                rows.add(method.with(new RowName(design.getKey(), method.label()).label(), method.alpha()));
            }
        });
        return rows;
    }

    private Set<Hypothesis> misnamed(Setting setting) {
        return setting.rows().keySet().stream()
                .filter(hypothesis -> manifest.misnamedCells() == null
                        ? seemsMisnamed(setting, hypothesis)
                        : misnamedCells.contains(Cell.describe(setting.scenario(), hypothesis, setting.point())))
                .collect(Collectors.toSet());
    }

    private Set<String> falseNulls(Setting setting) {
        String cell = Cell.describe(setting.scenario(), Hypothesis.H0, setting.point());
        return setting.rows().getOrDefault(Hypothesis.H0, Map.of()).keySet().stream()
                .filter(label -> misnamedCells.contains(Manifest.forMethod(cell, label)))
                .collect(Collectors.toSet());
    }

    /** Release 1.0.0 did not record which swept parameters only set options. */
    private void warnOfSweptOptions() {
        List<String> parameters = results.swept().stream()
                .filter(name -> manifest.methods().stream()
                        .flatMap(method -> method.options().stream())
                        .anyMatch(option -> option.value().matches("(?s).*\\b" + Pattern.quote(name) + "\\b.*")))
                .toList();
        if (manifest.misnamedCells() == null && !parameters.isEmpty()) {
            manifest.warnings()
                    .add("an earlier release stored this run, so its worst cases range over " + Names.list(parameters)
                            + ", which sets an option; run it again to judge each value on its own");
        }
    }

    /** Release 1.0.0 kept no list. It warned of a scenario's false nulls, and its rows have the truths that it knew. */
    private boolean seemsMisnamed(Setting setting, Hypothesis hypothesis) {
        DoubleStream truths = setting.rows().getOrDefault(hypothesis, Map.of()).values().stream()
                .mapToDouble(MethodRow::truth);
        return hypothesis == Hypothesis.H1
                ? truths.anyMatch(truth -> question.withSides(1).excess(truth) <= Question.ROUNDING)
                : truths.anyMatch(
                                truth -> question.excess(truth) > Question.ROUNDING + NEAR_A_MARGIN * question.margin())
                        && manifest.warnings().stream()
                                .anyMatch(warning -> warning.startsWith("scenario " + setting.scenario() + ", H0")
                                        && warning.endsWith("are not type I errors"));
    }

    private <T> T fromStudy(Function<JsonObject, T> reader) {
        try {
            return reader.apply(manifest.study());
        } catch (RuntimeException e) {
            throw new InputException(folder.resolve(Manifest.FILE) + ": its study is damaged", e);
        }
    }

    /** Scenarios may differ in their methods and measures, but the cells of one may not. */
    private void requireComplete() {
        List<Map<String, MethodRow>> cells = results.settings().stream()
                .flatMap(setting -> setting.rows().values().stream())
                .toList();
        Set<String> labels =
                cells.stream().flatMap(cell -> cell.keySet().stream()).collect(Collectors.toSet());
        long rows = cells.stream()
                .flatMap(cell -> cell.values().stream())
                .mapToLong(row -> row.measures().size())
                .sum();
        boolean complete = !cells.isEmpty()
                && cells.size() == manifest.cells()
                && rows == manifest.rows()
                && measuresAreAlikeWithinScenarios()
                && labels.equals(fromStudy(this::rows).stream()
                        .map(Manifest.MethodFacts::label)
                        .collect(Collectors.toSet()));
        if (!complete) {
            throw new InputException(
                    folder.resolve("results.csv") + ": it does not hold all the rows that the manifest promises");
        }
    }

    private boolean measuresAreAlikeWithinScenarios() {
        Map<String, Map<String, Set<String>>> first = new HashMap<>();
        return results.settings().stream()
                .allMatch(setting -> setting.rows().values().stream().allMatch(cell -> {
                    Map<String, Set<String>> measures = new HashMap<>();
                    cell.forEach((label, row) -> measures.put(
                            label,
                            row.measures().keySet().stream()
                                    .filter(this::isAlwaysThere)
                                    .collect(Collectors.toSet())));
                    return first.computeIfAbsent(setting.scenario(), name -> measures)
                            .equals(measures);
                }));
    }

    /** A design's measures may follow the parameters, and some are left out where no trial has them. */
    private boolean isAlwaysThere(String measure) {
        return !manifest.hasDesigns() || DesignMeasure.named(measure).isEmpty();
    }

    /** The report vouches for its numbers with the manifest's seed and study, which edited numbers have not earned. */
    private void warnIfEdited() {
        manifest.changedFiles(folder)
                .forEach(name -> manifest.warnings().add(name + " has been changed since the run wrote it"));
    }

    private MethodRow methodRow(StoredRow row) {
        return results.setting(row)
                .row(row.hypothesis(), row.name(manifest.hasDesigns()).label())
                .orElseThrow(() -> new InputException("results.csv has no such method"));
    }
}
