package org.opchar.scenarios.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Question;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.text.InputException;

class PatientReaderTest {
    private static final String FILE = """
            patient_id,study,arm,outcome,age,sex,time
            1,old,0,1,61.5,M,3
            2,new,1,0,70,F,4

            3,new,0,,55,M,5
            4,new,0,1,NA,"F",6
            """;

    private static Patients read(String text, String... flags) {
        return Reading.patients(List.of(text), flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void readsTheDefaultColumns(String lineEnd) {
        Patients patients = read("\uFEFF" + FILE.replace("\n", lineEnd));
        Dataset data = patients.asTrial(null);
        assertThat(data.outcomeKind()).isEqualTo(OutcomeKind.BINARY);
        assertThat(data.covariates())
                .containsExactly(Covariate.numeric("age"), new Covariate("sex", List.of("F", "M")));
        assertThat(data.studies())
                .extracting(study -> study.name() + study.size())
                .containsExactly("new2", "old1");
        assertThat(data.externals().get(0).covariate(0, 0)).isEqualTo(61.5);
        assertThat(data.trial().covariate(0, 1)).isNaN();
        assertThat(patients.notes())
                .containsExactly(
                        "p.csv: taken as identifiers, not covariates: patient_id",
                        "p.csv: no covariates are named, so they are age, sex",
                        "p.csv: left out 1 patient without an outcome (1 in new)");
    }

    @Test
    void mappedColumnsTakeOnlyNamedCovariates() {
        String raw = "trt,status,age\nDrug,alive,1\nPlacebo,dead,2\nPlacebo,alive,3\n";
        Dataset data = read(raw, "arm trt=Drug", "outcome status=alive").asTrial(null);

        assertThat(data.covariates()).isEmpty();
        assertThat(data.trial().experimental()).isEqualTo(new Cohort.ArmTotals(1, 1));
        assertThat(data.trial().control()).isEqualTo(new Cohort.ArmTotals(2, 1));
        assertThat(read(raw, "arm trt=Drug", "outcome status=alive", "covariates AGE")
                        .covariates())
                .containsExactly(Covariate.numeric("AGE"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            55,M     | old,M    | p.csv:5: column age: 'old' is not a number
            3,new,0  | 3,new,2  | p.csv:5: column arm: '2' is neither 0 nor 1
            3,new,0  | 3,new,   | p.csv:5: column arm: the arm is missing
            3,new    | 3,       | p.csv:5: column study: the study is missing
            4,new    | 4,New    | p.csv:6: column study: 'New' differs from 'new' only in spelling
            4,new    | 4,ｎew.   | p.csv:6: column study: 'ｎew.' differs from 'new' only in spelling
            55,M     | 55,m     | p.csv:5: column sex: 'm' differs from 'M' only in spelling
            1,NA     | yep,NA   | p.csv:6: column outcome: 'yep' is not a number
            F,4      | F        | p.csv:3: this row has 6 cells, but the header has 7
            "F"      | "F       | p.csv:6: not valid CSV
            sex,time | sex,age  | p.csv:1: two columns are called 'age'
            outcome  | response | p.csv: there is no column 'outcome'
            old,0,1  | old,0,   | p.csv: study 'old' would be lost: column outcome is empty
            old,0,1  | old,1,1  | p.csv: only the trial, 'old', may have treated patients, but there are some in 'new'
            new,1    | new,0    | p.csv: no patient is in an experimental arm
            """)
    void namesThePlaceAndTheCause(String old, String changed, String message) {
        assertThatThrownBy(() -> read(FILE.replace(old, changed)).asTrial(null))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    private static final String TIMES =
            "study,arm,time,event,age\nnew,1,5,1,60\nnew,1,7.5,0,61\nold,0,2,1,62\nold,0,3,,63\n";

    @Test
    void readsTimesWithTheirEvents() {
        Patients patients = read(TIMES);
        Dataset data = patients.asTrial(null);
        assertThat(data.outcomeKind()).isEqualTo(OutcomeKind.TIME_TO_EVENT);
        assertThat(PatientRows.of(data).outcomes()).containsExactly(5, 7.5, 2);
        assertThat(PatientRows.of(data).events()).containsExactly(1, 0, 1);
        assertThat(data.covariates()).containsExactly(Covariate.numeric("age"));
        assertThat(patients.notes()).contains("p.csv: left out 1 patient without an outcome (1 in old)");
    }

    @Test
    void aCensoringFlagMustBeToldFromAnEvent() {
        String flagged = TIMES.replace("event", "CNSR");
        assertThatThrownBy(() -> read(flagged, "event CNSR"))
                .hasMessageStartingWith("p.csv: column CNSR may mark censoring with a 1");
        Dataset data = read(flagged, "event CNSR=0").asTrial(null);
        assertThat(PatientRows.of(data).events()).containsExactly(0, 1, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7.5,0  | -1,0   | p.csv:3: column time: '-1' is negative
            7.5,0  | long,0 | p.csv:3: column time: 'long' is not a number
            7.5,0  | 7.5,2  | p.csv:3: column event: '2' is neither 0 nor 1
            ,event | ,died  | p.csv: there is no column 'outcome'; give outcome: COLUMN, or for times time and event
            """)
    void namesWhatIsWrongWithATime(String old, String changed, String message) {
        assertThatThrownBy(() -> read(TIMES.replace(old, changed))).hasMessageStartingWith(message);
    }

    /** Thirty rows, in which X counts up, ptnum is shuffled, and nodes is 0, 1, 2 or 3+. */
    private static String export() {
        return IntStream.range(0, 30)
                .mapToObj(i -> (2 * i) + "," + (100 + 7 * i % 30) + "," + i % 2 + "," + (i % 4 == 3 ? "3+" : i % 4)
                        + "," + (37 * i % 101) + "\n")
                .collect(Collectors.joining("", "X,ptnum,outcome,nodes,score\n", ""));
    }

    @Test
    void rowNumbersAreNoCovariatesAndGradesAreCategories() {
        assertThat(read(export()).covariates())
                .containsExactly(new Covariate("nodes", List.of("0", "1", "2", "3+")), Covariate.numeric("score"));
        assertThatThrownBy(() -> read(export().replace("3+", "unknown")))
                .hasMessageStartingWith("p.csv:5: column nodes: 'unknown' is not a number");
    }

    @Test
    void absentStudyAndArmColumnsAreNeverSilent() {
        assertThat(read(export()).notes())
                .contains(
                        "p.csv: there is no study column, so all patients count as the trial's",
                        "p.csv: there is no arm column, so all patients count as controls");
    }

    @Test
    void aStrayCodeDoesNotMakeABinaryOutcomeContinuous() {
        assertThatThrownBy(() -> read(export().replace("0,100,0", "0,100,9")))
                .hasMessageStartingWith("p.csv:2: column outcome: '9' is neither 0 nor 1");
    }

    @Test
    void missingCovariatesAreCountedForTheMethodsThatNeedThem() {
        List<Analysis> analyses = Stream.of("zprop", "re")
                .map(id -> MethodChoice.of(Methods.load().get(id), Question.DEFAULT)
                        .prepare())
                .toList();
        Patients patients = read(FILE);
        assertThat(MissingCovariates.check(patients.studies(), patients.covariates(), patients.kind(), analyses))
                .containsExactly("1 patient missing age (1 in new), from re");
        Patients lost = read(FILE.replace("61.5", ""));
        assertThat(MissingCovariates.check(lost.studies(), lost.covariates(), lost.kind(), analyses.subList(0, 1)))
                .isEmpty();
        assertThatThrownBy(() -> MissingCovariates.check(lost.studies(), lost.covariates(), lost.kind(), analyses))
                .hasMessageStartingWith("study 'old' would be lost to re: all its patients lack age");
    }
}
