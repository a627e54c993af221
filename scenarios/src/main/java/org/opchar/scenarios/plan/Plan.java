package org.opchar.scenarios.plan;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Method;
import org.opchar.scenarios.study.Design;
import org.opchar.scenarios.study.OutputColumns;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * All that a run does.
 *
 * @param parameters the study's, with the user's settings
 * @param methods each that has a row, without a design
 * @param analyses its rows: each method, under each design that runs it
 * @param benchmark the design and the method that the others are compared with
 * @param notes who is left out of the data, and why
 * @param warnings signs that the study does not say what its author meant
 */
public record Plan(
        Study study,
        StudyOverrides overrides,
        Map<String, Double> parameters,
        List<Scenario> scenarios,
        List<Cell> cells,
        List<Analysis> methods,
        List<Analysis> analyses,
        RowName benchmark,
        TrueEffects effects,
        List<String> notes,
        List<String> warnings) {

    public static Plan of(Study study, StudyOverrides overrides, Methods available) {
        Planner planner = new Planner(study, overrides);
        return planner.plan(planner.analyses(available));
    }

    /** The rows of the methods with these labels, without a plan's cells. */
    public static List<Analysis> analyses(Study study, List<String> labels, Methods available) {
        Planner planner = new Planner(study, StudyOverrides.NONE.withMethods(labels));
        return planner.rows(planner.analyses(available));
    }

    /** A plan for drawing data alone, whatever the methods would make of them. */
    public static Plan withoutMethods(Study study, StudyOverrides overrides) {
        return new Planner(study, overrides).plan(List.of());
    }

    /** The same plan, with more to tell the user. */
    public Plan warning(List<String> more) {
        return new Plan(
                study,
                overrides,
                parameters,
                scenarios,
                cells,
                methods,
                analyses,
                benchmark,
                effects,
                notes,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    public Plan withReplicates(long replicates) {
        return new Plan(
                study,
                overrides.withReplicates(replicates),
                parameters,
                scenarios,
                cells,
                methods,
                analyses,
                benchmark,
                effects,
                notes,
                warnings);
    }

    /** The first cell of each identity; the others would repeat it. */
    public List<Cell> distinctCells() {
        Set<String> seen = new HashSet<>();
        return cells.stream().filter(cell -> seen.add(cell.identity())).toList();
    }

    /** A scenario's cells at the sweep's point that is nearest to the parameters' own values. */
    public List<Cell> centralCells(String scenario) {
        List<Cell> own =
                cells.stream().filter(cell -> cell.scenario().equals(scenario)).toList();
        Map<String, Double> point =
                own.stream().map(Cell::point).min(byDistanceFrom(parameters)).orElseThrow();
        return own.stream().filter(cell -> cell.point().equals(point)).toList();
    }

    /** Orders a sweep's points, the nearest to these values first. */
    public static Comparator<Map<String, Double>> byDistanceFrom(Map<String, Double> values) {
        return Comparator.comparingDouble(point -> point.entrySet().stream()
                .mapToDouble(each -> Math.abs(each.getValue() - values.getOrDefault(each.getKey(), 0.0)))
                .sum());
    }

    /** Which of its cells hold the same method under one label. */
    public Variants variants() {
        return Variants.of(this);
    }

    public boolean hasDesigns() {
        return !study.designs().isEmpty();
    }

    /** Those that have a row, in the rows' order. */
    public List<Design> designs() {
        return analyses.stream()
                .map(row -> row.row().design())
                .distinct()
                .flatMap(name ->
                        study.designs().stream().filter(design -> design.name().equals(name)))
                .toList();
    }

    /** The place of the row that this one is compared with among the methods of its design; -1 if the design lacks it. */
    public int benchmarkOf(int row) {
        return Analysis.indexOf(benchmark.amongMethodsOf(analyses.get(row).row()), analyses);
    }

    /** All the code that it runs: the rows' methods, and those of the designs' rules. */
    public List<Method<?>> code() {
        return Stream.concat(
                        analyses.stream().map(Analysis::choice),
                        designs().stream().flatMap(design -> design.ruleMethods().stream()))
                .<Method<?>>map(MethodChoice::method)
                .distinct()
                .toList();
    }

    /** The methods that reading the study and running it need. */
    public List<Method<?>> needs() {
        Stream<MethodChoice<?>> stated = Stream.concat(
                study.methods().stream(), study.designs().stream().flatMap(design -> design.ruleMethods().stream()));
        return Stream.concat(stated.map(MethodChoice::method), code().stream())
                .distinct()
                .toList();
    }

    /** A table's columns, with that of the design if the study has designs. */
    public List<String> columns(List<String> columns) {
        return OutputColumns.withDesign(columns, hasDesigns());
    }

    public Evaluation evaluation() {
        return Objects.requireNonNullElse(overrides.evaluation(), new Evaluation.Simulated(study.replicates()));
    }

    public boolean isExact() {
        return evaluation() instanceof Evaluation.Enumerated;
    }

    public long seed() {
        return Objects.requireNonNullElse(overrides.seed(), study.seed());
    }

    public long replicates() {
        return evaluation().replicates();
    }
}
