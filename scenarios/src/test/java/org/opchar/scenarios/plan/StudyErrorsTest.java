package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.text.InputException;

/** Each case makes one change to a valid study, and must be told where and why. */
class StudyErrorsTest {
    private static final String VALID = """
            seed: 1
            parameters: {n: 30, gamma: 1}
            hypotheses: {H0: {gamma: 0}, H1: {}}
            sweep: {n: [20, 40]}
            scenarios:
              a:
                let: {delta: 0}
                covariates:
                  x1: bernoulli(0.5)
                  x2: normal(x1, 1)
                hidden: [x2]
                outcome: bernoulli(expit(delta + x2 + gamma*arm))
                trial: {size: n, allocation: "2:1"}
                external:
                  - {size: 25, let: {delta: 1}}
              b: {extends: a}
            methods: [zprop, {id: ttp, screen: 0.1}, re]
            checks:
              - {method: zprop, measure: rejection_rate, at_most: 0.07}
            """;

    @Test
    void theUnchangedStudyIsValid() {
        Plan plan = Plans.of(VALID);
        assertThat(plan.cells()).hasSize(8);
        assertThat(plan.warnings()).isEmpty();
        assertThat(plan.study().checks())
                .singleElement()
                .extracting(check -> check.bounds().get(0).limit())
                .isEqualTo(0.07);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            seed: 1         | sede: 1             | 1: sede: unknown key 'sede'; did you mean 'seed'?
            seed: 1         | seed: 1.5           | 1: seed: expected a whole number, but found '1.5'
            seed: 1         | replicates: 0       | 1: replicates: expected a whole number from 1 to
            seed: 1         | alpha: 5            | 1: alpha: alpha must be between 0 and 1
            seed: 1         | direction: lees     | 1: direction: unknown value 'lees'; did you mean 'less'?
            seed: 1         | margin: 0.1         | 6: scenarios.a: re cannot test against a margin if the outcome is binary
            seed: 1         | benchmark: zporp    | 1: benchmark: unknown method 'zporp'; did you mean 'zprop'?
            seed: 1         | sweep: {}           | 4: sweep: this key is already given on line 1
            seed: 1         | seed: [1            | 2: not valid YAML
            n: 30           | Power: 1, n: 30     | 2: parameters.Power: 'Power' is a column of the results
            n: 30           | n: 30, N: 2         | 2: parameters.N: 'N' differs from an earlier parameter only in
            n: 30           | n: 2*gamma          | 2: parameters.n: expected a number
            H0: {gamma      | null: {gamma        | 3: hypotheses.null: unknown hypothesis 'null'; choose from H0, H1
            gamma: 0        | gama: 0             | 3: hypotheses.H0.gama: unknown parameter 'gama'; did you mean 'gamma'?
            gamma: 0        | gamma: n, n: 9      | 3: hypotheses.H0.gamma: this hypothesis sets n further on; set it first
            [20, 40]        | [20, 20]            | 4: sweep.n: the value 20 occurs twice
            [20, 40]        | {from: 9, to: 5, step: 1}   | 4: sweep.n.step: the step must lead
            [20, 40]        | {from: 1, to: 1e9, step: 1} | 4: sweep.n: the range has over 100,000 values
            [20, 40]        | [20, 40.5]          | 13: scenarios.a.trial.size: expected a whole number from 1 to 1,000,000, but found 40.5; round() gives one (scenario a, H0, n = 40.5, gamma = 0)
            [20, 40]        | [1]                 | 13: scenarios.a.trial.size: with 1 patient at 2:1, one arm is empty
            delta: 0}       | delta: normal(0, 1)} | 7: scenarios.a.let.delta: inside { }, YAML ends a value at a comma
            delta: 0}       | delta: 0, gamma: 1} | 7: scenarios.a.let.gamma: 'gamma' is already a parameter
            bernoulli(0.5)  | bernoulli(x2)       | 9: scenarios.a.covariates.x1: 'x2' is not drawn yet
            bernoulli(0.5)  | bernoulli(arm)      | 9: scenarios.a.covariates.x1: only the outcome can depend on arm
            bernoulli(0.5)  | bernoulli(n / 30)   | 9: scenarios.a.covariates.x1: bernoulli(1.33333333333) is impossible: p must be from 0 to 1 (scenario a, H0, n = 40, gamma = 0)
            hidden: [x2]    | hidden: [x3]        | 11: scenarios.a.hidden[1]: unknown covariate 'x3'
            hidden: [x2]    | missing: {x9: 0.1}  | 11: scenarios.a.missing.x9: only a covariate that methods see can be missing
            (delta +        | (detla +            | 12: scenarios.a.outcome: unknown name 'detla'; did you mean 'delta'?
            bernoulli(expit | exponential(expit   | 12: scenarios.a.outcome: zprop takes a binary outcome, but this one is continuous
            "2:1"           | "1:0"               | 6: scenarios.a: zprop needs control patients in the trial
            "2:1"           | 2                   | 13: scenarios.a.trial.allocation: expected experimental:control
            size: n,        | ``                  | 13: scenarios.a.trial: the key 'size' is missing
            size: 25        | size: exponential(1) | 15: scenarios.a.external[1].size: this value cannot be random
            size: 25        | size: 25, name: trial | 15: scenarios.a.external[1]: two studies are called 'trial'
            delta: 1}       | detla: 1}           | 15: scenarios.a.external[1].let.detla: nothing uses 'detla'; did you mean 'delta'?
            delta: 1}       | delta: delta + 1}   | 15: scenarios.a.external[1].let.delta: 'delta' depends on itself
            let: {delta: 1} | responders: 26      | 15: scenarios.a.external[1].responders: expected a whole number from 0 to 25
            let: {delta: 1} | responders: 9       | 6: scenarios.a: study 'external-1' would be lost to re: all its patients lack x1
            let: {delta: 1} | mean: 1, sd: 2      | 15: scenarios.a.external[1]: this study's outcome is continuous, but the trial's is binary
            size: 25, let: {delta: 1} | data: no.csv | 15: scenarios.a.external[1].data: no.csv: no such file
            extends: a      | extends: b          | 16: scenarios.b.extends: scenarios extend each other in a circle: b, b
            extends: a      | extends: c          | 16: scenarios.b.extends: unknown scenario 'c'
            [zprop,         | [zprp,              | 17: methods[1]: unknown method 'zprp'; did you mean 'zprop'?
            [zprop,         | [zprop, ttp,        | 17: methods[3]: two methods are labelled 'ttp'
            screen: 0.1     | screen: 7           | 17: methods[2].screen: screen must be from 0 to 1, but is 7
            rejection_rate  | rejection_rat       | 19: checks[1].measure: unknown measure 'rejection_rat'; did you mean
            method: zprop   | method: glm         | 19: checks[1].method: unknown method 'glm'
            at_most: 0.07   | within: 0.07        | 19: checks[1]: give at_most, at_least or both
            method: zprop   | at: {n: 30}         | 19: checks[1].at.n: the sweep does not reach this value
            """)
    void namesThePlaceAndTheCause(String valid, String changed, String message) {
        assertThat(VALID).containsOnlyOnce(valid);
        assertThatThrownBy(() -> Plans.of(VALID.replace(valid, changed)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:" + message);
    }

    @Test
    void refusesYamlThatWouldExhaustMemoryOrTheStack() {
        StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
        for (int level = 1; level < 25; level++) {
            aliases.append(String.format(Locale.ROOT, "a%1$d: &a%1$d [*a%2$d, *a%2$d, *a%2$d]\n", level, level - 1));
        }
        assertThatThrownBy(() -> Plans.of(aliases.toString())).hasMessageContaining("over 200,000 values");
        assertThatThrownBy(() -> Plans.of("[".repeat(5000))).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> Plans.of("a: &a [*a]")).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> Plans.of("# nothing")).hasMessage("study.yaml: the file is empty");
    }

    @Property(tries = 400, seed = "1")
    void anyDamageIsBadInputAndNeverACrash(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int from = random.nextInt(VALID.length());
        int to = Math.min(VALID.length(), from + random.nextInt(8));
        List<String> junk =
                List.of("", "{", "[", "]", ":", "-", "~", "\t", "\n", "*x", "!!set ", "1e999", "0", "\"", "\u0007");
        String damaged = VALID.substring(0, from) + junk.get(random.nextInt(junk.size())) + VALID.substring(to);
        try {
            assertThat(Plans.of(damaged).cells()).isNotEmpty();
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("(?s)study.yaml:\\d+: .*");
        }
    }
}
