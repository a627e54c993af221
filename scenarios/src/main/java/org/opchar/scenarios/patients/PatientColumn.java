package org.opchar.scenarios.patients;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.RawColumn;

/** One column of a {@link PatientTable}. */
final class PatientColumn {
    private static final int FEWEST_MEASUREMENTS = 5;
    private static final Pattern INESSENTIAL = Pattern.compile("[\\p{Z}\\p{C}]|\\.$");

    private final PatientTable table;
    private final String name;
    private final List<Optional<RawColumn>> byFile;
    private final int[] fileOf;
    private final int[] rowOf;
    private String @Nullable [] cells;
    private @Nullable Set<String> distinct;
    private @Nullable Boolean numeric;

    PatientColumn(PatientTable table, String name, List<Optional<RawColumn>> byFile, int[] fileOf, int[] rowOf) {
        this.table = table;
        this.name = name;
        this.byFile = byFile;
        this.fileOf = fileOf;
        this.rowOf = rowOf;
    }

    /** As it was asked for, which may differ from the header in letter case. */
    String name() {
        return name;
    }

    /** Equal for two names of the same column. */
    RawColumn identity() {
        return byFile.stream().flatMap(Optional::stream).findFirst().orElseThrow();
    }

    /** Whether this row's file lacks the column. */
    boolean isAbsent(int row) {
        return byFile.get(fileOf[row]).isEmpty();
    }

    /** Empty if it is missing or absent. */
    String cell(int row) {
        if (cells == null) {
            cells = new String[rowOf.length];
            Arrays.setAll(cells, each -> isAbsent(each) ? "" : raw(each).text(rowOf[each]));
        }
        return cells[row];
    }

    /** The different cells that are not missing, in their order. */
    Set<String> distinct() {
        if (distinct == null) {
            distinct = known().collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return distinct;
    }

    boolean isMissing(int row) {
        return cell(row).isEmpty();
    }

    /** The cells that are not missing. */
    Stream<String> known() {
        return table.rows().mapToObj(this::cell).filter(cell -> !cell.isEmpty());
    }

    /** The distinct cells. Two spellings of one label would split a study or category in silence, so they are refused. */
    List<String> labels() {
        Set<String> labels = new LinkedHashSet<>();
        Map<String, String> byEssence = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            if (!isMissing(row) && labels.add(cell(row))) {
                OptionalDouble number = Numbers.parse(cell(row));
                String earlier = byEssence.put(
                        number.isPresent() ? Numbers.exact(number.getAsDouble()) : essence(cell(row)), cell(row));
                if (earlier != null) {
                    throw error(
                            row,
                            Excerpt.quoted(cell(row)) + " differs from " + Excerpt.quoted(earlier)
                                    + " only in spelling; make them the same, or clearly different");
                }
            }
        }
        return List.copyOf(labels);
    }

    /** Whether it has more different cells than this. It stops counting there. */
    boolean hasMoreLabelsThan(int most) {
        return distinct != null
                ? distinct.size() > most
                : known().distinct().limit(most + 1L).count() > most;
    }

    /**
     * Whether half of its cells are numbers, or it has more different numbers than different words. A stray word is then
     * an error, and not a category.
     */
    boolean isNumeric() {
        if (numeric == null) {
            numeric = hasMostlyNumbers();
        }
        return numeric;
    }

    private boolean hasMostlyNumbers() {
        int lead = 0;
        for (int row = 0; row < rowOf.length; row++) {
            lead += isMissing(row) ? 0 : raw(row).looksNumeric(rowOf[row]) ? 1 : -1;
        }
        if (lead >= 0) {
            return true;
        }
        long numbers = cells(true).distinct().count();
        return numbers >= FEWEST_MEASUREMENTS
                && words().distinct().limit(numbers).count() < numbers;
    }

    /** The cells that are neither missing nor written like numbers. */
    Stream<String> words() {
        return cells(false);
    }

    /** NaN if the cell is missing; an error with {@code advice} if it is a word. */
    double number(int row, UnaryOperator<String> advice) {
        if (isMissing(row)) {
            return Double.NaN;
        }
        double number = raw(row).number(rowOf[row]);
        if (Double.isNaN(number)) {
            throw error(row, raw(row).complaint(rowOf[row], advice.apply(cell(row))));
        }
        return number;
    }

    /** The same, where a word is probably a slip or a code for a missing value. */
    double number(int row) {
        return number(
                row,
                word -> "correct it, or count it as missing with "
                        + table.settings().spell(FileKey.MISSING_VALUES, word));
    }

    double[] numbers() {
        double[] numbers = new double[rowOf.length];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = number(row);
        }
        return numbers;
    }

    /** Refuses the first value that is neither missing nor {@code valid}. */
    void require(double[] values, DoublePredicate valid, String otherwise) {
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !valid.test(values[row])) {
                throw error(row, Excerpt.quoted(cell(row)) + " " + otherwise);
            }
        }
    }

    InputException error(int row, String message) {
        return new InputException(message).at(table.fileOf(row).place(rowOf[row], name));
    }

    InputException error(String message) {
        return table.error("column " + name + " " + message);
    }

    static String essence(String label) {
        return INESSENTIAL
                .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    private Stream<String> cells(boolean numeric) {
        return table.rows()
                .filter(row -> !isMissing(row) && raw(row).looksNumeric(rowOf[row]) == numeric)
                .mapToObj(this::cell);
    }

    private RawColumn raw(int row) {
        return byFile.get(fileOf[row]).orElseThrow();
    }
}
