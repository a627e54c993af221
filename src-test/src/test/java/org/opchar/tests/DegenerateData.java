package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.random.RandomStream;
import org.opchar.tests.SmallTrial.Patient;

/** On data that invite a division by zero, a method refuses, fails or gives numbers that are possible. */
final class DegenerateData {
    private static final double HUGE = 1e12;

    /** Their working model takes the outcome's variance from an option. */
    private static final Set<String> STATED_VARIANCE = Set.of("edpt", "test_a");

    /** They are told what controls do, so equal outcomes can be evidence to them. */
    private static final Set<String> STATED_CONTROL = Set.of("test_d", "mixture-prior", "binomial");

    /** Doubles near 1e12 lie 1.2e-4 apart, so a mean there is no more exact than that. */
    private static final double TOLERANCE = 1e-3;

    private static final Set<String> COMPARED = Set.of("estimate", "se", "lower", "upper", "p_value", "failed");

    private DegenerateData() {}

    private static Map<String, SmallTrial> degenerate(SmallTrial trial) {
        OutcomeKind kind = trial.kind();
        Map<String, SmallTrial> cases = new LinkedHashMap<>();
        cases.put("one treated", trial.keep(1, Patient::treated));
        cases.put("one control", trial.keep(1, patient -> patient.study() == 0 && !patient.treated()));
        cases.put("one external", trial.keep(1, patient -> patient.study() > 0));
        cases.put(
                "one of each",
                trial.keep(1, Patient::treated)
                        .keep(1, p -> p.study() == 0 && !p.treated())
                        .keep(1, p -> p.study() > 0));
        cases.put("no externals", trial.keep(0, patient -> patient.study() > 0));
        cases.put(
                "no events",
                trial.map(patient ->
                        patient.withOutcome(kind == OutcomeKind.TIME_TO_EVENT ? patient.outcome() : 0, false)));
        cases.put("all alike", trial.map(patient -> patient.withOutcome(kind == OutcomeKind.BINARY ? 1 : 0.1, true)));
        cases.put(
                "arms apart",
                trial.map(patient -> patient.withOutcome(
                        patient.treated() ? 1 : kind == OutcomeKind.BINARY ? 0 : 0.1, !patient.treated())));
        cases.put("only constants", trial.map(patient -> patient.withCovariates(0.1, 7.0)));
        cases.put("no covariates", trial.map(Patient::withCovariates));
        cases.put(
                "the arm as a covariate",
                trial.map(patient -> patient.withCovariates(patient.x(0), patient.treated() ? 1.0 : 0.0)));
        if (kind != OutcomeKind.BINARY) {
            cases.put(
                    "huge outcomes",
                    trial.map(patient -> patient.withOutcome(patient.outcome() * HUGE, patient.event())));
        }
        return cases;
    }

    /** Changes that take no information away, and add none. */
    private static Map<String, SmallTrial> equivalent(SmallTrial trial) {
        Map<String, SmallTrial> cases = new LinkedHashMap<>();
        cases.put("a constant", trial.map(patient -> patient.withCovariates(patient.x(0), patient.x(1), 0.1)));
        cases.put(
                "a duplicate", trial.map(patient -> patient.withCovariates(patient.x(0), patient.x(1), patient.x(0))));
        cases.put("a huge unit", trial.map(patient -> patient.withCovariates(patient.x(0) * HUGE, patient.x(1))));
        cases.put("a huge offset", trial.map(patient -> patient.withCovariates(patient.x(0) + HUGE, patient.x(1))));
        if (trial.kind() == OutcomeKind.CONTINUOUS) {
            cases.put("a huge outcome offset", trial.shifted(HUGE));
        }
        return cases;
    }

    static void assertGiveNoImpossibleResult(String method) {
        List<String> faults = new ArrayList<>();
        for (SmallTrial usual : SmallTrial.takenBy(method)) {
            Analysis analysis = usual.choice(method, Question.DEFAULT).prepare();
            degenerate(usual).forEach((name, trial) -> {
                if (analysis.refusal(trial.data().layout()).isEmpty()
                        && analysis.explain(trial.data(), RandomStream.of(1)).fit() instanceof Fit.Success fit) {
                    faults(analysis, trial, fit)
                            .forEach(fault -> faults.add(usual.name() + ", " + name + ": " + fault));
                }
            });
        }
        assertThat(faults).isEmpty();
    }

    /** A refusal or a failure counts as a change. */
    static void assertUselessColumnsAndHugeNumbersChangeNothing(String method) {
        List<String> faults = new ArrayList<>();
        for (SmallTrial usual : SmallTrial.takenBy(method)) {
            Map<String, Double> expected = values(method, usual);
            equivalent(usual).forEach((name, trial) -> {
                Map<String, Double> found = values(method, trial);
                if (!found.keySet().equals(expected.keySet())
                        || found.keySet().stream()
                                .anyMatch(key -> Math.abs(found.get(key) - expected.get(key)) > TOLERANCE)) {
                    faults.add(usual.name() + ", " + name + ": " + found + " for " + expected);
                }
            });
        }
        assertThat(faults).isEmpty();
    }

    private static Map<String, Double> values(String method, SmallTrial trial) {
        Analysis analysis = trial.choice(method, Question.DEFAULT).prepare();
        Map<String, Double> values = new TreeMap<>();
        if (analysis.refusal(trial.data().layout()).isEmpty()) {
            values.putAll(new Explanation(analysis, analysis.run(trial.data(), RandomStream.of(1)), Details.NONE)
                    .quantities());
        }
        values.keySet().retainAll(COMPARED);
        return values;
    }

    static List<String> faults(Analysis analysis, SmallTrial trial, Fit.Success fit) {
        List<String> faults = new ArrayList<>();
        Fit.Estimate estimate = fit.estimate();
        if (estimate != null) {
            double largest =
                    analysis.traits().estimands().get(trial.kind()) == Estimand.averageEffect(OutcomeKind.BINARY)
                                    && trial.kind() == OutcomeKind.BINARY
                            ? 1
                            : Double.MAX_VALUE;
            boolean bare = analysis.traits().has(Traits.Trait.LACKS_STANDARD_ERROR);
            if (!bare && !(estimate.standardError() > 0 && estimate.lower() < estimate.upper())) {
                faults.add("claims certainty: " + estimate);
            }
            if (!(Math.abs(estimate.value()) <= largest
                    && (bare || (estimate.lower() >= -largest && estimate.upper() <= largest)))) {
                faults.add("is impossible: " + estimate);
            }
        }
        if (fit.test() != null && !(fit.test().pValue() >= 0 && fit.test().pValue() <= 1)) {
            faults.add("is impossible: " + fit.test());
        }
        boolean noEvidence =
                trial.patients().stream().map(Patient::outcome).distinct().count() == 1
                        || (trial.kind().hasEvents()
                                && trial.patients().stream().noneMatch(Patient::event));
        if (noEvidence && analysis.rejects(fit) && !STATED_CONTROL.contains(analysis.id())) {
            faults.add("rejects without evidence: " + fit.test());
        }
        if (noEvidence
                && trial.kind() == OutcomeKind.CONTINUOUS
                && estimate != null
                && !Double.isNaN(estimate.standardError())
                && !STATED_VARIANCE.contains(analysis.id())) {
            faults.add("gives a standard error without any variation: " + estimate);
        }
        return faults;
    }
}
