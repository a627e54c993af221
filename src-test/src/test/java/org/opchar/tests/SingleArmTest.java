package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.analysis.Methods;
import org.opchar.core.numerics.Normal;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Workers;
import org.opchar.runner.search.CutOffs;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

/** The commands on trials that have no controls of their own. */
@Tag("slow")
class SingleArmTest {
    private static final String BIASED = """
            alpha: 0.05
            sides: 2
            parameters: {delta: 0.5}
            hypotheses: {H0: {delta: 0}, H1: {}}
            methods: [{id: matching-lm, adjust: false}]
            scenarios:
              biased:
                covariates: {x: "normal(0, 1)"}
                outcome: normal(delta*arm, 1)
                trial: {size: 25, allocation: "1:0"}
                external: [{size: 25, outcome: "normal(-2, 1)"}]
            """;

    @TempDir
    Path scratch;

    /** All controls are matched, so the estimate is normal with a mean of 2 + delta and a variance of 2/25. Bounds are four errors. */
    @Test
    void theCalibratedTestForgivesABiasThatTheNominalOneDoesNot() throws IOException {
        Path study = Files.writeString(scratch.resolve("study.yaml"), BIASED);
        Invocation run = Invocation.succeeding(
                "calibrate", study, "--on estimate --replicates 20000 --out", scratch.resolve("out"));
        CSVRecord row = Invocation.rows(Files.readString(scratch.resolve("out/cutoffs.csv")))
                .get(0);
        double deviation = Math.sqrt(2.0 / 25);
        double power = Normal.survivalProbability(Normal.Z_95 - 0.5 / deviation)
                + Normal.survivalProbability(Normal.Z_95 + 0.5 / deviation);
        assertThat(Invocation.number(row, "lower_cutoff")).isCloseTo(2 - Normal.Z_95 * deviation, within(0.022));
        assertThat(Invocation.number(row, "upper_cutoff")).isCloseTo(2 + Normal.Z_95 * deviation, within(0.022));
        assertThat(Invocation.number(row, "type1_error"))
                .isCloseTo(0.05, within(4 * Invocation.number(row, "type1_error_mcse")));
        assertThat(Invocation.number(row, "power")).isCloseTo(power, within(4 * Invocation.number(row, "power_mcse")));
        assertThat(Invocation.number(row, "nominal_type1_error")).isGreaterThan(0.99);
        assertThat(run.out()).contains("calibrated power", "nominal power");
    }

    /** Over 150 seeds an SD has a relative error of 5.8%, so the bounds are four errors. */
    @Test
    void thePowersErrorIncludesThatOfTheCutOffs() throws IOException, InterruptedException {
        Methods methods = Methods.load();
        Study study = Study.load(
                Files.writeString(scratch.resolve("study.yaml"), BIASED).toString(), methods);
        SummaryStatistics powers = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (long seed = 1; seed <= 150; seed++) {
            try (Workers workers = Workers.quiet(2)) {
                MonteCarloEstimate power = CutOffs.of(
                                Plan.of(
                                        study,
                                        new StudyOverrides(
                                                new Evaluation.Simulated(500),
                                                seed,
                                                List.of(),
                                                List.of(),
                                                Map.of(),
                                                List.of()),
                                        methods),
                                workers)
                        .rows()
                        .get(0)
                        .power();
                powers.addValue(power.value());
                errors.addValue(power.mcse());
            }
        }
        double ratio = errors.getQuadraticMean() / powers.getStandardDeviation();
        System.out.printf(Locale.ROOT, "MCSE of power at calibrated cut-offs over its spread: %.2f%n", ratio);
        assertThat(ratio).isBetween(0.77, 1.23);
        assertThat(Math.sqrt(powers.getMean() * (1 - powers.getMean()) / 500) / powers.getStandardDeviation())
                .isLessThan(0.77);
    }

    @Test
    void thePapersPartsCanBeReproducedAndReportedAgain() throws IOException {
        Path folder = scratch.resolve("paper");
        Invocation.succeeding(
                "reproduce chandra --scenarios oracle,synthetic-gbm --methods cl-logistic,matching-log-rank --replicates 200 --out",
                folder);
        Map<String, CSVRecord> rows = Invocation.index(
                Files.readString(folder.resolve("published.csv")), "scenario", "hypothesis", "at", "method");
        assertThat(rows.get("oracle H1 delta=3 cl-logistic").get("verdict")).isEqualTo("agrees");
        assertThat(rows.get("oracle H1 delta=3 ca-ppmx").get("verdict")).isEqualTo("not run");
        String page = Files.readString(folder.resolve("report.html"));
        assertThat(page)
                .contains("nominal test", "P-values of the log-rank test")
                .doesNotContain("m = 1");
        Invocation.succeeding("report", folder);
        assertThat(folder.resolve("report.html")).hasContent(page);
    }

    @Test
    void analyzeRepeatsASurvivalReplicateAndExportsItsControls() throws IOException {
        Invocation generated = Invocation.succeeding("generate common-atoms --scenario synthetic-gbm");
        Path file = Files.writeString(scratch.resolve("one.csv"), generated.out());
        Path folder = Invocation.run(
                scratch, "common-atoms", "--scenarios synthetic-gbm --methods is-cox --replicates 1 --keep-replicates");
        CSVRecord kept = Invocation.index(Files.readString(folder.resolve("replicates.csv")), "hypothesis", "method")
                .get("H1 is-cox");
        String flags = generated
                .err()
                .substring(generated.err().indexOf("--covariates"))
                .strip()
                .replaceAll("--methods \\S+|--option (?!is-cox)\\S+|'", "");
        Path out = scratch.resolve("analysis");
        Map<String, CSVRecord> analysed = Invocation.index(
                Invocation.succeeding(
                                "analyze",
                                file,
                                flags,
                                "--methods is-cox --option is-cox.equivalence=false --format csv --out",
                                out)
                        .out(),
                "quantity");
        assertThat(analysed.get("estimate").get("value")).isEqualTo(kept.get("estimate"));
        assertThat(analysed.get("weight_ess").get("value")).isEqualTo(kept.get("own.weight_ess"));

        Map<String, CSVRecord> again = Invocation.index(
                Invocation.succeeding(
                                "analyze",
                                out.resolve("controls-is-cox.csv"),
                                "--methods cox --option cox.adjust=false --format csv")
                        .out(),
                "quantity");
        assertThat(Invocation.number(again.get("estimate"), "value"))
                .isCloseTo(Invocation.number(kept, "estimate"), within(1e-9));
        assertThat(Invocation.rows(Files.readString(out.resolve("weights-is-cox.csv"))).stream()
                        .filter(row -> row.get("arm").equals("0"))
                        .mapToDouble(row -> Invocation.number(row, "importance_weight"))
                        .sum())
                .isCloseTo(1, within(1e-9));
    }
}
