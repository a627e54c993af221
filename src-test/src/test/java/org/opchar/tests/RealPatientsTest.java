package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RealPatientsTest {
    @Test
    void analyzeMatchesROnThreeRealTrials() throws IOException {
        Map<String, Map<String, CSVRecord>> analysed = new HashMap<>();
        for (CSVRecord row : Invocation.rows(Files.readString(Invocation.realData("expected.csv")))) {
            String dataset = row.get("dataset");
            if (!analysed.containsKey(dataset)) {
                Invocation run = Invocation.succeeding(
                        "analyze",
                        Invocation.realData(dataset),
                        "--option pss-re.selection=spaced --format csv --covariates",
                        row.get("covariates"));
                analysed.put(dataset, Invocation.index(run.out(), "method", "quantity"));
            }
            assertThat(Invocation.number(
                            analysed.get(dataset).get(row.get("method") + " " + row.get("quantity")), "value"))
                    .as(row.toList().toString())
                    .isCloseTo(Invocation.number(row, "value"), within(Invocation.number(row, "tolerance")));
        }
        assertThat(analysed).hasSize(3);
    }

    /** The survey's controls earn so much more that pooling them turns the trial's gain into a loss. */
    @Test
    void misleadingControlsDoNotOverturnTheJobTrainingTrial() throws IOException {
        Map<String, CSVRecord> rows = Invocation.index(
                Invocation.succeeding(
                                "analyze",
                                Invocation.realData("lalonde-nsw-psid.csv"),
                                "--methods t1,t2,combined,edpt --option combined.match=optimal --format csv")
                        .out(),
                "method",
                "quantity");
        ToDoubleFunction<String> value = key -> Invocation.number(rows.get(key), "value");
        assertThat(value.applyAsDouble("t1 estimate")).isCloseTo(1794.34, within(0.005));
        assertThat(value.applyAsDouble("t2 estimate")).isNegative();
        assertThat(value.applyAsDouble("combined n_external")).isEqualTo(185);
        assertThat(value.applyAsDouble("combined tipping_point")).isInfinite();
        assertThat(value.applyAsDouble("edpt estimate")).isPositive();
    }

    /** R's coxph gives 0.6949. */
    @Test
    void theBreastTrialAloneHasItsKnownHazardRatio() throws IOException {
        Invocation run = Invocation.succeeding(
                "analyze", Invocation.realData("breast-gbsg-rotterdam.csv"), "--time time --methods cox --format csv");
        assertThat(Invocation.number(Invocation.index(run.out(), "quantity").get("hazard_ratio"), "value"))
                .isCloseTo(0.695, within(0.0005));
    }

    @Test
    void inSilicoTrialsFromSixCohortsAreUnbiasedWithoutBorrowing(@TempDir Path scratch) throws IOException {
        Map<String, Double> failureRates =
                Invocation.rows(Files.readString(Invocation.realData("gbm-public.csv"))).stream()
                        .filter(row -> !row.get("outcome").isEmpty())
                        .collect(Collectors.groupingBy(
                                row -> row.get("study"),
                                Collectors.averagingDouble(row -> 1 - Invocation.number(row, "outcome"))));
        Map<String, CSVRecord> results = Invocation.results(Invocation.run(
                scratch, Invocation.ROOT.resolve("src-test/studies/public-gbm.yaml"), "--replicates 300"));
        assertThat(failureRates).hasSize(6).allSatisfy((study, failureRate) -> {
            CSVRecord bias = results.get("in-silico/" + study + " H1 zprop bias");
            assertThat(Invocation.number(bias, "truth")).isCloseTo(0.4 * failureRate, within(1e-11));
            assertThat(Invocation.number(bias, "value")).isCloseTo(0, within(4 * Invocation.number(bias, "mcse")));
        });
        assertThat(results.values()).allMatch(row -> row.get("failures").equals("0"));
    }
}
