package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.source.Value;

/**
 * One way in which the data could arise.
 *
 * @param family its key in the study file, which with {@code from: each} stands for several scenarios
 * @param parameters those that its data depend on
 * @param designs those that it runs
 * @param definition its keys and values, with {@code extends} applied
 * @param notes who was left out of its patient files, and why
 */
public record Scenario(
        String name,
        String family,
        String description,
        Map<String, List<Double>> sweep,
        ScenarioModel model,
        Set<String> parameters,
        MethodRules methods,
        List<Design> designs,
        Value definition,
        List<String> notes) {

    Scenario sweeping(String parameter, List<Double> values) {
        Map<String, List<Double>> changed = new LinkedHashMap<>(sweep);
        changed.remove(parameter);
        if (!values.isEmpty()) {
            changed.put(parameter, values);
        }
        return new Scenario(name, family, description, changed, model, parameters, methods, designs, definition, notes);
    }

    /** Whether its data, its methods' options or its designs depend on the parameter. */
    public boolean uses(String parameter) {
        return parameters.contains(parameter)
                || methods.parameters().contains(parameter)
                || designs.stream()
                        .anyMatch(design -> design.parameters(methods).contains(parameter));
    }

    public boolean runs(RowName row) {
        return methods.runs(row.method())
                && (row.design().isEmpty() || design(row.design()).isPresent());
    }

    public Optional<Design> design(String name) {
        return designs.stream().filter(design -> design.name().equals(name)).findFirst();
    }

    /** The parameters of the row's options and of its design; none if it does not run here. */
    public Set<String> parameters(Analysis row) {
        Set<String> used = new HashSet<>();
        if (runs(row.row())) {
            used.addAll(methods.parameters(row.choice()));
            design(row.row().design()).ifPresent(design -> used.addAll(design.parameters(methods)));
        }
        return used;
    }

    /** The scenarios with this name or family; it is an error if there are none. */
    public static List<Scenario> select(List<Scenario> scenarios, String name) {
        List<Scenario> found = scenarios.stream()
                .filter(scenario -> scenario.name.equals(name) || scenario.family.equals(name))
                .toList();
        if (found.isEmpty()) {
            List<String> valid = scenarios.stream()
                    .flatMap(s -> Stream.of(s.family, s.name))
                    .distinct()
                    .toList();
            throw new InputException(Names.unknown("scenario", name, valid));
        }
        return found;
    }
}
