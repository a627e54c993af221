package org.opchar.scenarios.table;

import java.util.Optional;
import org.opchar.core.text.Keywords;

/** The sign before a number's fraction. The other one may group its thousands. */
enum DecimalMark {
    POINT,
    COMMA;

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
        double value = Double.parseDouble(
                Spelling.bare(cell).replace(this == POINT ? "," : ".", "").replace(sign(), '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
