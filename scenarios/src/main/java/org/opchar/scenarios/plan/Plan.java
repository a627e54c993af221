package org.opchar.scenarios.plan;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.scenarios.study.Plugins;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * All that a run does.
 *
 * @param parameters the study's, with the user's settings
 * @param benchmark the index of the analysis that the others are compared with
 * @param notes who is left out of the data, and why
 * @param warnings signs that the study does not say what its author meant
 */
public record Plan(
        Study study,
        StudyOverrides overrides,
        Map<String, Double> parameters,
        List<Scenario> scenarios,
        List<Cell> cells,
        List<Analysis> analyses,
        int benchmark,
        TrueEffects effects,
        List<String> notes,
        List<String> warnings) {

    public static Plan of(Study study, StudyOverrides overrides, Methods available) {
        Planner planner = new Planner(study, overrides);
        return planner.plan(planner.analyses(available));
    }

    /** The prepared methods of a plan with these labels, without its cells. */
    public static List<Analysis> analyses(Study study, List<String> labels, Methods available) {
        return new Planner(study, StudyOverrides.NONE.withMethods(labels)).analyses(available);
    }

    /** A plan for drawing data alone, whatever the methods would make of them. */
    public static Plan withoutMethods(Study study, StudyOverrides overrides) {
        return new Planner(study, overrides).plan(List.of());
    }

    public Plan withReplicates(long replicates) {
        return new Plan(
                study,
                overrides.withReplicates(replicates),
                parameters,
                scenarios,
                cells,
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

    /** Which of its cells hold the same method under one label. */
    public Variants variants() {
        return Variants.of(this);
    }

    /** The jars that reading the study and running these analyses need. */
    public List<Path> plugins() {
        return Plugins.jarsOf(Stream.concat(
                study.methods().stream().map(MethodChoice::method),
                analyses.stream().map(Analysis::method)));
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
