package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.ControlModel;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.TableReader;

/**
 * No method's answer depends on the order of a file's rows or columns, or on its units. A method that draws random numbers must
 * give the same distribution. The data invite the fault: they are sorted by outcome, and their covariates tie often.
 */
final class OrderAndUnits {
    private static final int SEEDS = 60;

    /** Over about 2,000 comparisons of means by Student's t, a false alarm has a chance below 0.005. */
    private static final double MOST_ERRORS = 5;

    private static final List<String> COMPARED = List.of("estimate", "se", "lower", "upper", "p_value", "median_arm0");
    private static final List<String> IN_OUTCOME_UNITS = List.of("estimate", "se", "lower", "upper");
    private static final double FACTOR = 1000;
    private static final double SHIFT = 5000;

    /** Where covariates are balanced by design, unlike patients have equal propensity scores, but for rounding. */
    private enum Shape {
        TWO_ARMS,
        ONE_ARM,
        BALANCED
    }

    private record Patient(String study, int arm, double outcome, int event, double age, double dose, String site) {}

    /** Outcomes are multiplied by {@code factor}, and shifted too if they are continuous. */
    private record Form(String name, boolean reversed, boolean shuffled, boolean otherCovariates, double factor) {}

    private static final Form USUAL = new Form("usual", false, false, false, 1);
    private static final List<Form> OTHERS = List.of(
            new Form("reversed rows", true, false, false, 1),
            new Form("shuffled rows and columns", false, true, false, 1),
            new Form("other units of covariates", false, false, true, 1),
            new Form("other units of outcomes", false, false, false, FACTOR));

    private OrderAndUnits() {}

    private static List<Patient> patients(OutcomeKind kind, Shape shape) {
        SplittableRandom random = new SplittableRandom(3);
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            int arm = i < 50 && (shape == Shape.ONE_ARM || i % 2 == 0) ? 1 : 0;
            boolean balanced = shape == Shape.BALANCED;
            double age =
                    50 + 10 * (balanced ? i / 10 % 5 / (i < 50 ? 2 : 3) : random.nextInt(i < 50 || i % 3 == 0 ? 4 : 3));
            double dose = 1.5 + (balanced ? i % 5 : random.nextInt(3));
            double score = 0.2 * arm + (age - 65) / 40 + random.nextGaussian();
            double outcome = switch (kind) {
                case BINARY -> score > 0 ? 1 : 0;
                case CONTINUOUS -> score;
                case TIME_TO_EVENT -> Math.exp(score);
            };
            patients.add(new Patient(
                    i < 50 ? "trial" : i < 150 ? "registry" : "older",
                    arm,
                    outcome,
                    random.nextInt(5) > 0 ? 1 : 0,
                    age,
                    dose,
                    List.of("north", "south", "west").get(balanced ? i / 5 % 2 : random.nextInt(3))));
        }
        patients.sort(Comparator.comparingDouble(Patient::outcome));
        return patients;
    }

    /** Through a file, so that the reader's coding of studies and categories is covered too. */
    private static Dataset data(OutcomeKind kind, Shape shape, Form form) {
        List<Patient> patients = patients(kind, shape);
        boolean times = kind == OutcomeKind.TIME_TO_EVENT;
        double shift = kind == OutcomeKind.CONTINUOUS && form.factor() != 1 ? SHIFT : 0;
        Map<String, Function<Patient, Object>> cells = new LinkedHashMap<>();
        cells.put("study", Patient::study);
        cells.put("arm", Patient::arm);
        cells.put(times ? "time" : "outcome", patient -> patient.outcome() * form.factor() + shift);
        cells.put("event", Patient::event);
        cells.put("age", patient -> form.otherCovariates() ? patient.age() * 365.25 : patient.age());
        cells.put("dose", patient -> form.otherCovariates() ? patient.dose() / 1000 + 7 : patient.dose());
        cells.put("site", Patient::site);
        List<String> columns = new ArrayList<>(cells.keySet());
        columns.removeIf(name -> name.equals("event") && !times);
        if (form.reversed()) {
            Collections.reverse(patients);
        }
        if (form.shuffled()) {
            Collections.shuffle(patients, new Random(1));
            Collections.reverse(columns);
        }
        String text = Stream.concat(
                        Stream.of(String.join(",", columns)),
                        patients.stream()
                                .map(patient -> columns.stream()
                                        .map(name ->
                                                cells.get(name).apply(patient).toString())
                                        .collect(Collectors.joining(","))))
                .collect(Collectors.joining("\n"));
        FileSettings settings = FileSettings.KEYS;
        Dataset data = PatientReader.read(
                        List.of(TableReader.read(
                                SourceFile.of("p.csv", text.getBytes(StandardCharsets.UTF_8)), settings)),
                        settings,
                        Patients.TRIAL)
                .asTrial(null);
        double[] means = new double[data.trial().size()];
        double[] variances = new double[means.length];
        Arrays.fill(means, kind == OutcomeKind.BINARY ? 0.5 : shift);
        Arrays.fill(variances, kind == OutcomeKind.BINARY ? 0.25 : form.factor() * form.factor());
        return data.withControlModel(new ControlModel(means, variances));
    }

    /** What a user states in the outcome's units is restated with them. */
    private static Analysis analysis(String method, OutcomeKind kind, double factor) {
        return QuickOptions.choice(
                        method + (method.equals("ps-power-prior") ? " prior_scale=auto" : ""),
                        Question.DEFAULT,
                        kind,
                        factor == 1 ? 0 : SHIFT,
                        factor)
                .prepare();
    }

    static void assertChangeNothing(String method) {
        int compared = 0;
        for (OutcomeKind kind : OutcomeKind.values()) {
            for (Shape shape : Shape.values()) {
                Dataset data = data(kind, shape, USUAL);
                Analysis analysis = analysis(method, kind, 1);
                if (analysis.refusal(data.layout()).isPresent()) {
                    continue;
                }
                boolean draws = IntStream.range(0, 5)
                                .mapToObj(seed -> values(analysis, data, seed, 1))
                                .distinct()
                                .count()
                        > 1;
                Map<String, Sample> expected = over(draws ? SEEDS : 1, analysis, data, 1);

                for (Form form : OTHERS) {
                    if (kind != OutcomeKind.BINARY || form.factor() == 1) {
                        assertAlike(
                                method + ", " + kind + ", " + shape + ", " + form.name(),
                                over(
                                        draws ? SEEDS : 1,
                                        analysis(method, kind, form.factor()),
                                        data(kind, shape, form),
                                        form.factor()),
                                expected);
                        compared += expected.size();
                    }
                }
            }
        }
        assertThat(compared).isPositive();
    }

    private static void assertAlike(String what, Map<String, Sample> found, Map<String, Sample> expected) {
        assertThat(found.keySet()).as(what).isEqualTo(expected.keySet());
        expected.forEach((quantity, sample) -> {
            Sample other = found.get(quantity);
            double error = sample.size() == 1 ? 0 : Math.sqrt(sample.meanVariance() + other.meanVariance());
            assertThat(other.mean())
                    .as(what + ": " + quantity)
                    .isCloseTo(sample.mean(), within(1e-6 + MOST_ERRORS * error));
        });
    }

    private static Map<String, Sample> over(int seeds, Analysis analysis, Dataset data, double factor) {
        List<Map<String, Double>> all = IntStream.range(0, seeds)
                .mapToObj(seed -> values(analysis, data, seed, factor))
                .toList();
        return all.get(0).keySet().stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Sample.of(
                                all.stream().mapToDouble(each -> each.get(name)).toArray())));
    }

    /** In the usual units. */
    private static Map<String, Double> values(Analysis analysis, Dataset data, int seed, double factor) {
        Map<String, Double> values = new HashMap<>(
                new Explanation(analysis, analysis.run(data, RandomStream.of(seed)), Details.NONE).quantities());
        values.keySet().removeIf(name -> !COMPARED.contains(name) && !name.equals("weight_ess"));
        values.replaceAll((name, value) ->
                ((data.outcomeKind() == OutcomeKind.CONTINUOUS || analysis.id().equals("rmst"))
                                        && IN_OUTCOME_UNITS.contains(name))
                                || name.startsWith("median")
                        ? value / factor
                        : value);
        return values;
    }
}
