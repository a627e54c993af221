package org.opchar.reports.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.Methods;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.text.InputException;
import org.opchar.reports.format.Csv;
import org.opchar.reports.tables.ResultTables;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.StudyReader;

class GateTest {
    private static final String KNOWN = """
            replicates: 4000
            alpha: 0.05
            parameters: {k: 1}
            hypotheses: {H0: {}}
            scenarios:
              a: {outcome: bernoulli(0.5), trial: {size: 2*k}}
              b: {extends: a}
              c: {extends: a}
              d: {extends: a}
            """;

    @TempDir
    Path scratch;

    private static Plan plan(String yaml, long seed) {
        Methods methods = Methods.load();
        return Plan.of(
                StudyReader.read(SourceFile.of("s.yaml", yaml.getBytes(StandardCharsets.UTF_8)), methods),
                new StudyOverrides(null, seed, List.of(), List.of(), Map.of(), List.of()),
                methods);
    }

    private static Results run(Plan plan) throws InterruptedException {
        try (Workers workers = Workers.quiet(2)) {
            return Simulation.run(plan, workers);
        }
    }

    private static String study(String options, String check) {
        return KNOWN + "methods: [{id: known" + options + "}]\nchecks: [{" + check + "}]\n";
    }

    private static GateReport judge(String yaml) throws InterruptedException {
        Plan plan = plan(yaml, 1);
        return CheckSuite.of(plan, null, warning -> {}).judge(run(plan));
    }

    private Path baseline(Results results) throws IOException {
        StringBuilder csv = new StringBuilder();
        Csv.write(new ResultTables(results).results(), csv);
        return Files.writeString(scratch.resolve("results.csv"), csv);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``               | measure: rejection_rate, at_most: 0.05                       | PASS         | no excess was detected
            , inflation: 2   | measure: rejection_rate, at_most: 0.05                       | FAIL         | is above 0.05 beyond Monte Carlo error
            , inflation: 0.4 | measure: rejection_rate, equals: 0.05                        | FAIL         | is below 0.05
            , inflation: 16  | measure: rejection_rate, at_least: 0.8                       | PASS         | at least 0.8
            , inflation: 14  | measure: rejection_rate, at_least: 0.8                       | FAIL         | is below 0.8
            ``               | measure: rejection_rate, at_most: 0.05, detect: 0.055        | UNDERPOWERED | detecting a true value of 0.055 needs 49,000 replicates
            ``               | measure: coverage, equals: 0.95                              | PASS         | at least 0.95 and at most 0.95
            ``               | measure: bias, equals: 0                                     | PASS         | pass
            , bias: 0.15     | measure: bias, equals: 0, within: 0.02                       | FAIL         | is above 0.02
            , bias: -0.15    | measure: bias, equals: 0, within: 0.02                       | FAIL         | is below -0.02
            , bias: 0.15     | measure: bias, equals: 0, within: 0.2                        | PASS         | pass
            ``               | measure: bias, equals: 0, detect: 0.01                       | UNDERPOWERED | replicates
            ``               | measure: model_se, equals: 1                                 | PASS         | pass
            ``               | measure: model_se, at_most: 0.999                            | FAIL         | is above 0.999
            , failure: 0.03  | measure: rejection_rate, at_most: 0.05                       | FAIL         | and allow_failures is 0.01
            , failure: 0.03  | measure: rejection_rate, at_most: 0.05, allow_failures: 0.05 | PASS         | pass
            , failure: 1     | measure: bias, equals: 0, allow_failures: 1                  | FAIL         | has no value
            , failure: 0.99  | measure: bias, equals: 0, allow_failures: 1                  | UNDERPOWERED | a test needs
            ``               | measure: rejection_rate, at_most: 0.07, prove: true          | PASS         | every one-sided 95% confidence limit is within
            ``               | measure: bias, equals: 0, within: 0.1, prove: true           | PASS         | confidence limit
            , inflation: 2   | measure: rejection_rate, at_most: 0.05, prove: true          | FAIL         | is above 0.05
            """)
    void verdictsFollowTheTruth(String options, String check, Verdict.Outcome outcome, String words)
            throws InterruptedException {
        GateReport report = judge(study(options, check));
        assertThat(report.outcome()).as(report.text()).isEqualTo(outcome);
        assertThat(report.text()).contains(words);
    }

    @Test
    void aLimitThatIsOnlyJustKeptCannotBeProved() throws InterruptedException {
        GateReport report = judge(study("", "measure: rejection_rate, at_most: 0.05, prove: true"));
        assertThat(report.passed()).isFalse();
        assertThat(report.text()).containsPattern("a proof needs|not proved");
    }

    /** At 0.056 in 40 scenarios, the pooled count is 11 standard errors high, and each cell's 1.7 against a bar of 4.2. */
    @Test
    void poolingCatchesASmallExcessEverywhereButOnlyAcrossScenarios() throws InterruptedException {
        String study = study(", inflation: 1.12", "measure: rejection_rate, at_most: 0.05");
        String more = IntStream.range(0, 36)
                .mapToObj(i -> "  s" + i + ": {extends: a}\n")
                .collect(Collectors.joining());
        assertThat(judge(study.replace("methods:", more + "methods:")).verdicts())
                .filteredOn(verdict -> verdict.subject().scenario().isEmpty())
                .singleElement()
                .satisfies(pooled -> assertThat(pooled.reason()).contains("its mean over 40 scenarios"));
        String swept = study.replaceAll("  [bcd]: .*\n", "") + "sweep: {k: {from: 1, to: 5, step: 1}}\n";
        assertThat(judge(swept).verdicts())
                .hasSize(5)
                .noneMatch(verdict -> verdict.subject().scenario().isEmpty());
    }

    /**
     * Every limit is exactly the truth. A budget of 0.001 could not be told from a broken one in so few seeds, so the
     * same rule is also run at 0.2. Each bound is passed by chance in under 0.1% of cases.
     */
    @Test
    void falseAlarmsStayWithinTheBudget() throws IOException, InterruptedException {
        String study = KNOWN.replace("4000", "400") + """
                sweep: {k: [1, 2]}
                methods: [known]
                checks:
                  - {measure: rejection_rate, equals: 0.05}
                  - {measure: coverage, equals: 0.95}
                  - {measure: bias, equals: 0}
                """;
        int seeds = Integer.getInteger("gate.seeds", 300);
        Map<String, Integer> alarms = new TreeMap<>();
        Results previous = run(plan(study, 0));
        for (long seed = 1; seed <= seeds; seed++) {
            Plan plan = plan(study, seed);
            Results results = run(plan);
            Map<String, CheckSuite> standards = Map.of(
                    "checks",
                    CheckSuite.of(plan, null, warning -> {}),
                    "baseline",
                    CheckSuite.of(plan, baseline(previous), warning -> {}));
            for (double budget : new double[] {CheckSuite.FALSE_ALARMS, 0.2}) {
                standards.forEach((name, standard) -> alarms.merge(
                        name + " " + budget,
                        standard.judge(results, budget).outcome() == Verdict.Outcome.FAIL ? 1 : 0,
                        Integer::sum));
            }
            previous = results;
        }
        System.out.println("False alarms in " + seeds + " seeds, by budget: " + alarms);
        for (String name : List.of("checks", "baseline")) {
            assertThat((long) alarms.get(name + " 0.001")).isLessThan(Binomial.critical(seeds, 0.001, 0.001));
            assertThat((long) alarms.get(name + " 0.2")).isPositive().isLessThan(Binomial.critical(seeds, 0.2, 0.001));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id: known          | id: known                 | PASS         | no change was detected
            id: known          | id: known, bias: 0.2      | FAIL         | bias of known in a, H0
            id: known          | id: known, inflation: 2   | FAIL         | rejection_rate of known
            id: known          | id: known, failure: 0.02  | FAIL         | failed_fits of known
            id: known          | id: known, failure: 1     | FAIL         | it has a value in the baseline alone
            `  d: `            | `  e: `                   | FAIL         | the baseline lacks it
            `  d: {extends: a}`| ``                        | FAIL         | the baseline has it, but the run does not
            replicates: 4000   | replicates: 20            | UNDERPOWERED | 100 replicates in both runs
            """)
    void aBaselineFromAnotherSeedShowsRealChangesOnly(
            String before, String after, Verdict.Outcome outcome, String words)
            throws IOException, InterruptedException {
        String study = KNOWN + "methods: [{id: known}]\n";
        Plan plan = plan(study.replace(before, after), 2);
        GateReport report = CheckSuite.of(plan, baseline(run(plan(study, 1))), warning -> {})
                .judge(run(plan));
        assertThat(report.outcome()).as(report.text()).isEqualTo(outcome);
        assertThat(report.text()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measure: rejection_rate, at_most: 5                             | a rate is from 0 to 1
            measure: rejection_rate, at_most: 1                             | could never fail
            measure: rejection_rate, at_most: 0                             | needs detect
            measure: rejection_rate, at_most: 0.05, detect: 0.04            | beyond the bounds
            measure: rejection_rate, at_most: 0.05, detect: [0.06, 0.07]    | one value on each side
            measure: rejection_rate, equals: 0.05, prove: true              | cannot prove an exact value
            measure: bias, at_most: 1, prove: true, detect: 2               | needs no detect
            measure: bias, at_most: 1, allow_failures: 5                    | from 0 to 1
            measure: bias, at_most: 1, method: []                           | selects nothing
            measure: bias, at_most: 1, scenario: z                          | unknown scenario
            """)
    void aCheckThatMeansNothingIsRefused(String check, String message) {
        assertThatThrownBy(() -> plan(study("", check), 1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("s.yaml:11: checks[1]")
                .hasMessageContaining(message);
    }
}
