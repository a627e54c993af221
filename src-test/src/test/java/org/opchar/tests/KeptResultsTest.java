package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.scenarios.source.Checksums;

/** No command removes or alters a stored result that it does not make again. */
class KeptResultsTest {
    @TempDir
    Path scratch;

    private Path study;
    private Path folder;

    @BeforeEach
    void writeStudy() throws IOException {
        folder = scratch.resolve("out");
        study = Files.writeString(scratch.resolve("study.yaml"), """
                replicates: 400
                parameters: {n: 60, lift: 0.3}
                hypotheses: {H0: {lift: 0}, H1: {}}
                scenarios:
                  plain: {outcome: "bernoulli(0.3 + lift*arm)", trial: {size: n}}
                methods: [zprop]
                checks: [{hypothesis: H0, measure: rejection_rate, at_most: 0.2}]
                """);
    }

    private Map<String, String> files(String pattern) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file :
                    all.filter(each -> each.toString().matches(pattern)).toList()) {
                files.put(folder.relativize(file).toString(), Checksums.of(file));
            }
        }
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "run --keep-replicates", "size --vary n", "calibrate", "calibrate --on estimate"})
    void reportLeavesEveryTableAsItWas(String command) throws IOException {
        Invocation.succeeding(command, study, "--out", folder);
        Map<String, String> before = files(".*\\.(csv|json)");
        Invocation.succeeding("report", folder);
        Invocation.succeeding("report", folder);

        assertThat(files(".*\\.(csv|json)")).isEqualTo(before);
        assertThat(before.containsKey("checks.csv")).isEqualTo(command.equals("check"));
    }

    @Test
    void theSameRunKeepsTheVerdictsAndTheReport() throws IOException {
        Invocation.succeeding("check", study, "--out", folder);
        Map<String, String> before = files(".*\\.(csv|html|svg)");
        Invocation.succeeding("run", study, "--no-report --out", folder);

        assertThat(files(".*\\.(csv|html|svg)")).isEqualTo(before).containsKeys("checks.csv", "report.html");
    }

    @Test
    void aLongerRunMayNotOutdateTheVerdictsUnlessForced() throws IOException {
        Invocation.succeeding("check", study, "--out", folder);
        Map<String, String> before = files(".*\\.csv");
        Invocation longer = Invocation.of("run", study, "--replicates 800 --out", folder);

        assertThat(longer.code()).isEqualTo(2);
        assertThat(longer.err()).contains("the verdicts of a check", "--force");
        assertThat(files(".*\\.csv")).isEqualTo(before);

        Invocation.succeeding("check", study, "--replicates 800 --out", folder);
        assertThat(files(".*checks.csv")).hasSize(1).doesNotContainValue(before.get("checks.csv"));
        Invocation.succeeding("run", study, "--replicates 900 --force --out", folder);
        assertThat(folder.resolve("checks.csv")).doesNotExist();
    }

    /** As when a later release corrects a method. */
    @Test
    void otherResultsForTheSameRequestMayNotDropKeptReplicates() throws IOException {
        Invocation.succeeding("run", study, "--keep-replicates --out", folder);
        Path manifest = folder.resolve("manifest.json");
        Files.writeString(
                manifest, Files.readString(manifest).replace(Checksums.of(folder.resolve("results.csv")), "0"));

        assertThat(Invocation.of("run", study, "--out", folder).err()).contains("error: ", "kept replicates");
        assertThat(folder.resolve("replicates.csv")).exists();
    }

    @Test
    void aSecondAnalysisKeepsTheControlsThatTheFirstChose() throws IOException {
        Path patients = Invocation.syntheticCase("one-resample.csv");
        Invocation.succeeding("analyze", patients, "--methods matching-lm --out", folder);
        Map<String, String> before = files(".*-matching-lm.csv");

        assertThat(Invocation.succeeding("analyze", patients, "--methods pooled --out", folder)
                        .err())
                .contains("kept from an earlier command", "controls-matching-lm.csv");
        assertThat(files(".*-matching-lm.csv")).hasSize(2).isEqualTo(before);
    }

    @Test
    void aComparisonWithABaselineMayNotReplaceTheStudysOwnVerdicts() throws IOException {
        Path baseline = Invocation.run(scratch, study, "--seed 2").resolve("results.csv");
        Invocation.succeeding("check", study, "--no-report --out", folder);
        Map<String, String> before = files(".*\\.csv");

        assertThat(Invocation.of("check", study, "--baseline", baseline, "--out", folder)
                        .err())
                .contains("another kind of check");
        assertThat(files(".*\\.csv")).isEqualTo(before);
    }
}
