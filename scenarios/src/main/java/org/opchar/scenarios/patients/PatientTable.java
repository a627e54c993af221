package org.opchar.scenarios.patients;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.source.SourceFile;

/** The cells of a CSV file as text, with the line of each row. */
public final class PatientTable {
    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NaN", "NULL", ".");

    private final String file;
    private final List<String> header;
    private final List<String[]> rows = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();

    private PatientTable(String file, List<String> header) {
        this.file = file;
        this.header = header;
    }

    public static PatientTable read(SourceFile source) {
        PatientTable table = null;
        long line = 1;
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setTrim(true)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(source.text(), format)) {
            for (CSVRecord row : parser) {
                if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    if (table == null) {
                        table = withHeader(new Place(source.name(), line, ""), row.toList());
                    } else {
                        table.add(row.values(), line);
                    }
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("not valid CSV: a quote is not closed, or text follows it", e)
                    .at(new Place(source.name(), line, ""));
        }
        if (table == null || table.rows.isEmpty()) {
            throw new InputException("the file has no patients").at(source.name());
        }
        return table;
    }

    private static PatientTable withHeader(Place place, List<String> header) {
        if (header.size() == 1 && header.get(0).matches("(?s).*[;\t].*")) {
            throw new InputException("columns must be separated by commas").at(place);
        }
        Set<String> seen = new HashSet<>();
        for (String name : header) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw new InputException("two columns are called '" + name + "'").at(place);
            }
        }
        return new PatientTable(place.file(), header);
    }

    private void add(String[] cells, long line) {
        if (cells.length != header.size()) {
            throw new InputException("this row has " + Names.count(cells.length, "cell") + ", but the header has "
                            + header.size())
                    .at(new Place(file, line, ""));
        }
        rows.add(cells);
        lines.add(line);
    }

    String file() {
        return file;
    }

    int size() {
        return rows.size();
    }

    /** The columns that have a name. */
    List<String> names() {
        return header.stream().filter(name -> !name.isEmpty()).toList();
    }

    InputException error(String message) {
        return new InputException(message).at(file);
    }

    Column column(String name) {
        if (!names().contains(name)) {
            throw error(Names.unknown("column", name, names()));
        }
        return new Column(header.indexOf(name));
    }

    /** One column's cells. */
    final class Column {
        private final int index;

        private Column(int index) {
            this.index = index;
        }

        String name() {
            return header.get(index);
        }

        String cell(int row) {
            return rows.get(row)[index];
        }

        boolean isMissing(int row) {
            return MISSING.contains(cell(row));
        }

        /** The cells that are not missing. */
        Stream<String> known() {
            return IntStream.range(0, size()).filter(row -> !isMissing(row)).mapToObj(this::cell);
        }

        /** The distinct cells. Two spellings of one label would split a study or category in silence, so they are refused. */
        List<String> labels() {
            Set<String> labels = new LinkedHashSet<>();
            Map<String, String> byEssence = new HashMap<>();
            for (int row = 0; row < size(); row++) {
                if (!isMissing(row) && labels.add(cell(row))) {
                    String essence = Normalizer.normalize(cell(row), Normalizer.Form.NFKC)
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[\\p{Z}\\p{C}]|\\.$", "");
                    String earlier = byEssence.put(essence, cell(row));
                    if (earlier != null) {
                        throw error(
                                row,
                                "'" + cell(row) + "' differs from '" + earlier
                                        + "' only in spelling; make them the same, or clearly different");
                    }
                }
            }
            return List.copyOf(labels);
        }

        /** A column is numeric if most of its values are; a stray word in it is then an error, not a category. */
        boolean isNumeric() {
            return 2 * known().filter(cell -> Numbers.parse(cell).isPresent()).count() >= known().count();
        }

        /** The cells as numbers, NaN where missing. */
        double[] numbers(String advice) {
            return IntStream.range(0, size())
                    .mapToDouble(row -> isMissing(row)
                            ? Double.NaN
                            : Numbers.parse(cell(row))
                                    .orElseThrow(() -> error(row, "'" + cell(row) + "' is not a number; " + advice)))
                    .toArray();
        }

        InputException error(int row, String message) {
            return new InputException(message).at(new Place(file, lines.get(row), "column " + name()));
        }
    }

    /** The mapping if there is one, else the column with the default name in any letter case. */
    @Nullable
    String columnFor(@Nullable String mapping, String standard) {
        if (mapping != null || names().contains(standard)) {
            return mapping != null ? mapping : standard;
        }
        return names().stream().filter(standard::equalsIgnoreCase).findFirst().orElse(null);
    }
}
