package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.cautions.CovariateOverlap;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;

/** Results that would mislead come with a warning, on standard error and in the report. */
class WarningsTest {
    @TempDir
    Path scratch;

    private static Invocation analyze(String file, String flags) {
        return Invocation.succeeding("analyze", Invocation.syntheticCase(file), flags);
    }

    private Invocation analyzeWarning(Path file, String flags, String... phrases) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "analysis");
        Invocation run = Invocation.succeeding("analyze", file, flags, "--out", folder);
        assertThat(run.err()
                        .lines()
                        .filter(line -> line.startsWith("warning: "))
                        .collect(Collectors.joining("\n")))
                .contains(phrases);
        assertThat(folder.resolve("report.html")).content().contains(phrases);
        return run;
    }

    private Invocation analyzeWarning(String file, String flags, String... phrases) throws IOException {
        return analyzeWarning(Invocation.syntheticCase(file), flags, phrases);
    }

    @Test
    void groupsThatDoNotOverlapAreNamedWithTheirCovariate() throws IOException {
        analyzeWarning(
                "no-overlap.csv",
                "--methods glm,psw,ps-re,pss-re",
                "psw, ps-re, pss-re: the trial and the external patients do not overlap on site: all 90",
                "(own)");

        assertThat(analyze("no-overlap.csv", "--methods psw --format csv").out())
                .contains("weight_sum")
                .doesNotContain("external_ess");
        assertThat(analyze("no-overlap.csv", "--methods glm").err()).doesNotContain("overlap on");
        assertThat(analyze("sas-missing-codes.csv", "--methods psw").err()).doesNotContain("overlap on");
    }

    @Test
    void soAreARangeAStudyAndCovariatesTogether() throws IOException {
        analyzeWarning(
                patients((study, i) -> (study == 0 ? 20 + i : i) + "," + i % 7),
                "--methods fe",
                "overlap on x: 20 of 40");
        analyzeWarning(
                patients((study, i) -> (study == 2 ? 100 + i : i) + "," + i % 7),
                "--methods fe",
                "the study s2 do not overlap on x");
        analyzeWarning(
                patients((study, i) -> i + "," + (i + i % 2 + (study == 0 ? 3 : 0))),
                "--methods fe",
                "overlap on x, y taken together");
    }

    @Test
    void soIsASiteThatIsCodedAsANumberBetweenOthers() throws IOException {
        analyzeWarning(
                patients((study, i) -> (study == 0 ? 2 : 2 * study - 1) + "," + i % 7),
                "--methods psw",
                "overlap on x: all 40");
    }

    /** The rule's own rate is at most 0.002, so over 10 alarms in 1,000 have a chance below 1e-5. */
    @ParameterizedTest
    @CsvSource({"12, 30", "20, 25", "40, 20"})
    void smallGroupsFromOnePopulationRarelyDrawThatWarning(int trial, int external) {
        SplittableRandom random = new SplittableRandom(1);
        BiFunction<String, Integer, Cohort> study =
                (name, size) -> Cohort.of(name, new boolean[size], new double[size], new double[][] {
                    random.doubles(size).toArray()
                });

        assertThat(Stream.generate(() -> Dataset.of(
                                OutcomeKind.CONTINUOUS,
                                List.of(Covariate.numeric("x")),
                                List.of(study.apply("trial", trial), study.apply("other", external))))
                        .limit(1000)
                        .filter(data -> !data.derive(new CovariateOverlap()).isEmpty())
                        .count())
                .isLessThanOrEqualTo(10);
    }

    @Test
    void aSubgroupTestOfRatesLosesNobodyToCovariatesThatItIgnores() {
        assertThat(analyze("sas-missing-codes.csv", "--methods test_b --format csv")
                        .out())
                .isEqualTo(analyze("sas-missing-codes.csv", "--methods test_b --format csv --covariates site")
                        .out());
    }

    /** Three studies of 40, with these two covariates. */
    private Path patients(BiFunction<Integer, Integer, String> covariates) throws IOException {
        StringBuilder rows = new StringBuilder("study,arm,outcome,x,y\n");
        for (int i = 0; i < 120; i++) {
            rows.append("%s,%d,%d.5,%s\n"
                    .formatted(
                            i < 40 ? "trial" : "s" + i / 40,
                            i < 40 ? i % 2 : 0,
                            i % 5,
                            covariates.apply(i / 40, i % 40)));
        }
        return Files.writeString(Files.createTempFile(scratch, "patients", ".csv"), rows);
    }

    /** With n of n responding, Wilson's lower limit is n / (n + z^2): 0.93983 for 60, and 0.88649 for 30. */
    @ParameterizedTest
    @ValueSource(strings = {"zprop", "glm", "psw", "fe", "re", "pss-re", "ps-re"})
    void armsInWhichAllRespondGetNewcombesInterval(String method) throws IOException {
        Invocation run = analyzeWarning(
                "all-respond.csv",
                "--format csv --methods " + method,
                "60 of 60 experimental patients and 30 of 30 controls");

        assertThat(run.value(method, "lower")).isCloseTo(-0.06017, within(1e-5));
        assertThat(run.value(method, "upper")).isCloseTo(0.11351, within(1e-5));
        assertThat(run.value(method, "se"))
                .isCloseTo(Math.sqrt(61.0 / (62 * 62 * 62) + 31.0 / (32 * 32 * 32)), within(1e-10));
    }

    @Test
    void noIntervalForARiskDifferenceRunsPastOne() throws IOException {
        StringBuilder rows = new StringBuilder("study,arm,outcome,x\n");
        IntStream.range(0, 18)
                .forEach(i -> rows.append(
                        "%s,%d,%d,%d\n".formatted(i < 12 ? "trial" : "old", i < 6 ? 1 : 0, i < 5 ? 1 : 0, i * 7 % 6)));
        String methods = "zprop,ttp,t1,t2,combined,ipw,matching,matching-lm,is-lm,edpt";
        Invocation run = Invocation.succeeding(
                "analyze",
                Files.writeString(scratch.resolve("small.csv"), rows),
                "--format csv --confidence 0.999 --option edpt.model=betabinomial --methods " + methods);

        for (String method : Pattern.compile(",").splitAsStream(methods).toList()) {
            assertThat(run.value(method, "upper")).as(method).isEqualTo(1);
        }
    }

    @Test
    void aCurveWithoutEventsYetHasNoInterval() throws IOException {
        analyzeWarning(
                "sorted-registry-times.csv",
                "--methods kaplan-meier --option kaplan-meier.times=0.000001",
                "shows no spread, so the 0 in se_arm0_");
    }

    @Test
    void thePowerPriorsScaleCanFollowTheData() throws IOException {
        String flags = "--methods ps-power-prior --format csv";
        Invocation grams = analyze("units-grams.csv", flags);
        Invocation milligrams = analyzeWarning("units-milligrams.csv", flags, "set prior_scale to auto");
        assertThat(grams.err()).doesNotContain("warning");
        assertThat(grams.value("ps-power-prior", "se")).isCloseTo(0.192, within(5e-4));
        assertThat(milligrams.value("ps-power-prior", "se")).isCloseTo(171, within(0.5));

        String scale = flags + " --option ps-power-prior.prior_scale=";
        for (List<String> scales : List.of(List.of("auto", "auto"), List.of("2.5", "2500"))) {
            Invocation large = analyze("units-milligrams.csv", scale + scales.get(1));
            assertThat(large.err()).doesNotContain("warning");
            assertThat(large.value("ps-power-prior", "se"))
                    .isCloseTo(
                            1000
                                    * analyze("units-grams.csv", scale + scales.get(0))
                                            .value("ps-power-prior", "se"),
                            withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edpt         | standardize=false                    | set standardize to true
            commensurate | shape=1 --option commensurate.rate=1 | all but pools them
            map          | tau_scale=0.5                        | all but pools them
            pooled       | treated_prior=normal(0,3)            | treated_prior all but rules out
            pooled       | outcome_sd=1                         | suits an outcome with an SD near 1
            """)
    void otherFixedScalesAreWarnedOfInOtherUnits(String method, String option, String phrase) throws IOException {
        String flags = "--methods " + method + " --option " + method + "." + option;

        analyzeWarning("units-milligrams.csv", flags, phrase);
        assertThat(analyze("units-grams.csv", flags + " --covariates site").err())
                .doesNotContain(phrase);
    }

    @Test
    void aOneSidedBoundSupportsOneLimit() throws IOException {
        analyzeWarning("units-grams.csv", "--methods t1,t2,combined", "t2, combined: its upper limit needs more");
        analyzeWarning("units-grams.csv", "--methods t2 --direction less", "its lower limit needs more");

        assertThat(analyze("units-grams.csv", "--methods t1,t2,combined --sides 2")
                        .err())
                .doesNotContain("limit needs");
    }

    @Test
    void aTwoArmSurvivalAnalysisSaysThatItIgnoresTheExternalPatients() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Invocation.syntheticCase("sorted-registry-times.csv")));
        IntStream.range(0, lines.size() / 2)
                .forEach(i -> lines.set(2 * i, lines.get(2 * i).replace("trial,1,", "trial,0,")));
        Path file = Files.write(scratch.resolve("two-arms.csv"), lines);

        assertThat(analyzeWarning(file, "--methods cox,log-rank", "cox, log-rank: it ignores the external patients")
                        .out())
                .contains("Used by cox, log-rank: all 30 experimental, all 30 control, 0 of 400 external")
                .doesNotContain("nobody");
        assertThat(Invocation.succeeding("analyze", file, "--methods cox --option cox.pool=true")
                        .out())
                .contains("Left out: nobody");
    }

    /** Three patients lack a covariate. */
    @Test
    void eachMethodSaysWhomItUsed() throws IOException {
        Invocation run = analyze(
                "sas-missing-codes.csv",
                "--format csv --methods zprop,pooled,pss-re,t2,power-prior --option t2.match=optimal --option power-prior.a0=0");

        assertThat(run.err())
                .contains(
                        "used by zprop, power-prior: all 60 experimental, all 30 control, 0 of 150 external",
                        "used by pooled: all 60 experimental, all 30 control, all 150 external",
                        "control, " + (int) run.value("t2", "n_external") + " of 150 external",
                        "control, " + (int) run.value("pss-re", "n_borrowed") + " of 150 external");
    }

    @ParameterizedTest
    @CsvSource({
        "units-grams.csv, t1, delta0, 0.2",
        "units-grams.csv, t1, w, 0.5",
        "units-grams.csv, t1, match, optimal",
        "units-grams.csv, t2, caliper, 0.01",
        "units-grams.csv, ps-composite-likelihood, prior_scale, 9",
        "units-grams.csv, ps-power-prior, trees, 60",
        "units-grams.csv, edpt, prior_a, 9",
        "units-grams.csv, edpt, delta, 9",
        "units-grams.csv, test_b, correction, true"
    })
    void anOptionThatDoesNothingIsAcceptedWithAWarning(String file, String method, String option, String value)
            throws IOException {
        String flags = "--format csv --methods " + method;

        assertThat(analyzeWarning(
                                file,
                                flags + " --option " + method + "." + option + "=" + value,
                                "the option " + option + " has no effect")
                        .out())
                .isEqualTo(analyze(file, flags).out());
    }

    @Test
    void aPlainDifferenceWithinStrataHasNobodyToBorrow() throws IOException {
        Path file = Files.write(
                scratch.resolve("one-arm.csv"),
                Files.readAllLines(Invocation.syntheticCase("units-grams.csv")).stream()
                        .filter(line -> !line.startsWith("trial,0,"))
                        .toList());
        String flags = "--format csv --methods ps-stratified";
        analyzeWarning(
                file, "--methods ps-power-prior --option ps-power-prior.prior_scale=900", "for its pooled mean theta");

        assertThat(analyzeWarning(file, flags + " --option ps-stratified.n_borrowed=0", "n_borrowed has no effect")
                        .out())
                .isEqualTo(Invocation.succeeding("analyze", file, flags).out());
    }

    @Test
    void theListLeavesSuchOptionsOut() {
        assertThat(Invocation.succeeding("list t1").out()).contains("theta0").doesNotContain("delta0", "w =", "match");
        assertThat(Invocation.succeeding("list ps-stratified").out())
                .contains("n_strata")
                .doesNotContain("n_borrowed", "pooled_mean", "prior_scale");
    }

    @Test
    void aStudyIsWarnedOfTheSame() throws IOException {
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
                replicates: 5
                methods: [{id: t1, delta0: 0.1}, ps-power-prior]
                scenarios:
                  apart:
                    covariates: {x: "normal(0, 1)"}
                    outcome: normal(300*arm, 1000)
                    trial: {size: 60}
                    external: [{size: 60, covariates: {x: "normal(50, 1)"}}]
                """);
        String[] phrases = {"the option delta0 has no effect", "set prior_scale to auto", "do not overlap on x"};

        assertThat(Invocation.succeeding("validate", study).err()).contains(phrases);
        assertThat(Invocation.report(scratch, study, "").resolve("report.html"))
                .content()
                .contains(phrases);
    }
}
