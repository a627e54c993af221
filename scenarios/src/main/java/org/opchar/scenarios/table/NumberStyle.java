package org.opchar.scenarios.table;

import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * How one column's numbers are read. Its own cells decide, and else the rest of the table. A cell such as 1,234 is read
 * only where they, or the user, leave no doubt.
 *
 * @param sure whether a lone mark before three digits is known to be the decimal mark
 * @param grouped whether the other sign is known to group thousands
 */
record NumberStyle(DecimalMark mark, boolean sure, boolean grouped) {
    /** What a kind of file leads one to expect. */
    enum Habit {
        /** Commas, tabs and the like between cells: a point, unless the numbers show otherwise. */
        LIKELY_POINT,
        /** Semicolons between cells. */
        EITHER,
        /** The file stores numbers as such, so any text with a comma is in doubt. */
        POINT
    }

    static NumberStyle given(DecimalMark mark) {
        return new NumberStyle(mark, true, true);
    }

    /**
     * @param hundreds whether the column has whole numbers from 100 up, beside which 1.250 may well be a thousand and more
     * @param inTable gives the marks that the table's numeric columns show beyond doubt
     */
    static NumberStyle of(
            Map<Spelling, Integer> counts, BooleanSupplier hundreds, Habit habit, Supplier<Set<DecimalMark>> inTable) {
        int points = evidence(counts, DecimalMark.POINT);
        int commas = evidence(counts, DecimalMark.COMMA);
        if (habit == Habit.POINT || (points > 0 && points >= commas)) {
            return shown(DecimalMark.POINT, counts);
        }
        if (counts.keySet().stream().allMatch(spelling -> spelling.mark == null)) {
            return shown(DecimalMark.POINT, counts);
        }
        Set<DecimalMark> marks = inTable.get();
        if (commas > 0) {
            boolean contradicted = habit != Habit.EITHER && marks.contains(DecimalMark.POINT);
            return shown(contradicted ? DecimalMark.POINT : DecimalMark.COMMA, counts);
        }
        // Where commas are unusual, one in another column is more likely a list of codes.
        if (hundreds.getAsBoolean() || (habit != Habit.EITHER && marks.equals(Set.of(DecimalMark.COMMA)))) {
            return new NumberStyle(DecimalMark.POINT, false, false);
        }
        if (marks.size() == 1) {
            return shown(marks.iterator().next(), counts);
        }
        return new NumberStyle(DecimalMark.POINT, habit == Habit.LIKELY_POINT, false);
    }

    /** The cells that are numbers under this mark alone. */
    static int evidence(Map<Spelling, Integer> counts, DecimalMark mark) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey().mark == mark && !count.getKey().isAmbiguous())
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    boolean reads(Spelling spelling) {
        if (spelling.isAmbiguous()) {
            return spelling.mark == mark ? sure : grouped;
        }
        return spelling == Spelling.WHOLE || spelling.mark == mark;
    }

    private static NumberStyle shown(DecimalMark mark, Map<Spelling, Integer> counts) {
        return new NumberStyle(
                mark,
                true,
                counts.keySet().stream().anyMatch(spelling -> spelling.isGrouped() && spelling.mark == mark));
    }
}
