package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Workers;
import org.opchar.runner.search.Calibration;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

@Tag("slow")
class CalibrateTest {
    private static final String SCENARIOS = """
            alpha: 0.05
            parameters: {p: 0.55, drift: 0}
            hypotheses: {H0: {p: 0.3}, H1: {}}
            sweep: {drift: [-0.15, -0.05, 0, 0.05, 0.15]}
            scenarios:
              plain:
                outcome: bernoulli(if(arm, p, 0.3))
                trial: {size: 90, allocation: "2:1"}
                external: [{size: 100, outcome: bernoulli(0.3 + drift)}]
            methods:
            """;

    @TempDir
    Path scratch;

    private Path study;

    @BeforeEach
    void writeTheStudy() throws IOException {
        study = Files.writeString(
                scratch.resolve("study.yaml"), SCENARIOS + "  - zprop\n  - {id: ttp, screen: 0.1, label: pool}\n");
    }

    private Invocation calibrate(String flags) {
        return Invocation.succeeding("calibrate", study, flags, "--no-report --force --out", scratch.resolve("out"));
    }

    private Map<String, CSVRecord> table(Path folder, String name, String... key) throws IOException {
        return Invocation.index(Files.readString(folder.resolve(name)), key);
    }

    private static double worst(Map<String, CSVRecord> summary, String method) {
        return summary.values().stream()
                .filter(row -> row.get("method").equals(method))
                .mapToDouble(row -> Invocation.number(row, "type1_error"))
                .max()
                .orElseThrow();
    }

    /** The bound is 3.5 errors of the search and the new run together: a false alarm of 0.05% for each method. */
    @Test
    void theLinesPrintedHoldAlphaOnANewSeed() throws IOException {
        String printed = calibrate("--replicates 20000").out();
        assertThat(Invocation.number(
                        table(scratch.resolve("out"), "calibration.csv", "method")
                                .get("pool"),
                        "nominal_type1_error"))
                .isGreaterThan(0.15);
        Path pasted = Files.writeString(
                scratch.resolve("pasted.yaml"), SCENARIOS + printed.substring(printed.indexOf("  - {id")));

        Map<String, CSVRecord> fresh =
                table(Invocation.run(scratch, pasted, "--replicates 40000 --seed 2"), "summary.csv", "method", "drift");
        System.out.printf(
                Locale.ROOT,
                "Worst type I error on a new seed: zprop %.4f, ttp %.4f%n",
                worst(fresh, "zprop"),
                worst(fresh, "pool"));
        double error = Math.sqrt(0.05 * 0.95 * (1 / 20_000.0 + 1 / 40_000.0));
        assertThat(worst(fresh, "pool")).isCloseTo(0.05, within(3.5 * error));
        assertThat(worst(fresh, "zprop")).isLessThan(0.05 + 3.5 * error);

        Map<String, CSVRecord> same =
                table(Invocation.run(scratch, pasted, "--replicates 20000"), "summary.csv", "method", "drift");
        assertThat(table(scratch.resolve("out"), "calibrated.csv", "method", "drift"))
                .hasSize(10)
                .allSatisfy((key, row) -> assertThat(List.of(row.get("type1_error"), row.get("power")))
                        .containsExactly(
                                same.get(key).get("type1_error"), same.get(key).get("power")));
    }

    /** Over 150 seeds an SD has a relative error of 5.8%, so the bounds are four errors. */
    @Test
    void thePowersErrorIncludesThatOfTheThreshold() throws InterruptedException {
        Methods methods = Methods.load();
        Study loaded = Study.load(study.toString(), methods);
        SummaryStatistics powers = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (long seed = 1; seed <= 150; seed++) {
            Plan plan = Plan.of(
                    loaded,
                    new StudyOverrides(
                            new Evaluation.Simulated(1500),
                            seed,
                            List.of(),
                            List.of("pool"),
                            Map.of("drift", 0.0),
                            List.of()),
                    methods);
            try (Workers workers = Workers.quiet(2)) {
                MonteCarloEstimate power = Calibration.of(plan, workers)
                        .rate(plan.cells().get(1), 0)
                        .power();
                powers.addValue(power.value());
                errors.addValue(power.mcse());
            }
        }
        double ratio = errors.getQuadraticMean() / powers.getStandardDeviation();
        System.out.printf(Locale.ROOT, "MCSE of calibrated power over its spread: %.2f%n", ratio);
        assertThat(ratio).isBetween(0.77, 1.23);
        assertThat(Math.sqrt(powers.getMean() * (1 - powers.getMean()) / 1500) / powers.getStandardDeviation())
                .isLessThan(0.77);
    }

    /** External controls that do worse inflate type I error, and those that do better cost power. */
    @Test
    void theRangeEndsWhereTypeOneErrorOrPowerGivesOut() throws IOException {
        assertThat(calibrate("--max-type1 0.08").out()).contains("type I error holds 0.08 and power beats zprop");
        Path folder = scratch.resolve("out");
        Map<String, CSVRecord> summary = table(folder, "summary.csv", "method", "drift");
        List<String> good = Stream.of("-0.15", "-0.05", "0", "0.05", "0.15")
                .filter(drift -> Invocation.number(summary.get("pool " + drift), "type1_error") < 0.08
                        && Invocation.number(summary.get("pool " + drift), "power")
                                > Invocation.number(summary.get("zprop " + drift), "power"))
                .toList();
        CSVRecord range = table(folder, "ranges.csv", "method", "test").get("pool nominal");
        assertThat(good).containsExactly("0", "0.05");
        assertThat(List.of(range.get("from"), range.get("to"))).isEqualTo(good);
    }
}
