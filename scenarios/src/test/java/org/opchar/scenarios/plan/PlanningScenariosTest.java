package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.scenarios.model.SurvivalTruths;

/** Covariates from a file, categories by name, blocks, trends in time, and drift in resampled trials. */
class PlanningScenariosTest {
    @TempDir
    Path scratch;

    private String file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "patients", ".csv"), text)
                .toString();
    }

    private static Cohort trial(Plan plan, int replicate) {
        return Plans.draw(plan, 0, replicate).data().trial();
    }

    private static Cohort pooled(Plan plan, int replicates) {
        return Cohort.join(
                "", IntStream.range(0, replicates).mapToObj(i -> trial(plan, i)).toList());
    }

    @Test
    void aFilesRowsAreDrawnWholeAndGiveAnExactTruth() throws IOException {
        Plan plan = Plans.scenario(
                "covariates_from: {data: " + file("Age (y),sex\n40,F\n50,M\n60,F\n50,M\n,F\n") + "}\n" + """
                outcome: normal(arm*`Age (y)`*(sex == 'F') + (sex != "F"), 0)
                trial: {size: 4000}
                """);

        Cohort trial = trial(plan, 1);
        assertThat(IntStream.range(0, 4000)
                        .mapToObj(i -> List.of(trial.covariate(0, i), trial.covariate(1, i)))
                        .distinct())
                .containsExactlyInAnyOrder(List.of(40.0, 0.0), List.of(50.0, 1.0), List.of(60.0, 0.0));
        assertThat(trial.control().mean()).isCloseTo(0.5, within(0.05));
        assertThat(Plans.draw(plan, 0, 1).truth()).isCloseTo(25, within(1e-12));
        assertThat(Plans.draw(plan, 0, 1).data().covariates())
                .containsExactly(Covariate.numeric("Age (y)"), new Covariate("sex", List.of("F", "M")));
        assertThat(plan.notes()).anyMatch(note -> note.contains("4 controls of 5"));
    }

    @Test
    void drawnCategoriesMayHaveTheNamesThatAFileHas() throws IOException {
        Plan plan = Plans.scenario("""
                covariates: {sex: "categorical(M = 0.75, 'F' = 0.25)"}
                outcome: normal(8*arm*(sex == 'F'), 1)
                trial: {size: 10}
                external: [{data: %s}]
                """.formatted(file("sex,outcome\nF,0.5\nM,1.5\nM,-1\n")));

        assertThat(Plans.draw(plan, 0, 1).truth()).isCloseTo(2, within(1e-12));
        assertThat(Plans.covariate(Plans.draw(plan, 0, 1).data().externals().get(0), 0))
                .containsExactly(1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sex == 'f'         | did you mean
            2*sex              | are not numbers
            sex == 1           | unknown category '1'
            sex == x           | expected one of the categories
            x == 'F'           | is in quotes
            entry_time         | needs a clock
            """)
    void aMisusedCategoryOrEntryIsRefused(String formula, String cause) {
        assertThatThrownBy(() -> Plans.scenario(
                        "covariates:\n  x: normal(0, 1)\n  sex: categorical(Fe = 0.5, F = 0.5)\noutcome: normal("
                                + formula.replace("'f'", "'fe'") + ", 1)\ntrial: {size: 10}\n"))
                .hasMessageContaining("study.yaml")
                .hasMessageContaining(cause);
    }

    @Test
    void everyBlockIsBalancedInEachStratumAndAllItsOrdersAreAsLikely() {
        String keys =
                "covariates: {g: bernoulli(0.3)}\noutcome: bernoulli(0.5)\ntrial: {size: %d, allocation: \"2:1\", randomization: blocks, strata: [g]}\n";
        Cohort large = trial(Plans.scenario(keys.formatted(18_000)), 1);
        Map<String, Long> orders = new HashMap<>();
        for (int g = 0; g < 2; g++) {
            int stratum = g;
            String arms = IntStream.range(0, large.size())
                    .filter(i -> large.covariate(0, i) == stratum)
                    .mapToObj(i -> large.treated(i) ? "T" : "C")
                    .collect(Collectors.joining());
            IntStream.range(0, arms.length() / 6)
                    .forEach(block -> orders.merge(arms.substring(6 * block, 6 * block + 6), 1L, Long::sum));
        }

        // Each of the 15 orders is expected 200 times, with an SD of 14.
        assertThat(orders).hasSize(15).allSatisfy((order, count) -> {
            assertThat(order.replace("T", "")).isEqualTo("CC");
            assertThat(count).isBetween(140L, 260L);
        });
        assertThat(large.patientsIn(true))
                .startsWith(trial(Plans.scenario(keys.formatted(50)), 1).patientsIn(true));
        assertThatThrownBy(() -> Plans.scenario(keys.formatted(50).replace("strata: [g]", "block_size: 4")))
                .hasMessageContaining("cannot be divided 2:1");
    }

    @Test
    void aTrendBiasesTheFixedPatternAndNotBlocks() {
        String keys = "outcome: normal(entry_order, 0)\ntrial: {size: 40, randomization: %s}\nexternal: [{size: 5}]\n";
        Cohort fixed = pooled(Plans.scenario(keys.formatted("fixed")), 2);
        Plan blocks = Plans.scenario(keys.formatted("blocks"));
        Cohort permuted = pooled(blocks, 400);

        assertThat(fixed.experimental().mean() - fixed.control().mean()).isCloseTo(-1, within(1e-12));
        assertThat(permuted.experimental().mean() - permuted.control().mean()).isCloseTo(0, within(0.08));
        assertThat(Plans.outcomes(Plans.draw(blocks, 0, 1).data().externals().get(0)))
                .containsOnly(0);
    }

    /** Patient i is due at i up to time 4, and from time 6 on at 6 + (i - 4)/2. */
    @Test
    void theEntryTimeIsTheTrialsOwnAndTheTruthAveragesOverIt() {
        String keys =
                "outcome: normal(entry_time*arm, 0)\ntrial: {size: 8, allocation: \"1:0\", arrivals: %s, accrual: %s}\n";
        Plan even =
                Plans.scenario(keys.formatted("even", "[{from: 0, rate: 1}, {from: 4, rate: 0}, {from: 6, rate: 2}]"));
        Plan poisson = Plans.scenario(keys.formatted("poisson", "2"));

        assertThat(Plans.outcomes(trial(even, 1))).containsExactly(1, 2, 3, 4, 6.5, 7, 7.5, 8);
        assertThat(Plans.draw(even, 0, 1).truth()).isCloseTo(39 / 8.0, within(1e-12));
        assertThat(Plans.draw(poisson, 0, 1).truth()).isCloseTo(4.5 / 2, within(1e-3));
        assertThat(Plans.outcomes(trial(poisson, 1))).isSorted();
        assertThat(pooled(poisson, 2000).experimental().mean()).isCloseTo(4.5 / 2, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"risk_difference: 0.1, 0.1", "flip: 0.5, 0.25", "log_odds_ratio: log(3), 0.25"})
    void anEffectStartsFromTheDriftedRate(String effect, double truth) throws IOException {
        Plan plan = Plans.scenario(
                "resample: {data: %s, replace: true, drift: {log_odds_ratio: log(4)}, effect: {%s}}\ntrial: {size: 40000}\n"
                        .formatted(file("outcome\n" + "1\n0\n0\n0\n0\n".repeat(10)), effect));

        assertThat(trial(plan, 1).control().mean()).isCloseTo(0.5, within(0.015));
        assertThat(trial(plan, 1).experimental().mean()).isCloseTo(0.5 + truth, within(0.015));
        assertThat(Plans.draw(plan, 0, 1).truth()).isCloseTo(truth, within(0.003));
    }

    @Test
    void aDriftAndAnEffectMultiplyTheHazardAndNewCensoringCutsFollowUp() throws IOException {
        String times = IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> i + ",1\n")
                .collect(Collectors.joining("", "time,event\n", ""));
        Cohort trial = trial(
                Plans.scenario(
                        "resample: {data: %s, replace: true, drift: {hazard_ratio: 2}, effect: {hazard_ratio: 0.25}, censoring: 500}\ntrial: {size: 40000}\n"
                                .formatted(file(times))),
                1);

        assertThat(Arrays.stream(Plans.outcomes(trial)).max()).hasValue(500);
        assertThat(trial.select(trial.patientsIn(false)).events() / 20_000.0).isCloseTo(1 - 0.25, within(0.015));
        assertThat(trial.select(trial.patientsIn(true)).events() / 20_000.0)
                .isCloseTo(1 - Math.sqrt(0.5), within(0.015));
    }

    /** The same hazards, written so that they must be integrated, are the plain path. */
    @ParameterizedTest
    @CsvSource({"x, true", "x, false", "x*x, true", "x*arm, true"})
    void theShortCutToAHazardRatioEqualsTheIntegral(String risk, boolean adjusted) {
        String ratio = "exp(" + risk + " - 0.5*arm)";
        List<SurvivalTruths.Value> truths = Stream.of(
                        "proportional(%1$s, 0.1, 4, 0.3)", "piecewise(0.1*%1$s, 4, 0.3*%1$s)")
                .map(time -> Plans.scenario("covariates: {x: \"uniform(-1, 1)\"}\noutcome: " + time.formatted(ratio)
                        + "\ncensoring: 8\ntrial: {size: 10}\n"))
                .map(plan -> plan.cells()
                        .get(0)
                        .model()
                        .survivalTruths()
                        .of(SurvivalTarget.hazardRatio(adjusted).orElseThrow(), false))
                .toList();

        assertThat(truths.get(0).value())
                .isCloseTo(truths.get(1).value(), within(4 * truths.get(1).error()));
        assertThat(truths.get(0).error() == 0).isEqualTo(risk.equals("x") && adjusted);
    }
}
