package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.MethodRules;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** Makes a study's cells at any parameter values. Cells that would draw the same data share their model. Thread-safe. */
public final class CellMaker {
    private final Study study;
    private final Map<String, Double> parameters;
    private final List<Analysis> analyses;
    private final Truths truths;
    private final Map<String, String> recipes = new HashMap<>();
    private final Map<String, TrialModel> models = new HashMap<>();
    private final Map<String, List<Analysis>> variants = new HashMap<>();

    public CellMaker(Study study, Map<String, Double> parameters, List<Analysis> analyses, Truths truths) {
        this.analyses = analyses;
        this.study = study;
        this.parameters = parameters;
        this.truths = truths;
    }

    /** Impossible values are an {@link InputException}. */
    public synchronized Cell make(Scenario scenario, Hypothesis hypothesis, Map<String, Double> point) {
        Map<String, Double> values = values(hypothesis, point);
        values.keySet().removeIf(name -> !scenario.uses(name));
        String data = recipes.computeIfAbsent(scenario.name(), name -> recipe(scenario))
                + recipe(values, scenario.parameters());
        String methods = Value.quoted(scenario.name())
                + recipe(values, scenario.methods().parameters());
        try {
            return new Cell(
                    scenario.name(),
                    hypothesis,
                    point,
                    models.computeIfAbsent(data, key -> bind(scenario, values)),
                    Checksums.of(data + methods),
                    variants.computeIfAbsent(
                            methods,
                            key -> analyses.stream()
                                    .map(analysis -> variant(analysis, scenario.methods(), values))
                                    .toList()),
                    truths.derives());
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + " (" + Cell.describe(scenario.name(), hypothesis, values) + ")", e);
        }
    }

    private static Analysis variant(Analysis analysis, MethodRules rules, Map<String, Double> values) {
        if (!rules.runs(analysis.label())) {
            return analysis.skipped();
        }
        MethodChoice<?> choice = rules.apply(analysis.choice(), values);
        return choice.equals(analysis.choice()) ? analysis : choice.prepare();
    }

    private static String recipe(Map<String, Double> values, Set<String> used) {
        return used.stream()
                .sorted()
                .map(name -> " " + name + "=" + Numbers.exact(requireNonNull(values.get(name))))
                .collect(Collectors.joining());
    }

    /** Every parameter's value. A hypothesis's values win over the point's, which win over the study's. */
    public Map<String, Double> values(Hypothesis hypothesis, Map<String, Double> point) {
        Map<String, Double> values = new LinkedHashMap<>(parameters);
        values.putAll(point);
        requireNonNull(study.hypotheses().get(hypothesis))
                .forEach((name, formula) -> values.put(name, formula.value(values)));
        return values;
    }

    /** All but the parameters that decides a scenario's data and truth. */
    private String recipe(Scenario scenario) {
        Map<String, Value> keys = new LinkedHashMap<>(scenario.definition().entries());
        keys.keySet().removeAll(List.of("description", "sweep", "methods", "options"));
        return Checksums.of(Value.quoted(scenario.name())
                + scenario.definition().withEntries(keys).canonical()
                + study.question().direction()
                + study.files().values()
                + truths.derives());
    }

    /** One pilot draw brings most impossible values to light now, and not minutes into a run. */
    private TrialModel bind(Scenario scenario, Map<String, Double> values) {
        TrialModel model = scenario.design().bind(values, truths);
        model.draw(RandomStream.of(0));
        return model;
    }
}
