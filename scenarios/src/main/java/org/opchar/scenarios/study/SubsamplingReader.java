package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.matching.Matching;
import org.opchar.core.method.Direction;
import org.opchar.core.text.Names;
import org.opchar.scenarios.model.Design;
import org.opchar.scenarios.model.SubsampledDesign;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads a resampling scenario that keeps the arms of a finished trial. */
record SubsamplingReader(Scope scope, Direction direction, Patients patients) {
    Design read(Value scenario) {
        Value resample = scenario.get("resample");
        Value trial = scenario.get("trial");
        trial.allow("from", "size", "allocation", "randomization");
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
        return new SubsampledDesign(
                Dataset.of(all.outcomeKind(), all.covariates(), studies),
                choice.equals("matched") ? partners(all, external) : null,
                ScenarioReader.allocation(trial, scope),
                resample.has("effect")
                        ? new EffectReader(scope, direction, patients)
                                .read(effect, all.trial().select(all.trial().patientsIn(true)))
                        : null,
                scenario.find("truth").map(scope::ofParameters).orElse(null));
    }

    /** Matched once, on the whole file. */
    private static Cohort partners(Dataset all, Value external) {
        int incomplete = all.patients() - all.completeCases().patients();
        if (incomplete > 0) {
            throw external.error("matching needs every covariate, which " + Names.count(incomplete, "patient")
                    + " of the file lack");
        }
        Matching matching = all.derive(
                new Matching.Rule(all.layout().covariateNames(), Matching.USUAL_CALIPER, Matching.USUAL_PENALTY));
        matching.problem().ifPresent(problem -> {
            throw external.error(problem);
        });
        return Cohort.join("matched", all.studies()).select(matching.controls());
    }
}
