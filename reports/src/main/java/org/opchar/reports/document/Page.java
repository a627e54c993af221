package org.opchar.reports.document;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.explore.ExplorerScript;
import org.opchar.reports.figures.Drawing;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.format.TextTable;

/** A self-contained HTML page. Its parts hold plain text, which the template escapes. */
public record Page(
        String title, String subtitle, Optional<Lead> lead, Optional<Explorer> explorer, List<Section> sections) {
    /** The first screen. */
    public record Lead(Headline headline, Optional<Drawing> figure) {}

    /** Text to be copied into another document. */
    public record Quote(String text) implements Part {}

    /** A numbered section. */
    public record Section(String title, List<Part> parts) {}

    /** Something in a section. */
    public sealed interface Part {}

    /** Running text. */
    public record Paragraph(String text) implements Part {}

    /** A heading within a section. */
    public record Heading(String text) implements Part {}

    /** A command or a file. */
    public record Code(String text) implements Part {}

    /** A list. */
    public record Bullets(List<String> items) implements Part {}

    /** Names with their values. */
    public record Facts(Map<String, String> values) implements Part {}

    /** A figure. */
    public record Picture(Drawing drawing) implements Part {}

    /** A table. {@code kinds} has a letter per column: l for a label, p for prose, n for numbers; the last repeats. */
    public record Grid(String caption, TextTable table, String kinds) implements Part {
        public String kind(int column) {
            return switch (kinds.charAt(Math.min(column, kinds.length() - 1))) {
                case 'l' -> "label";
                case 'p' -> "prose";
                default -> "number";
            };
        }

        public String style(String cell) {
            return cell.contains("*") ? "marked" : "number";
        }

        /** A number without the bracket that may follow it. */
        public String value(String cell) {
            return cell.substring(0, cell.length() - error(cell).length())
                    .strip()
                    .replaceAll("(?<![^ ])-(?=\\d)", "−");
        }

        public String error(String cell) {
            return cell.contains("(") ? cell.substring(cell.indexOf('(')) : "";
        }
    }

    /** The gallery's figures, or why it has none. */
    public static List<Part> pictures(Gallery gallery) {
        return gallery.problem().isPresent()
                ? List.of(new Paragraph("Note: " + gallery.problem().get() + "."))
                : gallery.drawings().stream().<Part>map(Picture::new).toList();
    }

    /** It allows no request, and no script but the explorer's own. */
    public String policy() {
        return "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
                + (explorer.isPresent() ? "; script-src " + ExplorerScript.hash() : "");
    }

    public String html() {
        StringOutput out = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html).render("page.jte", this, out);
        return out.toString().replaceFirst("^\\s+", "");
    }
}
