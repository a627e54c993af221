package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.scenarios.model.TrialModel;

/** Scenarios that read a patient file. Each patient's covariate is a serial number, so draws can be traced. */
class PatientScenariosTest {
    private static final String RESAMPLING = """
            scenarios:
              s:
                resample: {data: patients.csv, covariates: [serial], effect: {flip: 0.4}}
                trial: {from: A, size: 30, allocation: "2:1"}
                external: others
            """;

    @TempDir
    Path folder;

    /** A has 40 controls with rate 1/4, B 30 with rate 1/2, and C 20 with rate 1/5. */
    @BeforeEach
    void writePatients() throws IOException {
        StringBuilder text = new StringBuilder("study,arm,outcome,serial,site\nA,1,1,-1,1\nA,0,,-2,1\n");
        for (int i = 0; i < 90; i++) {
            int every = i < 40 ? 4 : i < 70 ? 2 : 5;
            text.append((i < 40 ? "A" : i < 70 ? "B" : "C") + ",0," + (i % every == 0 ? 1 : 0) + "," + i + ","
                    + (1 + i % 3) + "\n");
        }
        Files.writeString(folder.resolve("patients.csv"), text);
    }

    private Plan plan(String yaml) {
        return Plan.withoutMethods(Plans.study(folder.resolve("study.yaml").toString(), yaml), StudyOverrides.NONE);
    }

    @Test
    void eachStudyTakesATurnAsTheTrial() {
        Plan plan = plan(RESAMPLING.replace("from: A, size: 30", "from: each, size: 18"));
        assertThat(plan.cells()).extracting(Cell::scenario).containsExactly("s/A", "s/B", "s/C");
        Dataset data = Plans.draw(plan, 1, 1).data();
        assertThat(data.studies())
                .extracting(study -> study.name() + study.size())
                .containsExactly("trial18", "A40", "C20");
        assertThat(Arrays.stream(Plans.covariate(data.trial(), 0)))
                .doesNotHaveDuplicates()
                .allMatch(serial -> serial >= 40 && serial < 70);
        assertThat(plan.notes())
                .hasSize(2)
                .anyMatch(note -> note.endsWith("1 patient without an outcome (1 in A)"))
                .anyMatch(note -> note.endsWith("1 patient in an experimental arm (1 in A)"));
    }

    /** The bound is four standard errors: the difference has an SD below 0.2. */
    @ParameterizedTest
    @CsvSource({
        "greater, flip: 0.4, 0.3",
        "less, flip: 0.4, -0.1",
        "greater, risk_difference: 0.2, 0.2",
        "greater, risk_difference: -0.2, -0.2"
    })
    void theTruthIsTheMeanDifferenceOfTheTrials(String direction, String effect, double truth) {
        Plan plan = plan("direction: " + direction + "\n" + RESAMPLING.replace("flip: 0.4", effect));
        assertThat(Plans.draw(plan, 0, 1).truth()).isCloseTo(truth, within(1e-15));
        double mean = IntStream.range(0, 10_000)
                .mapToObj(k -> Plans.draw(plan, 0, k).data().trial())
                .mapToDouble(
                        trial -> trial.experimental().mean() - trial.control().mean())
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(truth, within(0.008));
    }

    @Test
    void aContinuousOutcomeIsShifted() {
        Plan plan = plan(RESAMPLING.replace(
                "covariates: [serial], effect: {flip: 0.4}", "outcome: serial, effect: {shift: 1000}"));
        TrialModel.Replicate drawn = Plans.draw(plan, 0, 1);
        assertThat(drawn.truth()).isEqualTo(1000);
        assertThat(drawn.data().trial().experimental().mean()).isBetween(1000.0, 1040.0);
        assertThat(drawn.data().trial().control().mean()).isBetween(0.0, 40.0);
    }

    @Test
    void drawsFromOneSourceNeverShareAPatient() {
        Dataset data = Plans.draw(plan(RESAMPLING.replace("others", "[{from: A, size: 5, copies: 2}]")), 0, 1)
                .data();
        assertThat(data.studies().stream().flatMapToDouble(study -> Arrays.stream(Plans.covariate(study, 0))))
                .hasSize(40)
                .doesNotHaveDuplicates();
    }

    @Test
    void withReplacementATrialMayOutgrowItsSource() {
        Plan plan = plan(RESAMPLING.replace("size: 30", "size: 2000").replace("effect:", "replace: true, effect:"));
        assertThat(Arrays.stream(Plans.covariate(Plans.draw(plan, 0, 1).data().trial(), 0))
                        .distinct())
                .hasSize(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            size: 30  | size: 41               | :4: scenarios.s.trial.size: 41 patients cannot be drawn without replacement from A, which has 40
            others    | [{from: A, size: 11}]  | :5: scenarios.s.external[1]: 41 patients cannot be drawn
            others    | [{from: A}]            | the whole of A would count the same patients twice
            from: A   | from: a                | unknown study 'a'; did you mean 'A'?
            [serial]  | [serail]               | unknown column 'serail'; did you mean 'serial'?
            flip: 0.4 | flip: 2                | a chance must be from 0 to 1
            flip: 0.4 | risk_difference: 0.8   | is impossible in A, whose rate is 0.25
            flip: 0.4 | shift: 1               | the file's outcome is binary
            """)
    void refusesImpossibleResampling(String old, String changed, String message) {
        assertThatThrownBy(() -> plan(RESAMPLING.replace(old, changed))).hasMessageContaining(message);
    }

    @Test
    void aFixedFileIsCodedLikeTheSimulatedTrial() {
        String yaml = """
                scenarios:
                  s:
                    covariates:
                      site: categorical(0.2, 0.3, 0.5)
                    outcome: bernoulli(0.5)
                    trial: {size: 10}
                    external: [{data: patients.csv}]
                """;
        Plan plan = plan(yaml);
        List<Cohort> externals = Plans.draw(plan, 0, 1).data().externals();
        assertThat(externals).extracting(Cohort::name).containsExactly("A", "B", "C");
        assertThat(Plans.covariate(externals.get(0), 0)).startsWith(0, 1, 2, 0);
        assertThat(Plans.draw(plan, 0, 2).data().externals()).isEqualTo(externals);
        assertThatThrownBy(() -> plan(yaml.replace("0.2, 0.3", "0.5")))
                .hasMessageContaining("column site holds '3', but the scenario draws the categories 1 to 2");
        assertThatThrownBy(() -> plan(yaml.replace("categorical(0.2, 0.3, 0.5)", "bernoulli(0.5)")))
                .hasMessageContaining("column site holds '2', but the scenario draws 0 and 1");
        assertThat(plan.warnings()).noneMatch(warning -> warning.contains("units"));
        assertThat(plan(yaml.replace("categorical(0.2, 0.3, 0.5)", "normal(60, 10)"))
                        .warnings())
                .anyMatch(warning -> warning.contains("site has no values in common"));
    }
}
