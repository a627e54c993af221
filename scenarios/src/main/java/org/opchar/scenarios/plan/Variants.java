package org.opchar.scenarios.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.study.Scenario;

/**
 * A swept parameter that sets a method's option or a design's number, and changes no data, makes several methods under one label. The analyst
 * chooses among those, so a worst case is taken within each, and never across them.
 *
 * @param parameters by label, those that do so; a method without any has no entry
 */
public record Variants(Map<String, List<String>> parameters) {
    /** One method at one choice of such parameters. */
    public record Variant(String label, Map<String, Double> choice) {
        /** As in "power-prior (a = 0.5)". */
        public String name() {
            return label + suffix();
        }

        /** What follows the label in its name. */
        public String suffix() {
            return choice.isEmpty()
                    ? ""
                    : choice.entrySet().stream()
                            .map(entry -> entry.getKey() + " = " + Numbers.format(entry.getValue()))
                            .collect(Collectors.joining(", ", " (", ")"));
        }
    }

    static Variants of(Plan plan) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        List<String> ofNoData = plan.study().swept().stream()
                .filter(name -> !reaches(plan, name, Scenario::parameters))
                .toList();
        for (Analysis analysis : plan.analyses()) {
            List<String> own = ofNoData.stream()
                    .filter(name -> reaches(plan, name, scenario -> scenario.parameters(analysis)))
                    .filter(name -> plan.cells().stream()
                                    .filter(cell ->
                                            !cell.analysis(analysis.label()).isSkipped())
                                    .map(cell -> cell.point().get(name))
                                    .distinct()
                                    .count()
                            > 1)
                    .toList();
            if (!own.isEmpty()) {
                parameters.put(analysis.label(), own);
            }
        }
        return new Variants(parameters);
    }

    private static boolean reaches(Plan plan, String parameter, Function<Scenario, Set<String>> used) {
        return plan.study().hypotheses().keySet().stream()
                .map(hypothesis -> plan.study().reachedBy(parameter, hypothesis))
                .anyMatch(reached -> plan.scenarios().stream()
                        .anyMatch(scenario -> !Collections.disjoint(reached, used.apply(scenario))));
    }

    /** The method that this label stands for at a sweep point. */
    public Variant at(String label, Map<String, Double> point) {
        Map<String, Double> choice = new LinkedHashMap<>(point);
        choice.keySet().retainAll(parameters.getOrDefault(label, List.of()));
        return new Variant(label, choice);
    }

    /** Those of all the methods. */
    public List<String> names() {
        return parameters.values().stream().flatMap(List::stream).distinct().toList();
    }
}
