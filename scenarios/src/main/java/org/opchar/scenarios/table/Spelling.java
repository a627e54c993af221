package org.opchar.scenarios.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;

/** How a cell is written, as far as that bears on reading it as a number. */
enum Spelling {
    WORD(null),
    /** 12 */
    WHOLE(null),
    /** 1.5 */
    POINT(DecimalMark.POINT),
    /** 1,5 */
    COMMA(DecimalMark.COMMA),
    /** 1,234.5 or 1,234,567 */
    GROUPED_WITH_POINT(DecimalMark.POINT),
    /** 1.234,5 or 1.234.567 */
    GROUPED_WITH_COMMA(DecimalMark.COMMA),
    /** 1.234 */
    POINT_OR_THOUSANDS(DecimalMark.POINT),
    /** 1,234 */
    COMMA_OR_THOUSANDS(DecimalMark.COMMA);

    private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BY_COMMAS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3}){1,9}(\\.\\d++)?");
    private static final Pattern BY_POINTS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3}){1,9}(,\\d++)?");
    private static final Pattern BY_SPACES = Pattern.compile("[+-]?[1-9]\\d{0,2}([ '’]\\d{3}){1,9}([.,]\\d++)?");

    /** The mark under which it is a decimal number; null if the mark does not matter. */
    final @Nullable DecimalMark mark;

    Spelling(@Nullable DecimalMark mark) {
        this.mark = mark;
    }

    static Spelling of(String cell) {
        if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
            return WORD;
        }
        Spelling plain = ofPlain(cell);
        return plain != null ? plain : ofAny(cell);
    }

    /** For digits with at most a minus before them and a point among them, which nearly all numbers are; else null. */
    static @Nullable Spelling ofPlain(String cell) {
        int first = cell.charAt(0) == '-' ? 1 : 0;
        int point = -1;
        for (int i = first; i < cell.length(); i++) {
            char letter = cell.charAt(i);
            if (letter == '.' && point < 0 && i > first && i < cell.length() - 1) {
                point = i;
            } else if (letter < '0' || letter > '9') {
                return null;
            }
        }
        if (point < 0) {
            return first < cell.length() ? WHOLE : null;
        }
        return cell.length() - point == 4 && point - first <= 3 && cell.charAt(first) != '0'
                ? POINT_OR_THOUSANDS
                : POINT;
    }

    static Spelling ofAny(String cell) {
        String text = bare(cell);
        boolean point = text.indexOf('.') >= 0;
        boolean comma = text.indexOf(',') >= 0;
        if ((point || comma) && ONE_GROUP.matcher(text).matches()) {
            return point ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
        }
        if (!text.endsWith(",") && Numbers.isDecimal(text.replace(',', '.'))) {
            return point ? POINT : comma ? COMMA : WHOLE;
        }
        if (BY_COMMAS.matcher(text).matches()) {
            return GROUPED_WITH_POINT;
        }
        return BY_POINTS.matcher(text).matches() ? GROUPED_WITH_COMMA : WORD;
    }

    static boolean isNumber(String cell) {
        return of(cell) != WORD;
    }

    /** With a plain minus, and without spaces or apostrophes between thousands. */
    static String bare(String cell) {
        String text = cell.replace('−', '-');
        boolean spaced = text.indexOf(' ') > 0 || text.indexOf('\'') > 0 || text.indexOf('’') > 0;
        return spaced && BY_SPACES.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    }

    boolean isAmbiguous() {
        return this == POINT_OR_THOUSANDS || this == COMMA_OR_THOUSANDS;
    }

    boolean isGrouped() {
        return this == GROUPED_WITH_POINT || this == GROUPED_WITH_COMMA;
    }
}
