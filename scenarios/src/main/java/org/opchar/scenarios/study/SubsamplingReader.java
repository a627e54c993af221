package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Redraw;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.model.SubsampledScenario;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads a resampling scenario that keeps the arms of a finished trial. */
record SubsamplingReader(Scope scope, Direction direction, Patients patients, List<String> notes) {
    ScenarioModel read(Value scenario) {
        Value resample = scenario.get("resample");
        Value trial = scenario.get("trial");
        TimingReader.allow(trial, "from", "size", "allocation", "randomization", "block_size");
        for (String key : List.of("drift", "censoring")) {
            if (resample.has(key)) {
                throw resample.get(key).error("keep_arms replays the trial as it was, so it takes no " + key);
            }
        }
        if (!resample.find("replace").map(Value::flag).orElse(false)) {
            throw resample.get("keep_arms").error("the arms are drawn with replacement, so this needs replace: true");
        }
        String name = trial.find("from").map(Value::text).orElse(null);
        Dataset all = trial.read(() -> patients.asTrial(name));
        if (all.layout().singleArm()) {
            throw trial.error(all.trial().name() + " has no control arm to draw from");
        }
        Value external = scenario.optional("external");
        String choice = external.isText() ? external.text() : "";
        if (scenario.has("external") && !List.of("matched", "others").contains(choice)) {
            throw external.error("with keep_arms, expected 'matched' or 'others'");
        }
        Value effect = resample.optional("effect");
        if (effect.has("log_odds_ratio")) {
            throw effect.error(
                    "with keep_arms, the effect is added to the treated patients' own: give flip, risk_difference, shift or hazard_ratio");
        }
        List<Cohort> studies = new ArrayList<>(List.of(all.trial()));
        all.externals().stream()
                .filter(study -> choice.equals("others"))
                .forEach(study -> studies.add(study.named(ScenarioReader.externalName(study))));
        return new SubsampledScenario(
                Dataset.of(all.outcomeKind(), all.covariates(), studies),
                choice.equals("matched") ? partners(all, external) : List.of(),
                ScenarioReader.allocation(trial, scope),
                TimingReader.read(trial, scope, patients),
                resample.has("effect")
                        ? new EffectReader(scope, direction, patients)
                                .read(effect, all.trial().select(all.trial().patientsIn(true)))
                        : null,
                scenario.find("truth").map(scope::ofParameters).orElse(null));
    }

    /** Matched on the whole file: once if the best matching is unique, and else with many ways to break its ties. */
    private List<Cohort> partners(Dataset all, Value external) {
        int incomplete = all.incomplete();
        if (incomplete > 0) {
            throw external.error("matching needs every covariate, which " + Names.count(incomplete, "patient")
                    + " of the file lack");
        }
        Matching matching = match(all, 0);
        matching.problem().ifPresent(problem -> {
            throw external.error(problem);
        });
        int matched = matching.controls().length;
        int ways = matching.tied() == 0 ? 1 : Redraw.timesFor(10.0 * matched * all.patients());
        if (ways > 1) {
            notes.add(matching.tied() + " of the " + Names.count(matched, "matched control")
                    + " are tied with others, so each replicate draws one of " + ways + " equally good matchings");
        }
        Cohort everyone = Cohort.join("matched", all.studies());
        return IntStream.range(0, ways)
                .mapToObj(way -> everyone.select(match(all, way).controls()))
                .toList();
    }

    private static Matching match(Dataset all, int way) {
        return all.derive(new Matching.Rule(
                all.layout().covariateNames(), Matching.USUAL_CALIPER, Matching.USUAL_PENALTY, RandomStream.of(way)));
    }
}
