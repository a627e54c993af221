package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Design;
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
    private final Map<List<Object>, Design.Bound> designs = new HashMap<>();
    private final Map<String, List<Analysis>> variants = new HashMap<>();

    public CellMaker(Study study, Map<String, Double> parameters, List<Analysis> analyses, Truths truths) {
        this.analyses = analyses;
        this.study = study;
        this.parameters = parameters;
        this.truths = truths;
    }

    /** With all the designs that its rows have. Impossible values are an {@link InputException}. */
    public Cell make(Scenario scenario, Hypothesis hypothesis, Map<String, Double> point) {
        return make(
                scenario,
                hypothesis,
                point,
                analyses.stream().map(row -> row.row().design()).collect(Collectors.toSet()));
    }

    /** The same with some designs, so that no other can make a value impossible. The rows of the others are skipped. */
    public synchronized Cell make(
            Scenario scenario, Hypothesis hypothesis, Map<String, Double> point, Set<String> wanted) {
        Map<String, Double> values = values(hypothesis, point);
        values.keySet().removeIf(name -> !scenario.uses(name));
        String data = recipes.computeIfAbsent(scenario.name(), name -> recipe(scenario))
                + recipe(values, scenario.parameters());
        String methods = Value.quoted(scenario.name())
                + recipe(values, scenario.methods().parameters());
        String where = Cell.describe(scenario.name(), hypothesis, values);
        try {
            TrialModel model =
                    model(scenario, values, data, scenario.model().allocation().bind(values));
            List<Analysis> rows =
                    variants.computeIfAbsent(methods + new TreeSet<>(wanted), key -> rows(scenario, values, wanted));
            Map<String, CellDesign> own = new LinkedHashMap<>();
            for (Design design : scenario.designs()) {
                if (wanted.contains(design.name())) {
                    where = Cell.describe(scenario.name(), hypothesis, values) + ", design " + design.name();
                    own.put(design.name(), design(design, scenario, values, data, model.shape(), rows));
                }
            }
            String signatures = own.values().stream().map(CellDesign::signature).collect(Collectors.joining());
            return new Cell(
                    scenario.name(),
                    hypothesis,
                    point,
                    given(point),
                    model,
                    Checksums.of(data + methods + signatures),
                    rows,
                    own,
                    truths.derives());
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " (" + where + ")", e);
        }
    }

    /** A method is prepared once for all its designs, so that they can share its fits. */
    private List<Analysis> rows(Scenario scenario, Map<String, Double> values, Set<String> wanted) {
        Map<String, Analysis> prepared = new HashMap<>();
        return analyses.stream()
                .map(row -> !scenario.runs(row.row())
                                || !(row.row().design().isEmpty()
                                        || wanted.contains(row.row().design()))
                        ? row.skipped()
                        : prepared.computeIfAbsent(
                                        row.row().method(), label -> variant(row, scenario.methods(), values))
                                .under(row.row().design()))
                .toList();
    }

    private CellDesign design(
            Design design,
            Scenario scenario,
            Map<String, Double> values,
            String data,
            TrialModel.Shape shape,
            List<Analysis> rows) {
        String own = Value.quoted(design.name()) + recipe(values, design.parameters(scenario.methods()));
        Design.Bound bound = designs.computeIfAbsent(
                List.of(
                        scenario.name(),
                        own,
                        shape.layout(),
                        shape.heldFixed() + shape.redrawn(),
                        scenario.model().allocation().bind(values)),
                key -> design.bind(scenario, values, shape));
        rows.stream()
                .filter(row -> !row.isSkipped() && row.row().design().equals(design.name()))
                .forEach(row -> bound.demands().forEach(demand -> demand.accept(row)));
        return new CellDesign(
                design.name(),
                model(scenario, values, data, bound.arms()),
                bound.protocol(),
                own
                        + design.definition().canonical()
                        + bound.ruleMethods().stream().map(Analysis::signature).toList());
    }

    private static Analysis variant(Analysis analysis, MethodRules rules, Map<String, Double> values) {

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
        Map<String, Double> values = given(point);
        requireNonNull(study.hypotheses().get(hypothesis))
                .forEach((name, formula) -> values.put(name, formula.value(values)));
        return values;
    }

    private Map<String, Double> given(Map<String, Double> point) {
        Map<String, Double> given = new LinkedHashMap<>(parameters);
        given.putAll(point);
        return given;
    }

    /** All but the parameters that decides a scenario's data and truth. */
    private String recipe(Scenario scenario) {
        Map<String, Value> keys = new LinkedHashMap<>(scenario.definition().entries());
        keys.keySet().removeAll(List.of("description", "sweep", "methods", "options", "designs"));
        return Checksums.of(Value.quoted(scenario.name())
                + scenario.definition().withEntries(keys).canonical()
                + study.question().direction()
                + study.files().values()
                + truths.derives());
    }

    /** One pilot draw brings most impossible values to light now, and not minutes into a run. */
    private TrialModel model(Scenario scenario, Map<String, Double> values, String data, Allocation.Arms arms) {
        return models.computeIfAbsent(data + " " + arms, key -> {
            TrialModel model = scenario.model().bind(values, arms, truths);
            model.draw(RandomStream.of(0));
            return model;
        });
    }
}
