package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.scenarios.source.SourceFile;

@Tag("slow")
class ReproducibilityTest {
    private static final String AWKWARD = """
            seed: -9007199254740993
            alpha: 0.2
            direction: less
            parameters: {n: 80, gamma: -0.6}
            hypotheses: {H0: {gamma: 0}, H1: {}}
            sweep: {n: [80, 100]}
            scenarios:
              drawn:
                let:
                  delta: normal(0, 0.3)
                covariates:
                  age: normal(60, 10)
                  site: categorical(0.3, 0.3, 0.4)
                outcome: bernoulli(expit(delta + (age - 60)/20 + 0.3*(site == 2) + gamma*arm))
                trial: {size: n, randomization: coin}
                external: [{size: 50, copies: 2}]
              resampled:
                resample:
                  data: builtin:gbm-synthetic.csv
                  effect: {risk_difference: gamma / 4}
                trial: {from: {rank: 1}, size: n}
                external: [{from: synthetic-phase3, size: 60}, {from: synthetic-phase2-b}]
            methods: [zprop, glm, ttp, {id: psw, bootstrap: 20}, fe, re, pss-re, ps-re]
            """;

    @TempDir
    Path scratch;

    private Path awkward() throws IOException {
        return Files.writeString(scratch.resolve("study.yaml"), AWKWARD);
    }

    private List<String> lines(Object study, String flags) throws IOException {
        return Files.readAllLines(Invocation.run(scratch, study, flags).resolve("results.csv"));
    }

    @Test
    void theFilesAreIdenticalOnAnyNumberOfThreads() throws IOException {
        for (Object study : List.of("comparison", awkward())) {
            Path one = Invocation.run(scratch, study, "--replicates 101 --threads 1");
            for (int threads : new int[] {2, 7}) {
                Path more = Invocation.run(scratch, study, "--replicates 101 --threads " + threads);
                for (String file : List.of("results.csv", "summary.csv", "differences.csv", "failures.csv")) {
                    assertThat(more.resolve(file)).hasSameBinaryContentAs(one.resolve(file));
                }
            }
        }
    }

    @Test
    void aSelectionOrAnotherOrderChangesNoRow() throws IOException {
        assertThat(lines("comparison", "--replicates 50 --scenarios s10,s2 --methods ps-re,ttp,re"))
                .hasSize(1 + 2 * 2 * (3 * 8 + 4 + 1 + 3))
                .isSubsetOf(lines("comparison", "--replicates 50"));
        List<String> all = lines(awkward(), "--replicates 20");
        assertThat(lines(awkward(), "--replicates 20 --scenarios resampled --methods psw --set n=100"))
                .hasSize(1 + 2 * 12)
                .isSubsetOf(all);
        assertThat(lines(awkward(), "--replicates 20 --seed 5"))
                .hasSameSizeAs(all)
                .isNotEqualTo(all);
    }

    /** Replicate 3 is what a run of three has more than a run of two. */
    @ParameterizedTest
    @CsvSource({"drawn, H1", "drawn, H0", "resampled/synthetic-routine-care, H1"})
    void generateThenAnalyzeReplaysAReplicate(String scenario, String hypothesis) throws IOException {
        Invocation generated = Invocation.succeeding(
                "generate", awkward(), "--set n=100 --replicate 3 --scenario", scenario, "--hypothesis", hypothesis);
        Path file = Files.writeString(scratch.resolve("data.csv"), generated.out());
        String flags = generated.err().substring(generated.err().indexOf("FILE") + 4);
        Map<String, CSVRecord> analysed = Invocation.index(
                Invocation.succeeding("analyze", file, flags, "--format csv").out(), "method", "quantity");
        Map<String, CSVRecord> two =
                Invocation.results(Invocation.run(scratch, awkward(), "--set n=100 --replicates 2"));
        Map<String, CSVRecord> three =
                Invocation.results(Invocation.run(scratch, awkward(), "--set n=100 --replicates 3"));
        for (String method :
                two.values().stream().map(row -> row.get("method")).distinct().toList()) {
            String key = String.join(" ", scenario, hypothesis, method, "");
            ToDoubleBiFunction<String, String> third =
                    (measure, column) -> 3 * Invocation.number(three.get(key + measure), column)
                            - 2 * Invocation.number(two.get(key + measure), column);
            ToDoubleFunction<String> own =
                    quantity -> Invocation.number(analysed.get(method + " " + quantity), "value");
            assertThat(own.applyAsDouble("estimate"))
                    .isCloseTo(
                            third.applyAsDouble("bias", "value") + third.applyAsDouble("bias", "truth"), within(1e-10));
            assertThat(own.applyAsDouble("upper") - own.applyAsDouble("lower"))
                    .isCloseTo(third.applyAsDouble("interval_width", "value"), within(1e-10));
            assertThat(own.applyAsDouble("p_value") <= 0.2 ? 1.0 : 0.0)
                    .isCloseTo(third.applyAsDouble("rejection_rate", "value"), within(1e-10));
        }
    }

    @Test
    void theManifestsStudyRunsToTheSameResults() throws IOException {
        Path first = Invocation.run(scratch, awkward(), "--replicates 20 --methods re,psw --set gamma=-0.3");
        String study = JsonParser.parseString(Files.readString(first.resolve("manifest.json")))
                .getAsJsonObject()
                .get("study")
                .toString();
        Path again = Invocation.run(scratch, Files.writeString(scratch.resolve("again.json"), study), "");
        assertThat(again.resolve("results.csv")).hasSameBinaryContentAs(first.resolve("results.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "survival"})
    void theSyntheticCohortIsWhatItsStudyGenerates(String name) {
        String generated = Invocation.succeeding(
                        "generate", Invocation.ROOT.resolve("examples/synthetic-" + name + "-cohort.yaml"))
                .out();
        assertThat(SourceFile.read("builtin:" + name + "-synthetic.csv").text())
                .isEqualTo(generated.replaceAll("(?m)^trial,.*\n", ""));
    }

    @Test
    void theSyntheticTrialIsWhatItsStudyGenerates() {
        assertThat(SourceFile.read("builtin:diabetes-synthetic.csv").text())
                .isEqualTo(Invocation.succeeding(
                                "generate", Invocation.ROOT.resolve("examples/synthetic-diabetes-trial.yaml"))
                        .out());
    }
}
