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
        Selection selection,
        Map<String, Double> parameters,
        List<Scenario> scenarios,
        List<Cell> cells,
        List<Analysis> analyses,
        int benchmark,
        TrueEffects effects,
        List<String> notes,
        List<String> warnings) {

    public static Plan of(Study study, Selection selection, Methods available) {
        Planner planner = new Planner(study, selection);
        return planner.plan(planner.analyses(available));
    }

    /** A plan for drawing data alone, whatever the methods would make of them. */
    public static Plan withoutMethods(Study study, Selection selection) {
        return new Planner(study, selection).plan(List.of());
    }

    public Plan withReplicates(long replicates) {
        return new Plan(
                study,
                selection.withReplicates(replicates),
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

    public boolean isExact() {
        return replicates() == Selection.EXACT;
    }

    public long seed() {
        return Objects.requireNonNullElse(selection.seed(), study.seed());
    }

    public long replicates() {
        return Objects.requireNonNullElse(selection.replicates(), study.replicates());
    }
}
