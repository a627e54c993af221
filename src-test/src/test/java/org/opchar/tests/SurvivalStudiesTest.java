package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies that borrow for a time to an event, through the commands. */
class SurvivalStudiesTest {
    private static final Path PLANNED = Invocation.ROOT.resolve("examples/planning/survival.yaml");

    @TempDir
    Path scratch;

    /** With 15 comparisons at 3.7 errors, a false alarm has a chance of 0.003. */
    @Tag("slow")
    @Test
    void withoutDriftTheFrequentistMethodsHoldTheirLevelAndCoverageInLargeTrials() throws IOException {
        List<String> methods = List.of("cox", "cox-fe", "cox-weighted", "rmst", "survival-difference");
        Map<String, CSVRecord> rows = Invocation.results(Invocation.run(
                scratch,
                Invocation.ROOT.resolve("src-test/studies/survival-levels.yaml"),
                "--set n=1500 --replicates 4000 --methods " + String.join(",", methods)));
        for (String method : methods) {
            Map.of("H0 %s rejection_rate", 0.025, "H1 %s coverage", 0.95, "H1 %s bias", 0.0)
                    .forEach((name, ideal) -> {
                        CSVRecord row = rows.get("alike " + name.replace("%s", method));
                        assertThat(Invocation.number(row, "value"))
                                .as(row.toString())
                                .isCloseTo(ideal, within(3.7 * Invocation.number(row, "mcse")));
                    });
        }
    }

    @Test
    void eachRowHasItsOwnTruthAndOnlyLikeEstimatesAreCompared() throws IOException {
        Path folder = Invocation.report(
                scratch,
                "survival-hybrid",
                "--scenarios covariate-shift,resampled --replicates 20 --keep-replicates --methods cox,cox-weighted,rmst");
        Map<String, CSVRecord> rows = Invocation.results(folder);
        ToDoubleFunction<String> truth =
                method -> Invocation.number(rows.get("covariate-shift H1 " + method + " bias"), "truth");
        assertThat(truth.applyAsDouble("cox")).isCloseTo(Math.log(0.67), within(0.002));
        assertThat(truth.applyAsDouble("cox-weighted")).isBetween(-0.38, -0.34);
        assertThat(rows.get("covariate-shift H1 rmst bias").get("estimand")).isEqualTo("rmst_difference");
        assertThat(rows.get("resampled H0 rmst bias").get("truth")).isEqualTo("0");
        assertThat(rows.get("resampled H1 rmst bias").get("truth")).isEmpty();
        assertThat(Invocation.number(
                        Invocation.index(
                                        Files.readString(folder.resolve("replicates.csv")),
                                        "scenario",
                                        "hypothesis",
                                        "method",
                                        "replicate")
                                .get("covariate-shift H1 rmst 1"),
                        "truth"))
                .isEqualTo(truth.applyAsDouble("rmst"))
                .isPositive();
        Map<String, CSVRecord> differences = Invocation.index(
                Files.readString(folder.resolve("differences.csv")), "scenario", "hypothesis", "method", "measure");
        assertThat(Stream.of("cox-weighted bias", "rmst rejection_rate", "rmst bias", "rmst interval_width")
                        .map(name -> differences
                                .get("covariate-shift H1 " + name)
                                .get("value")
                                .isEmpty()))
                .containsExactly(false, false, true, true);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("infinitely large trial", "own scale: log hazard ratio (cox, cox-weighted)");
    }

    /** Without censoring before 12 months, and with a hazard of 0.1 and half that. */
    @Test
    void sizeGivesTheEventsBesideThePatients() throws IOException {
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
            parameters: {n: 100}
            scenarios:
              s: {outcome: exponential(0.1*0.5^arm), censoring: 12, trial: {size: n}, external: [{size: 50}]}
            methods: [pwe-pooled]
            """);
        Path folder = scratch.resolve("sizes");
        assertThat(Invocation.succeeding(
                                "size",
                                study,
                                "--vary n --step 2 --power 0.8 --replicates 400 --no-report --out",
                                folder)
                        .out())
                .contains("events");
        CSVRecord row =
                Invocation.rows(Files.readString(folder.resolve("sizes.csv"))).get(0);
        assertThat(Invocation.number(row, "expected_events"))
                .isCloseTo(
                        Invocation.number(row, "size") * (1 - (Math.exp(-1.2) + Math.exp(-0.6)) / 2),
                        within(4 * Invocation.number(row, "expected_events_mcse")));
        assertThat(Invocation.number(row, "truth")).isCloseTo(Math.log(0.5), within(0.002));
    }

    private Path staged(String methods, String design) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "study", ".yaml"), """
            replicates: 200
            parameters: {n: 200}
            scenarios:
              s: {outcome: exponential(0.1*0.5^arm), censoring: 99, trial: {size: n, accrual: 20}, external: [{size: 200}]}
            methods: [%s]
            designs:
              d: {looks: [{events: 0.4*n}, {events: 0.75*n}], %s}
            """.formatted(methods, design));
    }

    @Test
    void sizeGivesTheEventsThatTheLastLookWaitsFor() throws IOException {
        Path study = staged("cox", "efficacy: {spending: pocock}");
        CSVRecord row = Invocation.rows(Invocation.succeeding(
                                "size", study, "--vary n --step 20 --format csv --out", scratch.resolve("z"))
                        .out())
                .get(0);
        assertThat(Invocation.number(row, "planned_events"))
                .isEqualTo(0.75 * Invocation.number(row, "size"))
                .isGreaterThan(Invocation.number(row, "expected_events"));
    }

    /** Without drift, a screen at 0.2 finds the controls alike in about 80% of trials. */
    @ParameterizedTest
    @ValueSource(
            strings = {"{id: cox, hr_margin: 1.4, label: own}", "{id: rmst, horizon: 8, theta0: -1.5, label: own}"})
    void theHybridScreenTestsNoDifferenceWhateverItsMethodsMargin(String method) throws IOException {
        Path folder = Invocation.run(scratch, staged(method, "adapt: {rule: hybrid, method: own}"), "");
        assertThat(Invocation.number(Invocation.results(folder).get("s H1 own borrowing_rate"), "value"))
                .isCloseTo(0.8, within(4 * Math.sqrt(0.16 / 200)));
    }

    @Test
    void aFutilityRuleWithoutTheRowsMarginIsWarnedOf() throws IOException {
        String rule = "futility: {posterior: 0.5, method: {id: cox-weighted, hr_margin: %s}}";
        assertThat(Invocation.succeeding("validate", staged("{id: cox, hr_margin: 1.4}", rule.replace("%s", "1")))
                        .err())
                .contains("tests another null hypothesis than cox");
        assertThat(Invocation.succeeding("validate", staged("{id: cox, hr_margin: 1.4}", rule.replace("%s", "1.4")))
                        .err())
                .doesNotContain("another null");
    }

    @Tag("slow")
    @Test
    void aCalibratedPriorPassesTheCheckThatItFailedAtInterimLooks() throws IOException {
        String flags = "--set drift=0.2 --designs sequential --methods pwe-power-prior --replicates 5000";
        Path folder = scratch.resolve("calibrated");
        Invocation.succeeding("calibrate", PLANNED, flags, "--no-report --out", folder);
        String threshold = Invocation.rows(Files.readString(folder.resolve("calibration.csv")))
                .get(0)
                .get("threshold");
        String checked = Files.readString(PLANNED)
                .replaceFirst("(?s)checks:.*", "checks: [{hypothesis: H0, measure: rejection_rate, at_most: 0.025}]");
        Path plain = Files.writeString(scratch.resolve("plain.yaml"), checked);
        Path calibrated = Files.writeString(
                scratch.resolve("study.yaml"), checked.replace("a0: 0.3", "a0: 0.3, alpha: " + threshold));
        assertThat(Stream.of(plain, calibrated)
                        .map(study -> Invocation.of(
                                        "check",
                                        study,
                                        flags,
                                        "--seed 5 --no-report --out",
                                        scratch.resolve("of-" + study.getFileName()))
                                .code()))
                .containsExactly(1, 0);
    }

    @Test
    void analyzeSaysHowMuchItBorrowedAndWhereTheDecisionTips() throws IOException {
        Path folder = scratch.resolve("analysis");
        assertThat(Invocation.succeeding(
                                "analyze",
                                Invocation.ROOT.resolve("core/src/test/resources/survival-borrowing/conflict.csv"),
                                "--methods pwe-robust-mixture,cox-weighted,cox-ttp --out",
                                folder)
                        .out())
                .contains("events_borrowed", "equivalent_a0", "cox-weighted: as a0 rises, it ");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(
                        "How much the borrowing matters",
                        "The p-value against the amount borrowed",
                        "log-rank p-value");
    }
}
