package org.opchar.scenarios.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;

/** Sorts the rows under a header into data, and what people put around data. Whatever it skips, it reports. */
final class Body {
    private static final int MOST_FOOTNOTES = 100;
    private static final int MOST_REPORTED = 10;
    private static final Pattern NOTE = Pattern.compile(".*:.*|[^\\p{L}\\p{N}].*");
    private static final Pattern IDENTIFIER = Pattern.compile("(?i).*\\bid|.*_id|u?subjid|subject|patient");
    private static final Pattern PROSE = Pattern.compile(".*[ :].*|[^\\p{L}\\p{N}].*");

    private final Grid grid;
    private final Head head;
    private final Row written;
    private final Row header;
    private final TableCells cells;
    private final List<String> skipped = new ArrayList<>();
    /** Rows that are footnotes unless data follow them. */
    private final List<Row> pending = new ArrayList<>();

    /** The first row that was labelled like a total, and still had data after it. */
    private @Nullable Row innerTotal;

    private int skips;
    private int rows;
    private int commented;
    private int blanks;
    private int blanksAmongData;
    private long firstCommented;
    private long lastLine;
    private int usualWidth;

    /** Rows of a text file or sheet, among which the header has to be found. */
    interface Grid {
        Origin origin();

        /** Its first rows, as {@link Head#take} picks them. */
        List<Row> head();

        /** Passes on the rows from this line on. */
        void read(long fromLine, Consumer<Row> rows);

        /** What {@link #read} noticed. */
        default List<String> remarks() {
            return List.of();
        }

        /** At most this many, or 0 if that is not known. */
        long rows();

        /** Whether a row's cells are found by counting separators, so that one too few or too many shifts them. */
        boolean isDelimited();

        /** Whether one more cell in each row than in the header can only be a row name, as R writes it. */
        boolean allowsRowNames();
    }

    private Body(Grid grid, FileSettings settings) {
        this.grid = grid;
        head = new Head(grid.head(), settings);
        written = settings.read(FileKey.HEADER_ROW, this::rowAt).orElseGet(() -> head.header(grid.origin(), settings));
        header = named(Head.uncommented(written));
        cells = new TableCells(grid.origin(), settings, header, grid.rows() - written.line());
        head.rows().stream().filter(row -> row.line() < written.line()).forEach(row -> skip(row, "above the header"));
    }

    static RawTable read(Grid grid, FileSettings settings) {
        Body body = new Body(grid, settings);
        grid.read(body.written.line(), body::sort);
        return body.finish();
    }

    private Row rowAt(String number) {
        long line = Numbers.wholeNumber(number, 1, Limits.TABLE_ROWS);
        return head.rows().stream()
                .filter(row -> row.line() == line)
                .findFirst()
                .orElseThrow(() -> grid.origin().error(line, "this row is blank, or too far down for a header"));
    }

    /** The header over all columns that hold anything, moved right if the rows begin with names. */
    private Row named(Row row) {
        List<Row> below = head.rows().stream()
                .filter(each -> each.line() > row.line() && !each.isComment() && each.width() > 1)
                .toList();
        List<String> names = new ArrayList<>(row.cells().subList(0, row.extent()));
        if (!grid.isDelimited()) {
            int widest = below.stream().mapToInt(Row::extent).max().orElse(0);
            names.addAll(Collections.nCopies(Math.max(0, widest - names.size()), ""));
        } else if (grid.allowsRowNames()
                && !(IDENTIFIER.matcher(row.cell(0)).matches()
                        && below.stream().map(each -> each.cell(1)).distinct().count() < below.size())
                && below.stream().allMatch(each -> each.width() == row.width() + 1)
                && below.stream().anyMatch(each -> each.extent() > row.width())
                && below.stream().map(each -> each.cell(0)).distinct().count() == below.size()) {
            names.add(0, "");
            skipped.add("the header is one cell short, so the first column is taken for row names");
        } else {
            int widest = below.stream()
                    .mapToInt(Row::extent)
                    .filter(extent -> extent <= row.width())
                    .max()
                    .orElse(0);
            names.addAll(Collections.nCopies(Math.max(0, widest - names.size()), ""));
        }
        return new Row(row.line(), names);
    }

    private void sort(Row row) {
        if (row.line() == written.line() || row.isBlank()) {
            blanks += row.isBlank() ? 1 : 0;
            return;
        }
        if (row.isComment() && (row.filled() == 1 || row.width() < header.width())) {
            skip(row, "a comment");
        } else if (row.cells().equals(written.cells())) {
            skip(row, "the header again");
        } else if (rows == 0 && pending.isEmpty() && isInHead(row) && head.continuesHeader(row)) {
            skip(row, "a further header row");
        } else if (rows > 0 && pending.size() < MOST_FOOTNOTES && (isFootnote(row) || isSummary(row))) {
            pending.add(row);
        } else {
            if (innerTotal == null) {
                innerTotal = pending.stream()
                        .filter(SummaryRows::isClear)
                        .findFirst()
                        .orElse(null);
            }
            blanksAmongData = blanks;
            pending.forEach(this::add);
            pending.clear();
            add(row);
        }
    }

    private boolean isInHead(Row row) {
        return row.line() <= head.rows().get(head.rows().size() - 1).line();
    }

    /** A sentence where a value should be, with little or nothing beside it. */
    private boolean isFootnote(Row row) {
        boolean sparse =
                header.width() > 1 && (row.filled() == 1 || (grid.isDelimited() && row.width() < header.width()));
        String first = row.cell(row.start());
        boolean labelled = first.endsWith(":") && row.filled() == 2;
        if (!sparse && !labelled) {
            return false;
        }
        // A short row with numbers where the patients have theirs is a patient, unless it begins like a note.
        boolean prose = (head.numbers(row) > 0 ? NOTE : PROSE).matcher(first).matches() && !Spelling.isNumber(first);
        return (labelled || (sparse && prose)) && !sharesLabel(row);
    }

    private boolean isSummary(Row row) {
        return (SummaryRows.isClear(row) || SummaryRows.isPossible(row))
                && !cells.holds(row.start(), row.cell(row.start()));
    }

    private boolean sharesLabel(Row row) {
        return IntStream.range(0, row.width())
                .anyMatch(
                        j -> !row.cell(j).isEmpty() && !Spelling.isNumber(row.cell(j)) && cells.holds(j, row.cell(j)));
    }

    private void add(Row row) {
        usualWidth = rows++ == 0 ? row.width() : usualWidth;
        boolean counted =
                row.width() >= header.width() && (row.width() == usualWidth || row.width() == written.width());
        if (grid.isDelimited() && (!counted || row.extent() > Math.max(header.width(), written.width()))) {
            throw grid.origin()
                    .error(
                            row.line(),
                            "this row has " + Names.count(row.width(), "cell") + ", but "
                                    + (row.width() == header.width()
                                            ? "the rows above have " + usualWidth
                                            : "the header has " + header.width())
                                    + (row.width() > header.width()
                                            ? "; a cell that holds the separator needs quotes"
                                            : ""));
        }
        if (row.isComment() && commented++ == 0) {
            firstCommented = row.line();
        }
        cells.add(row);
        lastLine = row.line();
    }

    private RawTable finish() {
        while (pending.stream().noneMatch(SummaryRows::isClear)
                && pending.stream().anyMatch(SummaryRows::isPossible)) {
            add(pending.remove(0));
        }
        if (commented > 0 && commented < rows) {
            throw grid.origin()
                    .error(
                            firstCommented,
                            "this row starts with #, so it may be a comment or a patient; remove the row or the #");
        }
        pending.forEach(row -> skip(row, isSummary(row) ? "a total" : "a footnote"));
        if (skips > MOST_REPORTED) {
            skipped.add("skipped " + Names.count(skips - MOST_REPORTED, "more such row"));
        }
        if (header.width() == 1 && blanksAmongData > 0) {
            skipped.add("skipped " + Names.count(blanksAmongData, "blank row")
                    + ", which in a single column may be missing values");
        }
        skipped.addAll(grid.remarks());
        if (innerTotal != null) {
            doubt(innerTotal);
        }
        RawTable table = cells.finish(skipped);
        if (SummaryRows.isUnlabelledLast(table)) {
            throw new InputException("this row holds the sums of the rows above; remove it, or label it Total")
                    .at(new Place(table.name(), lastLine, ""));
        }
        return table;
    }

    /** Among identifiers, such a word is no patient's. Among categories it may be, as in a total resection. */
    private void doubt(Row total) {
        String label = total.cell(total.start());
        if (2 * cells.distinct(total.start()) > rows + 1) {
            throw grid.origin()
                    .error(
                            total.line(),
                            Excerpt.quoted(label) + " marks a summary, but more rows follow it; remove the summaries");
        }
        skipped.add("row " + total.line() + " starts with " + Excerpt.quoted(label) + ", and is read as a patient");
    }

    private void skip(Row row, String why) {
        if (++skips <= MOST_REPORTED) {
            skipped.add("skipped row " + row.line() + " (" + why + "): " + row.excerpt());
        }
    }
}
