package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

@Tag("slow")
class MonteCarloErrorTest {

    /** Four Monte Carlo errors: a false alarm of 0.006% for each of the values. */
    @ParameterizedTest
    @CsvSource({"s1, 67, 33", "s4, 50, 50"})
    void zpropRatesMatchExactEnumeration(String scenario, int treated, int controls, @TempDir Path scratch)
            throws IOException {
        Map<String, CSVRecord> results = Invocation.results(
                Invocation.run(scratch, "comparison", "--methods zprop --replicates 200000 --scenarios " + scenario));
        for (String hypothesis : List.of("H0", "H1")) {
            double exact = ExactZprop.rate(treated, rate(hypothesis.equals("H0") ? 0 : 1.1), controls, rate(0));
            CSVRecord row = results.get(scenario + " " + hypothesis + " zprop rejection_rate");
            System.out.printf(
                    Locale.ROOT,
                    "zprop, %s, %s: exact %.5f, simulated %s%n",
                    scenario,
                    hypothesis,
                    exact,
                    row.get("value"));
            assertThat(Invocation.number(row, "value")).isCloseTo(exact, within(4 * Invocation.number(row, "mcse")));
        }
    }

    /**
     * Over 400 studies an SD has a relative error of 3.5%, so the bound of 16% is 4.5 errors: a false alarm of 0.03%
     * over all the measures.
     */
    @Test
    void eachMcseMatchesTheSpreadOverRepeatedStudies() throws InterruptedException {
        Methods methods = Methods.load();
        Study study = Study.load("comparison", methods);
        Map<String, SummaryStatistics> values = new TreeMap<>();
        Map<String, SummaryStatistics> errors = new TreeMap<>();
        for (long seed = 1; seed <= 400; seed++) {
            Plan plan = Plan.of(
                    study,
                    new StudyOverrides(
                            new Evaluation.Simulated(400),
                            seed,
                            List.of("s10"),
                            List.of("zprop", "ttp", "psw"),
                            Map.of(),
                            List.of()),
                    methods);
            Results results;
            try (Workers workers = Workers.quiet(2)) {
                results = Simulation.run(plan, workers);
            }
            for (MethodResult result : results.cells().get(1).methods()) {
                Map<String, MonteCarloEstimate> all = new HashMap<>(result.measures());
                result.differences().forEach((name, difference) -> all.put("difference in " + name, difference));
                all.forEach((name, measured) -> {
                    String key = result.analysis().label() + " " + name;
                    values.computeIfAbsent(key, k -> new SummaryStatistics()).addValue(measured.value());
                    errors.computeIfAbsent(key, k -> new SummaryStatistics()).addValue(measured.mcse());
                });
            }
        }
        Map<String, Double> ratios = new TreeMap<>();
        values.forEach(
                (key, spread) -> ratios.put(key, errors.get(key).getQuadraticMean() / spread.getStandardDeviation()));
        System.out.printf(
                Locale.ROOT,
                "MCSE over spread: %.3f to %.3f%n",
                Collections.min(ratios.values()),
                Collections.max(ratios.values()));
        assertThat(ratios)
                .hasSize(3 * 8 + 4 + 2 * 6)
                .allSatisfy((key, ratio) -> assertThat(ratio).as(key).isBetween(0.84, 1.16));
    }

    /** Patients are independent, so an arm's responders are binomial at the rate averaged over covariates. */
    private static double rate(double gamma) {
        DoubleUnaryOperator expit = x -> 1 / (1 + Math.exp(0.4 - gamma - x));
        return 0.5 * expit.applyAsDouble(0) + 0.3 * expit.applyAsDouble(-0.5) + 0.2 * expit.applyAsDouble(0.5);
    }
}
