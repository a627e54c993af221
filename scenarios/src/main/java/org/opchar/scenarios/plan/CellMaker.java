package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** Makes a study's cells at any parameter values. Cells that would draw the same data share their model. Thread-safe. */
public final class CellMaker {
    private final Study study;
    private final Map<String, Double> parameters;
    private final Truths truths;
    private final Map<String, String> recipes = new HashMap<>();
    private final Map<String, TrialModel> models = new HashMap<>();

    public CellMaker(Study study, Map<String, Double> parameters, Truths truths) {
        this.study = study;
        this.parameters = parameters;
        this.truths = truths;
    }

    /** Impossible values are an {@link InputException}. */
    public synchronized Cell make(Scenario scenario, Hypothesis hypothesis, Map<String, Double> point) {
        Map<String, Double> values = values(hypothesis, point);
        values.keySet().retainAll(scenario.parameters());
        StringBuilder recipe = new StringBuilder(recipes.computeIfAbsent(scenario.name(), name -> recipe(scenario)));
        new TreeMap<>(values)
                .forEach((name, value) ->
                        recipe.append(' ').append(name).append('=').append(Numbers.exact(value)));
        String identity = Checksums.of(recipe.toString());
        TrialModel model = models.computeIfAbsent(identity, key -> bind(scenario, hypothesis, values));
        return new Cell(scenario.name(), hypothesis, point, model, identity);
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
        keys.keySet().removeAll(List.of("description", "sweep"));
        return Checksums.of(Value.quoted(scenario.name())
                + scenario.definition().withEntries(keys).canonical()
                + study.question().direction()
                + study.files().values()
                + truths.derives());
    }

    /** One pilot draw brings most impossible values to light now, and not minutes into a run. */
    private TrialModel bind(Scenario scenario, Hypothesis hypothesis, Map<String, Double> values) {
        try {
            TrialModel model = scenario.design().bind(values, truths);
            model.draw(RandomStream.of(0));
            return model;
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + " (" + Cell.describe(scenario.name(), hypothesis, values) + ")", e);
        }
    }
}
