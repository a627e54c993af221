package org.opchar.scenarios.table;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.source.Encoding;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.source.SourceFile;

/** CSV, TSV and their kin. */
final class DelimitedText implements Body.Grid {
    private static final String DECLARATION = "sep=";

    private final SourceFile file;
    private final Encoding encoding;
    private final Separator separator;
    private final Origin origin;

    /** {@code file} holds the text, and {@code packing} names what {@code source} wraps it in, if anything. */
    DelimitedText(SourceFile source, SourceFile file, FileSettings settings, String packing) {
        this.file = file;
        Optional<Charset> given = TableReader.charset(settings);
        encoding = Encoding.of(
                file,
                given.orElse(null),
                "save the file as UTF-8, or give " + settings.spell(FileKey.ENCODING, "NAME"));
        separator = settings.read(FileKey.SEPARATOR, Separator::parse)
                .or(this::declared)
                .orElseGet(() -> Separator.guess(this::headWith));
        origin = new Origin(
                source,
                file.name(),
                packing + encoding.charset().name() + " text with " + Keywords.of(separator) + "s",
                separator == Separator.SEMICOLON ? NumberStyle.Habit.EITHER : NumberStyle.Habit.LIKELY_POINT,
                given.isEmpty() && encoding.charset().equals(Encoding.WINDOWS)
                        ? List.of("it is not UTF-8, so it is read as Windows-1252")
                        : List.of());
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public List<Row> head() {
        List<Row> rows = headWith(separator);
        rows.forEach(row -> origin.requireRoom(1, row.width()));
        return declared().isPresent() && !rows.isEmpty() ? rows.subList(1, rows.size()) : rows;
    }

    @Override
    public void read(long fromLine, Consumer<Row> consumer) {
        try (Rows rows = new Rows(separator, fromLine, true)) {
            rows.forEachRemaining(consumer);
        }
    }

    @Override
    public long rows() {
        return encoding.lines();
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    /** With commas, a decimal comma would add a cell too; but R puts its row names in quotes. */
    @Override
    public boolean allowsRowNames() {
        return separator != Separator.COMMA
                || firstLines().stream().skip(1).limit(1).anyMatch(line -> line.startsWith("\""));
    }

    /** By a first line such as {@code sep=;}, which Excel obeys. */
    private Optional<Separator> declared() {
        return firstLines().stream()
                .limit(1)
                .map(line -> line.replace("\"", ""))
                .filter(line -> line.startsWith(DECLARATION))
                .findFirst()
                .flatMap(line -> Separator.withSign(line.substring(DECLARATION.length())));
    }

    private List<String> firstLines() {
        return new String(file.first(1 << 16), encoding.charset())
                .replace("\uFEFF", "")
                .lines()
                .limit(2)
                .toList();
    }

    private List<Row> headWith(Separator candidate) {
        try (Rows rows = new Rows(candidate, 1, false)) {
            return Head.take(rows);
        }
    }

    /** The rows from some line on. Only a strict reading refuses stray quotes, which a title may well have. */
    private final class Rows implements Iterator<Row>, AutoCloseable {
        private final long firstLine;
        private final Separator between;
        private final boolean strict;

        /** Whether runs of spaces line the columns up. A missing value must then be written out. */
        private final boolean aligned;

        private final CSVParser parser;
        private final Iterator<CSVRecord> records;
        private long line;
        private long charactersInRow;

        Rows(Separator between, long firstLine, boolean strict) {
            this.firstLine = firstLine;
            this.between = between;
            this.strict = strict;
            aligned = between == Separator.SPACE && firstLines().stream().anyMatch(text -> text.contains("  "));
            line = firstLine;
            try {
                BufferedReader text = encoding.open(file);
                for (long skipped = 1; skipped < firstLine; skipped++) {
                    text.readLine();
                }
                parser = CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(between.sign)
                        .setIgnoreSurroundingSpaces(between != Separator.SPACE)
                        .setTrailingData(!strict)
                        .setLenientEof(!strict)
                        .get()
                        .parse(bounded(text));
            } catch (IOException e) {
                throw SourceFile.unreadable(file.name(), e);
            }
            records = parser.iterator();
        }

        @Override
        public boolean hasNext() {
            try {
                return records.hasNext();
            } catch (UncheckedIOException e) {
                throw new InputException("not valid CSV: a quote is not closed, or text follows it", e).at(place());
            }
        }

        @Override
        public Row next() {
            String[] cells = records.next().values();
            long nextLine = firstLine + parser.getCurrentLineNumber();
            // A last row has no line break of its own to count.
            boolean mayHoldBreaks = nextLine > line + 1 || nextLine >= encoding.lines();
            if (strict
                    && mayHoldBreaks
                    && IntStream.range(0, cells.length).anyMatch(j -> swallowsRows(cells[j], j, cells.length))) {
                throw new InputException(
                                "a quote opens here and closes in a later row, so the rows between would be lost; remove the stray quotes")
                        .at(place());
            }
            for (int j = 0; j < cells.length; j++) {
                cells[j] = CellText.tidy(cells[j]);
            }
            Row row = new Row(
                    line,
                    aligned
                            ? Arrays.stream(cells)
                                    .filter(cell -> !cell.isEmpty())
                                    .toList()
                            : Arrays.asList(cells));
            line = nextLine;
            charactersInRow = 0;
            return row;
        }

        @Override
        public void close() {
            try {
                parser.close();
            } catch (IOException e) {
                throw SourceFile.unreadable(file.name(), e);
            }
        }

        /** Whether the lines of a quoted cell have just the separators that whole rows would. */
        private boolean swallowsRows(String cell, int column, int width) {
            if (width < 2 || (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0)) {
                return false;
            }
            String[] lines = cell.split("\r\n|\r|\n", -1);
            return IntStream.range(0, lines.length)
                    .allMatch(
                            i -> lines[i].chars().filter(c -> c == between.sign).count()
                                    == (i == 0 ? width - 1 - column : i == lines.length - 1 ? column : width - 1));
        }

        private Place place() {
            return new Place(file.name(), line, "");
        }

        /** The parser holds a whole row, which an open quote can make as long as the file. */
        private Reader bounded(Reader text) {
            return new FilterReader(text) {
                @Override
                public int read(char[] buffer, int offset, int length) throws IOException {
                    if (charactersInRow > Limits.ROW_CHARACTERS) {
                        throw new InputException(Limits.passed("this row", Limits.ROW_CHARACTERS, "character")
                                        + "; a quote may not be closed")
                                .at(place());
                    }
                    int count = super.read(buffer, offset, length);
                    charactersInRow += count;
                    return count;
                }
            };
        }
    }
}
