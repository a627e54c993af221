package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Direction;
import org.opchar.core.text.Excerpt;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.Copies;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** Reads the scenarios of a study, and the keys that both kinds of scenario share. */
final class ScenarioReader {
    private final Map<String, Double> parameters;
    private final Direction direction;
    private final DataFiles files;
    private final MethodList methods;
    private final List<Design> designs;

    ScenarioReader(
            Map<String, Double> parameters,
            Direction direction,
            DataFiles files,
            MethodList methods,
            List<Design> designs) {
        this.designs = designs;
        this.methods = methods;
        this.parameters = parameters;
        this.direction = direction;
        this.files = files;
    }

    List<Scenario> read(Value section, Map<String, List<Double>> studySweep) {
        if (section.entries().isEmpty()) {
            throw section.error("expected at least one scenario");
        }
        Map<String, Scenario> scenarios = new LinkedHashMap<>();
        long sweptValues = 0;
        for (String family : section.entries().keySet()) {
            Value definition = Inheritance.resolve(family, section.entries());
            if (family.isBlank() || family.contains(",")) {
                throw definition.error("a scenario's name must not be empty or hold a comma");
            }
            Scope scope = new Scope(parameters.keySet());
            List<String> notes = new ArrayList<>();
            Map<String, ScenarioModel> models = definition.has("resample")
                    ? new ResamplingReader(scope, files, direction).read(family, definition, notes)
                    : Map.of(
                            family,
                            CovariateBlocks.read(
                                    definition,
                                    scope,
                                    parameters,
                                    plain -> new SimulationReader(scope, files, plain, notes).read()));
            MethodRules rules = new MethodRules(definition, methods.choices(), methods.formulas(), parameters);
            Map<String, List<Double>> sweep = new LinkedHashMap<>(studySweep);
            Map<String, List<Double>> own = Sweeps.read(definition.optional("sweep"), parameters.keySet());
            sweep.putAll(own);
            sweptValues += Sweeps.count(own);
            if (sweptValues > 2L * Limits.CELLS) {
                throw definition.error(Limits.passed("the study", Limits.CELLS, "cell"));
            }
            String description = definition.optional("description").prose();
            List<Design> selected = Design.selected(definition, "designs", designs);
            models.forEach((name, model) -> {
                var scenario = new Scenario(
                        name,
                        family,
                        description,
                        sweep,
                        model,
                        scope.usedParameters(),
                        rules,
                        selected,
                        definition,
                        notes.stream().distinct().toList());
                if (scenarios.put(name, scenario) != null) {
                    throw definition.error("two scenarios are called " + Excerpt.quoted(name));
                }
            });
        }
        return List.copyOf(scenarios.values());
    }

    static Allocation.Ratio ratio(Value ratio, Function<Value, Formula> formulas) {
        String[] shares = ratio.text().split(":", -1);
        if (shares.length != 2) {
            throw ratio.error(
                    "expected experimental:control, such as \"2:1\", but found " + Excerpt.quoted(ratio.text()));
        }
        return new Allocation.Ratio(
                formulas.apply(ratio.withText(shares[0])), formulas.apply(ratio.withText(shares[1])));
    }

    static Allocation allocation(Value trial, Scope scope) {
        Allocation.Ratio ratio = ratio(trial.find("allocation").orElse(trial.withText("1:1")), scope::ofParameters);
        Allocation.Randomization randomization = trial.find("randomization")
                .map(word -> word.keyword(Allocation.Randomization.class))
                .orElse(Allocation.Randomization.FIXED);
        List<String> strata =
                trial.optional("strata").items().stream().map(Value::text).toList();
        if (randomization == Allocation.Randomization.COIN && !strata.isEmpty()) {
            throw trial.get("strata").error("a coin takes no notice of strata; use randomization: fixed");
        }
        if (trial.has("block_size") && randomization != Allocation.Randomization.BLOCKS) {
            throw trial.get("block_size").error("this needs randomization: blocks");
        }
        return new Allocation(
                scope.ofParameters(trial.get("size")),
                ratio,
                randomization,
                trial.find("block_size").map(scope::ofParameters),
                strata);
    }

    static Copies copies(Value external, Scope scope, @Nullable String defaultName) {
        external.find("name").filter(name -> name.text().isBlank()).ifPresent(name -> {
            throw name.error("a name must not be empty");
        });
        return new Copies(
                external.find("copies").map(scope::ofParameters).orElse(null),
                external.find("name").map(name -> name.text().strip()).orElse(defaultName),
                external.place());
    }

    /** The name under which a study from a file serves as an external one. */
    static String externalName(Cohort study) {
        return study.name().equals(Patients.TRIAL) ? "external-trial" : study.name();
    }
}
