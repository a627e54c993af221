package org.opchar.runner.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Study;

/**
 * Which parameter to vary, and what it must achieve.
 *
 * @param from the lowest value to consider; with {@code to} and {@code step}, empty to have it chosen
 * @param mostType1 the type I error beyond which a method is ruled out
 */
public record SizeQuestion(
        String parameter,
        double power,
        OptionalDouble from,
        OptionalDouble to,
        OptionalDouble step,
        OptionalDouble mostType1) {

    /** The plan to search in, where the parameter is not swept. Refuses a question that the study cannot answer. */
    public Plan plan(Study study, StudyOverrides overrides, Methods methods) {
        if (!study.parameters().containsKey(parameter)) {
            throw new InputException(Names.unknown(
                            "parameter", parameter, study.parameters().keySet()))
                    .at(Term.VARY);
        }
        if (overrides.settings().containsKey(parameter)) {
            throw new InputException(parameter + " is varied, so it cannot also be set; bound it with " + Term.FROM
                            + " and " + Term.TO)
                    .at(Term.SET);
        }
        if (from.isPresent() && to.isPresent() && from.getAsDouble() >= to.getAsDouble()) {
            throw new InputException("it must be below " + Term.TO + ", also where a lower value gives more power")
                    .at(Term.FROM);
        }
        Requirements.hypothesis(study, Hypothesis.H1, "a size needs power");
        if (mostType1.isPresent()) {
            Requirements.hypothesis(study, Hypothesis.H0, Term.MAX_TYPE1 + " needs type I error");
        }
        Plan plan = Plan.of(study.sweeping(parameter, Map.of()).aiming(power, starts(study)), overrides, methods);
        Requirements.tests(plan);
        if (Line.all(plan, parameter).stream().noneMatch(Line::matters)) {
            throw new InputException("changing " + parameter
                            + " has no effect under H1: that hypothesis sets it, or no selected scenario uses it")
                    .at(Term.VARY);
        }
        return plan;
    }

    /** A value outside the parameter's own sweep is only a placeholder, so the search starts within the sweep. */
    private Map<String, Double> starts(Study study) {
        List<Double> swept = study.scenarios().stream()
                .flatMap(scenario -> scenario.sweep().getOrDefault(parameter, List.of()).stream())
                .sorted()
                .toList();
        Map<String, Double> starts = new LinkedHashMap<>(study.parameters());
        starts.computeIfPresent(
                parameter,
                (name, value) -> swept.isEmpty() || (value >= swept.get(0) && value <= swept.get(swept.size() - 1))
                        ? value
                        : swept.get(swept.size() / 2));
        return starts;
    }
}
