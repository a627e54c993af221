package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormsTest {
    private static final String FLAGS = "--covariates age,sex,income --methods lm,psw,re,t2,pooled --format csv";

    @TempDir
    Path folder;

    private static String expected() {
        return Invocation.succeeding("analyze", FileForms.FOLDER.resolve("patients.csv"), FLAGS)
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "tr-TR"})
    void everyFormGivesTheSameResults(String locale) throws IOException {
        String expected = expected();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(locale));
        try {
            for (Map.Entry<String, byte[]> form : FileForms.all().entrySet()) {
                Path file = Files.write(folder.resolve(form.getKey()), form.getValue());

                assertThat(Invocation.succeeding("analyze", file, FLAGS).out())
                        .as(form.getKey())
                        .isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aFilePerStudyEqualsOneFile() throws IOException {
        List<String> lines = FileForms.plain().lines().toList();
        Path trial = Files.write(folder.resolve("trial.csv"), lines.subList(0, 33));
        String controls = lines.stream()
                .filter(line -> !line.startsWith("trial"))
                .map(line -> line.split(",", 3)[2])
                .collect(Collectors.joining("\n"));
        Path external = Files.write(folder.resolve("registry.xlsx"), FileForms.workbook(Map.of("Data", controls)));

        Invocation run = Invocation.succeeding("analyze", trial, external, FLAGS);

        assertThat(run.out()).isEqualTo(expected());
        assertThat(run.err()).startsWith("patients: trial: 16 experimental, 16 control; registry: 15 control");
    }

    @Test
    void aStudyFileReadsThemByTheSameKeys() throws IOException {
        Files.write(
                folder.resolve("two.xlsx"), FileForms.workbook(Map.of("A", "y,x\n1,1\n0,2", "B", FileForms.plain())));
        Path study = Files.writeString(folder.resolve("s.yaml"), """
                scenarios:
                  s:
                    resample: {data: [two.xlsx], sheet: B, where: [age>=0, study=trial], covariates: [age]}
                    trial: {size: 15}
                """);

        Invocation run = Invocation.succeeding("generate", study);

        assertThat(run.out().lines()).hasSize(16);
        assertThat(run.err())
                .contains("two.xlsx[B]: left out 1 row without age>=0 (1 with no age)", "16 rows without study=trial");
    }

    @Test
    void doubtfulAndDamagedFilesAreRefused() throws IOException {
        byte[] transport = FileForms.all().get("patients-5.xpt");
        byte[] twoMembers = Arrays.copyOf(transport, 2 * transport.length - 240);
        System.arraycopy(transport, 240, twoMembers, transport.length, transport.length - 240);

        assertThat(refusal(twoMembers)).contains("several data sets");
        assertThat(refusal(Arrays.copyOf(transport, transport.length - 100))).contains("damaged or cut short");
        assertThat(refusal(FileForms.workbook(Map.of("ITT", FileForms.plain(), "PP", FileForms.plain()))))
                .contains("give --sheet NAME, one of ITT, PP");
        assertThat(refusal(FileForms.workbook(Map.of("Data", "arm,outcome\n1,=1+1\n0,3"))))
                .contains(":5: the formula in C5 has no stored result");
        for (String name : List.of("book.xlsx", "packed.csv.gz", "patients.sas7bdat")) {
            byte[] whole = FileForms.all().get(name);
            assertThat(refusal(Arrays.copyOf(whole, whole.length * 3 / 4)))
                    .as(name)
                    .contains("damaged or cut short");
        }
    }

    @Test
    void inspectShowsTheReadingWithOrWithoutPatients() throws IOException {
        Path german = Files.write(folder.resolve("g.csv"), FileForms.all().get("german.csv"));
        Path other = Files.writeString(folder.resolve("o.csv"), "Title\n=cmd,b\n1,2\n3,x\n5,6\n");

        assertThat(Invocation.succeeding("inspect", german).out())
                .contains(
                        "48 rows, 6 columns",
                        "windows-1252 text with semicolons, header in row 1",
                        "number (decimal comma)",
                        "As patients: 47 patients",
                        "Left out: 1 patient without an outcome (1 in Zürich)");
        assertThat(Invocation.succeeding("inspect", other).out())
                .contains("skipped row 1", "o.csv:4: column b: 'x' is not a number", "Not yet readable as patients");
        assertThat(Invocation.succeeding("inspect", other, "--format csv").out().lines())
                .contains("column,statistic,value", "\"\",rows,3", "'=cmd,mean,3", "b,levels,3", "b,missing,0");
        assertThat(Invocation.of("inspect", other, "--outcome b").code()).isEqualTo(2);
    }

    private String refusal(byte[] bytes) throws IOException {
        Invocation run = Invocation.of("analyze", Files.write(folder.resolve("bad"), bytes));
        assertThat(run.code()).as(run.err()).isEqualTo(2);
        return run.err();
    }
}
