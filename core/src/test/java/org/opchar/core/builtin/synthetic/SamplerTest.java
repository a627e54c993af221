package org.opchar.core.builtin.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Details;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/** The sampler's shortcuts against plain formulas, and what must hold of its results. */
class SamplerTest {
    private static final int CLUSTERS = 4;
    private static final String SHORT = "iterations=300;burnin=50;thin=1;chains=1";

    /** Covariates: two that all have, of which one may have an outlier, one with gaps, and a category with gaps. */
    private static Dataset patients(SplittableRandom random) {
        List<List<double[]>> studies = List.of(new ArrayList<>(), new ArrayList<>());
        double outlier = random.nextBoolean() ? 1e3 : 0;
        for (int i = 0; i < 24; i++) {
            studies.get(i < 8 ? 0 : 1).add(new double[] {
                i < 8 ? 1 : 0,
                random.nextGaussian(),
                random.nextGaussian(),
                i == 9 ? outlier : random.nextGaussian(),
                i % 5 == 0 ? Double.NaN : random.nextGaussian(),
                i % 7 == 3 ? Double.NaN : i % 3
            });
        }
        return Fixtures.dataset(
                studies,
                List.of(
                        Covariate.numeric("a"),
                        Covariate.numeric("b"),
                        Covariate.numeric("c"),
                        new Covariate("d", List.of("x", "y", "z"))));
    }

    @Property(tries = 50, seed = "1")
    void cachedDensitiesAreRatiosOfMarginalLikelihoods(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Optional<Double> free = Optional.empty();
        AtomData data = new AtomData(
                patients(random), new Sampling(CLUSTERS, 1, 0, 1, List.of(), false, false, free, free, free, free));
        Clusters clusters =
                new Clusters(data, CLUSTERS, random.ints(data.size, 0, CLUSTERS).toArray());
        for (int step = 0; step < 200; step++) {
            int patient = random.nextInt(data.size);
            double[] densities = clusters.elsewhere(patient);
            for (int cluster : Arrays.copyOf(clusters.order, clusters.open)) {
                assertThat(cluster == clusters.labels[patient] ? clusters.atHome[patient] : densities[cluster])
                        .isCloseTo(plain(data, patient, other -> clusters.labels[other] == cluster), within(1e-6));
            }
            assertThat(clusters.alone[patient]).isCloseTo(plain(data, patient, other -> false), within(1e-9));
            if (random.nextBoolean()) {
                clusters.move(patient, (clusters.labels[patient] + random.nextInt(1, CLUSTERS)) % CLUSTERS);
            }
        }
    }

    private static double plain(AtomData data, int patient, IntPredicate member) {
        return logLikelihood(data, other -> other == patient || member.test(other))
                - logLikelihood(data, other -> other != patient && member.test(other));
    }

    private static double logLikelihood(AtomData data, IntPredicate member) {
        Function<double[], double[]> known = column -> IntStream.range(0, data.size)
                .filter(member)
                .mapToDouble(i -> column[i])
                .filter(x -> !Double.isNaN(x))
                .toArray();
        double shape = 30.0 + data.continuous.length;
        double sum = 0;
        for (double[] column : data.continuous) {
            double[] values = known.apply(column);
            double n = values.length;
            double mean = Arrays.stream(values).average().orElse(0);
            double rate =
                    1 + (Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() + n * mean * mean / (n + 1)) / 2;
            sum += Gamma.logGamma(shape + n / 2)
                    - Gamma.logGamma(shape)
                    - (shape + n / 2) * Math.log(rate)
                    - Math.log(n + 1) / 2
                    - n / 2 * Math.log(2 * Math.PI);
        }
        double[] levels = known.apply(data.categorical[0]);
        for (int level = 0; level < 3; level++) {
            int wanted = level;
            sum += Gamma.logGamma(Arrays.stream(levels).filter(x -> x == wanted).count() + 1.0);
        }
        return sum + Gamma.logGamma(3) - Gamma.logGamma(levels.length + 3.0);
    }

    /** In R: cutree(hclust(dist(points), "ward.D2"), k) - 1. */
    @Test
    void theStartIsWardsTree() {
        double[][] points = IntStream.range(0, 24)
                .mapToObj(i -> new double[] {i * i * 7 % 31 + i / 100.0, i * i * i * 3 % 17 - i / 70.0})
                .toArray(double[][]::new);
        assertThat(Ward.cut(points, 3))
                .containsExactly(0, 0, 1, 2, 1, 1, 0, 2, 1, 2, 1, 2, 2, 2, 0, 1, 1, 0, 0, 1, 2, 1, 0, 1);
        assertThat(Ward.cut(points, 7))
                .containsExactly(0, 1, 2, 3, 4, 4, 1, 3, 4, 5, 4, 5, 6, 3, 1, 2, 2, 1, 1, 4, 5, 4, 1, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ca-ppmx", "is-lm", "matching-lm", "ps-stratified"})
    void unitsChangeNoResult(String id) {
        String options = id.equals("ca-ppmx") ? SHORT : id.equals("is-lm") ? SHORT + ";equivalence=false" : "";
        Map<String, Double> plain = Fixtures.analyse(id, options, Fixtures.dataset("common-atoms/continuous.csv"));
        Map<String, Double> rescaled =
                Fixtures.analyse(id, options, Fixtures.dataset("common-atoms/continuous.csv", row -> {
                    row[1] = 1000 * row[1] + 77;
                    row[2] = 1e-4 * row[2];
                    row[3] = 1e5 * (row[3] + 40);
                    return row;
                }));
        assertThat(rescaled.get("estimate") / 1000).isCloseTo(plain.get("estimate"), within(1e-6));
        assertThat(rescaled.get("p_value")).isCloseTo(plain.get("p_value"), within(1e-6));
    }

    @Test
    void theWeightsIgnoreTheOutcomesUnlessAsked() {
        Dataset data = Fixtures.dataset("common-atoms/continuous.csv");
        Dataset other = Fixtures.dataset("common-atoms/continuous.csv", row -> {
            row[1] = Math.sin(100 * row[1]);
            return row;
        });
        BiFunction<String, Dataset, Details.Controls> controls =
                (options, patients) -> Fixtures.choose("is-lm", SHORT + ";equivalence=false;" + options)
                        .prepare()
                        .explain(patients, RandomStream.of(1))
                        .details()
                        .controls()
                        .orElseThrow();
        assertThat(controls.apply("", data)).isEqualTo(controls.apply("", other));
        assertThat(controls.apply("outcome_model=true", data))
                .isNotEqualTo(controls.apply("outcome_model=true", other));
        assertThat(controls.apply("", data).weights().stream()
                        .mapToDouble(weight -> weight)
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    /** Three far clusters, with outcomes to match. Twenty iterations do not part them from a single one. */
    @Test
    void chainsThatKeepToTheirStartsAreWarnedOf() {
        Dataset data = Fixtures.dataset("common-atoms/speed.csv");
        Function<Integer, List<String>> warnings =
                chains -> Fixtures.choose("ca-ppmx", "standardize=false;iterations=20;burnin=0;thin=1;chains=" + chains)
                        .prepare()
                        .explain(data, RandomStream.of(1))
                        .details()
                        .warnings();
        assertThat(warnings.apply(4)).anyMatch(warning -> warning.contains("chains from different starts disagree"));
        assertThat(warnings.apply(1)).noneMatch(warning -> warning.contains("disagree"));
    }

    /** Over 2,000 traces an SD has a relative error of 1.6%; ten batches make the score a little wider than a normal. */
    @Test
    void gewekesScoreIsStandardForASettledTraceAndLargeForADriftingOne() {
        SplittableRandom random = new SplittableRandom(1);
        double[] scores = DoubleStream.generate(
                        () -> Diagnostics.geweke(random.doubles(1000).toArray()))
                .limit(2000)
                .toArray();
        assertThat(Math.sqrt(Sample.of(scores).variance())).isBetween(0.95, 1.2);
        assertThat(Diagnostics.geweke(IntStream.range(0, 1000)
                        .mapToDouble(i -> random.nextDouble() + i / 1000.0)
                        .toArray()))
                .isLessThan(-10);
    }

    /** From clusters that blur into each other to ones that lie far apart, so that every bound is at its limit somewhere. */
    @Property(tries = 60, seed = "2")
    void boundsLeaveEveryDrawAsItIs(@ForAll long seed, @ForAll boolean outcomeModel) {
        SplittableRandom random = new SplittableRandom(seed);
        double apart = random.nextDouble(3);
        double jump = StrictMath.exp(random.nextDouble(-2, 6));
        List<List<double[]>> studies = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < 120; i++) {
            int atom = random.nextInt(3);
            studies.get(i < 30 ? 0 : 1).add(new double[] {
                i < 30 ? 1 : 0,
                random.nextGaussian(jump * atom, 1),
                random.nextGaussian(apart * atom, 0.2),
                random.nextGaussian(apart * (atom % 2), 0.2)
            });
        }
        Optional<Double> free = Optional.empty();
        Sampling sampling = new Sampling(6, 1, 0, 1, List.of(), false, outcomeModel, free, free, free, free);
        AtomData data = new AtomData(
                Fixtures.dataset(studies, List.of(Covariate.numeric("a"), Covariate.numeric("b"))), sampling);
        int[] start = Starts.usual(data, sampling.k(), new Variates(RandomStream.of(seed)));
        Chain quick = new Chain(data, sampling, start, new Variates(RandomStream.of(seed)));
        Chain plain = new Chain(data, sampling, start, new Variates(RandomStream.of(seed)));
        plain.shortcuts = false;
        for (int iteration = 0; iteration < 100; iteration++) {
            quick.advance(false);
            plain.advance(false);
        }
        assertThat(quick.clusters.labels).isEqualTo(plain.clusters.labels);
        assertThat(quick.alpha2).isEqualTo(plain.alpha2);
    }
}
