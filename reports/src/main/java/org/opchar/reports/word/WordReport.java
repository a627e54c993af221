package org.opchar.reports.word;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.util.Units;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.TableWidthType;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.apache.xmlbeans.XmlException;
import org.opchar.reports.document.Page;
import org.opchar.reports.figures.Drawing;
import org.opchar.reports.format.Words;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;

/** Writes a {@link Page} as a Word file on A4 paper, with headings, tables and lists that Word knows as such. */
public final class WordReport {
    /** In twentieths of a point. */
    private static final int PAGE_WIDTH = 11_906;

    private static final int PAGE_HEIGHT = 16_838;
    private static final int MARGIN = 1134;
    private static final int TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN;

    /** Two panels then fill a line. */
    private static final double POINTS_PER_PIXEL = 0.66;

    private static final double TALLEST_PICTURE = 680;

    private final XWPFDocument document;
    private final BigInteger bullets;

    private WordReport(XWPFDocument document) throws XmlException {
        this.document = document;
        WordStyles.addTo(document);
        bullets = WordStyles.addBullets(document);
    }

    /** {@code application} is stored as the program that last saved the file. */
    public static byte[] of(Page page, String application) throws IOException {
        try (XWPFDocument document = new XWPFDocument()) {
            new WordReport(document).write(page);
            document.getProperties().getExtendedProperties().setApplication(application);
            document.getProperties().getCoreProperties().setCreator(application);
            document.getProperties().getCoreProperties().setTitle(Words.printable(page.title()));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.write(bytes);
            return bytes.toByteArray();
        } catch (XmlException | InvalidFormatException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(Page page) throws IOException, InvalidFormatException {
        paragraph(WordStyles.TITLE, page.title());
        paragraph("", page.subtitle());
        if (page.lead().isPresent()) {
            Page.Lead lead = page.lead().get();
            paragraph(WordStyles.SECTION, "The finding");
            paragraph("", String.join(" ", lead.headline().sentences()));
            add(new Page.Bullets(lead.headline().numbers().stream()
                    .map(key -> key.value() + ": " + key.meaning())
                    .toList()));
            lead.headline().cautions().forEach(caution -> paragraph("", caution));
            if (lead.figure().isPresent()) {
                picture(lead.figure().get());
            }
        }
        for (int i = 0; i < page.sections().size(); i++) {
            paragraph(
                    WordStyles.SECTION, (i + 1) + ". " + page.sections().get(i).title());
            for (Page.Part part : page.sections().get(i).parts()) {
                add(part);
            }
        }
        layOutPages();
    }

    private void add(Page.Part part) throws IOException, InvalidFormatException {
        if (part instanceof Page.Paragraph text) {
            paragraph("", text.text());
        } else if (part instanceof Page.Heading heading) {
            paragraph(WordStyles.HEADING, heading.text());
        } else if (part instanceof Page.Quote quote) {
            paragraph(WordStyles.QUOTE, quote.text());
        } else if (part instanceof Page.Code code) {
            paragraph(WordStyles.CODE, code.text());
        } else if (part instanceof Page.Bullets list) {
            list.items().forEach(item -> paragraph(WordStyles.BULLET, item).setNumID(bullets));
        } else if (part instanceof Page.Facts facts) {
            table(
                    facts.values().entrySet().stream()
                            .map(fact -> List.of(fact.getKey(), fact.getValue()))
                            .toList(),
                    false,
                    column -> false);
        } else if (part instanceof Page.Grid grid) {
            paragraph(WordStyles.CAPTION, grid.caption());
            table(
                    Stream.concat(Stream.of(grid.table().headers()), grid.table().rows().stream())
                            .toList(),
                    true,
                    column -> grid.kind(column).equals("number"));
        } else {
            picture(((Page.Picture) part).drawing());
        }
    }

    private XWPFParagraph paragraph(String style, String text) {
        return fill(document.createParagraph(), style, text, false);
    }

    private static XWPFParagraph fill(XWPFParagraph paragraph, String style, String text, boolean bold) {
        if (!style.isEmpty()) {
            paragraph.setStyle(style);
        }
        XWPFRun run = paragraph.createRun();
        if (bold) {
            run.setBold(true);
        }
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (i > 0) {
                run.addBreak();
            }
            run.setText(Words.printable(lines.get(i)));
        }
        return paragraph;
    }

    /** A column's width goes by its longest word, and less by its longest cell. */
    private void table(List<List<String>> rows, boolean hasHeader, IntPredicate isNumber) {
        if (rows.isEmpty()) {
            return;
        }
        double[] needs = IntStream.range(0, rows.get(0).size())
                .mapToDouble(j -> rows.stream()
                        .map(row -> row.get(j))
                        .mapToDouble(cell -> 3
                                + Math.max(
                                        isNumber.test(j)
                                                ? Math.min(cell.length(), 15)
                                                : Math.min(cell.length(), 120) / 2.0,
                                        Math.min(
                                                24,
                                                Stream.of(cell.split("\\s", -1))
                                                        .mapToInt(String::length)
                                                        .max()
                                                        .orElse(0))))
                        .max()
                        .orElseThrow())
                .toArray();
        double perLetter = Math.min(180, TEXT_WIDTH / Arrays.stream(needs).sum());
        int[] widths =
                Arrays.stream(needs).mapToInt(need -> (int) (need * perLetter)).toArray();
        XWPFTable table = document.createTable(rows.size(), widths.length);
        table.setWidth(Arrays.stream(widths).sum());
        table.setWidthType(TableWidthType.DXA);
        table.setCellMargins(0, 50, 0, 50);
        table.removeBorders();
        table.setInsideHBorder(XWPFTable.XWPFBorderType.SINGLE, 2, 0, "CCCCCC");
        table.setBottomBorder(XWPFTable.XWPFBorderType.SINGLE, 4, 0, "555555");
        CTTblGrid grid = table.getCTTbl().getTblGrid() == null
                ? table.getCTTbl().addNewTblGrid()
                : table.getCTTbl().getTblGrid();
        Arrays.stream(widths).forEach(width -> grid.addNewGridCol().setW(BigInteger.valueOf(width)));
        for (int i = 0; i < rows.size(); i++) {
            XWPFTableRow row = table.getRow(i);
            boolean isHeader = hasHeader && i == 0;
            row.setCantSplitRow(true);
            if (isHeader) {
                row.setRepeatHeader(true);
            }
            for (int j = 0; j < widths.length; j++) {
                row.getCell(j).setWidth(Integer.toString(widths[j]));
                XWPFParagraph cell = fill(
                        row.getCell(j).getParagraphArray(0),
                        WordStyles.CELL,
                        rows.get(i).get(j),
                        isHeader || (!hasHeader && j == 0));
                if (isNumber.test(j)) {
                    cell.setAlignment(ParagraphAlignment.RIGHT);
                }
                if (isHeader) {
                    cell.setKeepNext(true);
                }
            }
        }
        paragraph(WordStyles.CELL, "");
    }

    private void picture(Drawing drawing) throws IOException, InvalidFormatException {
        paragraph(WordStyles.CAPTION, drawing.title() + ". " + drawing.caption());
        for (Drawing.Plate plate : drawing.plates().get()) {
            double scale = Math.min(
                    POINTS_PER_PIXEL, Math.min(TEXT_WIDTH / 20.0 / plate.width(), TALLEST_PICTURE / plate.height()));
            XWPFParagraph paragraph = document.createParagraph();
            paragraph.setSpacingAfter(0);
            // A line of the legend stays with what it explains.
            paragraph.setKeepNext(plate.height() < 60);
            XWPFRun run = paragraph.createRun();
            run.addPicture(
                    plate.png(),
                    PictureType.PNG,
                    drawing.name() + ".png",
                    Units.toEMU(scale * plate.width()),
                    Units.toEMU(scale * plate.height()));
            run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().setDescr(Words.printable(plate.description()));
        }
    }

    private void layOutPages() {
        XWPFParagraph footer = document.createFooter(HeaderFooterType.DEFAULT).createParagraph();
        footer.setAlignment(ParagraphAlignment.CENTER);
        footer.getCTP().addNewFldSimple().setInstr("PAGE");
        CTSectPr section = document.getDocument().getBody().getSectPr();
        CTPageSz size = section.addNewPgSz();
        size.setW(BigInteger.valueOf(PAGE_WIDTH));
        size.setH(BigInteger.valueOf(PAGE_HEIGHT));
        CTPageMar margins = section.addNewPgMar();
        Stream.<Consumer<Object>>of(margins::setLeft, margins::setRight, margins::setTop, margins::setBottom)
                .forEach(side -> side.accept(BigInteger.valueOf(MARGIN)));
        Stream.<Consumer<Object>>of(margins::setHeader, margins::setFooter)
                .forEach(side -> side.accept(BigInteger.valueOf(MARGIN / 2)));
        margins.setGutter(BigInteger.ZERO);
    }
}
