package org.opchar.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.opchar.reports.format.Words;

/** The fonts, colours and strokes that all figures share, and text in them. */
final class Theme {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Font SMALL = TEXT.deriveFont(10f);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 12);
    static final Font TITLE = HEADING.deriveFont(15f);
    static final Color DARK = new Color(0x222222);
    static final Color MUTED = new Color(0x555555);
    static final Color GRID = new Color(0xe4e4e4);
    static final Color FAINT = new Color(0xc8c8c8);
    static final Stroke BAR = new BasicStroke(1.3f);
    static final Stroke THIN = new BasicStroke(0.7f);
    static final Stroke REFERENCE =
            new BasicStroke(1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {4, 3}, 0);
    static final Stroke DOTTED =
            new BasicStroke(0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {1, 1.5f}, 0);
    static final int LINE = 15;

    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    private Theme() {}

    /** Text is measured the same way at any scale, so that SVG and PNG have one layout. */
    static void prepare(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    static double width(String text, Font font) {
        return font.getStringBounds(Words.printable(text), MEASURE).getWidth();
    }

    /** {@code align} is 0 for text that starts at x, 0.5 for centred text and 1 for text that ends there. */
    static void write(Graphics2D g, String text, Font font, Color colour, double x, double baseline, double align) {
        g.setFont(font);
        g.setColor(colour);
        g.drawString(Words.printable(text), (float) (x - align * width(text, font)), (float) baseline);
    }

    /** Cuts the middle out of text that is too wide, since names tend to differ at their ends. */
    static String fit(String text, Font font, double room) {
        int[] letters = text.codePoints().toArray();
        String shown = text;
        for (int kept = Math.min(letters.length - 1, 200); kept > 0 && width(shown, font) > room; kept--) {
            shown = new String(letters, 0, kept / 2) + "…"
                    + new String(letters, letters.length - (kept + 1) / 2, (kept + 1) / 2);
        }
        return shown;
    }

    static List<String> wrap(String text, Font font, double room) {
        List<String> lines = new ArrayList<>();
        Pattern.compile(" +")
                .splitAsStream(Words.printable(text))
                .map(word -> fit(word, font, room))
                .forEach(word -> {
                    int last = lines.size() - 1;
                    if (last >= 0 && width(lines.get(last) + " " + word, font) <= room) {
                        lines.set(last, lines.get(last) + " " + word);
                    } else {
                        lines.add(word);
                    }
                });
        return lines;
    }
}
