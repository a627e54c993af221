package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.numerics.Vectors;

/** Inputs at which a library does other than a statistician would expect. */
class LibraryEdgesTest {
    @TempDir
    Path scratch;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "input", ""), text);
    }

    @Test
    void aRateThatRoundsBelowZeroIsZeroInExactSums() throws IOException {
        Path study = file(
                "{scenarios: {s: {outcome: bernoulli(0.3 - 0.1*arm - 0.2*arm), trial: {size: 20}}}, methods: [zprop]}");

        assertThat(Invocation.results(Invocation.run(scratch, study, "--exact"))
                        .get("s H1 zprop rejection_rate")
                        .get("value"))
                .isEqualTo("0");
    }

    @Test
    void minusZeroTiesWithZero() {
        assertThat(Vectors.ranks(new double[] {0.0, -0.0, 1})).containsExactly(1.5, 1.5, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"title: \"\\UFFFFFFFF\"", "alpha: 1e-18", "confidence: 0.9999999999999999"})
    void theseAreRefusedAndNoFault(String line) throws IOException {
        Invocation run = Invocation.of(
                "validate",
                file(line + "\nscenarios: {s: {outcome: bernoulli(0.5), trial: {size: 9}}}\nmethods: [combined]"));

        assertThat(run.code()).as(run.err()).isEqualTo(2);
    }

    /** As Python's writers leave a formula: with a 0 or nothing for its result, and a request to calculate on opening. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <c r="C5"><f>2+2</f><v>0</v></c> | ''            | the formula in C5 has no stored result
            <c r="C5"><f>2+2</f><v></v></c>  | ''            | the formula in C5 has no stored result
            <c r="C5"><f>2+2</f><v>4</v></c> | ' hidden="1"' | the sheet hides 1 row
            """)
    void aWorkbookDoesNotPassOffWhatItNeverCalculatedOrHides(String cell, String attribute, String message)
            throws IOException {
        Path book = Files.write(
                scratch.resolve("b.xlsx"), FileForms.workbook(Map.of("Data", "arm,outcome\n1,=1+1\n1,5\n0,3\n0,7")));
        try (FileSystem parts = FileSystems.newFileSystem(book)) {
            Path sheet = parts.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(
                    sheet,
                    Files.readString(sheet)
                            .replaceFirst("<c r=\"C5\".*?</c>", cell)
                            .replace("<row r=\"6\"", "<row r=\"6\"" + attribute));
            Path index = parts.getPath("xl/workbook.xml");
            Files.writeString(
                    index, Files.readString(index).replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
        }

        assertThat(Invocation.of("analyze", book, "--methods lm").err()).contains(message);
    }
}
