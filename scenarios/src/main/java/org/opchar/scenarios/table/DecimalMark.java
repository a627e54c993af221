package org.opchar.scenarios.table;

import java.util.Optional;
import org.opchar.core.text.Keywords;

/** The sign before a number's fraction. The other one may group its thousands. */
enum DecimalMark {
    POINT,
    COMMA;

    /** So many digits, and the power of ten below them, are exact in a double, so their quotient is correctly rounded. */
    private static final int EXACT_DIGITS = 15;

    static Optional<DecimalMark> given(FileSettings settings) {
        return settings.read(FileKey.DECIMAL, text -> switch (text) {
            case "." -> POINT;
            case "," -> COMMA;
            default -> Keywords.parse(DecimalMark.class, text);
        });
    }

    char sign() {
        return this == POINT ? '.' : ',';
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    /** The value of a cell that {@link Spelling} has found to be a number under this mark. */
    double read(String cell) {
        if (cell.length() <= EXACT_DIGITS
                && Spelling.ofPlain(cell) != null
                && (this == POINT || cell.indexOf('.') < 0)) {
            return readShort(cell);
        }
        double value = Double.parseDouble(
                Spelling.bare(cell).replace(this == POINT ? "," : ".", "").replace(sign(), '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double readShort(String cell) {
        long digits = 0;
        long scale = 0;
        for (int i = 0; i < cell.length(); i++) {
            char letter = cell.charAt(i);
            scale = letter == '.' ? 1 : 10 * scale;
            digits = letter < '0' ? digits : 10 * digits + letter - '0';
        }
        return (cell.charAt(0) == '-' ? -1.0 : 1.0) * digits / Math.max(1, scale);
    }
}
