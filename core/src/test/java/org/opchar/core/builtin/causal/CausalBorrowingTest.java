package org.opchar.core.builtin.causal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Wald;
import org.opchar.core.random.RandomStream;

/** The estimators of the average effect, against an independent program in R and against closed forms. */
class CausalBorrowingTest {
    private static final String FOLDER = "causal-borrowing";
    private static final Dataset CONTINUOUS = Fixtures.dataset(FOLDER + "/continuous.csv");
    private static final Dataset BINARY = Fixtures.dataset(FOLDER + "/binary.csv");

    static Stream<Fixtures.Case> values() {
        return Fixtures.cases(FOLDER, "expected.csv");
    }

    static Stream<Fixtures.Case> failures() {
        return Fixtures.cases(FOLDER, "failures.csv");
    }

    @ParameterizedTest
    @MethodSource("values")
    void matchesTheReference(Fixtures.Case fit) {
        fit.assertValues();
    }

    @ParameterizedTest
    @MethodSource("failures")
    void failsWithTheReason(Fixtures.Case fit) {
        fit.assertFails();
    }

    @Test
    void standardizationHasTheEstimateOfThePlainRegressions() {
        assertThat(Fixtures.analyse("g-computation", "", CONTINUOUS).get("estimate"))
                .isCloseTo(Fixtures.analyse("lm", "", CONTINUOUS).get("estimate"), within(1e-10));
        assertThat(Fixtures.analyse("g-computation", "", BINARY).get("estimate"))
                .isCloseTo(Fixtures.analyse("glm", "", BINARY).get("estimate"), within(1e-8));
    }

    /** What one method has fitted, the next finds. */
    @Test
    void sharedFitsChangeNoDigit() {
        Dataset shared = Fixtures.dataset(FOLDER + "/continuous.csv");
        for (String id :
                List.of("psw", "conformal-borrowing", "procova", "aipw", "entropy-balancing", "g-computation", "ipw")) {
            assertThat(Fixtures.analyse(id, "", shared))
                    .isEqualTo(Fixtures.analyse(id, "", Fixtures.dataset(FOLDER + "/continuous.csv")));
        }
    }

    @Test
    void balancingWeightsLeaveNoStandardizedDifference() {
        Map<String, Double> fit = Fixtures.analyse("entropy-balancing", "", CONTINUOUS);
        assertThat(Math.abs(fit.get("smd_before_x1"))).isGreaterThan(0.1);
        assertThat(fit.get("smd_after_x1")).isCloseTo(0, within(1e-8));
        assertThat(fit.get("external_ess")).isCloseTo(fit.get("weight_ess"), within(1e-9));
    }

    /** Half the trial has x = 1, and 2 of 40 external patients. So those two get half the weight, and the scores overlap by 0.55. */
    @ParameterizedTest
    @ValueSource(strings = {"entropy-balancing", "aipw"})
    void twoPatientsWhoCarryHalfTheWeightAreWarnedOf(String id) {
        Dataset data = Fixtures.dataset(
                List.of(
                        IntStream.range(0, 20)
                                .mapToObj(i -> new double[] {1, i, i % 2})
                                .toList(),
                        IntStream.range(0, 40)
                                .mapToObj(i -> new double[] {0, i, i < 2 ? 1 : 0})
                                .toList()),
                List.of(Covariate.numeric("x")));
        Explanation result = Fixtures.choose(id, "").prepare().explain(data, RandomStream.of(1));
        Map.of(
                        "largest_weight",
                        0.25,
                        "external_ess",
                        1 / (2 * 0.25 * 0.25 + 0.25 / 38),
                        "score_overlap",
                        0.55,
                        "smd_after_x",
                        0.0,
                        "smd_before_x",
                        0.45 / Math.sqrt((0.25 * 20 / 19 + 0.05 * 0.95 * 40 / 39) / 2))
                .forEach((name, value) ->
                        assertThat(result.quantities().get(name)).as(name).isCloseTo(value, within(1e-7)));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("5 external patients of 40 hold 54% of the controls' weight"));
    }

    private static List<double[]> patients(int count, IntFunction<double[]> patient) {
        return IntStream.range(0, count).mapToObj(patient).toList();
    }

    private static Explanation explain(String id, Covariate covariate, List<double[]> trial, List<double[]> external) {
        return Fixtures.choose(id, "")
                .prepare()
                .explain(Fixtures.dataset(List.of(trial, external), List.of(covariate)), RandomStream.of(1));
    }

    /** With one binary covariate the propensity model is saturated, so the two kinds of controls together balance exactly. */
    @Test
    void theBalanceOfAipwIsThatOfAllItsControls() {
        Map<String, Double> fit = explain(
                        "aipw",
                        Covariate.numeric("x"),
                        patients(40, i -> new double[] {i < 20 ? 1 : 0, i % 7, i % 2}),
                        patients(60, i -> new double[] {0, i % 5, i < 10 ? 1 : 0}))
                .quantities();
        assertThat(fit.get("smd_before_x")).isGreaterThan(0.5);
        assertThat(fit.get("smd_after_x")).isCloseTo(0, within(1e-7));
    }

    @Test
    void oneHeavyPatientAmongFewControlsIsWarnedOf() {
        assertThat(explain(
                                "aipw",
                                Covariate.numeric("x"),
                                patients(20, i -> new double[] {1, i, i % 2}),
                                patients(9, i -> new double[] {0, i, i == 0 ? 1 : 0}))
                        .warnings())
                .anyMatch(warning -> warning.contains("a few patients carry the estimate"));
    }

    @ParameterizedTest
    @CsvSource({"aipw, treated", "conformal-borrowing, treated", "procova, external patients"})
    void aCategoryThatARegressionNeverSawIsNamed(String id, String group) {
        assertThat(explain(
                                id,
                                new Covariate("site", List.of("east", "north", "west")),
                                patients(24, i -> new double[] {i < 12 ? 1 : 0, i % 7, i >= 20 ? 2 : i % 2}),
                                patients(30, i -> new double[] {0, i % 5, i % 2}))
                        .warnings())
                .anyMatch(warning -> warning.contains("site 'west', but none of the " + group));
    }

    @Test
    void anArmWithACoefficientForEachPatientHasNoVarianceToEstimate() {
        assertThat(explain(
                                "aipw",
                                Covariate.numeric("x"),
                                patients(12, i -> new double[] {i < 2 ? 1 : 0, i % 7, i % 4}),
                                patients(30, i -> new double[] {0, i % 5, i % 4}))
                        .fit())
                .isEqualTo(Wald.UNIDENTIFIED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ps-stratified", "matching-lm"})
    void filledInCovariatesAreCounted(String id) {
        assertThat(explain(
                                id,
                                Covariate.numeric("x"),
                                patients(40, i -> new double[] {1, i % 7, i < 3 ? Double.NaN : i}),
                                patients(90, i -> new double[] {0, i % 5, i < 4 ? Double.NaN : i % 45}))
                        .warnings())
                .anyMatch(warning -> warning.contains("for 7 patients of 130, it fills in"));
    }

    @ParameterizedTest
    @CsvSource({
        "psw, ''",
        "ipw, ''",
        "ttp, screen=0",
        "pss-re, ''",
        "matching, ''",
        "matching-lm, ''",
        "t2, match=optimal",
        "aipw, ''",
        "ps-power-prior, ''",
        "ps-composite-likelihood, ''",
        "conformal-borrowing, permutations=9",
        "is-lm, iterations=40;burnin=0;thin=1;chains=1;equivalence=false"
    })
    void whoeverWeightsMatchesOrSelectsGivesTheDiagnostics(String id, String options) {
        Explanation result = Fixtures.choose(id, options).prepare().explain(BINARY, RandomStream.of(1));
        assertThat(result.quantities())
                .containsKeys("smd_before_x1", "smd_after_x1", "largest_weight", "score_overlap");
        assertThat(result.quantities().get("external_ess"))
                .isBetween(5.0, (double) BINARY.patients() - BINARY.trial().size());
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("a few patients"));
    }

    @ParameterizedTest
    @CsvSource({
        "conformal-borrowing, margin=0.1, cannot test a binary outcome",
        "conformal-borrowing, theta0=0.1, cannot test a binary outcome",
        "aipw, theta0=1, between -1 and 1",
        "procova, theta0=0.1;margin=0.1, both theta0 and a margin"
    })
    void aNullThatHasNoMeaningIsRefused(String id, String options, String reason) {
        assertThat(Fixtures.choose(id, options)
                        .prepare()
                        .refusal(BINARY.layout())
                        .orElseThrow())
                .contains(reason);
    }
}
