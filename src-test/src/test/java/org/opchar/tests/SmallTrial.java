package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.ControlModel;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;

/**
 * A synthetic trial of 30 patients with two external studies of 40, for tests to change.
 *
 * @param centre the mean that a control's continuous outcome is said to have
 */
record SmallTrial(OutcomeKind kind, List<SmallTrial.Patient> patients, double centre) {
    /** One patient. The values are multiples of 1/8, so adding 1e12 loses nothing. */
    record Patient(int study, boolean treated, double outcome, boolean event, List<Double> covariates) {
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

    static SmallTrial of(OutcomeKind kind, boolean singleArm) {
        SplittableRandom random = new SplittableRandom(8);
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < 110; i++) {
            int study = i < 30 ? 0 : i < 70 ? 1 : 2;
            boolean treated = study == 0 && (singleArm || i % 3 > 0);
            double x = random.nextInt(4000) / 8.0;
            double y = Math.rint(8 * (5 + x / 250 + (treated ? 1.5 : 0) + random.nextDouble(-3, 3))) / 8;
            patients.add(new Patient(
                    study,
                    treated,
                    switch (kind) {
                        case BINARY -> y > 6 ? 1 : 0;
                        case CONTINUOUS -> y - 6;
                        case TIME_TO_EVENT -> y;
                    },
                    random.nextInt(4) > 0,
                    List.of(x, (double) random.nextInt(2))));
        }
        return new SmallTrial(kind, patients, 0);
    }

    SmallTrial map(UnaryOperator<Patient> change) {
        return new SmallTrial(kind, patients.stream().map(change).toList(), centre);
    }

    /** With only the first {@code count} of these patients. */
    SmallTrial keep(int count, Predicate<Patient> group) {
        List<Patient> dropped = patients.stream().filter(group).skip(count).toList();
        return new SmallTrial(
                kind,
                patients.stream().filter(patient -> !dropped.contains(patient)).toList(),
                centre);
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
                    studies.add(kind == OutcomeKind.TIME_TO_EVENT ? cohort.censoring(i -> !own.get(i).event) : cohort);
                });
        return Dataset.of(
                        kind,
                        IntStream.range(0, width)
                                .mapToObj(j -> Covariate.numeric("x" + j))
                                .toList(),
                        studies)
                .withControlModel(new ControlModel(
                        trialPatients()
                                .mapToDouble(patient -> kind == OutcomeKind.BINARY ? 0.5 : centre)
                                .toArray(),
                        trialPatients()
                                .mapToDouble(patient -> kind == OutcomeKind.BINARY ? 0.25 : 3)
                                .toArray()));
    }

    private Stream<Patient> trialPatients() {
        return patients.stream().filter(patient -> patient.study == 0);
    }

    SmallTrial shifted(double amount) {
        return new SmallTrial(
                kind, map(patient -> patient.withOutcome(patient.outcome + amount, true)).patients, centre + amount);
    }

    /** With the options that a user states in the outcome's units made to fit, and a prior that is symmetric. */
    MethodChoice<?> choice(String method, Question question) {
        String options = switch (method) {
            // A single arm needs a prior with a finite variance.
            case "normalised-power-prior" -> " a0_prior=beta(2,2)";
            case "mixture-prior" -> kind == OutcomeKind.BINARY ? " prior=beta(5,5)" : "";
            case "rmst", "survival-difference" -> " horizon=7";
            case "binomial" -> " null_rate=0.5";
            default -> "";
        };
        return QuickOptions.choice(method + options, question, kind, centre, 1);
    }

    /** Every kind of trial that the method takes. */
    static List<SmallTrial> takenBy(String method) {
        List<SmallTrial> taken = Stream.of(OutcomeKind.values())
                .flatMap(kind -> Stream.of(of(kind, false), of(kind, true)))
                .filter(trial -> trial.choice(method, Question.DEFAULT)
                        .prepare()
                        .refusal(trial.data().layout())
                        .isEmpty())
                .toList();
        assertThat(taken).as("the trials that " + method + " takes").isNotEmpty();
        return taken;
    }

    /** The fit, which must succeed. */
    Fit.Success fit(String method, Question question) {
        Fit fit = choice(method, question).prepare().run(data(), RandomStream.of(1));
        assertThat(fit).as(method + ", " + name()).isInstanceOf(Fit.Success.class);
        return (Fit.Success) fit;
    }

    String name() {
        return kind + (data().layout().singleArm() ? ", one arm" : ", two arms");
    }
}
