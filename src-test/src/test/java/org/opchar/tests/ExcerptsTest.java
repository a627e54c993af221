package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An error never carries a file's patients into a log. */
class ExcerptsTest {
    private static final Path PATIENTS = Invocation.syntheticCase("all-respond.csv");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"validate", "run", "check", "calibrate", "size --vary n", "generate"})
    void aPatientFileGivenAsAStudyIsSentToAnalyze(String command) throws IOException {
        Path unnamed = Files.copy(PATIENTS, scratch.resolve("export"));
        Path withColons = Files.writeString(scratch.resolve("visits.csv"), "study,note\ntrial,seen: yes\n");
        for (Path file : List.of(PATIENTS, unnamed, withColons)) {
            Invocation run = Invocation.of(command, file);

            assertThat(run.code()).isEqualTo(2);
            assertThat(run.err()).contains(file.toString(), "opchar analyze").doesNotContain("trial,");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "scenarios: %s",
                "alpha: %s",
                "seed: %s",
                "direction: %s",
                "? %s\n: 1",
                "methods: [%s]",
                "methods: [{id: ttp, screen: %s}]",
                "methods: [{id: pooled, treated_prior: %s}]",
                "parameters: {a: %s}",
                "scenarios: {a: {outcome: %s, trial: {size: 9}}}",
                "scenarios: {a: {resample: {data: %s}}}",
                "scenarios: {a: {extends: %s}}"
            })
    void patientsPastedIntoAStudyAreCutShort(String template) throws IOException {
        String pasted = '"' + String.join(" ", Files.readAllLines(PATIENTS)) + '"';
        Invocation run =
                Invocation.of("validate", Files.writeString(scratch.resolve("study.yaml"), template.formatted(pasted)));

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().replace(scratch.toString(), ""))
                .hasSizeLessThan(600)
                .doesNotContain("registry,");
    }

    /** A stray quote makes one cell of many rows. */
    @ParameterizedTest
    @ValueSource(strings = {"trial,1,60,north,2,\"%s\"", "trial,\"%s\",60,north,2,1", "trial,1,\"%s\",north,2,1"})
    void aCellThatSwallowsRowsIsCutShort(String row) throws IOException {
        String all = Files.readString(PATIENTS);
        Invocation run = Invocation.of(
                "analyze",
                Files.writeString(scratch.resolve("patients.csv"), all + row.formatted(all) + "\n"),
                "--methods glm");

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().replace(scratch.toString(), ""))
                .hasSizeLessThan(600)
                .doesNotContain("registry,");
    }
}
