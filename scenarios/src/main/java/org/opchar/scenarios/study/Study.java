package org.opchar.scenarios.study;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Question;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.source.Value;

/**
 * A validated study file.
 *
 * @param hypotheses the parameters that each hypothesis sets
 * @param designs none in a study whose trials have one analysis and no timing
 * @param benchmark the design and the method that the others are compared with
 * @param files the data files that it reads, each with its SHA-256 checksum
 */
public record Study(
        SourceFile source,
        String title,
        String description,
        long seed,
        long replicates,
        Question question,
        double targetPower,
        Map<String, Double> parameters,
        Map<Hypothesis, Map<String, Formula>> hypotheses,
        List<Scenario> scenarios,
        List<MethodChoice<?>> methods,
        List<Design> designs,
        RowName benchmark,
        List<Check> checks,
        Optional<Goal> goal,
        Map<String, String> files,
        Value document) {

    /** Reads a file, or else the built-in study of that name. */
    public static Study load(String fileOrName, Methods methods) {
        return StudyReader.read(BuiltInStudies.resolve(fileOrName), methods);
    }

    /** Whether a hypothesis sets some parameter from this one. */
    public boolean passesOn(String parameter) {
        return hypotheses.values().stream()
                .flatMap(values -> values.values().stream())
                .anyMatch(formula -> formula.expression().names().contains(parameter));
    }

    /** The parameters whose values follow this one's under a hypothesis; itself among them, unless the hypothesis sets it. */
    public Set<String> reachedBy(String parameter, Hypothesis hypothesis) {
        Set<String> reached = new HashSet<>(Set.of(parameter));
        requireNonNull(hypotheses.get(hypothesis)).forEach((name, formula) -> {
            if (Collections.disjoint(reached, formula.expression().names())) {
                reached.remove(name);
            } else {
                reached.add(name);
            }
        });
        return reached;
    }

    /** The same study, in which each scenario sweeps the parameter over the values given for it, or else not at all. */
    public Study sweeping(String parameter, Map<String, List<Double>> byScenario) {
        List<Scenario> changed = scenarios.stream()
                .map(scenario -> scenario.sweeping(parameter, byScenario.getOrDefault(scenario.name(), List.of())))
                .toList();
        return new Study(
                source,
                title,
                description,
                seed,
                replicates,
                question,
                targetPower,
                parameters,
                hypotheses,
                changed,
                methods,
                designs,
                benchmark,
                checks,
                goal,
                files,
                document);
    }

    /** The same study for a search, with its own target, and its parameters' values to start from. */
    public Study aiming(double power, Map<String, Double> starts) {
        return new Study(
                source,
                title,
                description,
                seed,
                replicates,
                question,
                power,
                starts,
                hypotheses,
                scenarios,
                methods,
                designs,
                benchmark,
                checks,
                goal,
                files,
                document);
    }

    /** The parameters that any scenario sweeps. */
    public List<String> swept() {
        return scenarios.stream()
                .flatMap(scenario -> scenario.sweep().keySet().stream())
                .distinct()
                .toList();
    }
}
