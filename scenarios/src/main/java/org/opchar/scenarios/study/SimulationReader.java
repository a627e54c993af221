package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.ControlFormulas;
import org.opchar.scenarios.model.Entry;
import org.opchar.scenarios.model.PatientPool;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.model.Population.Variable;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.model.SimulatedScenario;
import org.opchar.scenarios.model.TrialTiming;
import org.opchar.scenarios.source.Value;

/** Reads a scenario whose trial is drawn from formulas. */
final class SimulationReader {
    private static final int MOST_STRATA_OF_NUMBERS = 20;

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

    ScenarioModel read() {

        scenario.allow(
                "description",
                "extends",
                "sweep",
                "shared",
                "let",
                "covariates_from",
                "covariates",
                "hidden",
                "missing",
                "pool",
                "outcome",
                "censoring",
                "cured",
                "truth",
                "trial",
                "external",
                "control_model",
                "methods",
                "options",
                "designs",
                "resample");
        Value trial = scenario.get("trial");
        TimingReader.allow(trial, "size", "allocation", "randomization", "block_size", "strata", "let", "weight");
        List<Variable> fromFile = scenario.find("covariates_from")
                .map(section -> FileCovariates.read(section, files, notes))
                .orElse(List.of());
        Population population = PopulationReader.read(scope, scenario, trial, fromFile, false);
        ValueKinds kinds = new ValueKinds(population);
        List<Covariate> shown = shown(population, kinds);
        requireFit(trial, population, shown);

        Set<String> lets =
                population.lets().stream().map(Variable::name).collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> covariates =
                population.covariates().stream().map(Variable::name).toList();
        for (Value stratum : trial.optional("strata").items()) {
            if (!covariates.contains(stratum.text())) {
                throw stratum.error(Names.unknown("covariate", stratum.text(), covariates));
            }
            if (isContinuous(population
                    .covariates()
                    .get(covariates.indexOf(stratum.text()))
                    .formula()
                    .expression())) {
                throw stratum.error(stratum.text()
                        + " is continuous, so each patient would be a stratum; stratify by a covariate such as "
                        + stratum.text() + " > 0");
            }
        }
        Set<String> known = new LinkedHashSet<>(lets);
        known.addAll(covariates);
        List<String> ofEntry = PopulationReader.entryNames(scope, scenario, trial, fromFile);
        known.addAll(ofEntry);
        TrialTiming timing = TimingReader.read(trial, scope, kinds.outcome(), known);
        ControlFormulas controlModel = scenario.find("control_model")
                .map(model -> controlModel(model, kinds.outcome(), known))
                .orElse(null);
        Entry entry = entry(trial, ofEntry);
        // Last, as their formulas may give the same names other categories.
        FixedExternalReader fixed = new FixedExternalReader(scope, files, kinds, shown, notes);
        List<SimulatedScenario.External> externals = new ArrayList<>();
        for (Value study : scenario.optional("external").items()) {
            externals.addAll(
                    FixedExternalReader.applies(study)
                            ? fixed.read(study)
                            : List.of(redrawn(study, fromFile, kinds, shown)));
        }
        return new SimulatedScenario(
                kinds.outcome(),
                shown,
                population,
                scenario.find("pool").map(this::pool),
                ScenarioReader.allocation(trial, scope),
                timing,
                entry,
                List.copyOf(externals),
                scenario.find("truth")
                        .map(truth -> scope.withoutDraws(truth.text(), truth, lets))
                        .orElse(null),
                controlModel);
    }

    private static boolean isContinuous(Expression covariate) {
        return covariate instanceof Expression.Lookup lookup
                ? lookup.column().levels().isEmpty() && lookup.column().distinctValues() > MOST_STRATA_OF_NUMBERS
                : covariate instanceof Expression.Draw draw
                        && !draw.distribution().isDiscrete();
    }

    private Entry entry(Value trial, List<String> names) {
        Set<String> used = names.stream().filter(scope::hasUsed).collect(Collectors.toSet());
        if (used.contains(Entry.TIME) && !trial.has("accrual")) {
            throw trial.error(Entry.TIME + " needs a clock; give the trial an accrual, or use " + Entry.ORDER);
        }
        if (!used.isEmpty() && scenario.has("pool")) {
            throw scenario.get("pool")
                    .error("a pool's patients have no time or order of entry, so no formula can use one");
        }
        return new Entry(used, trial.place());
    }

    private PatientPool.Rule pool(Value pool) {
        pool.allow("size", "replace");
        return new PatientPool.Rule(
                scope.ofParameters(pool.get("size")),
                pool.find("replace").map(Value::flag).orElse(false));
    }

    /** Of a study's keys with the scenario's. */
    private void requireFit(Value study, Population population, List<Covariate> shown) {
        if (study.has("weight") && !scenario.has("pool")) {
            throw study.get("weight")
                    .error("weights choose patients from a pool, so the scenario needs pool: {size: ...}");
        }
        if (study.has("covariates") && scenario.has("pool")) {
            throw study.get("covariates")
                    .error("all studies share the pool's covariates; a weight chooses among its patients");
        }
        if (study.has("immortal_time") && scenario.has("pool")) {
            throw study.get("immortal_time")
                    .error("this selects patients, and so does the scenario's pool; remove one");
        }
        List<String> names = shown.stream().map(Covariate::name).toList();
        population.recording().missing().forEach((name, formula) -> {
            if (!names.contains(name)) {
                throw formula.error(
                        "only a covariate that methods see can be missing: " + Names.unknown("covariate", name, names));
            }
            notes.add("where covariates are missing, the methods that need them all leave those patients out");
        });
    }

    private ControlFormulas controlModel(Value model, OutcomeKind outcome, Set<String> known) {
        if (scenario.has("missing") || outcome.hasEvents()) {
            throw model.error("a control model cannot go with missing covariates or censoring");
        }
        model.allow("mean", "sd");
        if (outcome == OutcomeKind.BINARY && model.has("sd")) {
            throw model.get("sd").error("a binary outcome's SD follows from its mean; remove it");
        }
        Function<String, Formula> formula =
                key -> scope.withoutDraws(model.get(key).text(), model.get(key), known);
        return new ControlFormulas(formula.apply("mean"), outcome == OutcomeKind.BINARY ? null : formula.apply("sd"));
    }

    private List<Covariate> shown(Population population, ValueKinds kinds) {
        List<String> all = population.covariates().stream().map(Variable::name).toList();
        List<String> names = new ArrayList<>(all);
        names.remove(FileCovariates.ROW);
        for (Value hidden : scenario.optional("hidden").items()) {
            if (!all.contains(hidden.text())) {
                throw hidden.error(Names.unknown("covariate", hidden.text(), all));
            }
            names.remove(hidden.text());
        }
        return names.stream()
                .map(name -> new Covariate(name, kinds.categories(name)))
                .toList();
    }

    private SimulatedScenario.External redrawn(
            Value entry, List<Variable> fromFile, ValueKinds trialKinds, List<Covariate> shown) {
        entry.allow(
                "name",
                "size",
                "copies",
                "let",
                "covariates",
                "missing",
                "weight",
                "outcome",
                "censoring",
                "cured",
                "immortal_time",
                "data",
                "responders",
                "mean",
                "sd");
        Population population = PopulationReader.read(scope, scenario, entry, fromFile, true);
        requireFit(entry, population, shown);
        ValueKinds kinds = new ValueKinds(population);
        if (kinds.outcome() != trialKinds.outcome()) {
            throw entry.error("this study's outcome is " + kinds.outcome().words() + ", but the trial's is "
                    + trialKinds.outcome().words());
        }
        for (Covariate covariate : shown) {
            if (!kinds.categories(covariate.name()).equals(covariate.levels())) {
                throw entry.error("the covariate " + covariate.name()
                        + " must have the same categories as in the trial, or none in both");
            }
        }
        return new SimulatedScenario.Redrawn(
                ScenarioReader.copies(entry, scope, null), scope.ofParameters(entry.get("size")), population);
    }
}
