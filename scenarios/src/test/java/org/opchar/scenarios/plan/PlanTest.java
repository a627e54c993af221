package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.random.RandomStream;

class PlanTest {
    /** Every patient's covariate and outcome show the parameters that reached them. */
    private static final String ECHO = """
            title:
            parameters: {effect: 1, level: 10, spare: 0}
            hypotheses: {H0: {effect: 0}, H1: {}}
            sweep:
              effect: {from: 0.1, to: 0.3, step: 0.1}
            scenarios:
              a:
                covariates: {x: level}
                outcome: effect * arm
                trial: {size: 2}
            """;

    private static Plan echo(String yaml, Map<String, Double> settings) {
        return Plan.withoutMethods(
                Plans.study("study.yaml", yaml),
                new StudyOverrides(null, null, List.of(), List.of(), settings, List.of()));
    }

    private static List<Double> effects(Plan plan) {
        return plan.cells().stream()
                .map(cell -> cell.draw(RandomStream.of(1))
                        .data()
                        .trial()
                        .experimental()
                        .mean())
                .toList();
    }

    @Test
    void aHypothesisWinsOverTheSweepWhichWinsOverTheParameters() {
        Plan plan = echo(ECHO, Map.of());
        assertThat(effects(plan)).containsExactly(0.0, 0.0, 0.0, 0.1, 0.2, 0.3);
        assertThat(plan.cells().get(0).model()).isSameAs(plan.cells().get(2).model());
        assertThat(plan.warnings()).isEmpty();
    }

    @Test
    void aHypothesisSeesItsOwnEarlierValues() {
        Plan plan = echo(ECHO.replace("H1: {}", "H1: {level: 4, effect: level * effect}"), Map.of("effect", 2.0));
        assertThat(effects(plan)).containsExactly(0.0, 8.0);
    }

    @Test
    void aSettingPinsASweepButLeavesH0Null() {
        Plan plan = echo(ECHO, Map.of("effect", 5.0, "level", 7.0));
        assertThat(effects(plan)).containsExactly(0.0, 5.0);
        assertThat(Plans.draw(plan, 0, 1).data().trial().covariate(0, 0)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {effect: 0} | {effect: 0.5}               | H0, effect = 0.1: the true effect is 0.5, a benefit,
            parameters: | margin: 0.1\\nparameters:   | the true effect is 0, a benefit against the margin
            parameters: | direction: less\\nparameters: | no benefit with direction: less
            H1: {}      | H1: {effect: 2}             | changing effect has no effect: every hypothesis sets it
            sweep:      | sweep:\\n  spare: [1]       | changing spare has no effect: no scenario uses it
            """)
    void warnsOfAStudyThatMisleads(String old, String changed, String warning) {
        Plan plan = echo(ECHO.replace(old, changed.replace("\\n", "\n")), Map.of());
        assertThat(plan.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"100, 2:1, 67", "80, 2:1, 53", "65, 1:1, 33", "15, 0.7:0.3, 11", "9, 1:0, 9"})
    void fixedArmsHaveTheRoundedShare(int size, String allocation, int treated) {
        Plan plan = Plans.scenario(
                "outcome: bernoulli(0.5)\ntrial: {size: " + size + ", allocation: '" + allocation + "'}");
        assertThat(Plans.draw(plan, 0, 1).data().trial().experimental().patients())
                .isEqualTo(treated);
    }

    /** Both bounds are four standard errors. */
    @Test
    void coinArmsAreBinomial() {
        Plan plan =
                Plans.scenario("outcome: bernoulli(0.5)\ntrial: {size: 90, allocation: '2:1', randomization: coin}");
        double[] treated = IntStream.range(0, 2000)
                .mapToDouble(k ->
                        Plans.draw(plan, 0, k).data().trial().experimental().patients())
                .toArray();
        assertThat(StatUtils.mean(treated)).isCloseTo(60, within(0.4));
        assertThat(StatUtils.variance(treated)).isCloseTo(20, within(2.6));
    }

    @Test
    void studiesGetTheirOwnValuesNamesAndDraws() {
        Dataset data = Plans.draw(Plans.scenario("""
                let:
                  shift: 1
                  twice: 2 * shift
                  noise: normal(0, 1)
                covariates:
                  value: twice
                  perStudy: noise
                  secret: normal(0, 1)
                  site: categorical(0, 1)
                hidden: secret
                outcome: normal(secret, 1)
                trial: {size: 4}
                external:
                  - {size: 3, copies: 2, let: {shift: 5}}
                  - {size: 0}
                  - {size: 2, copies: 2, name: registry, covariates: {value: -1}}
                """), 0, 1).data();
        assertThat(data.outcomeKind()).isEqualTo(OutcomeKind.CONTINUOUS);
        assertThat(data.covariates())
                .containsExactly(
                        Covariate.numeric("value"),
                        Covariate.numeric("perStudy"),
                        new Covariate("site", List.of("c1", "c2")));
        assertThat(data.studies())
                .extracting(Cohort::name)
                .containsExactly("trial", "external-1", "external-2", "registry-1", "registry-2");
        assertThat(data.studies())
                .extracting(study -> study.covariate(0, 0))
                .containsExactly(2.0, 10.0, 10.0, -1.0, -1.0);
        assertThat(data.studies()).extracting(study -> study.covariate(1, 0)).doesNotHaveDuplicates();
        assertThat(Plans.covariate(data.trial(), 1)).containsOnly(data.trial().covariate(1, 0));
        assertThat(Plans.covariate(data.trial(), 2)).containsOnly(1);
    }

    @Test
    void hypothesesAndSizesShareRandomNumbers() {
        Plan plan = echo("""
                parameters: {n: 1, effect: 3}
                hypotheses: {H0: {effect: 0}, H1: {}}
                sweep: {n: [30, 60]}
                scenarios:
                  a:
                    outcome: normal(effect * arm, 1)
                    trial: {size: n, allocation: "2:1"}
                """, Map.of());
        Cohort small = Plans.draw(plan, 2, 1).data().trial();
        assertThat(Plans.outcomes(Plans.draw(plan, 3, 1).data().trial())).startsWith(Plans.outcomes(small));
        Cohort nullTrial = Plans.draw(plan, 0, 1).data().trial();
        assertThat(small.control()).isEqualTo(nullTrial.control());
        assertThat(small.experimental().mean() - nullTrial.experimental().mean())
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void summariesAreHeldFixedAndExact() {
        Plan binary =
                Plans.scenario("outcome: bernoulli(0.2)\ntrial: {size: 4}\nexternal: [{size: 107, responders: 23}]");
        assertThat(Plans.draw(binary, 0, 1).data().externals().get(0).control())
                .isEqualTo(new Cohort.ArmTotals(107, 23));
        Plan plan =
                Plans.scenario("outcome: normal(0, 1)\ntrial: {size: 4}\nexternal: [{size: 74, mean: -51, sd: 88}]");
        double[] outcomes =
                Plans.outcomes(Plans.draw(plan, 0, 1).data().externals().get(0));
        assertThat(StatUtils.mean(outcomes)).isCloseTo(-51, within(1e-10));
        assertThat(StatUtils.variance(outcomes)).isCloseTo(88 * 88, within(1e-8));
        assertThat(Plans.outcomes(Plans.draw(plan, 0, 2).data().externals().get(0)))
                .isEqualTo(outcomes);
    }
}
