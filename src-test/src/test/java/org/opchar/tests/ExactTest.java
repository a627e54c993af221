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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.numerics.Normal;
import org.opchar.reports.explore.ExplorerScript;
import org.opchar.scenarios.study.BuiltInStudies;

/** Sums over all outcomes, against simulations and closed forms; and the design priors that they cannot serve. */
@Tag("slow")
class ExactTest {
    private static final String STUDY = """
            alpha: 0.05
            parameters: {p: 0.6}
            hypotheses: {H0: {p: 0.3}, H1: {}}
            methods:
              [zprop, glm, ttp, psw, fe, re, t1, t2, combined, naive, test_b, test_c, lrt, lrt_ed, no-borrowing, pooled, {id: power-prior, a0: 0.4},
               normalised-power-prior, {id: commensurate, shape: 1, rate: 0.1}, map, robust-map, {id: mixture-prior, prior: "0.7*beta(6, 14) + 0.3*beta(1, 1)"},
               {id: edpt, model: betabinomial}, {id: test_a, model: betabinomial}]
            scenarios:
              s:
                outcome: bernoulli(if(arm, p, 0.3))
                trial: {size: 24, allocation: "2:1"}
                external: [{size: 40, responders: 9}, {size: 25, responders: 10}]
            """;

    @TempDir
    Path scratch;

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "study", ".yaml"), text);
    }

    /** Of about 700 measures and differences, any is 5 errors out with a chance of 0.04%. An event too rare to be seen adds the slack. */
    @Test
    void everyMethodsSimulationAgreesInEveryMeasure() throws IOException {
        Path study = write(STUDY);
        Path exact = Invocation.run(scratch, study, "--exact");
        Path simulated = Invocation.run(scratch, study, "--replicates 20000");
        double largest = 0;
        int compared = 0;
        for (String file : List.of("results.csv", "differences.csv")) {
            Map<String, CSVRecord> sums =
                    Invocation.index(Files.readString(exact.resolve(file)), "hypothesis", "method", "measure");
            for (Map.Entry<String, CSVRecord> drawn : Invocation.index(
                            Files.readString(simulated.resolve(file)), "hypothesis", "method", "measure")
                    .entrySet()) {
                CSVRecord sum = sums.get(drawn.getKey());
                assertThat(sum.get("value").isEmpty())
                        .as(drawn.getKey())
                        .isEqualTo(drawn.getValue().get("value").isEmpty());
                if (!sum.get("value").isEmpty()) {
                    double gap =
                            Math.abs(Invocation.number(sum, "value") - Invocation.number(drawn.getValue(), "value"));
                    double error = Invocation.number(drawn.getValue(), "mcse");
                    assertThat(List.of(sum.get("mcse"), sum.get(file.equals("results.csv") ? "replicates" : "pairs")))
                            .containsOnly("0");
                    assertThat(gap)
                            .as(file + " " + drawn.getKey())
                            .isLessThanOrEqualTo(Math.max(5 * error, 10.0 / 20_000));
                    largest = Math.max(largest, error > 1e-4 ? gap / error : 0);
                    compared++;
                }
            }
        }
        System.out.printf(
                Locale.ROOT, "Simulated against exact: %d values, at most %.2f errors apart%n", compared, largest);
        assertThat(compared).isGreaterThan(500);
    }

    @Test
    void theSumsAreTheSameOnAnyThreadsAndReportWithoutErrors() throws IOException {
        Path folder = Invocation.report(scratch, "spondylitis", "--exact --threads 2");
        assertThat(folder.resolve("results.csv"))
                .hasSameBinaryContentAs(Invocation.run(scratch, "spondylitis", "--exact --threads 1")
                        .resolve("results.csv"));
        Invocation.succeeding("report", folder);
        assertThat(Files.readString(folder.resolve("report.html")).replace(ExplorerScript.CODE, ""))
                .contains("no Monte Carlo error", "--exact")
                .doesNotContain("0 replicates", "NaN", "Infinity");
        assertThat(Invocation.of("run spondylitis --replicates 10 --out", folder)
                        .code())
                .isEqualTo(2);
    }

    /** With two patients an arm, t1 fails if each arm's outcomes are equal: a chance of 0.58 squared at a rate of 0.3. */
    @Test
    void aFailureHasItsChance() throws IOException {
        Path study = write(STUDY.replace("size: 24, allocation: \"2:1\"", "size: 4"));
        Invocation run = Invocation.succeeding(
                "run", study, "--exact --methods t1 --format csv --no-report --out", scratch.resolve("out"));
        assertThat(Invocation.number(
                        Invocation.index(run.out(), "hypothesis", "measure").get("H0 failure_chance"), "value"))
                .isCloseTo(0.58 * 0.58, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.0198, 0", "0.0197, 1"})
    void aCheckOfAnExactRateNeedsNoTest(double limit, int code) throws IOException {
        Path study = write(BuiltInStudies.get("spondylitis").text()
                + "checks: [{method: stated-map, hypothesis: H0, measure: rejection_rate, at_most: " + limit + "}]");
        assertThat(Invocation.of("check", study, "--exact --set drift=0 --no-report --out", scratch.resolve("out"))
                        .code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bernoulli(if(arm, p, 0.3)) | normal(arm*p, 1) > 0          | zprop | its chance of a response is not a formula
            , responders: 9            | ``                            | zprop | it redraws external studies
            "2:1"                      | "2:1", randomization: coin    | zprop | a coin decides
            size: 24                   | size: 1000000                 | zprop | likely outcomes
            size: 24                   | size: 60                      | edpt  | edpt depends on random numbers
            """)
    void aStudyThatDoesNotQualifyIsToldWhy(String old, String changed, String method, String reason)
            throws IOException {
        Path study = write(STUDY.replace(old, changed).replace("edpt, model: betabinomial", "edpt"));
        Invocation run = Invocation.of("run", study, "--exact --methods", method, "--out", scratch.resolve("out"));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "comparison, it has covariates",
        "gbm, it resamples",
        "testing-twice --scenarios normal, is not binary",
        "spondylitis --replicates 9, draws no replicates"
    })
    void soAreTheBuiltInOnes(String study, String reason) {
        assertThat(Invocation.of("run", study, "--exact --out", scratch.resolve("out"))
                        .err())
                .contains("--exact", reason);
        assertThat(scratch.resolve("out")).doesNotExist();
    }

    /** The estimate is N(0.3, 0.2^2 + 4/100) over the design prior, and a success if above 1.96 times 0.2. The bound is four errors. */
    @Test
    void aDesignPriorGivesAssurance() throws IOException {
        Path study = write("""
                methods: [{id: no-borrowing, sigma: 1}]
                scenarios:
                  s:
                    shared: {effect: "normal(0.3, 0.2)"}
                    outcome: normal(effect*arm, 1)
                    trial: {size: 100}
                """);
        CSVRecord rate = Invocation.results(Invocation.run(scratch, study, "--replicates 20000"))
                .get("s H1 no-borrowing rejection_rate");
        assertThat(Invocation.number(rate, "value"))
                .isCloseTo(
                        Normal.survivalProbability((Normal.Z_95 * 0.2 - 0.3) / Math.sqrt(0.08)),
                        within(4 * Invocation.number(rate, "mcse")));
        assertThat(Invocation.of(
                                "run",
                                Invocation.ROOT.resolve("examples/assurance.yaml"),
                                "--exact --out",
                                scratch.resolve("out"))
                        .err())
                .contains("it draws a value for each replicate");
    }

    @Test
    void borrowingSeesTheTrialsOfComparison() throws IOException {
        String flags = "--methods zprop,ttp --replicates 50";
        assertThat(Invocation.run(scratch, "borrowing", flags).resolve("results.csv"))
                .hasSameBinaryContentAs(
                        Invocation.run(scratch, "comparison", flags).resolve("results.csv"));
    }
}
