package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake in a design or a timing is refused before simulating, with its line and its cause. */
class DesignErrorsTest {
    private static final Map<String, String> OUTCOMES = Map.of(
            "binary", "outcome: bernoulli(0.3 + g*arm), external: [{size: 50}]",
            "alone", "outcome: bernoulli(0.3 + g*arm)",
            "normal", "covariates: {x: bernoulli(0.5)}, outcome: 'normal(g*arm, 1)', external: [{size: 50}]",
            "time",
                    "covariates: {x: bernoulli(0.5)}, outcome: exponential(1 + g*arm), censoring: 2, external: [{size: 50}]");
    private static final int TRIAL_LINE = 5;
    private static final int DESIGN_LINE = 9;

    @TempDir
    Path scratch;

    private String refusal(String outcome, String trial, String method, String design, String more) throws IOException {
        Path study = Files.writeString(scratch.resolve("s.yaml"), """
                parameters: {n: 100, g: 0.1}
                hypotheses: {H0: {g: 0}, H1: {}}
                scenarios:
                  s: {%s,
                      trial: {size: n, %s}}
                methods: [%s]
                designs:
                  fixed: {}
                  d: {%s}
                %s
                """.formatted(
                OUTCOMES.get(outcome), trial, method, design.replace("HALF", "looks: [{outcomes: 50}, end]"), more));
        Invocation run = Invocation.of("run", study, "--replicates 2 --no-report --out", scratch.resolve("run"));
        assertThat(run.code()).as(run.err()).isEqualTo(2);
        assertThat(scratch.resolve("run")).doesNotExist();
        return run.err();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        binary | accrual: -1 | a rate must be 0 or more
        binary | accrual: [{from: 0, rate: 5}, {from: 3, rate: 0}] | the last rate must be above 0
        binary | accrual: [{from: 1, rate: 5}] | must start at 0
        binary | accrual: [{from: 0, rate: 5}, {from: 0, rate: 6}] | and then rise
        binary | accrual: [] | expected a rate
        binary | accrual: normal(5) | normal
        binary | arrivals: even | needs a clock
        binary | delay: 2 | needs a clock
        binary | accrual: 5, arrivals: steady | poisson, even
        binary | accrual: 5, delay: -1 | a delay must be from 0
        binary | accrual: 5, delay: age | unknown name 'age'
        binary | dropout: 1.5 | p must be from 0 to 1
        time | accrual: 5, delay: 1 | has no delay
        time | dropout: 0.1 | censoring is its dropout
        """)
    void inATiming(String outcome, String trial, String cause) throws IOException {
        assertThat(refusal(outcome, trial, outcome.equals("time") ? "cox" : "zprop", "", ""))
                .contains("s.yaml:" + TRIAL_LINE + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', emptyValue = "", textBlock = """
        binary | `` | zprop | looks: [{time: 3}, end] | needs a clock
        time | `` | cox | looks: [{events: 30}] | needs a clock
        time | `` | cox | looks: [{patients: 30}, end] | needs a clock
        time | accrual: 5 | cox | looks: [{outcomes: 30}, end] | looks count events
        binary | accrual: 5 | zprop | looks: [{events: 30}, end] | looks count outcomes
        binary | `` | zprop | looks: [] | expected 1 to 20 looks
        binary | `` | zprop | looks: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, end] | but found 21
        binary | `` | zprop | looks: [{}, end] | exactly one of patients
        binary | `` | zprop | looks: [50, end] | a look such as {outcomes: 100}
        binary | `` | zprop | looks: [{patients: 9, outcomes: 9}, end] | exactly one of patients
        binary | `` | zprop | looks: [{outcomes: 40}, {outcomes: 40.4}, end] | must rise, but 40 follows 40
        binary | accrual: 5 | zprop | looks: [{time: 4}, {time: 3}] | must rise
        binary | accrual: 5 | zprop | looks: [{time: 0}, end] | a time must be above 0
        binary | `` | zprop | looks: [{outcomes: 0.4}, end] | a count must be from 1
        binary | `` | zprop | looks: [{patients: 101}, end] | cannot reach 101 patients
        binary | `` | zprop | size: 60, looks: [{patients: 61}, end] | cannot reach 61 patients
        binary | `` | zprop | looks: [{outcomes: n}, end] | does not come before the 100
        binary | `` | zprop | HALF, planned: 50 | does not come before the 50
        time | accrual: 5 | cox | looks: [{events: 60}, {events: 50}] | does not come before the 50
        binary | `` | zprop | looks: [end, end] | only the last look can be the end
        binary | `` | zprop | looks: [{patients: 50}] | the last look is end
        binary | `` | zprop | looks: [{outcomes: 50}] | the last look is end
        time | accrual: 5 | cox | looks: [{events: 30}, end], efficacy: {spending: pocock} | the number of events planned
        time | accrual: 5 | cox | looks: [{events: 30}, end], futility: {conditional_power: 0.2} | the number of events planned
        binary | `` | zprop | HALF, efficacy: {} | exactly one of spending
        binary | `` | zprop | HALF, efficacy: {z: 2, p: 0.1} | exactly one of spending
        binary | `` | zprop | HALF, futility: {method: zprop} | exactly one of z
        binary | `` | zprop | HALF, futility: {z: 0, posterior: 0.2} | exactly one of z
        binary | `` | zprop | HALF, efficacy: {z: [3, 3, 2]} | each of the 2 looks, but it has 3
        binary | `` | zprop | HALF, futility: {z: [0, 1]} | but it has 2
        binary | `` | zprop | HALF, efficacy: {p: [0, 0.02]} | between 0 and 1
        binary | `` | zprop | HALF, futility: {predictive_probability: 1} | between 0 and 1
        binary | `` | zprop | HALF, efficacy: {spending: obf} | unknown spending function
        binary | `` | zprop | HALF, efficacy: {spending: hwang-shih-decani} | needs gamma
        binary | `` | zprop | HALF, efficacy: {spending: pocock, gamma: 1} | no other function takes it
        binary | `` | zprop | HALF, efficacy: {z: 3, gamma: 1} | goes with spending
        binary | `` | zprop | HALF, efficacy: {spending: pocock, skip: [2]} | skip names interim looks
        binary | `` | zprop | HALF, efficacy: {z: [auto, 2]} | only the last bound can be auto
        binary | `` | zprop | HALF, efficacy: {z: [3, none]} | the last look needs a bound
        binary | `` | zprop | HALF, efficacy: {z: [1.9, auto]} | none is left for auto
        binary | `` | zprop | looks: [{outcomes: 20}, {outcomes: 60}, end], efficacy: {p: [0.02, 0.02, auto]} | none is left for auto
        binary | accrual: 5 | zprop | looks: [{time: 9}, end], efficacy: {p: [0.03, auto]} | none is left for auto
        binary | accrual: 5 | zprop | looks: [{time: 5}, {time: 12}, end], efficacy: {z: [2.1, 2.1, auto]} | none is left for auto
        time | accrual: 5 | cox | looks: [{events: 9}, {events: 60}], planned: 40, adapt: {rule: conditional-power, power: 0.8, at_most: 50} | the two must be equal
        normal | `` | lrt | HALF, adapt: {rule: conditional-power, power: 0.8, at_most: 200} | needs a z with a sign
        binary | `` | zprop | futility: {z: 0} | needs an interim look
        binary | `` | zprop | adapt: {rule: ess, target: 9} | needs an interim look
        binary | `` | zprop | HALF, futility: {conditional_power: 0.2, effect: 1, method: zprop} | in the place of a method
        binary | `` | zprop | HALF, futility: {z: 0, effect: 1} | goes with conditional_power
        binary | `` | {id: zprop, sides: 2} | HALF, efficacy: {posterior: 0.99} | tests two sides
        binary | `` | zprop | methods: [zprob] | unknown method 'zprob'
        binary | `` | {id: zprop, label: mine} | HALF, futility: {z: 0, method: mien} | unknown method 'mien'
        binary | `` | zprop | HALF, futility: {z: 0, method: cox} | cox takes a time-to-event outcome
        binary | `` | zprop | HALF, futility: {z: 0, method: power-prior} | needs the option a0
        time | accrual: 5 | cox | looks: [{events: 9}, end], futility: {z: 0, method: kaplan-meier} | kaplan-meier gives none
        time | accrual: 5 | log-rank | looks: [{events: 9}, {events: 40}], futility: {conditional_power: 0.2, effect: -1} | needs a standard error
        time | accrual: 5 | cox | looks: [{events: 9}, {events: 40}], futility: {conditional_power: 0.2, method: ca-ppmx} | needs both on one scale
        alone | `` | zprop | HALF, adapt: {rule: hybrid, method: zprop} | there are none
        binary | `` | zprop | HALF, adapt: {rule: hybrid, method: ttp} | ttp borrows
        time | accrual: 5 | cox | looks: [{events: 9}, end], adapt: {rule: hybrid, method: kaplan-meier} | no two-sided test
        binary | `` | zprop | HALF, adapt: {rule: hybrid} | 'method' is missing
        binary | `` | map | allocation: "1:0", HALF, adapt: {rule: hybrid, method: zprop} | this trial has one arm
        binary | `` | map | allocation: "1:0", HALF, adapt: {rule: ess, target: 40} | this trial has one arm
        normal | strata: [x] | lm | HALF, adapt: {rule: hybrid, method: lm} | within strata
        normal | strata: [x] | map | HALF, adapt: {rule: ess, target: 40} | within strata
        binary | randomization: coin | map | HALF, adapt: {rule: ess, target: 40} | no coin
        binary | `` | zprop | HALF, adapt: {rule: ess, target: 40} | zprop is no Bayesian prior
        time | accrual: 5 | cox | looks: [{events: 9}, {events: 30}], futility: {predictive_probability: 0.1, method: {id: cox-weighted, adjust: false}} | the marginal one
        binary | `` | zprop | HALF, adapt: {rule: ess, power: 0.8} | unknown key 'power'
        binary | `` | zprop | HALF, adapt: {rule: bigger} | unknown rule
        binary | `` | zprop | HALF, adapt: {rule: conditional-power, power: 0.8, at_most: 99} | below the 100 that are planned
        binary | `` | zprop | HALF, adapt: {rule: conditional-power, power: 0.8, min_power: 0.8, at_most: 200} | below the power
        binary | accrual: 5 | zprop | looks: [{outcomes: 50}, {time: 30}], adapt: {rule: conditional-power, power: 0.8, at_most: 200} | must be end
        time | accrual: 5 | cox | looks: [{events: 9}, end], planned: 40, adapt: {rule: conditional-power, power: 0.8, at_most: 60} | must be by events
        binary | `` | zprop | simon: {r1: 3, n1: 13, r: 12, n: 43} | one arm
        normal | `` | lm | allocation: "1:0", simon: {r1: 3, n1: 13, r: 12, n: 43} | a binary outcome
        binary | `` | map | allocation: "1:0", simon: {r1: 13, n1: 13, r: 14, n: 43} | needs 0 <= r1 < n1 < n
        binary | `` | map | allocation: "1:0", simon: {r1: 3, n1: 13, r: 2, n: 43} | r1 <= r < n
        binary | `` | map | HALF, simon: {r1: 3, n1: 13, r: 12, n: 43} | simon sets the size
        binary | `` | zprop | looks: [{outcomes: "uniform(10, 20)"}, end] | cannot be random
        binary | `` | zprop | HALF, futility: {z: g} | would know the truth
        binary | `` | zprop | HALF, futility: {z: 0, method: {id: power-prior, a0: g}} | would know the truth
        binary | `` | zprop | size: 1 | one arm is empty
        """)
    void inADesign(String outcome, String trial, String method, String design, String cause) throws IOException {
        assertThat(refusal(outcome, trial, method, design, ""))
                .contains("s.yaml:" + DESIGN_LINE + ":", "designs.d", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        benchmark_design: e | unknown design 'e'
        checks: [{design: e, measure: bias, at_most: 1}] | unknown design 'e'
        checks: [{measure: stop_earl, at_most: 1}] | stop_early
        checks: [{measure: stop_early, at_most: 2}] | rate
        """)
    void inTheRestOfTheStudy(String line, String cause) throws IOException {
        assertThat(refusal("binary", "", "zprop", "", line)).contains("s.yaml:" + (DESIGN_LINE + 1) + ":", cause);
    }

    @Test
    void theArmsOfAFinishedTrialCannotBeAssignedAnew() throws IOException {
        Path study = Files.writeString(scratch.resolve("s.yaml"), """
                scenarios:
                  s: {resample: {data: "builtin:diabetes-synthetic.csv", keep_arms: true, replace: true}, trial: {size: 60}, external: others}
                methods: [lm]
                designs: {d: {looks: [{outcomes: 30}, end], adapt: {rule: hybrid, method: lm}}}
                """);
        assertThat(Invocation.of("validate", study).err()).contains("s.yaml:4:", "keep_arms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run --designs none | --designs: unknown design 'none'
        run --exact --scenarios timed | it has a delay or a dropout
        run --designs promising --scenarios counted | no selected scenario runs a selected method under promising
        size --vary n --accrual 5 | the study has its own accrual
        calibrate --on estimate | the design sequential has interim looks
        generate --scenario timed --design sequential --look 4 | the design sequential has 3 looks
        generate --scenario counted --design promising | --design: unknown design 'promising'
        """)
    void inACommand(String command, String cause) {
        Invocation run = Invocation.of(
                command,
                Golden.FOLDER.resolve("inputs/designs.yaml"),
                command.startsWith("generate") ? "" : "--out " + scratch.resolve("run"));

        assertThat(run.err()).contains(cause);
        assertThat(run.code()).isEqualTo(2);
    }
}
