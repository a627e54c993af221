package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Direction;
import org.opchar.core.text.Excerpt;
import org.opchar.scenarios.model.Copies;
import org.opchar.scenarios.model.ResampledScenario;
import org.opchar.scenarios.model.ResampledScenario.External;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads a scenario that draws in-silico trials from a patient file. */
record ResamplingReader(Scope scope, DataFiles files, Direction direction) {
    /** The models by scenario name: {@code family/STUDY}, unless the trial's source is given by name. */
    Map<String, ScenarioModel> read(String family, Value scenario, List<String> notes) {
        scenario.allow(
                "description",
                "extends",
                "sweep",
                "resample",
                "trial",
                "external",
                "truth",
                "methods",
                "options",
                "designs");
        Value resample = scenario.get("resample");
        DataFiles.allow(resample, true, "replace", "keep_arms", "effect", "drift", "censoring");
        List<String> covariates =
                resample.find("covariates").map(ResamplingReader::covariates).orElse(null);
        if (resample.find("keep_arms").map(Value::flag).orElse(false)) {
            Patients all = files.patients(resample, covariates);
            notes.addAll(all.notes());
            return Map.of(family, new SubsamplingReader(scope, direction, all, notes).read(scenario));
        }
        Patients patients = files.controls(resample, covariates);
        notes.addAll(patients.notes());
        EffectReader effects = new EffectReader(scope, direction, patients);

        Value trial = scenario.get("trial");
        TimingReader.allow(trial, "from", "size", "allocation", "randomization", "block_size", "strata");
        Value from = trial.optional("from");
        boolean each = from.isText() && from.text().equals("each");
        List<Cohort> sources = each || (!trial.has("from") && patients.studies().size() == 1)
                ? patients.studies()
                : List.of(study(trial.get("from"), patients));
        Map<String, ScenarioModel> models = new LinkedHashMap<>();
        for (Cohort source : sources) {
            models.put(
                    each || from.isMapping() ? family + "/" + source.name() : family,
                    new ResampledScenario(
                            patients,
                            source,
                            ScenarioReader.allocation(trial, scope),
                            TimingReader.read(trial, scope, patients),
                            trial.optional("strata").items().stream()
                                    .map(name -> effects.column(name, source))
                                    .toList(),
                            resample.find("replace").map(Value::flag).orElse(false),
                            resample.find("effect")
                                    .map(effect -> effects.read(effect, source))
                                    .orElse(null),
                            resample.find("drift")
                                    .map(drift -> effects.read(drift, source))
                                    .orElse(null),
                            resample.find("censoring")
                                    .map(time -> TimingReader.censoring(time, scope, patients))
                                    .orElse(null),
                            externals(scenario.optional("external"), patients, source),
                            scenario.find("truth").map(scope::ofParameters).orElse(null)));
        }
        return models;
    }

    private static List<String> covariates(Value list) {
        for (Value name : list.items()) {
            if (Patients.RESERVED.contains(name.text())) {
                throw name.error(Excerpt.quoted(name.text())
                        + " is a standard column of patient files, so it cannot be a covariate");
            }
        }
        return list.items().stream().map(Value::text).toList();
    }

    /** A study by name, or by its rank in size, where 1 is the largest. */
    private static Cohort study(Value from, Patients patients) {
        if (!from.isMapping()) {
            String name = from.text();
            return from.read(() -> patients.study(name));
        }
        from.allow("rank");
        return patients.studies().stream()
                .sorted(Comparator.comparingInt(Cohort::size).reversed())
                .toList()
                .get((int) from.get("rank").wholeNumber(1, patients.studies().size()) - 1);
    }

    private List<External> externals(Value section, Patients patients, Cohort trialSource) {
        if (section.isText()) {
            if (!section.text().equals("others")) {
                throw section.error(
                        section.text().equals("matched")
                                ? "only treated patients have matched controls, so this needs keep_arms: true under resample"
                                : "expected 'others' or a list of {from, size}, but found "
                                        + Excerpt.quoted(section.text()));
            }
            return patients.studies().stream()
                    .filter(study -> !study.equals(trialSource))
                    .map(study -> new External(
                            new Copies(null, ScenarioReader.externalName(study), section.place()), study, null))
                    .toList();
        }
        List<External> externals = new ArrayList<>();
        for (Value entry : section.items()) {
            entry.allow("from", "size", "name", "copies");
            Cohort source = study(entry.get("from"), patients);
            boolean again =
                    externals.stream().anyMatch(earlier -> earlier.source().equals(source));
            if (!entry.has("size") && (again || entry.has("copies") || source.equals(trialSource))) {
                throw entry.error(
                        "the whole of " + source.name() + " would count the same patients twice; give a size");
            }
            externals.add(new External(
                    ScenarioReader.copies(entry, scope, again ? null : ScenarioReader.externalName(source)),
                    source,
                    entry.find("size").map(scope::ofParameters).orElse(null)));
        }
        return externals;
    }
}
