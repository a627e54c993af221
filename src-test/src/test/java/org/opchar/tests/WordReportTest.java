package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.api.Reports;

class WordReportTest {
    private static final String TEXT = "</w:t><w:br/> & <b>";

    @TempDir
    Path scratch;

    private Path report() throws IOException {
        Path folder = Invocation.run(
                scratch,
                Files.writeString(
                        scratch.resolve("study.yaml"), ReportTest.STUDY + "report: {limits: \"" + TEXT + "\"}\n"),
                "--replicates 50");
        Invocation.succeeding("report --docx", folder);
        return folder;
    }

    @Test
    void itHasRealHeadingsTablesAndFiguresAndUsersTextStaysText() throws IOException {
        Path folder = report();
        String html = Files.readString(folder.resolve("report.html"));

        try (XWPFDocument word = new XWPFDocument(Files.newInputStream(folder.resolve("report.docx")))) {
            assertThat(word.getParagraphs().stream()
                            .filter(paragraph -> paragraph.getStyle() != null
                                    && word.getStyles()
                                            .getStyle(paragraph.getStyle())
                                            .getName()
                                            .equals("heading 1"))
                            .map(XWPFParagraph::getText))
                    .containsExactly(
                            "The finding",
                            "1. For the protocol",
                            "2. Questions",
                            "3. Estimand",
                            "4. Designs and analyses",
                            "5. Scenarios",
                            "6. Replicates and their precision",
                            "7. Results",
                            "8. Failures",
                            "9. Example trials",
                            "10. Limits",
                            "11. Running it again");
            assertThat(word.getParagraphs().stream().map(XWPFParagraph::getText))
                    .contains(ReportTest.HOSTILE + " title", TEXT);
            assertThat(word.getTables().stream().filter(table -> table.getRow(0).isRepeatHeader()))
                    .hasSize(html.split("<table aria-label", -1).length - 1);
            assertThat(word.getTables().stream().map(XWPFTable::getText))
                    .anyMatch(text -> text.contains("zprop\t" + ReportTest.HOSTILE));
            assertThat(word.getAllPictures()).hasSizeGreaterThanOrEqualTo(3);
        }
    }

    @Test
    @Tag("slow")
    void libreOfficeOpensIt() throws IOException, InterruptedException {
        assumeTrue(Chromium.program("soffice").isPresent(), "LibreOffice is not installed");

        Shell.succeeding(
                scratch,
                "soffice --headless '-env:UserInstallation="
                        + scratch.resolve("profile").toUri() + "' --convert-to txt:Text --outdir '" + scratch + "' '"
                        + report().resolve("report.docx") + "'");

        assertThat(Files.readString(scratch.resolve("report.txt"), StandardCharsets.ISO_8859_1))
                .contains(TEXT, "11. Running it again");
    }

    @Test
    void aStaleFileGoesButAnEditedOneIsNeverTouched() throws IOException {
        Path folder = report();
        Path file = folder.resolve("report.docx");
        Invocation.succeeding("report", folder);
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        try (XWPFDocument word = new XWPFDocument(Files.newInputStream(file))) {
            word.getProperties().getExtendedProperties().setApplication("Microsoft Office Word");
            word.write(edited);
        }

        Invocation.succeeding("run", scratch.resolve("study.yaml"), "--replicates 60 --no-report --out", folder);
        assertThat(file).doesNotExist();

        Reports.rebuildWithWord(folder);
        Files.write(file, edited.toByteArray());
        assertThat(Invocation.of("report --docx", folder).err()).contains("report.docx", "may hold your edits");
        Invocation.succeeding(
                "run", scratch.resolve("study.yaml"), "--replicates 70 --no-report --force --out", folder);
        assertThat(file).hasBinaryContent(edited.toByteArray());
    }

    @Test
    void oneTrialGetsOneToo() throws IOException {
        Invocation.succeeding(
                "analyze builtin:diabetes-synthetic.csv --methods lm --docx --out", scratch.resolve("trial"));

        assertThat(scratch.resolve("trial/report.docx")).isNotEmptyFile();
        assertThat(Invocation.of("analyze builtin:diabetes-synthetic.csv --docx")
                        .err())
                .contains("--docx", "needs a folder");
    }
}
