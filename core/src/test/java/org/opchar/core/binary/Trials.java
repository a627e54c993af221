package org.opchar.core.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodChoice;
import org.opchar.core.method.Methods;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;

/** Data sets and results for the tests of this package. */
final class Trials {
    static final List<String> EIGHT = List.of("zprop", "glm", "ttp", "psw", "fe", "re", "pss-re", "ps-re");
    private static final Methods METHODS = Methods.load();

    private Trials() {}

    static MethodChoice<?> choose(String id, Question question) {
        return MethodChoice.of(METHODS.get(id), question);
    }

    static Map<String, Double> analyse(String id, Dataset data) {
        return analyse(choose(id, Question.DEFAULT), data);
    }

    /** Every quantity of a successful fit, by its name in the fixtures. */
    static Map<String, Double> analyse(MethodChoice<?> choice, Dataset data) {
        Fit.Success fit = (Fit.Success) choice.prepare().run(data, RandomStream.of(1));
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("estimate", fit.estimate().value());
        values.put("se", fit.estimate().standardError());
        values.put("lower", fit.estimate().lower());
        values.put("upper", fit.estimate().upper());
        values.put("statistic", fit.test().statistic());
        values.put("p_value", fit.test().pValue());
        values.put("fallback", fit.fallback() == null ? 0.0 : 1.0);
        for (int i = 0; i < choice.quantities().size(); i++) {
            if (!Double.isNaN(fit.quantity(i))) {
                values.put(choice.quantities().get(i), fit.quantity(i));
            }
        }
        return values;
    }

    /** A simulated fixture, whose columns are study, arm, outcome and numeric covariates. */
    static Dataset fixture(String name) throws IOException {
        String text;
        try (InputStream in = Trials.class.getResourceAsStream("/eight-methods/" + name + ".csv")) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Map<String, List<double[]>> studies = new LinkedHashMap<>();
        studies.put("trial", new ArrayList<>());
        text.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> studies.computeIfAbsent(cells[0], study -> new ArrayList<>())
                        .add(Arrays.stream(cells)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
        return dataset(List.copyOf(studies.values()));
    }

    /** Each study is a list of rows: arm, outcome, covariates. */
    static Dataset dataset(List<List<double[]>> studies) {
        int width = studies.get(0).get(0).length - 2;
        return dataset(
                studies,
                IntStream.range(0, width)
                        .mapToObj(j -> Covariate.numeric("x" + j))
                        .toList());
    }

    static Dataset dataset(List<List<double[]>> studies, List<Covariate> covariates) {
        List<Cohort> cohorts = new ArrayList<>();
        for (List<double[]> rows : studies) {
            boolean[] treated = new boolean[rows.size()];
            double[] outcomes = new double[rows.size()];
            double[][] columns = new double[covariates.size()][rows.size()];
            for (int i = 0; i < rows.size(); i++) {
                treated[i] = rows.get(i)[0] == 1;
                outcomes[i] = rows.get(i)[1];
                for (int j = 0; j < columns.length; j++) {
                    columns[j][i] = rows.get(i)[j + 2];
                }
            }
            cohorts.add(Cohort.of("study" + cohorts.size(), treated, outcomes, columns));
        }
        return Dataset.of(OutcomeKind.BINARY, covariates, cohorts);
    }

    /** Rows whose covariates take the given numbers of values; 0 stands for a continuous one. */
    static List<List<double[]>> simulate(long seed, int externals, int size, int... values) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<double[]>> studies = new ArrayList<>();
        for (int study = 0; study <= externals; study++) {
            double intercept = 0.4 * random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            for (int i = 0; i < (study == 0 ? 2 * size : size); i++) {
                double[] row = new double[2 + values.length];
                row[0] = study == 0 ? i % 2 : 0;
                double logOdds = intercept + 0.5 * row[0];
                for (int j = 0; j < values.length; j++) {
                    row[j + 2] = values[j] == 0 ? random.nextGaussian() + intercept : random.nextInt(values[j]);
                    logOdds += (j % 2 == 0 ? 0.3 : -0.3) * row[j + 2];
                }
                row[1] = random.nextDouble() * (1 + Math.exp(-logOdds)) < 1 ? 1 : 0;
                rows.add(row);
            }
            studies.add(rows);
        }
        return studies;
    }

    static List<List<double[]>> map(List<List<double[]>> studies, UnaryOperator<double[]> change) {
        return studies.stream().map(rows -> rows.stream().map(change).toList()).toList();
    }

    /** Two arms without covariates. */
    static Dataset counts(int responders, int treated, int controlResponders, int controls) {
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, treated).forEach(i -> rows.add(new double[] {1, i < responders ? 1 : 0}));
        IntStream.range(0, controls).forEach(i -> rows.add(new double[] {0, i < controlResponders ? 1 : 0}));
        return dataset(List.of(rows));
    }

    /** Asserts that each expected quantity is among the actual ones, within the tolerance. */
    static void assertAgree(String what, Map<String, Double> actual, Map<String, Double> expected, double tolerance) {
        expected.forEach((name, value) ->
                assertThat(actual.get(name)).as(what + " " + name).isCloseTo(value, within(tolerance)));
    }
}
