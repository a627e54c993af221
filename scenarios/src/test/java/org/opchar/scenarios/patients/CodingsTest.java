package org.opchar.scenarios.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Covariate;
import org.opchar.core.text.InputException;

/** In the cases, / ends a row, and ; a flag. */
class CodingsTest {
    private static Patients read(String files, String flags) {
        return Reading.patients(
                Arrays.stream(files.split(" \\+ ", -1))
                        .map(text -> text.replace('/', '\n'))
                        .toList(),
                flags.isEmpty() ? new String[0] : flags.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            arm,outcome/Drug,yes/Placebo,No/Placebo,YES      # ''                                # trial 1:1 0:0 0:1
            ARM,Outcome/TRUE,FALSE/false,true                # ''                                # trial 1:0 0:1
            t,y/A,1/B,2/A,2                                  # arm t=b; outcome y=2              # trial 0:0 1:1 0:1
            t,y/A,1/B,2/A,2                                  # arm t; control A; outcome y; continuous true # trial 0:1 1:2 0:2
            t,y/2.0,1/1,0                                    # arm t=2; outcome y                # trial 1:1 0:0
            t,y/High,CR/Low,PD/Pbo,PR/Pbo,SD/,CR             # arm t=High; control Pbo; outcome y=CR|PR # trial 1:1 0:1 0:0
            t,y/High,1/Low,0/Pbo,1                           # arm t=High|Low; outcome y         # trial 1:1 1:0 0:1
            arm,time,s/1,5,1:DECEASED/0,7,0:LIVING           # event s                           # trial 1:5 0:7+
            arm,time,CNSR/1,5,0/0,7,1/0,8,2                  # event CNSR=0                      # trial 1:5 0:7+ 0:8+
            arm,d,f,event/1,5,3,1/0,[Not Applicable],7,0     # time d|f                          # trial 1:5 0:7+
            arm,time,event/1,11,1/1,12,1/1,13,1/0,11,0/0,12,0/0,13,0 # landmark 12               # trial 1:0 1:0 1:1 0:1 0:1
            arm,outcome,p,age/1,3,OS,20/1,4,PFS,20/0,5,OS,17/0,6,OS,18/0,7,OS, # where p=OS; where age>=18 # trial 1:3 0:6
            arm,outcome,d/1,3,/0,4,LOCF/0,5,                 # where d=                          # trial 1:3 0:5
            arm,outcome,d/1,3,/0,4,LOCF/0,5,                 # where d!=                         # trial 0:4
            arm,outcome,PID/1,3,0/0,4,1/0,5,0                # covariates PID                    # trial 1:3 0:4 0:5
            arm,outcome,s/1,3,1/0,4,2/0,5,3/0,6,4            # where s!=2|3                      # trial 1:3 0:6
            arm,outcome/1,1/0,-99/0,-99.0/0,0                # missing_values -99                # trial 1:1 0:0
            arm,outcome/1,1/0,0 + OUTCOME/1/1 + study,outcome/a,0/b,1 # ''                       # p 1:1 0:0; q 0:1 0:1; a 0:0; b 0:1
            t,y/Drug,1/Pbo,0 + y/1/0                         # arm t=Drug; outcome y             # p 1:1 0:0; q 0:1 0:0
            """)
    void readsWhatIsClear(String files, String flags, String expected) {
        assertThat(Reading.digest(read(files, flags))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            arm,outcome/A,1/B,0                     # ``                     # p.csv: column arm holds A, B; name the experimental arm with arm: arm=VALUE
            arm,outcome/control,1/historical,0      # ``                     # name the experimental arm with arm
            arm,outcome/1,1/2,0                     # ``                     # p.csv:3: column arm: '2' is neither 0 nor 1; name the experimental arm with arm
            arm,outcome/1,1/0,2                     # ``                     # holds only 1 and 2, and either could be the success; name the value that counts as 1 with outcome: outcome=VALUE; if it is a measurement, give continuous
            arm,outcome/1,1/0,0 + outcome/1/2       # ``                     # q.csv: column outcome holds only 1 and 2
            arm,outcome/1,alive/0,dead              # ``                     # outcome: outcome=VALUE
            arm,time,event/1,3,1/0,4,2              # ``                     # event: event=VALUE
            arm,time,alive/1,3,yes/0,4,no           # event alive            # may mark censoring
            arm,time,survival/1,3,1/0,4,0           # event survival         # may mark censoring
            arm,time,CNSR/1,3,0: Event/0,4,1: Censored # event CNSR          # may mark censoring
            arm,time,s/1,3,0:DEAD/0,4,1:ALIVE       # event s                # may mark censoring
            arm,outcome,site/1,1,1/0,0,01           # categorical site       # '01' differs from '1' only in spelling
            outcome,w/1,60kg/0,61kg/1,62kg/0,63kg/1,64kg/0,65kg/1,66kg/0,67kg/1,68kg/0,69kg/1,70kg # covariates w # holds numbers with a unit
            arm,time,c/1,3,0/0,4,1/0,5,lost         # event c=0              # p.csv:4: column c: 'lost' is not a number
            t,outcome/H,1/L,0/P,1                   # arm t=H                # both 'L' and 'P' would be controls in one study; choose with control: VALUE
            t,outcome/H,1/L,0/P,1                   # arm t; control P       # has several other arms: H, L
            t,outcome/H,1/P,1                       # arm t=H; control H     # is named as both
            t,outcome/High,1/P,1                    # arm t=Hihg             # did you mean 'High'?
            study,t,outcome/a,H,1/a,P,1/b,SOC,0     # arm t=H; control P     # study 'b' would be lost
            t,outcome/H,1/P,1 + arm,outcome/1,1/0,0 # arm t=H                # q.csv: the arms are in a column of another name
            arm,outcome/1,1/0,0 + arm,outcome/1,1/0,0 # ``                   # q.csv: this is the same as p.csv
            study,outcome/a,1/a,0 + study,outcome/a,0 # ``                   # q.csv: study 'a' is also in p.csv
            arm,outcome,x/1,1,2/0,0,3 + outcome/1   # covariates x           # q.csv: unknown column 'x'
            arm,outcome,p/1,1,OS/0,0,OS             # where p=PFS            # unknown value 'PFS'
            arm,outcome,x/1,1,2/0,0,3               # where x>9              # no row is left by where: 'x>9'
            arm,outcome,x/1,1,2/0,0,3               # where x                # expected a column, one of
            arm,time,event/1,3,0/0,4,0              # landmark 12            # none of its patients is followed to the landmark
            arm,time,event/1,3,0/0,4,0              # landmark soon          # landmark: expected a time above 0
            USUBJID,arm,outcome/s1,1,1/s1,1,0       # ``                     # p.csv:3: column USUBJID: 's1' occurs twice in one study; if a patient has several rows, keep one with where
            id,arm,outcome/1,1,1/2,0,0              # covariates id          # column id identifies patients
            arm,outcome/1,1/0,0                     # covariates ARM         # is the arm, so it cannot be a covariate
            outcome,x/1,1/1,2/1,3/1,4/1,5/0,nd/0,nd/0,nd/0,nd/0,nd/0,nd # `` # p.csv:7: column x: 'nd' is not a number; correct it, or count it as missing with missing_values: nd
            """)
    void refusesWhatCouldFlipAResult(String files, String flags, String message) {
        assertThatThrownBy(() -> read(files, flags))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
        record_id,arm,outcome/1,1,5/1,1,6/2,0,3 # '1' occurs twice in one study
        arm,outcome,,age/1,5,7,60/0,3,8,61      # column 3 has values but no name
        arm,outcome,Outcome/1,5,7/0,3,8         # there are columns outcome and Outcome
        outcome/5//3/4                          # skipped 1 blank row
        """)
    void notesWhatMayNotBeMeant(String file, String note) {
        assertThat(read(file, "").notes()).anyMatch(each -> each.contains(note));
    }

    @Test
    void everyoneLeftOutIsCounted() {
        Patients patients = read(
                "t,time,event,p/H,20,0,OS/H,3,0,OS/L,20,0,OS/P,4,1,OS/P,,1,OS/P,4,1,PFS",
                "arm t=H; control P; landmark 12; where p=OS");

        assertThat(patients.leftOut())
                .containsExactly(
                        "1 row without p=OS",
                        "1 patient with L in column t (1 in trial)",
                        "1 patient without an outcome (1 in trial)",
                        "1 patient censored before the landmark (1 in trial)");
    }

    @Test
    void filesShareTheirCategories() {
        Patients patients = read(
                "arm,outcome,sex,site,x/1,1,M,1,5/0,0,M,2,6 + SEX,Site,outcome/F,2,1/M,3,1/F,3,0", "categorical site");

        assertThat(patients.covariates())
                .containsExactly(
                        new Covariate("sex", List.of("F", "M")), new Covariate("site", List.of("1", "2", "3")));
        assertThat(patients.study("p").covariate(0, 0)).isEqualTo(1);
        assertThat(patients.notes()).contains("p.csv, q.csv: not in every file, so not covariates: x");
        assertThat(read("outcome,sex/1,M/0,F/1,F + outcome,sex/1,Male/0,Male", "")
                        .notes())
                .anyMatch(note -> note.startsWith("q.csv: column sex shares none of its labels (Male)"));
    }
}
