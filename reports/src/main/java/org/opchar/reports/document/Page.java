package org.opchar.reports.document;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.reports.figures.Drawing;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.TextTable;

/** A self-contained HTML page. Its parts hold plain text, which the template escapes. */
public record Page(String title, String subtitle, List<Section> sections) {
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

    /** The same page, with this section first. */
    Page after(Section first) {
        return new Page(
                title,
                subtitle,
                Stream.concat(Stream.of(first), sections.stream()).toList());
    }

    public String html() {
        StringOutput out = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html).render("page.jte", this, out);
        return out.toString().replaceFirst("^\\s+", "");
    }
}
