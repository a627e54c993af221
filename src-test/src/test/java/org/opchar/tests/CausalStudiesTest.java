package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the estimators of the average effect promise, by simulation; and that they take real files. */
class CausalStudiesTest {
    private static final Path LEVELS = Invocation.ROOT.resolve("src-test/studies/causal-levels.yaml");

    /** Over about 20 comparisons, a false alarm has a chance of 0.004. */
    private static final double ERRORS = 3.7;

    @TempDir
    Path scratch;

    private static double errorsFrom(CSVRecord row, double ideal) {
        return Math.abs(Invocation.number(row, "value") - ideal) / Invocation.number(row, "mcse");
    }

    /** Pooling through the outcome model alone shows that the scenario does break that model. */
    @Tag("slow")
    @Test
    void aipwIsUnbiasedIfEitherModelIsRightAndBiasedIfBothAreWrong() throws IOException {
        Map<String, CSVRecord> rows = Invocation.results(
                Invocation.run(
                        scratch,
                        LEVELS,
                        "--scenarios both-right,wrong-outcome,wrong-propensity,both-wrong --methods aipw,pooling --set n=3000 --replicates 400"));
        for (String scenario : List.of("both-right", "wrong-outcome", "wrong-propensity")) {
            assertThat(errorsFrom(rows.get(scenario + " H1 aipw bias"), 0))
                    .as(scenario)
                    .isLessThan(ERRORS);
        }
        assertThat(errorsFrom(rows.get("wrong-outcome H1 pooling bias"), 0)).isGreaterThan(ERRORS);
        assertThat(errorsFrom(rows.get("both-wrong H1 aipw bias"), 0)).isGreaterThan(ERRORS);
    }

    @Tag("slow")
    @Test
    void procovaHoldsItsLevelUnderADriftThatRuinsAipw() throws IOException {
        Map<String, CSVRecord> rows = Invocation.results(Invocation.run(
                scratch,
                LEVELS,
                "--scenarios drifted,binary-drifted --methods procova,aipw --set n=1000 --replicates 6000"));
        for (String scenario : List.of("drifted", "binary-drifted")) {
            assertThat(errorsFrom(rows.get(scenario + " H0 procova rejection_rate"), 0.025))
                    .as(scenario)
                    .isLessThan(ERRORS);
            assertThat(errorsFrom(rows.get(scenario + " H1 procova coverage"), 0.95))
                    .as(scenario)
                    .isLessThan(ERRORS);
            assertThat(Invocation.number(rows.get(scenario + " H0 aipw rejection_rate"), "value"))
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void anEstimateWithoutAnIntervalHasABiasButNoCoverage() throws IOException {
        Map<String, CSVRecord> rows =
                Invocation.results(Invocation.report(scratch, "borrowing-atlas", "--scenarios drift --replicates 5"));
        assertThat(rows.get("drift H1 conformal-borrowing bias").get("value")).isNotEmpty();
        assertThat(rows.get("drift H1 conformal-borrowing coverage").get("value"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hiv-actg036-actg019.csv | age,white,cd4",
                "lalonde-nsw-psid.csv | age,educ,black,hisp,marr,nodegree,re74,re75",
                "melanoma-e1690-e1684.csv | age,sex,nodes2plus",
                "breast-gbsg-rotterdam.csv | age,meno,size,nodes,pgr"
            })
    void everyMethodAnalysesTheRealTrials(String file, String covariates) throws IOException {
        List<String> methods = List.of(
                "g-computation",
                "procova",
                "aipw",
                "entropy-balancing",
                "conformal-borrowing",
                "ps-power-prior",
                "ps-composite-likelihood");
        Invocation run = Invocation.succeeding(
                "analyze",
                Invocation.realData(file),
                "--outcome outcome --format csv --covariates " + covariates,
                "--option conformal-borrowing.permutations=99 --methods " + String.join(",", methods));
        for (String method : methods) {
            assertThat(run.value(method, "p_value")).as(method).isBetween(0.0, 1.0);
        }
    }

    @Test
    void analyzeRunsNoneOfThemOnABinaryOutcomeUnlessTheyAreNamed() {
        assertThat(Invocation.succeeding(
                                "analyze",
                                Invocation.ROOT.resolve("core/src/test/resources/causal-borrowing/binary.csv"))
                        .out())
                .contains("psw")
                .doesNotContain("aipw", "ps-power-prior");
    }
}
