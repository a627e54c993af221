package org.opchar.reports.word;

import java.math.BigInteger;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.NumberingDocument;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/** The named styles of a Word file, by which Word builds a table of contents and a protocol's template restyles what is pasted. */
final class WordStyles {
    static final String TITLE = "Title";
    static final String SECTION = "Heading1";
    static final String HEADING = "Heading2";
    static final String CAPTION = "Caption";
    static final String QUOTE = "Quote";
    static final String CODE = "HTMLPreformatted";
    static final String BULLET = "ListBullet";
    static final String CELL = "TableText";

    private static final String MAIN = "xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"";

    private WordStyles() {}

    /** Sizes are in half points, and spaces in twentieths of a point. */
    static void addTo(XWPFDocument document) throws XmlException {
        String styles =
                "<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii=\"Calibri\" w:hAnsi=\"Calibri\"/><w:sz w:val=\"21\"/><w:lang w:val=\"en-GB\"/></w:rPr></w:rPrDefault></w:docDefaults>"
                        + "<w:style w:type=\"paragraph\" w:default=\"1\" w:styleId=\"Normal\"><w:name w:val=\"Normal\"/><w:qFormat/><w:pPr><w:spacing w:after=\"120\"/></w:pPr></w:style>"
                        + style(TITLE, "Title", "", "<w:b/>" + size(36))
                        + style(
                                SECTION,
                                "heading 1",
                                "<w:keepNext/><w:spacing w:before=\"360\"/><w:outlineLvl w:val=\"0\"/>",
                                "<w:b/>" + size(30))
                        + style(
                                HEADING,
                                "heading 2",
                                "<w:keepNext/><w:spacing w:before=\"240\"/><w:outlineLvl w:val=\"1\"/>",
                                "<w:b/>" + size(24))
                        + style(
                                CAPTION,
                                "caption",
                                "<w:keepNext/><w:keepLines/><w:spacing w:before=\"200\" w:after=\"60\"/>",
                                size(19))
                        + style(QUOTE, "Quote", "<w:ind w:left=\"360\" w:right=\"360\"/>", "")
                        + style(
                                CODE,
                                "HTML Preformatted",
                                "",
                                "<w:rFonts w:ascii=\"Courier New\" w:hAnsi=\"Courier New\"/>" + size(16))
                        + style(BULLET, "List Bullet", "<w:spacing w:after=\"60\"/>", "")
                        + style(CELL, "Table Text", "<w:spacing w:before=\"20\" w:after=\"20\"/>", size(16));
        document.createStyles()
                .setStyles(StylesDocument.Factory.parse("<w:styles " + MAIN + ">" + styles + "</w:styles>")
                        .getStyles());
    }

    /** Adds a list of bullets, and gives its number. */
    static BigInteger addBullets(XWPFDocument document) throws XmlException {
        XWPFNumbering numbering = document.createNumbering();
        return numbering.addNum(numbering.addAbstractNum(new XWPFAbstractNum(NumberingDocument.Factory.parse(
                        "<w:numbering " + MAIN
                                + "><w:abstractNum w:abstractNumId=\"0\"><w:lvl w:ilvl=\"0\"><w:numFmt w:val=\"bullet\"/><w:lvlText w:val=\"•\"/><w:pPr><w:ind w:left=\"360\" w:hanging=\"240\"/></w:pPr></w:lvl></w:abstractNum></w:numbering>")
                .getNumbering()
                .getAbstractNumArray(0))));
    }

    private static String style(String id, String name, String paragraph, String letters) {
        return "<w:style w:type=\"paragraph\" w:styleId=\"" + id + "\"><w:name w:val=\"" + name
                + "\"/><w:basedOn w:val=\"Normal\"/><w:qFormat/><w:pPr>" + paragraph + "</w:pPr><w:rPr>" + letters
                + "</w:rPr></w:style>";
    }

    private static String size(int halfPoints) {
        return "<w:sz w:val=\"" + halfPoints + "\"/>";
    }
}
