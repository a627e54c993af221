package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.numerics.Sample;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.model.TrialModel;

/** The true hazard ratios and differences, against quadratures in R and closed forms; and the keys that shape times. */
class SurvivalTruthTest {
    private static final SurvivalTarget CONDITIONAL =
            SurvivalTarget.hazardRatio(true).orElseThrow();
    private static final SurvivalTarget MARGINAL =
            SurvivalTarget.hazardRatio(false).orElseThrow();
    private static final SurvivalTarget MEAN = new SurvivalTarget(Estimand.RMST_DIFFERENCE, false, 12);
    private static final SurvivalTarget SURVIVAL = new SurvivalTarget(Estimand.SURVIVAL_DIFFERENCE, false, 12);
    private static final String TRIAL = "censoring: uniform(12, 36)\ntrial: {size: 30}\n";

    private static double truth(String keys, SurvivalTarget target) {
        return Plans.scenario(keys)
                .cells()
                .get(0)
                .model()
                .survivalTruths()
                .of(target, true)
                .value();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/survival/truth.csv", numLinesToSkip = 1)
    void matchesTheReference(
            String outcome, String censoring, double horizon, String estimand, double value, double tolerance) {
        SurvivalTarget target = estimand.endsWith("_log_hr")
                ? estimand.startsWith("conditional") ? CONDITIONAL : MARGINAL
                : new SurvivalTarget(Keywords.parse(Estimand.class, estimand), false, horizon);
        assertThat(truth(
                        "covariates: {x1: 'normal(0, 1)', x2: bernoulli(0.4)}\ntrial: {size: 30, allocation: '2:1'}\noutcome: "
                                + outcome + "\ncensoring: " + censoring,
                        target))
                .isCloseTo(value, within(tolerance));
    }

    @Test
    void aDelayedEffectHasItsClosedForm() {
        String keys = TRIAL + "outcome: piecewise(0.1, 4, 0.1*0.5^arm)";
        assertThat(truth(keys, SURVIVAL)).isCloseTo(Math.exp(-0.8) - Math.exp(-1.2), within(2e-4));
        assertThat(truth(keys, MEAN))
                .isCloseTo(Math.exp(-0.4) * ((1 - Math.exp(-0.4)) / 0.05 - (1 - Math.exp(-0.8)) / 0.1), within(1e-3));
    }

    @Test
    void theMeanOfAPiecewiseTimeIsTheAreaUnderItsCurve() {
        assertThat(Plans.draw(Plans.scenario("trial: {size: 4}\noutcome: arm*piecewise(0, 1, 0.1, 4, 0.2)"), 0, 1)
                        .truth())
                .isCloseTo(1 + (1 - Math.exp(-0.3)) / 0.1 + Math.exp(-0.3) / 0.2, within(1e-12));
    }

    @Test
    void theCuredNeverHaveTheEventAndNoMeanLogTime() {
        String keys = "outcome: exponential(0.1)\ncured: 0.2 + 0.3*arm\ncensoring: 500\ntrial: {size: 20000}";
        TrialModel.Replicate drawn = Plans.draw(Plans.scenario(keys), 0, 1);
        assertThat(drawn.data().trial().events() / 20000.0).isCloseTo(0.65, within(0.013));
        assertThat(drawn.truth()).isNaN();
        assertThat(truth(keys, SURVIVAL)).isCloseTo(0.3 * (1 - Math.exp(-1.2)), within(2e-4));
    }

    /** A category, a proxy of a hidden covariate, and one that has nothing to do with the outcome. */
    @Test
    void theConditionalValueIsTheCoefficientOnlyIfTheMethodsSeeAllThatMatters() {
        String keys = TRIAL
                + "covariates: {site: 'categorical(0.3, 0.3, 0.4)', u: 'normal(0, 1)', copy: 2*u, noise: 'gamma(2, 1)'}\n"
                + "outcome: exponential(0.05*exp(u + (site == 2) - 0.5*arm))\nhidden: ";
        assertThat(truth(keys + "[u]", CONDITIONAL)).isCloseTo(-0.5, within(0.002));
        assertThat(truth(keys + "[u, copy]", CONDITIONAL)).isBetween(-0.4, truth(keys + "[u]", MARGINAL) - 0.01);
    }

    @Test
    void itIsExactlyZeroWithoutAnEffectAndUnknownWhereThePopulationVaries() {
        for (SurvivalTarget target : List.of(CONDITIONAL, MARGINAL, MEAN, SURVIVAL)) {
            assertThat(truth(TRIAL + "covariates: {x: 'normal(0, 1)'}\noutcome: exponential(exp(x + 0*arm))", target))
                    .isZero();
            assertThat(truth(TRIAL + "let: {a: 'normal(0, 1)'}\noutcome: exponential(exp(a + arm))", target))
                    .isNaN();
            assertThat(truth(TRIAL + "pool: {size: 50}\noutcome: exponential(exp(arm))", target))
                    .isNaN();
        }
    }

    /** An exponential time that has outlasted 5 is 5 more than a fresh one. */
    @Test
    void patientsWithImmortalTimeHaveOutlastedItAndALargerStudyStartsWithASmaller() {
        String keys =
                "outcome: exponential(0.5)\ncensoring: 500\ntrial: {size: 4}\nexternal: [{immortal_time: 5, size: ";
        double[] times = Plans.outcomes(Plans.draw(Plans.scenario(keys + "5000}]"), 0, 1)
                .data()
                .externals()
                .get(0));
        assertThat(times)
                .hasSize(5000)
                .startsWith(Plans.outcomes(Plans.draw(Plans.scenario(keys + "30}]"), 0, 1)
                        .data()
                        .externals()
                        .get(0)));
        assertThat(Arrays.stream(times).min().orElseThrow()).isBetween(5.0, 5.01);
        assertThat(Sample.of(times).mean()).isCloseTo(7, within(0.11));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "outcome: exponential(1);cured: 0.2 | cured: this key is for a time to an event",
                "outcome: exponential(1);censoring: 9;cured: 1.2 | cured: bernoulli(1.2) is impossible",
                "outcome: exponential(1);censoring: 9;external: [{size: 5, immortal_time: 90}] | immortal_time: fewer than 1 in 50",
                "outcome: exponential(1);censoring: 9;pool: {size: 90};external: [{size: 5, immortal_time: 1}] | so does the scenario's pool",
                "outcome: piecewise(1, 2);censoring: 9 | write piecewise(rate1, time1, rate2, ...)",
                "outcome: piecewise(1, 2, 1, 1, 1);censoring: 9 | the times must not be below 0 or fall",
                "outcome: piecewise(1, 2, 0);censoring: 9 | the last above 0"
            })
    void badKeysAreNamed(String keys, String message) {
        assertThatThrownBy(() -> Plans.scenario("trial: {size: 30}\n" + keys.replace(';', '\n')))
                .hasMessageContaining("study.yaml:")
                .hasMessageContaining(message);
    }

    /** The null of a margin is true at the margin and false at no effect, which is then a benefit. */
    @Test
    void eachMethodIsJudgedAgainstItsOwnNull() {
        Plan plan = Plans.of("""
            parameters: {hr: 1}
            hypotheses: {H0: {hr: 1.3}, H1: {}}
            scenarios:
              s: {outcome: exponential(0.1*hr^arm), censoring: 30, trial: {size: 30}}
            methods: [{id: cox, hr_margin: 1.3}, {id: cox, label: lenient, hr_margin: 1.4}]
            """);
        assertThat(plan.effects().falseNullsOfSome(plan.cells().get(0))).containsExactly("lenient");
        assertThat(plan.effects().lacksBenefit(plan.cells().get(1), 0)).isFalse();
        assertThat(plan.warnings()).singleElement().asString().contains("is 0.262, beyond the null of lenient");
    }

    @Test
    void unequalCensoringMakesNoNullFalse() {
        Plan plan = Plans.of("""
      parameters: {hr: 0.7}
      hypotheses: {H0: {hr: 1}, H1: {}}
      scenarios:
        s:
          covariates: {x: "normal(0, 1)"}
          outcome: exponential(0.1*exp(x)*hr^arm)
          censoring: exponential(0.01 + 0.1*arm*(x > 0))
          trial: {size: 30}
      methods: [{id: cox, adjust: false}]
      """);
        assertThat(plan.cells()
                        .get(0)
                        .model()
                        .survivalTruths()
                        .of(MARGINAL, false)
                        .value())
                .isLessThan(-0.1);
        assertThat(plan.effects().isFalseNull(plan.cells().get(0))).isFalse();
    }
}
