package org.opchar.core.builtin.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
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
        return choice.prepare().explain(data, RandomStream.of(1)).quantities();
    }

    static Dataset fixture(String name) {
        return Fixtures.dataset("eight-methods/" + name + ".csv");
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
        return Fixtures.dataset(studies, covariates);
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
