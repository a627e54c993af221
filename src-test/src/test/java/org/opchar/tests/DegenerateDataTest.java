package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.ControlModel;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;

/** Every method, on every kind of outcome, with one arm and with two, on data that invite a division by zero. */
class DegenerateDataTest {
    private static final double HUGE = 1e12;
    private static final Map<String, String> SHORT_CHAINS =
            Map.of("iterations", "60", "burnin", "20", "thin", "2", "chains", "1", "equivalence", "false");

    /** The options without which a method would refuse all these data. */
    private static final Map<String, Map<String, String>> NEEDED = Map.of(
            "commensurate",
            Map.of("shape", "1", "rate", "1"),
            "power-prior",
            Map.of("a0", "0.5"),
            "mixture-prior",
            Map.of("prior", "0.8*beta(4, 16) + 0.2*beta(1, 1)"));
    /** Their working model takes the outcome's variance from an option. */
    private static final Set<String> STATED_VARIANCE = Set.of("edpt", "test_a");
    /** They are told what controls do, so equal outcomes can be evidence to them. */
    private static final Set<String> STATED_CONTROL = Set.of("test_d", "mixture-prior");

    /** Doubles near 1e12 lie 1.2e-4 apart, so a mean there is no more exact than that. */
    private static final double TOLERANCE = 1e-3;

    /** One patient. The values are multiples of 1/8, so adding 1e12 loses nothing. */
    private record Patient(int study, boolean treated, double outcome, boolean event, List<Double> covariates) {
        Patient withOutcome(double value, boolean seen) {
            return new Patient(study, treated, value, seen, covariates);
        }

        Patient withCovariates(Double... values) {
            return new Patient(study, treated, outcome, event, List.of(values));
        }

        double x(int index) {
            return covariates.get(index);
        }
    }

    private record Trial(OutcomeKind kind, List<Patient> patients) {
        static Trial of(OutcomeKind kind, boolean singleArm) {
            SplittableRandom random = new SplittableRandom(8);
            List<Patient> patients = new ArrayList<>();
            for (int i = 0; i < 110; i++) {
                int study = i < 30 ? 0 : i < 70 ? 1 : 2;
                boolean treated = study == 0 && (singleArm || i % 3 > 0);
                double x = random.nextInt(4000) / 8.0;
                double y = Math.rint(8 * (5 + x / 250 + (treated ? 1 : 0) + random.nextDouble(-3, 3))) / 8;
                patients.add(new Patient(
                        study,
                        treated,
                        kind != OutcomeKind.BINARY ? y : y > 6 ? 1 : 0,
                        random.nextInt(4) > 0,
                        List.of(x, (double) random.nextInt(2))));
            }
            return new Trial(kind, patients);
        }

        Trial map(UnaryOperator<Patient> change) {
            return new Trial(kind, patients.stream().map(change).toList());
        }

        /** With only the first {@code count} of these patients. */
        Trial keep(int count, Predicate<Patient> group) {
            List<Patient> dropped = patients.stream().filter(group).skip(count).toList();
            return new Trial(
                    kind,
                    patients.stream()
                            .filter(patient -> !dropped.contains(patient))
                            .toList());
        }

        Dataset data() {
            int width = patients.get(0).covariates.size();
            List<Cohort> studies = new ArrayList<>();
            patients.stream()
                    .collect(Collectors.groupingBy(Patient::study, TreeMap::new, Collectors.toList()))
                    .forEach((study, own) -> {
                        boolean[] treated = new boolean[own.size()];
                        IntStream.range(0, own.size()).forEach(i -> treated[i] = own.get(i).treated);
                        double[][] columns = IntStream.range(0, width)
                                .mapToObj(j -> own.stream()
                                        .mapToDouble(patient -> patient.x(j))
                                        .toArray())
                                .toArray(double[][]::new);
                        Cohort cohort = Cohort.of(
                                study == 0 ? "trial" : "e" + study,
                                treated,
                                own.stream().mapToDouble(Patient::outcome).toArray(),
                                columns);
                        studies.add(
                                kind == OutcomeKind.TIME_TO_EVENT ? cohort.censoring(i -> !own.get(i).event) : cohort);
                    });
            return Dataset.of(
                            kind,
                            IntStream.range(0, width)
                                    .mapToObj(j -> Covariate.numeric("x" + j))
                                    .toList(),
                            studies)
                    .withControlModel(new ControlModel(
                            trialPatients()
                                    .mapToDouble(patient -> kind == OutcomeKind.BINARY ? 0.5 : 5)
                                    .toArray(),
                            trialPatients()
                                    .mapToDouble(patient -> kind == OutcomeKind.BINARY ? 0.25 : 3)
                                    .toArray()));
        }

        private Stream<Patient> trialPatients() {
            return patients.stream().filter(patient -> patient.study == 0);
        }

        Map<String, Trial> degenerate() {
            Map<String, Trial> cases = new LinkedHashMap<>();
            cases.put("one treated", keep(1, Patient::treated));
            cases.put("one control", keep(1, patient -> patient.study == 0 && !patient.treated));
            cases.put("one external", keep(1, patient -> patient.study > 0));
            cases.put(
                    "one of each",
                    keep(1, Patient::treated)
                            .keep(1, p -> p.study == 0 && !p.treated)
                            .keep(1, p -> p.study > 0));
            cases.put("no externals", keep(0, patient -> patient.study > 0));
            cases.put(
                    "no events",
                    map(patient ->
                            patient.withOutcome(kind == OutcomeKind.TIME_TO_EVENT ? patient.outcome : 0, false)));
            cases.put("all alike", map(patient -> patient.withOutcome(kind == OutcomeKind.BINARY ? 1 : 0.1, true)));
            cases.put(
                    "arms apart",
                    map(patient -> patient.withOutcome(
                            patient.treated ? 1 : kind == OutcomeKind.BINARY ? 0 : 0.1, !patient.treated)));
            cases.put("only constants", map(patient -> patient.withCovariates(0.1, 7.0)));
            cases.put("no covariates", map(Patient::withCovariates));
            cases.put(
                    "the arm as a covariate",
                    map(patient -> patient.withCovariates(patient.x(0), patient.treated ? 1.0 : 0.0)));
            if (kind != OutcomeKind.BINARY) {
                cases.put("huge outcomes", map(patient -> patient.withOutcome(patient.outcome * HUGE, patient.event)));
            }
            return cases;
        }

        /** Changes that take no information away, and add none. */
        Map<String, Trial> equivalent() {
            Map<String, Trial> cases = new LinkedHashMap<>();
            cases.put("a constant", map(patient -> patient.withCovariates(patient.x(0), patient.x(1), 0.1)));
            cases.put("a duplicate", map(patient -> patient.withCovariates(patient.x(0), patient.x(1), patient.x(0))));
            cases.put("a huge unit", map(patient -> patient.withCovariates(patient.x(0) * HUGE, patient.x(1))));
            cases.put("a huge offset", map(patient -> patient.withCovariates(patient.x(0) + HUGE, patient.x(1))));
            if (kind == OutcomeKind.CONTINUOUS) {
                cases.put("a huge outcome offset", map(patient -> patient.withOutcome(patient.outcome + HUGE, true)));
            }
            return cases;
        }
    }

    static List<String> methods() {
        return Methods.load().ids();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void givesARightResultAFailureOrARefusal(String id) {
        MethodChoice<?> choice = MethodChoice.of(Methods.load().get(id), Question.DEFAULT);
        for (OptionRecords.Entry option : choice.options()) {
            choice = SHORT_CHAINS.containsKey(option.name())
                    ? choice.with(option.name(), SHORT_CHAINS.get(option.name()))
                    : choice;
        }
        for (Map.Entry<String, String> needed :
                NEEDED.getOrDefault(id, Map.of()).entrySet()) {
            choice = choice.with(needed.getKey(), needed.getValue());
        }
        Analysis analysis = choice.prepare();
        List<String> faults = new ArrayList<>();
        int results = 0;
        for (OutcomeKind kind : OutcomeKind.values()) {
            for (boolean singleArm : List.of(false, true)) {
                Trial usual = Trial.of(kind, singleArm);
                Consumer<String> fault = text -> faults.add(id + " " + kind + (singleArm ? " single " : " ") + text);
                usual.degenerate()
                        .forEach((name, trial) -> result(analysis, trial, text -> fault.accept(name + ": " + text)));
                Map<String, Double> expected = result(analysis, usual, fault);
                results += expected.isEmpty() || expected.containsKey("failed") ? 0 : 1;
                usual.equivalent().forEach((name, trial) -> {
                    Map<String, Double> found = result(analysis, trial, text -> fault.accept(name + ": " + text));
                    for (String quantity : List.of("estimate", "se", "p_value")) {
                        if (found.containsKey(quantity)
                                && expected.containsKey(quantity)
                                && Math.abs(found.get(quantity) - expected.get(quantity)) > TOLERANCE) {
                            fault.accept(name + ": " + quantity + " " + found.get(quantity) + " for "
                                    + expected.get(quantity));
                            break;
                        }
                    }
                });
            }
        }
        assertThat(faults).isEmpty();
        assertThat(results).as("sound data sets that it analysed").isPositive();
    }

    /** Empty after a refusal. */
    private static Map<String, Double> result(Analysis analysis, Trial trial, Consumer<String> fault) {
        Dataset data = trial.data();
        if (analysis.refusal(data.layout()).isPresent()) {
            return Map.of();
        }
        Explanation result = analysis.explain(data, RandomStream.of(1));
        Map<String, Double> values = result.quantities();
        if (result.fit() instanceof Fit.Success fit) {
            Fit.Estimate estimate = fit.estimate();
            if (estimate != null && !(estimate.lower() <= estimate.upper() && estimate.standardError() >= 0)) {
                fault.accept(estimate.toString());
            }
            if (fit.test() != null && !(fit.test().pValue() >= 0 && fit.test().pValue() <= 1)) {
                fault.accept(fit.test().toString());
            }
            boolean noEvidence =
                    trial.patients.stream().map(Patient::outcome).distinct().count() == 1
                            || (trial.kind == OutcomeKind.TIME_TO_EVENT
                                    && trial.patients.stream().noneMatch(Patient::event));
            if (noEvidence && analysis.rejects(fit) && !STATED_CONTROL.contains(analysis.id())) {
                fault.accept("rejects without evidence: " + values);
            }
            if (noEvidence
                    && trial.kind == OutcomeKind.CONTINUOUS
                    && estimate != null
                    && !STATED_VARIANCE.contains(analysis.id())) {
                fault.accept("gives a standard error without any variation: " + estimate);
            }
        }
        return values;
    }
}
