package org.opchar.scenarios.table;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;

/** One column of a {@link RawTable}. Its numbers are worked out when first asked for. */
public final class RawColumn {
    private final RawTable table;
    private final String name;
    private final String[] cells;
    private @Nullable Map<Spelling, Integer> spellings;

    private Spelling @Nullable [] byRow;
    private @Nullable NumberStyle style;

    RawColumn(RawTable table, String name, String[] cells) {
        this.table = table;
        this.name = name;
        this.cells = cells;
    }

    /** Empty for row names and spacers. */
    public String name() {
        return name;
    }

    /** Empty if the value is missing. */
    public String text(int row) {
        return cells[row];
    }

    /** Whether it is written like a number, even one whose value is in doubt. */
    public boolean looksNumeric(int row) {
        return byRow()[row] != Spelling.WORD;
    }

    /** NaN if the cell is missing, a word, or in doubt. */
    public double number(int row) {
        return style().reads(byRow()[row]) ? style().mark().read(text(row)) : Double.NaN;
    }

    /** Why a cell that is not missing has no {@link #number}, and what settles it. {@code advice} is for a word. */
    public String complaint(int row, String advice) {
        String cell = text(row);
        Spelling spelling = byRow()[row];
        FileSettings settings = table.settings();
        if (spelling.isAmbiguous()) {
            DecimalMark asFraction = requireNonNull(spelling.mark);
            return Excerpt.quoted(cell) + " is "
                    + Numbers.exact(asFraction.other().read(cell)) + " with "
                    + settings.spell(FileKey.DECIMAL, Keywords.of(asFraction.other())) + ", and "
                    + Numbers.exact(asFraction.read(cell)) + " with "
                    + settings.spell(FileKey.DECIMAL, Keywords.of(asFraction)) + "; say which";
        }
        if (spelling.mark != null && spelling.mark != style().mark()) {
            return Excerpt.quoted(cell) + " is no number with a decimal " + Keywords.of(style().mark())
                    + ", which the others have; correct it, or give "
                    + settings.spell(FileKey.DECIMAL, Keywords.of(spelling.mark));
        }
        return Excerpt.quoted(cell) + " is not a number; " + advice;
    }

    /** Whether any of its numbers are read with a decimal comma. */
    public boolean hasDecimalCommas() {
        return style().mark() == DecimalMark.COMMA
                && spellings().keySet().stream().anyMatch(spelling -> spelling.mark == DecimalMark.COMMA);
    }

    /** Whether the column is mostly numbers, some of which can only have this mark. */
    boolean shows(DecimalMark mark) {
        int all = spellings().values().stream().mapToInt(count -> count).sum();
        return 2 * spellings().getOrDefault(Spelling.WORD, 0) <= all && NumberStyle.evidence(spellings(), mark) > 0;
    }

    private boolean hasHundreds() {
        return IntStream.range(0, cells.length)
                .anyMatch(row -> byRow()[row] == Spelling.WHOLE && Math.abs(DecimalMark.POINT.read(text(row))) >= 100);
    }

    private NumberStyle style() {
        if (style == null) {
            style = DecimalMark.given(table.settings())
                    .map(NumberStyle::given)
                    .orElseGet(() -> NumberStyle.of(spellings(), this::hasHundreds, table.habit(), table::marksShown));
        }
        return style;
    }

    private Map<Spelling, Integer> spellings() {
        if (spellings == null) {
            Map<Spelling, int[]> counts = new EnumMap<>(Spelling.class);
            Spelling[] own = byRow();
            for (int row = 0; row < cells.length; row++) {
                if (!cells[row].isEmpty()) {
                    counts.computeIfAbsent(own[row], spelling -> new int[1])[0]++;
                }
            }
            Map<Spelling, Integer> found = new EnumMap<>(Spelling.class);
            counts.forEach((spelling, count) -> found.put(spelling, count[0]));
            spellings = found;
        }
        return spellings;
    }

    private Spelling[] byRow() {
        if (byRow == null) {
            byRow = new Spelling[cells.length];
            for (int row = 0; row < cells.length; row++) {
                byRow[row] = Spelling.of(cells[row]);
            }
        }
        return byRow;
    }
}
