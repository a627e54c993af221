package org.opchar.reports.stored;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.opchar.core.analysis.RowName;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Table;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/** A row of a table that a run wrote. A missing or unreadable cell is an {@link InputException}. */
public final class StoredRow {
    private final CSVRecord cells;

    private StoredRow(CSVRecord cells) {
        this.cells = cells;
    }

    /** An error in {@code action} gets the row's file and line. */
    public static void forEach(Path file, Consumer<StoredRow> action) {
        forEach(file, () -> Files.newBufferedReader(file), action);
    }

    /** The same for a table that is in memory, as it would be stored in that file. */
    public static void forEach(Path file, Table table, Consumer<StoredRow> action) {
        forEach(
                file,
                () -> {
                    StringBuilder text = new StringBuilder();
                    Csv.write(table, text);
                    return new StringReader(text.toString());
                },
                action);
    }

    private interface Text {
        Reader open() throws IOException;
    }

    private static void forEach(Path file, Text text, Consumer<StoredRow> action) {
        long line = 1;
        try (Reader in = afterMark(text.open());
                CSVParser parser = CSVParser.parse(
                        in,
                        CSVFormat.RFC4180
                                .builder()
                                .setHeader()
                                .setIgnoreSurroundingSpaces(true)
                                .get())) {
            if (parser.getHeaderNames().size() == 1) {
                throw new InputException(
                        "its columns are not separated by commas, or its first line is not the header");
            }
            for (CSVRecord row : parser) {
                line = parser.getCurrentLineNumber();
                if (row.stream().allMatch(String::isBlank)) {
                    continue;
                }
                if (!row.isConsistent()) {
                    throw new InputException("the row does not fit the header");
                }
                action.accept(new StoredRow(row));
            }
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file", e);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new InputException("the file is damaged: " + e.getMessage(), e)
                    .at(new Place(file.toString(), line, ""));
        }
    }

    /** A spreadsheet may put a byte-order mark in front. */
    private static Reader afterMark(Reader in) throws IOException {
        in.mark(1);
        if (in.read() != 0xFEFF) {
            in.reset();
        }
        return in;
    }

    /** Every row, as {@code reader} makes it. There must be one. */
    public static <T> List<T> readAll(Path file, Function<StoredRow, T> reader) {
        List<T> rows = new ArrayList<>();
        forEach(file, row -> rows.add(reader.apply(row)));
        if (rows.isEmpty()) {
            throw new InputException(file + ": the file has no rows");
        }
        return rows;
    }

    List<String> header() {
        return cells.getParser().getHeaderNames();
    }

    public boolean has(String column) {
        return cells.isMapped(column);
    }

    public String text(String column) {
        if (!cells.isMapped(column)) {
            throw new InputException("it has no column " + Excerpt.quoted(column));
        }
        return Csv.original(cells.get(column));
    }

    /** The method that it is about, with its design if the run has designs. */
    public RowName name(boolean hasDesigns) {
        return new RowName(hasDesigns ? text(OutputColumns.DESIGN) : "", text("method"));
    }

    public long count(String column) {
        return Numbers.wholeNumber(text(column), 0, Long.MAX_VALUE);
    }

    /** NaN if the cell is empty. */
    public double number(String column) {
        String cell = text(column);
        return cell.isEmpty()
                ? Double.NaN
                : Numbers.parse(cell).orElseThrow(() -> new InputException(Excerpt.quoted(cell) + " is not a number"));
    }

    /** A column with the one that ends in {@code _mcse}. */
    public MonteCarloEstimate measured(String column) {
        return MonteCarloEstimate.stored(number(column), number(column + "_mcse"), count("replicates"));
    }

    public Map<String, Double> point(List<String> swept) {
        Map<String, Double> point = new LinkedHashMap<>();
        swept.forEach(name -> point.put(name, number(name)));
        return point;
    }

    Hypothesis hypothesis() {
        return Hypothesis.parse(text("hypothesis"));
    }

    MonteCarloEstimate difference() {
        return MonteCarloEstimate.stored(number("value"), number("mcse"), count("pairs"));
    }

    /** A measure's own value, which unlike a difference has a range. */
    MonteCarloEstimate measured() {
        MonteCarloEstimate measured = MonteCarloEstimate.stored(number("value"), number("mcse"), count("replicates"));
        if (measured.mcse() < 0
                || (Measure.isRate(text("measure")) && (measured.value() < 0 || measured.value() > 1))) {
            throw new InputException("a rate is from 0 to 1, and a Monte Carlo error 0 or more");
        }
        return measured;
    }
}
