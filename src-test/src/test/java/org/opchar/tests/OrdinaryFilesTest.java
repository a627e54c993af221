package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as SAS and spreadsheet libraries write them. */
class OrdinaryFilesTest {
    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    @TempDir
    Path scratch;

    @Test
    void sasCodesForMissingValuesAreMissing() throws IOException {
        Path coded = Invocation.syntheticCase("sas-missing-codes.csv");
        String text = Files.readString(coded);
        assertThat(text).containsPattern(",\\.[A-Z],");
        String expected =
                analysis(Files.writeString(scratch.resolve("empty.csv"), text.replaceAll(",\\.[A-Z],", ",,")));

        assertThat(analysis(coded)).isEqualTo(expected);
        for (String code : List.of("._", ".z")) {
            assertThat(analysis(Files.writeString(
                            scratch.resolve("other.csv"), text.replaceAll(",\\.[A-Z],", "," + code + ","))))
                    .isEqualTo(expected);
        }
    }

    private static String analysis(Path file) {
        return Invocation.succeeding("analyze", file, "--methods zprop,glm,fe --format csv")
                .out();
    }

    /** The serial numbers are Excel's: 45,368 for 17 March 2024, and 1,462 less in the system of 1904. */
    @ParameterizedTest
    @CsvSource({
        "2024-03-17, false, false, 45368",
        "2024-03-17, false, true, 45368",
        "2024-03-17, true, false, 43906",
        "2024-03-17T18:00:00, false, false, 45368.75",
        "2024-03-17T06:00:00.000Z, false, false, 45368.25",
        "12:00:00, false, false, 0.5",
        "PT36H, false, false, 1.5"
    })
    void aDateStoredAsIsoTextIsItsSerialNumber(String date, boolean from1904, boolean strict, double serial)
            throws IOException {
        Path book = workbook(date, from1904, strict);
        CSVRecord column = Invocation.rows(
                        Invocation.succeeding("inspect", book, "--format csv").out())
                .stream()
                .filter(row ->
                        row.get("column").equals("seen") && row.get("statistic").equals("mean"))
                .findFirst()
                .orElseThrow();

        assertThat(Invocation.number(column, "value")).isEqualTo(serial);
        assertThat(Invocation.succeeding("analyze", book, "--methods zprop --format csv")
                        .value("zprop", "estimate"))
                .isCloseTo(1 / 3.0, within(1e-9));
    }

    private Path workbook(String date, boolean from1904, boolean strict) throws IOException {
        String rows = "<row r=\"1\">"
                + Stream.of("A1 arm", "B1 outcome", "C1 seen")
                        .map(cell -> "<c r=\"%s\" t=\"inlineStr\"><is><t>%s</t></is></c>"
                                .formatted(cell.substring(0, 2), cell.substring(3)))
                        .collect(Collectors.joining())
                + "</row>"
                + IntStream.range(2, 8)
                        .mapToObj(r -> """
                                <row r="%1$d"><c r="A%1$d"><v>%2$d</v></c><c r="B%1$d"><v>%3$d</v></c>\
                                <c r="C%1$d" t="d"><v>%4$s</v></c></row>""".formatted(r, r < 5 ? 1 : 0, r == 2 || r == 3 || r == 5 ? 1 : 0, date))
                        .collect(Collectors.joining());
        String main = strict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : MAIN;
        String relations = strict ? "http://purl.oclc.org/ooxml/officeDocument/relationships" : RELATIONS;
        String links = """
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="rId1" Type="%s/%s" Target="%s"/></Relationships>""";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                """
                <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                <Override PartName="/xl/workbook.xml" ContentType="%1$s.sheet.main+xml"/>
                <Override PartName="/xl/worksheets/sheet1.xml" ContentType="%1$s.worksheet+xml"/></Types>""".formatted("application/vnd.openxmlformats-officedocument.spreadsheetml"),
                "_rels/.rels",
                links.formatted(relations, "officeDocument", "xl/workbook.xml"),
                "xl/_rels/workbook.xml.rels",
                links.formatted(relations, "worksheet", "worksheets/sheet1.xml"),
                "xl/workbook.xml",
                """
                <workbook xmlns="%s" xmlns:r="%s"><workbookPr date1904="%d"/>
                <sheets><sheet name="data" sheetId="1" r:id="rId1"/></sheets></workbook>""".formatted(main, relations, from1904 ? 1 : 0),
                "xl/worksheets/sheet1.xml",
                "<worksheet xmlns=\"%s\"><sheetData>%s</sheetData></worksheet>".formatted(main, rows));
        Path file = scratch.resolve("patients.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
