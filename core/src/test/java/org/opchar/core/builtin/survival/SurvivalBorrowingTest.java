package org.opchar.core.builtin.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.random.RandomStream;

/** The methods that borrow for a time, against an independent program in R and against each other. */
class SurvivalBorrowingTest {
    private static final String FOLDER = "survival-borrowing";
    private static final Dataset HYBRID = Fixtures.dataset(FOLDER + "/hybrid.csv");
    private static final Dataset CONFLICT = Fixtures.dataset(FOLDER + "/conflict.csv");
    private static final List<String> RESULT = List.of("estimate", "se", "lower", "upper", "p_value");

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

    private static void assertSame(Map<String, Double> first, Map<String, Double> second, double tolerance) {
        RESULT.forEach(name -> assertThat(first.get(name)).as(name).isCloseTo(second.get(name), within(tolerance)));
    }

    @ParameterizedTest
    @CsvSource({
        "pwe-power-prior, a0=0, pwe-no-borrowing, '', 0",
        "pwe-power-prior, a0=1, pwe-pooled, '', 0",
        "pwe-robust-mixture, vague_weight=0, pwe-pooled, '', 2e-4",
        "pwe-commensurate, shape=1e6;rate=1e-4, pwe-pooled, '', 2e-4",
        "pwe-commensurate, shape=1e7;rate=9e5, pwe-robust-mixture, vague_weight=1;vague_sd=0.3, 1e-6",
        "cox-ttp, screen=0, cox, pool=true, 1e-9",
        "cox-ttp, screen=1, cox, pool=false, 1e-9"
    })
    void aLimitIsAnotherMethod(String id, String options, String other, String its, double tolerance) {
        assertSame(Fixtures.analyse(id, options, HYBRID), Fixtures.analyse(other, its, HYBRID), tolerance);
    }

    @ParameterizedTest
    @CsvSource({"pwe-pooled, weights=odds", "pwe-commensurate, shape=1;rate=0.01", "pwe-robust-mixture, ''"})
    void withoutExternalPatientsEveryModelIsThatOfTheTrial(String id, String options) {
        Dataset alone = Dataset.of(HYBRID.outcomeKind(), HYBRID.covariates(), List.of(HYBRID.trial()));
        assertSame(Fixtures.analyse(id, options, alone), Fixtures.analyse("pwe-no-borrowing", "", HYBRID), 0);
    }

    /** With one interval and no covariates, the treated's share of the hazard times exposure is beta(their events, the others'). The last p-value is 3e-8, near the spline's end. */
    @Test
    void theExponentialModelHasABetaPosteriorFarIntoItsTail() {
        double[] events = new double[2];
        double[] exposures = new double[2];
        Cohort trial = HYBRID.trial();
        for (int i = 0; i < trial.size(); i++) {
            events[trial.treated(i) ? 1 : 0] += trial.event(i) ? 1 : 0;
            exposures[trial.treated(i) ? 1 : 0] += trial.outcome(i);
        }
        for (double margin : new double[] {0.7, 1, 1.5, 2.5}) {
            double share = exposures[0] / (exposures[0] + margin * exposures[1]);
            assertThat(Fixtures.analyse("pwe-no-borrowing", "intervals=1;adjust=false;hr_margin=" + margin, HYBRID)
                            .get("p_value"))
                    .isCloseTo(
                            Beta.regularizedBeta(share, events[0], events[1]),
                            withinPercentage(margin < 2 ? 0.05 : 0.5));
        }
        assertThat(Fixtures.analyse("pwe-no-borrowing", "hr_margin=20", HYBRID).get("p_value"))
                .isPositive()
                .isLessThan(1e-12);
    }

    /** The vague prior then ties the log hazard ratio closely to the drift, which the nodes must resolve. */
    @Test
    void fewTrialControlsAmongManyOthersStillGiveTheTrialsOwnPosterior() {
        Random random = new Random(1);
        List<List<double[]>> studies = Stream.of(2010, 2000)
                .map(size -> IntStream.range(0, size)
                        .mapToObj(
                                i -> new double[] {size == 2010 && i >= 10 ? 1 : 0, -Math.log(random.nextDouble()), 1})
                        .toList())
                .toList();
        Dataset data = Fixtures.dataset(studies, List.of(Covariate.numeric("event")));
        assertSame(
                Fixtures.analyse("pwe-robust-mixture", "vague_weight=1;vague_sd=1000;intervals=1", data),
                Fixtures.analyse("pwe-no-borrowing", "intervals=1", data),
                2e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "cox, pool=false",
        "cox-weighted, ''",
        "cox-fe, ''",
        "cox-ttp, ''",
        "pwe-pooled, ''",
        "pwe-robust-mixture, ''"
    })
    void aMarginAtALimitOfTheIntervalGivesAlpha(String id, String options) {
        Map<String, Double> fit = Fixtures.analyse(id, options, HYBRID);
        assertThat(Fixtures.analyse(id, options + ";hr_margin=" + Math.exp(fit.get("upper")), HYBRID)
                        .get("p_value"))
                .isCloseTo(0.025, within(1e-9));
        assertThat(Fixtures.analyse(id, options + ";direction=less;hr_margin=" + Math.exp(-fit.get("lower")), HYBRID)
                        .get("p_value"))
                .isCloseTo(0.025, within(1e-9));
    }

    @Test
    void theStudysMarginIsRefusedForAHazardRatioAndIsTheta0ForADifference() {
        assertThat(Fixtures.choose("cox", "margin=0.1").refusal().orElseThrow()).contains("hr_margin");
        assertSame(
                Fixtures.analyse("rmst", "horizon=18;margin=1.5", HYBRID),
                Fixtures.analyse("rmst", "horizon=18;theta0=-1.5", HYBRID),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "pwe-no-borrowing, ''",
        "pwe-robust-mixture, ''",
        "pwe-commensurate, shape=1;rate=1",
        "cox-ttp, ''",
        "cox-fe, ''",
        "cox-weighted, a0=0",
        "pwe-power-prior, a0=0",
        "rmst, horizon=12;a0=0"
    })
    void aSingleArmIsRefused(String id, String options) {
        assertThat(Fixtures.choose(id, options)
                        .prepare()
                        .refusal(Fixtures.dataset(FOLDER + "/single-arm.csv").layout())
                        .orElseThrow())
                .contains("single arm");
    }

    @ParameterizedTest
    @CsvSource({
        "pwe-power-prior, a0, ''",
        "cox-weighted, a0, ''",
        "rmst, a0, horizon=18",
        "pwe-robust-mixture, vague_weight, ''"
    })
    void theDecisionChangesAtTheTippingPoint(String id, String option, String others) {
        double between = Math.sqrt(Fixtures.analyse(id, others + ";" + option + "=0", CONFLICT)
                        .get("p_value")
                * Fixtures.analyse(id, others + ";" + option + "=1", CONFLICT).get("p_value"));
        String options = others + ";alpha=" + between + ";" + option + "=";
        double tipping = Fixtures.analyse(id, options + 0.5, CONFLICT).get("tipping_weight");
        assertThat(Fixtures.analyse(id, options + tipping * 0.999, CONFLICT).get("reject"))
                .isEqualTo(1
                        - Fixtures.analyse(id, options + tipping * 1.001, CONFLICT)
                                .get("reject"));
    }

    @Test
    void aDecisionThatNeverChangesHasNoTippingPoint() {
        Explanation result =
                Fixtures.choose("cox-weighted", "alpha=1e-9").prepare().explain(HYBRID, RandomStream.of(1));
        assertThat(result.quantities()).containsEntry("tipping_points", 0.0).doesNotContainKey("tipping_weight");
        assertThat(result.details().remarks())
                .containsExactly("there is no tipping point: it rejects at no a0 from 0 to 1");
    }

    @Test
    void aDynamicPriorBorrowsAsMuchAsItsEquivalentDiscountAndLessUnderConflict() {
        Map<String, Double> alike = Fixtures.analyse("pwe-robust-mixture", "", HYBRID);
        Map<String, Double> fixed = Fixtures.analyse("pwe-power-prior", "a0=" + alike.get("equivalent_a0"), HYBRID);
        assertThat(fixed.get("se")).isCloseTo(alike.get("se"), within(1e-6));
        assertThat(fixed.get("events_borrowed")).isCloseTo(alike.get("events_borrowed"), within(1e-9));
        assertThat(alike.get("se_ratio"))
                .isCloseTo(
                        alike.get("se")
                                / Fixtures.analyse("pwe-no-borrowing", "", HYBRID)
                                        .get("se"),
                        within(1e-12));
        assertThat(Fixtures.analyse("pwe-robust-mixture", "", CONFLICT).get("equivalent_a0"))
                .isLessThan(alike.get("equivalent_a0") / 2);
    }

    /** The log hazard ratio is then a difference of the logarithms of two gamma variables. */
    @Test
    void lessThanOneWeightedEventStillGivesTheExactSpread() {
        Dataset data = Fixtures.dataset(FOLDER + "/single-arm.csv");
        Map<String, Double> fit = Fixtures.analyse("pwe-power-prior", "a0=0.005;intervals=1;adjust=false", data);
        assertThat(fit.get("events_borrowed")).isLessThan(1);
        assertThat(fit.get("se"))
                .isCloseTo(
                        Math.sqrt(Gamma.trigamma(data.trial().events()) + Gamma.trigamma(fit.get("events_borrowed"))),
                        withinPercentage(0.1));
    }

    @Test
    void aRobustVarianceCannotDiscountTheControlsOfASingleArmAndSaysSo() {
        Dataset data = Fixtures.dataset(FOLDER + "/single-arm.csv");
        Analysis analysis = Fixtures.choose("rmst", "horizon=12;a0=0.01").prepare();
        Map<String, Double> fit = analysis.explain(data, RandomStream.of(1)).quantities();
        assertSame(fit, Fixtures.analyse("rmst", "horizon=12", data), 1e-10);
        assertThat(fit).doesNotContainKeys("events_borrowed", "tipping_points");
        assertThat(analysis.notes(data.layout())).singleElement().asString().contains("does not widen the interval");
    }
}
