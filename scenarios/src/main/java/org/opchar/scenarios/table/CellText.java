package org.opchar.scenarios.table;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.opchar.core.text.Numbers;

/** Brings cells from every kind of file to one form. */
final class CellText {
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF\\u00AD\\u200E\\u200F]");
    private static final double LARGEST_WHOLE = 1e15;

    private CellText() {}

    /** Without padding, invisible characters, or the {@code ="007"} by which spreadsheets keep text as text. */
    static String tidy(String cell) {
        String text = cell;
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
                String visible = INVISIBLE.matcher(cell).replaceAll("");
                text = Normalizer.normalize(SPACES.matcher(visible).replaceAll(" "), Normalizer.Form.NFC);
                break;
            }
        }
        text = text.strip();
        return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                ? text.substring(2, text.length() - 1).strip()
                : text;
    }

    /** A stored number, with all its digits and the decimal mark that the table will be read with. */
    static String of(double number, DecimalMark mark) {
        if (Double.isNaN(number)) {
            return "";
        }
        return number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE
                ? Long.toString((long) number)
                : Numbers.exact(number).replace('.', mark.sign());
    }
}
