package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.ControlFormulas;
import org.opchar.scenarios.model.Design;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.model.Population.Variable;
import org.opchar.scenarios.model.SimulatedDesign;
import org.opchar.scenarios.source.Value;

/** Reads a scenario whose trial is drawn from formulas. */
final class SimulationReader {
    private final Scope scope;
    private final DataFiles files;
    private final Value scenario;
    private final List<String> notes;

    SimulationReader(Scope scope, DataFiles files, Value scenario, List<String> notes) {
        this.scope = scope;
        this.files = files;
        this.scenario = scenario;
        this.notes = notes;
    }

    Design read() {
        if (scenario.has("censoring")) {
            throw ScenarioReader.noSurvival(scenario.get("censoring"));
        }
        scenario.allow(
                "description",
                "extends",
                "sweep",
                "let",
                "covariates",
                "hidden",
                "outcome",
                "truth",
                "trial",
                "external",
                "control_model",
                "methods",
                "options",
                "resample");
        Value trial = scenario.get("trial");
        trial.allow("size", "allocation", "randomization", "strata", "let");
        Population population = PopulationReader.read(scope, scenario, trial, false);
        ValueKinds kinds = new ValueKinds(population);
        List<Covariate> shown = shown(population, kinds);
        FixedExternalReader fixed = new FixedExternalReader(scope, files, kinds, shown, notes);
        List<SimulatedDesign.External> externals = new ArrayList<>();
        for (Value entry : scenario.optional("external").items()) {
            externals.addAll(
                    FixedExternalReader.applies(entry) ? fixed.read(entry) : List.of(redrawn(entry, kinds, shown)));
        }
        Set<String> lets =
                population.lets().stream().map(Variable::name).collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> covariates =
                population.covariates().stream().map(Variable::name).toList();
        for (Value stratum : trial.optional("strata").items()) {
            if (!covariates.contains(stratum.text())) {
                throw stratum.error(Names.unknown("covariate", stratum.text(), covariates));
            }
        }
        Set<String> known = new LinkedHashSet<>(lets);
        known.addAll(covariates);
        return new SimulatedDesign(
                kinds.outcome(),
                shown,
                population,
                ScenarioReader.allocation(trial, scope),
                List.copyOf(externals),
                scenario.find("truth")
                        .map(truth -> scope.withoutDraws(truth.text(), truth, lets))
                        .orElse(null),
                scenario.find("control_model")
                        .map(model -> controlModel(model, kinds.outcome(), known))
                        .orElse(null));
    }

    private ControlFormulas controlModel(Value model, OutcomeKind outcome, Set<String> known) {
        model.allow("mean", "sd");
        if (outcome == OutcomeKind.BINARY && model.has("sd")) {
            throw model.get("sd").error("a binary outcome's SD follows from its mean; remove it");
        }
        Function<String, Formula> formula =
                key -> scope.withoutDraws(model.get(key).text(), model.get(key), known);
        return new ControlFormulas(formula.apply("mean"), outcome == OutcomeKind.BINARY ? null : formula.apply("sd"));
    }

    /** Categories are called c1, c2 and so on, so that a patient file shows them as text. */
    private List<Covariate> shown(Population population, ValueKinds kinds) {
        List<String> all = population.covariates().stream().map(Variable::name).toList();
        List<String> names = new ArrayList<>(all);
        for (Value hidden : scenario.optional("hidden").items()) {
            if (!all.contains(hidden.text())) {
                throw hidden.error(Names.unknown("covariate", hidden.text(), all));
            }
            names.remove(hidden.text());
        }
        return names.stream()
                .map(name -> new Covariate(
                        name,
                        IntStream.rangeClosed(1, kinds.categories(name))
                                .mapToObj(k -> "c" + k)
                                .toList()))
                .toList();
    }

    private SimulatedDesign.External redrawn(Value entry, ValueKinds trialKinds, List<Covariate> shown) {
        entry.allow("name", "size", "copies", "let", "covariates", "outcome", "data", "responders", "mean", "sd");
        Population population = PopulationReader.read(scope, scenario, entry, true);
        ValueKinds kinds = new ValueKinds(population);
        if (kinds.outcome() != trialKinds.outcome()) {
            throw entry.error("this study's outcome is " + Keywords.of(kinds.outcome()) + ", but the trial's is "
                    + Keywords.of(trialKinds.outcome()));
        }
        for (Covariate covariate : shown) {
            if (kinds.categories(covariate.name()) != covariate.levels().size()) {
                throw entry.error("the covariate " + covariate.name()
                        + " must have the same categories as in the trial, or none in both");
            }
        }
        return new SimulatedDesign.Redrawn(
                ScenarioReader.copies(entry, scope, null), scope.ofParameters(entry.get("size")), population);
    }
}
