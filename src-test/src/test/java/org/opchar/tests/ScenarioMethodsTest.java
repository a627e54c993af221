package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command, on a study whose scenarios differ in their outcomes, methods and options. */
class ScenarioMethodsTest {
    private static final String STUDY = """
            replicates: 400
            alpha: 0.05
            parameters: {n: 60, effect: 1, bound: 0.1, drift: 0}
            hypotheses: {H0: {effect: 0}, H1: {}}
            methods:
              - zprop
              - lm
              - {id: t2, delta0: bound}
              - {id: edpt, statistic: m1, permutations: 39}
            scenarios:
              binary:
                outcome: bernoulli(0.3 + 0.3*effect*arm)
                trial: {size: n}
                external: [{size: 80}]
                methods: [zprop, t2, edpt]
                options:
                  edpt: {model: betabinomial}
              continuous:
                sweep: {bound: [0, 0.5], drift: [0.1]}
                covariates: {x: "normal(0, 1)"}
                outcome: normal(x + 0.6*effect*arm, 1)
                trial: {size: n}
                external: [{size: 80, outcome: "normal(x + drift, 1)"}]
                methods: [lm, t2, edpt]
                options:
                  t2: {w: 0.5}
            checks:
              - {hypothesis: H0, measure: rejection_rate, at_most: 0.12}
            """;

    @TempDir
    Path scratch;

    private Path study;

    @BeforeEach
    void writeStudy() throws IOException {
        study = Files.writeString(scratch.resolve("study.yaml"), STUDY);
    }

    @Test
    void aRunHasEachScenariosOwnMethodsAndOptions() throws IOException {
        Path folder = Invocation.report(scratch, study, "");
        var summary = Invocation.index(Files.readString(folder.resolve("summary.csv")), "scenario", "bound", "method");
        assertThat(summary.keySet())
                .containsExactlyInAnyOrder(
                        "binary 0.1 zprop",
                        "binary 0.1 t2",
                        "binary 0.1 edpt",
                        "continuous 0 lm",
                        "continuous 0 t2",
                        "continuous 0 edpt",
                        "continuous 0.5 lm",
                        "continuous 0.5 t2",
                        "continuous 0.5 edpt");
        assertThat(Invocation.number(summary.get("continuous 0.5 t2"), "power"))
                .isLessThan(Invocation.number(summary.get("continuous 0 t2"), "power") - 0.1);
        assertThat(summary.get("continuous 0.5 edpt").get("power"))
                .isEqualTo(summary.get("continuous 0 edpt").get("power"));
        assertThat(Invocation.rows(Files.readString(folder.resolve("results.csv"))))
                .filteredOn(row ->
                        row.get("measure").equals("w") && row.get("scenario").equals("continuous"))
                .isNotEmpty()
                .allMatch(row -> row.get("value").equals("0.5"));

        assertThat(Files.readString(folder.resolve("summary.md")))
                .as("binary has no use for drift")
                .containsPattern("binary +\\| +0.1 +\\| +\\| zprop");

        Path resolved = Files.writeString(
                scratch.resolve("resolved.yaml"),
                JsonParser.parseString(Files.readString(folder.resolve("manifest.json")))
                        .getAsJsonObject()
                        .get("study")
                        .toString());
        assertThat(Invocation.run(scratch, resolved, "").resolve("results.csv"))
                .hasSameBinaryContentAs(folder.resolve("results.csv"));
        assertThat(Invocation.run(scratch, study, "--keep-replicates").resolve("results.csv"))
                .hasSameBinaryContentAs(folder.resolve("results.csv"));
    }

    @Test
    void generateAndAnalyzeReplayACellWithItsOwnOptions() throws IOException {
        String cell = "continuous --set bound=0.5";
        Path folder = Invocation.run(scratch, study, "--replicates 1 --keep-replicates --scenarios " + cell);
        Invocation generated = Invocation.succeeding("generate", study, "--scenario", cell);
        String flags = generated
                .err()
                .substring(generated.err().indexOf("--methods"))
                .lines()
                .findFirst()
                .orElseThrow();
        var replayed = Invocation.index(
                Invocation.succeeding(
                                "analyze",
                                Files.writeString(scratch.resolve("one.csv"), generated.out()),
                                flags,
                                "--format csv")
                        .out(),
                "method",
                "quantity");
        assertThat(Invocation.rows(Files.readString(folder.resolve("replicates.csv"))))
                .filteredOn(row -> row.get("hypothesis").equals("H1"))
                .hasSize(3)
                .allSatisfy(row -> assertThat(
                                replayed.get(row.get("method") + " p_value").get("value"))
                        .isEqualTo(row.get("p_value")));
    }

    @Test
    void sizeCalibrateAndCheckPassOverTheMethodsThatAScenarioLacks() throws IOException {
        Path sizes = scratch.resolve("size");
        assertThat(Invocation.rows(
                        Invocation.succeeding("size", study, "--vary n --set bound=0 --format csv --out", sizes)
                                .out()))
                .extracting(row -> row.get("scenario") + " " + row.get("method"))
                .containsExactly(
                        "binary zprop",
                        "binary t2",
                        "binary edpt",
                        "continuous lm",
                        "continuous t2",
                        "continuous edpt");
        assertThat(Invocation.rows(
                        Invocation.succeeding("calibrate", study, "--format csv --out", scratch.resolve("calibrate"))
                                .out()))
                .extracting(row -> (row.get("method") + " " + row.get("bound")).strip())
                .containsExactly("zprop", "lm", "t2 0.1", "t2 0", "t2 0.5", "edpt");
        Path checked = scratch.resolve("check");
        Invocation.succeeding("check", study, "--replicates 2000 --out", checked);
        Invocation.succeeding(
                "check",
                study,
                "--replicates 2000 --seed 2 --baseline",
                checked.resolve("results.csv"),
                "--out",
                scratch.resolve("again"));
    }
}
