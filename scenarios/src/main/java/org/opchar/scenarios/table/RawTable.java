package org.opchar.scenarios.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.source.SourceFile;

/** The header and rows of one table as text, with the place of each row and an account of how they were found. */
public final class RawTable {
    private final Origin origin;
    private final FileSettings settings;
    private final List<RawColumn> columns;
    private final long headerLine;
    private final int[] lines;
    private final List<String> skipped;
    private @Nullable Set<DecimalMark> marksShown;

    RawTable(
            Origin origin, FileSettings settings, Row header, List<String[]> cells, int[] lines, List<String> skipped) {
        this.origin = origin;
        this.settings = settings;
        this.headerLine = header.line();
        this.lines = lines;
        this.skipped = List.copyOf(skipped);
        columns = IntStream.range(0, cells.size())
                .mapToObj(j -> new RawColumn(this, header.cell(j), cells.get(j)))
                .toList();
    }

    /** The file, with the sheet if it has several. */
    public String name() {
        return origin.name();
    }

    public SourceFile source() {
        return origin.source();
    }

    public int rows() {
        return lines.length;
    }

    /** All of them, also those without a name. */
    public List<RawColumn> columns() {
        return columns;
    }

    /** The column of this name; else the one that differs from it only in letter case. Two such are an error. */
    public Optional<RawColumn> find(String name) {
        String wanted = CellText.tidy(name);
        List<RawColumn> alike = columns.stream()
                .filter(column -> !wanted.isEmpty() && column.name().equalsIgnoreCase(wanted))
                .toList();
        List<RawColumn> same =
                alike.stream().filter(column -> column.name().equals(wanted)).toList();
        List<RawColumn> found = same.isEmpty() ? alike : same;
        if (found.size() > 1) {
            throw new InputException("two columns are called " + Excerpt.quoted(name) + "; rename one")
                    .at(headerLine > 0 ? new Place(name(), headerLine, "") : name());
        }
        return found.stream().findFirst();
    }

    public Place place(int row, String column) {
        return new Place(name(), lines[row], "column " + column);
    }

    /** The kind of file, and where its header is, in a few words. */
    public String format() {
        return origin.format() + (headerLine > 0 ? ", header in row " + headerLine : "");
    }

    /** The choices that were made in reading it, and the rows that were skipped. */
    public List<String> remarks() {
        return Stream.concat(origin.remarks().stream(), skipped.stream()).toList();
    }

    FileSettings settings() {
        return settings;
    }

    NumberStyle.Habit habit() {
        return origin.habit();
    }

    Set<DecimalMark> marksShown() {
        if (marksShown == null) {
            marksShown = Arrays.stream(DecimalMark.values())
                    .filter(mark -> columns.stream().anyMatch(column -> column.shows(mark)))
                    .collect(Collectors.toSet());
        }
        return marksShown;
    }
}
