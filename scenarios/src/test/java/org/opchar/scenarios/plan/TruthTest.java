package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.Methods;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.study.Study;

@Tag("slow")
class TruthTest {
    private static Plan plan(String covariate, String outcome) {
        return Plans.scenario("covariates:\n  x: " + covariate + "\noutcome: " + outcome + "\ntrial: {size: 10}");
    }

    private static double truth(Plan plan) {
        return Plans.draw(plan, 0, 1).truth();
    }

    private static double expit(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    /** From integrate() in R, of (plogis(x) - plogis(x - 1)) times the density. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            normal(0.5, 2)    ; 0.1504850634753
            gamma(0.6, 2)     ; 0.2351681661046
            gamma(30, 20)     ; 0.1938309253106
            beta(0.7, 3)      ; 0.2376811238012
            weibull(1.5, 2)   ; 0.1665064724270
            lognormal(0, 0.7) ; 0.2029805862187
            exponential(0.5)  ; 0.1633471707947
            uniform(-1, 4)    ; 0.1566457799738
            """)
    void integratesOverAContinuousCovariate(String covariate, double expected) {
        assertThat(truth(plan(covariate, "bernoulli(expit(x - 1 + arm))"))).isCloseTo(expected, within(2e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            categorical(0.2, 0.3, 0.5) ; bernoulli(0.1 + 0.1*x*arm)                               ; 0.23        ; 1e-14
            bernoulli(0.3)             ; if(bernoulli(0.2 + 0.5*arm), bernoulli(0.9), bernoulli(x)) ; 0.3       ; 1e-14
            normal(0, 1)               ; normal(1e9 + x - 2*arm, 5)                               ; -2          ; 1e-6
            bernoulli(0.5)             ; lognormal(arm, 1)                                        ; 2.832967800 ; 1e-9
            bernoulli(0.5)             ; exp(normal(arm, 1))                                      ; 2.832967800 ; 1e-3
            normal(0, 0.6)             ; x + normal(arm, 0.8) > 0                                 ; 0.341344746 ; 1e-4
            gamma(2, 4)                ; gamma(1 + x*arm, 2) + x                                  ; 0.25        ; 2e-5
            bernoulli(0.25)            ; bernoulli(if(x, 0.2, 0.1 + 0.4*arm / (1 - x)))           ; 0.3         ; 1e-14
            """)
    void matchesAClosedForm(String covariate, String outcome, double expected, double tolerance) {
        assertThat(truth(plan(covariate, outcome))).isCloseTo(expected, within(tolerance));
    }

    @Test
    void sumsManyDiscreteCovariatesExactly() {
        List<String> names = IntStream.range(0, 14).mapToObj(j -> "x" + j).toList();
        Plan plan = Plans.scenario("covariates:\n"
                + names.stream().map(name -> "  " + name + ": bernoulli(0.3)\n").collect(Collectors.joining())
                + "outcome: bernoulli(expit(arm - 0.2*(" + String.join("+", names) + ")))\ntrial: {size: 10}");
        BinomialDistribution count = new BinomialDistribution(14, 0.3);
        double expected = IntStream.rangeClosed(0, 14)
                .mapToDouble(k -> count.probability(k) * (expit(1 - 0.2 * k) - expit(-0.2 * k)))
                .sum();
        assertThat(truth(plan)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"s1, 0.26038", "s7, 0.26038", "s8, 0.20343", "s9, 0.20343", "s11, 0.19385", "s12, 0.26"})
    void theComparisonHasThePublishedEffects(String scenario, double expected) {
        var selection = new StudyOverrides(null, null, List.of(scenario), List.of(), Map.of(), List.of());
        Plan plan = Plan.withoutMethods(Study.load("comparison", Methods.load()), selection);
        assertThat(Plans.draw(plan, 0, 1).truth()).isZero();
        assertThat(Plans.draw(plan, 1, 1).truth()).isCloseTo(expected, within(5e-6));
    }

    @Property(tries = 20, seed = "1")
    void followsTheTrialsOwnRandomValues(@ForAll int replicate) {
        Plan plan = Plans.scenario("""
                let:
                  slope: normal(0, 2)
                covariates:
                  shown: slope
                  x: bernoulli(0.4)
                  u: uniform(0, 1)
                outcome: bernoulli(expit(slope*x + arm) * u)
                trial: {size: 10}
                """);
        TrialModel.Replicate drawn = Plans.draw(plan, 0, replicate);
        double slope = drawn.data().trial().covariate(0, 0);
        double expected = (0.6 * (expit(1) - 0.5) + 0.4 * (expit(slope + 1) - expit(slope))) / 2;
        // 256 stratified points put the mean of u within 1/512 of a half.
        assertThat(drawn.truth()).isCloseTo(expected, within(expected / 256));
    }

    /** The latent score has SD 2, so the effect is Phi(1) - Phi(0). */
    @Test
    void aThresholdOnManyDrawsStillHasItsTruth() {
        Plan plan = plan(
                "bernoulli(0.5) * bernoulli(0.5) * bernoulli(0.5) * bernoulli(0.5)",
                "normal(0, sqrt(0.5)) + ".repeat(8) + "0*x + 2*arm > 0");
        assertThat(truth(plan)).isCloseTo(0.341344746, within(2e-3));
        assertThat(plan.warnings()).singleElement().asString().contains("only to a standard error of 0.000");
    }

    @Test
    void anOutcomeWithoutAMeanHasNoTruth() {
        Plan plan = plan("normal(0, 1)", "(1 + arm) / x");
        assertThat(truth(plan)).isNaN();
        assertThat(plan.warnings()).singleElement().asString().contains("may not exist");
    }

    @Test
    void aStatedTruthWins() {
        assertThat(truth(Plans.scenario("let: {d: 2}\noutcome: normal(arm, 1)\ntruth: 3*d\ntrial: {size: 4}")))
                .isEqualTo(6);
    }

    @Test
    void anImpossibleChanceInTheTailIsFoundBeforeSimulating() {
        assertThatThrownBy(() -> plan("normal(0, 1)", "bernoulli(0.4 + 0.13*x + 0.1*arm)"))
                .hasMessageContaining("is impossible: p must be from 0 to 1");
    }
}
