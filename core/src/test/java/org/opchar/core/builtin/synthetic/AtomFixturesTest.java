package org.opchar.core.builtin.synthetic;

import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.trees.ProbitBart;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Numbers;

/** Against exact posteriors, long runs of an independent sampler, and R's survival and psrwe, on simulated data sets. */
@Tag("slow")
class AtomFixturesTest {
    private static final Pattern DEVICE = Pattern.compile(";?(resamples|train|test)=(\\w+)");

    static Stream<Arguments> analyses() {
        return Fixtures.expected("common-atoms")
                .collect(Collectors.groupingBy(
                        row -> row.dataset() + " " + row.method() + " " + row.options(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest(name = "{0}")
    @MethodSource("analyses")
    void matchesTheReference(String name, List<Fixtures.Expected> rows) {
        Map<String, Double> ours = quantities(rows.get(0));
        SoftAssertions.assertSoftly(softly -> rows.forEach(row -> softly.assertThat(ours.get(row.quantity()))
                .as(name + " " + row.quantity())
                .isCloseTo(row.value(), within(row.tolerance()))));
    }

    private static Map<String, Double> quantities(Fixtures.Expected row) {
        Dataset data = row.data();
        String options = DEVICE.matcher(row.options()).replaceAll("");
        return switch (row.method()) {
            case "ca-ppmx", "cam-weights" -> ofChain(row.method(), "standardize=false;chains=1;" + options, data);
            case "is-lm", "is-cox", "equivalence" -> ofResamples(row, "standardize=false;" + options, data);
            case "bart" -> ofBart(data);
            case "ps-strata" -> Fixtures.analyse("ps-composite-likelihood", options, data);
            case "kaplan-meier" -> Fixtures.analyse(row.method(), "times=26|50|80", data);
            default -> Fixtures.analyse(row.method(), "sides=2;" + options, data);
        };
    }

    /** What the method prints, and what only a test asks of a chain. */
    private static Map<String, Double> ofChain(String id, String options, Dataset data) {
        String more = id.equals("cam-weights")
                ? ";equivalence=false"
                : data.outcomeKind() == OutcomeKind.TIME_TO_EVENT ? ";times=25|50|100" : "";
        Map<String, Double> values = new HashMap<>(Fixtures.analyse(id, options + more, data));
        Sampling sampling = sampling(options, id.equals("ca-ppmx"));
        // The chain that the method ran, which the data set has kept.
        AtomPosterior posterior =
                data.derive(new Sampling.Key(sampling, RandomStream.of(1).split(id)));
        AtomData patients = posterior.data;
        double[] x1 = data.columns()[0];
        double[] sums = new double[3];
        for (int i = patients.treated; i < patients.size; i++) {
            values.put("weight_" + (i + 1), posterior.weights[i]);
            sums[0] += posterior.weights[i] * (patients.outcomes[i] + patients.centre);
            sums[1] += Double.isNaN(x1[i]) ? 0 : posterior.weights[i] * x1[i];
            sums[2] += Double.isNaN(x1[i]) ? 0 : posterior.weights[i];
        }
        values.putIfAbsent("weighted_mean_outcome", sums[0]);
        values.put("weighted_mean_x1", sums[1] / sums[2]);
        for (int count = 1; count <= sampling.k(); count++) {
            int wanted = count;
            values.put(
                    "prob_clusters_" + count,
                    Arrays.stream(posterior.clusters)
                            .map(open -> open == wanted ? 1 : 0)
                            .average()
                            .orElseThrow());
        }
        if (patients.size < 10) {
            addPairs(values, patients, sampling);
        }
        return values;
    }

    private static void addPairs(Map<String, Double> values, AtomData patients, Sampling sampling) {
        Chain chain = new Chain(
                patients,
                sampling,
                Starts.usual(patients, sampling.k(), new Variates(RandomStream.of(2))),
                new Variates(RandomStream.of(3)));
        double[][] together = new double[patients.size][patients.size];
        for (int iteration = 0; iteration < sampling.iterations(); iteration++) {
            chain.advance(false);
            for (int a = 0; a < patients.size; a++) {
                for (int b = 0; b < a; b++) {
                    together[b][a] += chain.clusters.labels[a] == chain.clusters.labels[b] ? 1 : 0;
                }
            }
        }
        for (int a = 0; a < patients.size; a++) {
            for (int b = 0; b < a; b++) {
                values.put("cocluster_" + (b + 1) + "_" + (a + 1), together[b][a] / sampling.iterations());
            }
        }
    }

    private static Map<String, Double> ofResamples(Fixtures.Expected row, String options, Dataset data) {
        Sampling sampling = sampling(options, false);
        double[] weights = new Sampling.Key(sampling, RandomStream.of(1)).from(data).weights;
        PatientRows rows = OutcomeModel.filled(data, sampling.categorical());
        Variates random = new Variates(RandomStream.of(2));
        int resamples = Integer.parseInt(DEVICE.matcher(row.options())
                .results()
                .findFirst()
                .orElseThrow()
                .group(2));
        BiFunction<double[], ToDoubleFunction<int[]>, Sample> repeated = (chances, result) -> Sample.of(
                DoubleStream.generate(() -> result.applyAsDouble(SyntheticControl.resample(rows, chances, random)))
                        .limit(resamples)
                        .toArray());
        if (row.method().equals("equivalence")) {
            ToDoubleFunction<int[]> area = controls -> Equivalence.area(rows, controls, random);
            return Map.of(
                    "auc_weighted_mean",
                    repeated.apply(weights, area).mean(),
                    "auc_unweighted_mean",
                    repeated.apply(Balance.equalWeights(rows, rows.inArm(0)), area)
                            .mean());
        }
        boolean linear = row.method().equals("is-lm");
        Sample estimates = repeated.apply(
                weights,
                controls -> ((Fit.Success) (linear ? OutcomeModel.LM : OutcomeModel.COX)
                                .compare(rows, controls, linear, Question.DEFAULT))
                        .estimate()
                        .value());
        String name = linear ? "estimate" : "log_hr";
        return Map.of(name + "_mean", estimates.mean(), name + "_sd", Math.sqrt(estimates.variance()));
    }

    /** Trains on the odd rows, counted from 1. */
    private static Map<String, Double> ofBart(Dataset data) {
        PatientRows rows = OutcomeModel.filled(data, List.of("x5", "x6"));
        int half = rows.size() / 2;
        int[] order = IntStream.range(0, rows.size())
                .map(i -> i < half ? 2 * i : 2 * (i - half) + 1)
                .toArray();
        double[] arms = Vectors.gather(rows.arms(), order);
        double[] scores = ProbitBart.predict(
                Vectors.gather(rows.matrix(Optional.empty()), order),
                Arrays.copyOf(arms, half),
                rows.size(),
                new Variates(RandomStream.of(1)));
        return Map.of(
                "auc",
                Equivalence.areaUnderCurve(scores, Arrays.copyOfRange(arms, half, rows.size())),
                "mean_probability",
                Sample.of(scores).mean());
    }

    private static Sampling sampling(String options, boolean outcomeModel) {
        Map<String, String> given =
                Fixtures.choose("ca-ppmx", options.replace("outcome_model=false", "")).options().stream()
                        .collect(Collectors.toMap(OptionRecords.Entry::name, OptionRecords.Entry::value));
        ToIntFunction<String> count = name -> Integer.parseInt(given.get(name));
        Function<String, Optional<Double>> fixed =
                name -> Numbers.parse(given.get(name)).stream().boxed().findFirst();
        return new Sampling(
                count.applyAsInt("k"),
                count.applyAsInt("iterations"),
                count.applyAsInt("burnin"),
                count.applyAsInt("thin"),
                Pattern.compile("\\|")
                        .splitAsStream(given.get("categorical"))
                        .filter(name -> !name.equals("none"))
                        .toList(),
                false,
                outcomeModel,
                fixed.apply("alpha1"),
                fixed.apply("alpha2"),
                fixed.apply("mu0"),
                fixed.apply("b0"));
    }
}
