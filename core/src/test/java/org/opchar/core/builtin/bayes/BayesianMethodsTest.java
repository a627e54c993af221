package org.opchar.core.builtin.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;

/** Identities between the priors, awkward data, and the quadrature against plain integrals. */
class BayesianMethodsTest {
    private static final Map<String, String> ALL = new TreeMap<>(Map.of(
            "pooled",
            "",
            "power-prior",
            "a0=0.5",
            "normalised-power-prior",
            "",
            "commensurate",
            "shape=1;rate=0.1",
            "map",
            "",
            "robust-map",
            ""));
    private static final List<String> RESULTS = List.of("estimate", "se", "lower", "upper", "p_value", "control_mean");

    /** Responders and patients: of the treated, the controls, then each external study. */
    private static Dataset counts(int... all) {
        List<List<double[]>> studies = new ArrayList<>();
        for (int k = 0; k < all.length / 2; k++) {
            if (k != 1) {
                studies.add(new ArrayList<>());
            }
            for (int i = 0; i < all[2 * k + 1]; i++) {
                studies.get(studies.size() - 1).add(new double[] {k == 0 ? 1 : 0, i < all[2 * k] ? 1 : 0});
            }
        }
        return Fixtures.dataset(studies, List.of());
    }

    private static Dataset anyCounts(SplittableRandom random) {
        return counts(IntStream.range(0, random.nextInt(3, 7))
                .flatMap(k -> {
                    int size = 1 + (int) Math.exp(random.nextDouble(7));
                    return IntStream.of(
                            random.nextInt(4) == 0 ? size * random.nextInt(2) : random.nextInt(size + 1), size);
                })
                .toArray());
    }

    private static void assertAlike(Map<String, Double> actual, Map<String, Double> expected, double tolerance) {
        RESULTS.forEach(name -> assertThat(actual.get(name)).as(name).isCloseTo(expected.get(name), within(tolerance)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "unlike"})
    void theEndsOfEachWeightAreTheSinglePriors(String file) {
        Dataset data = Fixtures.dataset("regressions/" + file + ".csv");
        assertAlike(Fixtures.analyse("power-prior", "a0=0", data), Fixtures.analyse("no-borrowing", "", data), 0);
        assertAlike(Fixtures.analyse("power-prior", "a0=1", data), Fixtures.analyse("pooled", "", data), 0);
        Map<String, Double> map = Fixtures.analyse("map", "", data);
        assertAlike(Fixtures.analyse("robust-map", "vague_weight=0", data), map, 0);
        String known = file.equals("binary") ? "" : "sigma=2;";
        String vague = file.equals("binary")
                ? "beta(1, 1)"
                : "normal(" + Fixtures.analyse("map", known, data).get("prior_mean") + ", 2)";
        assertAlike(
                Fixtures.analyse("robust-map", known + "vague_weight=1", data),
                Fixtures.analyse("mixture-prior", known + "prior=" + vague, data),
                1e-12);
        Dataset alone = Dataset.of(data.outcomeKind(), data.covariates(), List.of(data.trial()));
        ALL.forEach((id, options) ->
                assertAlike(Fixtures.analyse(id, options, alone), Fixtures.analyse("no-borrowing", "", data), 0));
    }

    @Test
    void poolingIsATrialWithAllTheControls() {
        Map<String, Double> pooled = Fixtures.analyse("pooled", "", counts(14, 24, 1, 6, 23, 107, 12, 44));
        assertAlike(pooled, Fixtures.analyse("no-borrowing", "", counts(14, 24, 36, 157)), 0);
        assertThat(pooled.get("ess_elir")).isEqualTo(153);
        assertThat(pooled.get("ess_moment")).isCloseTo(153, within(1e-6));
        assertThat(pooled.get("external_weight")).isCloseTo(151.0 / 159, within(0.01));
    }

    /** Borrowing that moves a rate towards 0 or a half changes its variance for that reason alone. */
    @Test
    void theExternalWeightHoldsAtAnyRate() {
        assertThat(Fixtures.analyse("robust-map", "", counts(3, 20, 0, 6, 0, 1000, 1, 1000))
                        .get("external_weight"))
                .isGreaterThan(0.7);
        assertThat(Fixtures.analyse("pooled", "", counts(3, 20, 0, 30, 25, 50)).get("external_weight"))
                .isCloseTo(50.0 / 82, within(0.07));
        assertThat(Fixtures.analyse("no-borrowing", "", counts(3, 20, 0, 30, 25, 50)))
                .containsEntry("external_weight", 0.0)
                .doesNotContainKey("tipping_weight");
    }

    @Test
    void aSingleArmNeedsSomethingToBorrow() {
        ALL.forEach((id, options) -> {
            assertThat(Fixtures.analyse(id, options, counts(15, 25, 0, 0))).containsKey("failed");
            assertThat(Fixtures.analyse(id, options, counts(15, 25, 0, 0, 30, 100, 20, 70))
                            .get("estimate"))
                    .isBetween(0.2, 0.32);
        });
    }

    /** In R, 1 - pbinom(y - 1, n, 0.02) is 0.016 for 2 of 10, and 0.0009 for 3. */
    @ParameterizedTest
    @CsvSource({"0, 4, 1, false", "2, 10, 40, false", "3, 10, 40, true", "0, 400, 40, true"})
    void onlyControlsThatThePriorMakesUnlikelyAreWarnedOf(int responders, int controls, int external, boolean warned) {
        assertThat(Fixtures.choose("pooled", "")
                        .prepare()
                        .explain(counts(5, 20, responders, controls, external, 2000), RandomStream.of(1))
                        .warnings())
                .filteredOn(warning -> warning.contains("far from what its prior predicts"))
                .hasSize(warned ? 1 : 0);
    }

    @Test
    void aPriorWithoutAVarianceStillHasQuantilesAndWarns() {
        Dataset data = Fixtures.dataset("regressions/single.csv");
        Dataset far = Dataset.of(
                data.outcomeKind(),
                data.covariates(),
                List.of(
                        data.trial()
                                .withOutcomes(IntStream.range(0, data.trial().size())
                                        .mapToDouble(i -> 15 + data.trial().outcome(i))
                                        .toArray()),
                        data.externals().get(0)));
        Explanation result =
                Fixtures.choose("normalised-power-prior", "sigma=1").prepare().explain(far, RandomStream.of(1));
        assertThat(result.warnings()).hasSize(1);
        assertThat(result.quantities().get("prior_median"))
                .isCloseTo(data.externals().get(0).control().mean(), within(1e-8));
        assertThat(result.quantities().get("prior_sd")).isInfinite();
    }

    /** The plain integral is over the quantiles of one posterior, by the library's beta functions. */
    @Property(tries = 60, seed = "1")
    void chancesEqualAPlainIntegral(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Cohort trial = anyCounts(random).trial();
        Function<Cohort.ArmTotals, BetaDistribution> posterior =
                arm -> new BetaDistribution(null, 1 + arm.sum(), 1 + arm.patients() - arm.sum());
        BetaDistribution treated = posterior.apply(trial.experimental());
        BetaDistribution control = posterior.apply(trial.control());
        GaussLegendre rule = new GaussLegendre(16);
        DoubleUnaryOperator below = gap -> IntStream.range(0, 400)
                .mapToDouble(k -> rule.integrate(
                        rate -> control.density(rate) * treated.cumulativeProbability(rate + gap),
                        k / 400.0,
                        (k + 1) / 400.0))
                .sum();
        Map<String, Double> ours =
                Fixtures.analyse("no-borrowing", "", Dataset.of(OutcomeKind.BINARY, List.of(), List.of(trial)));

        assertThat(ours.get("p_value")).isCloseTo(below.applyAsDouble(0), within(1e-6));
        assertThat(below.applyAsDouble(ours.get("lower"))).isCloseTo(0.025, within(1e-5));
        assertThat(ours.get("estimate"))
                .isCloseTo(treated.getNumericalMean() - control.getNumericalMean(), within(1e-7));
    }

    /** The reference values are from a plain grid in R; bayes/expected.R holds it. */
    @ParameterizedTest
    @CsvFileSource(resources = "/bayes/expected.csv", numLinesToSkip = 1)
    void awkwardCountsGiveTheRightAnswer(String counts, String id, String options, double chance, double controlMean) {
        Map<String, Double> ours = Fixtures.analyse(
                id,
                String.valueOf(options),
                counts(Pattern.compile(" ")
                        .splitAsStream(counts)
                        .mapToInt(Integer::parseInt)
                        .toArray()));
        assertThat(ours.get("prob_benefit")).isCloseTo(chance, within(5e-5));
        assertThat(ours.get("control_mean")).isCloseTo(controlMean, within(5e-5));
    }

    @Property(tries = 40, seed = "2")
    void anyCountsGiveASaneResultOrAReason(@ForAll long seed) {
        Dataset data = anyCounts(new SplittableRandom(seed));
        ALL.forEach((id, options) -> {
            Explanation result = Fixtures.choose(id, options).prepare().explain(data, RandomStream.of(1));
            if (result.fit() instanceof Fit.Failure failure) {
                assertThat(id + " " + failure.reason()).matches("commensurate .*improper");
                return;
            }
            Map<String, Double> values = result.quantities();
            assertThat(values.get("estimate")).as(id).isBetween(values.get("lower"), values.get("upper"));
            assertThat(values.get("p_value")).as(id).isBetween(0.0, 1.0);
            assertThat(values.get("external_weight")).as(id).isBetween(0.0, 1.0);
            assertThat(values.getOrDefault("ess_elir", 0.0)).as(id).isNotNegative();
            assertThat(values.get("ess_moment")).as(id).isBetween(0.0, data.patients() + 2.0);
        });
    }

    @Property(tries = 20, seed = "3")
    void reversingOutcomeAndDirectionKeepsTheTest(@ForAll long seed) {
        Dataset data = anyCounts(new SplittableRandom(seed));
        Dataset reversed = Dataset.of(
                OutcomeKind.BINARY,
                List.of(),
                data.studies().stream()
                        .map(study -> study.withOutcomes(IntStream.range(0, study.size())
                                .mapToDouble(i -> 1 - study.outcome(i))
                                .toArray()))
                        .toList());
        for (String id : List.of("pooled", "normalised-power-prior", "map", "robust-map")) {
            assertThat(Fixtures.analyse(id, "direction=less;margin=0.05", reversed)
                            .get("p_value"))
                    .as(id)
                    .isCloseTo(Fixtures.analyse(id, "margin=0.05", data).get("p_value"), within(2e-6));
        }
    }

    @Test
    void aFitDoesNotDependOnThoseBeforeIt() {
        SplittableRandom random = new SplittableRandom(1);
        List<Dataset> trials = Stream.generate(() -> counts(IntStream.range(0, 5)
                        .flatMap(k -> IntStream.of(random.nextInt(1, 3), 8))
                        .toArray()))
                .limit(12)
                .toList();
        ALL.forEach((id, options) -> {
            Analysis reused = Fixtures.choose(id, options).prepare();
            trials.forEach(
                    data -> assertThat(reused.explain(data, RandomStream.of(1)).quantities())
                            .isEqualTo(Fixtures.analyse(id, options, data)));
        });
    }

    /** Nearly all of both posteriors lies beyond the grid. There the log odds are exponential, with the shapes as their rates. */
    @Test
    void tinyShapesWithoutRespondersDecideNothing() {
        Dataset data = counts(0, 50, 0, 50);
        assertThat(Fixtures.analyse("no-borrowing", "initial_prior=beta(0.0001, 0.0001)", data)
                        .get("p_value"))
                .isCloseTo(0.5, within(1e-5));
        assertThat(Fixtures.analyse("no-borrowing", "initial_prior=beta(0.0001, 1);treated_prior=beta(0.0003, 1)", data)
                        .get("p_value"))
                .isCloseTo(0.25, within(1e-5));
        assertThat(Fixtures.analyse("no-borrowing", "initial_prior=beta(0, 0)", data))
                .containsKey("failed");
    }

    @Test
    void theNormalPriorsEqualPlainIntegrals() {
        Dataset data = Fixtures.dataset("regressions/single.csv");
        double error = 1.0 / data.trial().control().patients();
        double external = 1.0 / data.externals().get(0).size();
        double gap = data.externals().get(0).control().mean()
                - data.trial().control().mean();
        BiFunction<DoubleUnaryOperator, DoubleUnaryOperator, Double> shift = (variance, prior) -> {
            DoubleUnaryOperator weight = u -> prior.applyAsDouble(u)
                    * Normal.density(gap / Math.sqrt(variance.applyAsDouble(u) + error))
                    / Math.sqrt(variance.applyAsDouble(u) + error);
            GaussLegendre rule = new GaussLegendre(16);
            return rule.integrate(
                            u -> weight.applyAsDouble(u) * gap * error / (error + variance.applyAsDouble(u)),
                            0,
                            1,
                            1e-12)
                    / rule.integrate(weight, 0, 1, 1e-12);
        };
        Map<String, Double> power = Fixtures.analyse("normalised-power-prior", "sigma=1;a0_prior=beta(2, 1)", data);
        assertThat(power.get("control_mean") - data.trial().control().mean())
                .isCloseTo(shift.apply(a0 -> external / a0, a0 -> a0), within(1e-7));
        assertThat(power.get("ess_moment")).isCloseTo(1 / (2 * external), within(1e-3));
        // The precision is -log(u) / rate, for a uniform u.
        Map<String, Double> commensurate = Fixtures.analyse("commensurate", "sigma=1;shape=1;rate=0.05", data);
        assertThat(commensurate.get("control_mean") - data.trial().control().mean())
                .isCloseTo(shift.apply(u -> external - 0.05 / Math.log(u), u -> 1), within(1e-7));
        assertThat(commensurate.get("ess_moment")).isZero();
        assertThat(Fixtures.analyse("commensurate", "sigma=1;shape=1.5;rate=0.05", data)
                        .get("ess_moment"))
                .isCloseTo(1 / (external + 0.1), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "normalised-power-prior", "map", "robust-map"})
    void unitsChangeNothing(String id) {
        Map<String, Double> plain = Fixtures.analyse(id, "", Fixtures.dataset("regressions/unlike.csv"));
        Map<String, Double> rescaled = Fixtures.analyse(id, "", Fixtures.dataset("regressions/unlike.csv", row ->
                new double[] {row[0], 1e6 * (row[1] + 50), row[2], row[3]}));
        Stream.of("p_value", "ess_elir", "external_weight")
                .forEach(name -> assertThat(rescaled.get(name)).isCloseTo(plain.get(name), within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource({"pooled, power-prior, a0", "map, robust-map, vague_weight"})
    void theTippingWeightIsWhereTheConclusionChanges(String id, String weighted, String option) {
        Dataset data = counts(12, 24, 2, 6, 23, 107, 12, 44, 19, 81, 9, 39);
        double weight = Fixtures.analyse(id, "alpha=0.06", data).get("tipping_weight");
        assertThat(Fixtures.analyse(weighted, option + "=" + (option.equals("a0") ? weight : 1 - weight), data)
                        .get("p_value"))
                .isCloseTo(0.06, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beta(1)                             | cannot read the prior from 'beta(1)'
            0.5*beta(1, 1) 0.5*beta(2, 2)       | cannot read the prior from '0.5*beta(2, 2)'
            0.5*beta(1, 1) + 0.3*beta(2, 2)     | must add up to 1, but these give 0.8
            0.5*beta(1, 1) + 0.5*normal(2, 2)   | cannot mix
            -1*beta(1, 1) + 2*beta(2, 2)        | a weight must be 0 or more
            normal(0, 0)                        | a normal's SD
            beta(0, 1)                          | shapes above 0
            """)
    void aMistypedPriorIsNamed(String prior, String message) {
        assertThatThrownBy(() -> Fixtures.choose("mixture-prior", "prior=" + prior))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
