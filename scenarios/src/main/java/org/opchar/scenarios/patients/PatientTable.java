package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawColumn;
import org.opchar.scenarios.table.RawTable;

/** Some rows of one or more tables, one after another, whose columns are matched by name. */
final class PatientTable {
    private final List<RawTable> files;
    private final FileSettings settings;
    /** For each row, its file and its row there. */
    private final int[] fileOf;

    private final int[] rowOf;

    private PatientTable(List<RawTable> files, FileSettings settings, int[] fileOf, int[] rowOf) {
        this.files = files;
        this.settings = settings;
        this.fileOf = fileOf;
        this.rowOf = rowOf;
    }

    static PatientTable of(List<RawTable> files, FileSettings settings) {
        return new PatientTable(
                files,
                settings,
                IntStream.range(0, files.size())
                        .flatMap(file ->
                                IntStream.range(0, files.get(file).rows()).map(row -> file))
                        .toArray(),
                files.stream()
                        .flatMapToInt(file -> IntStream.range(0, file.rows()))
                        .toArray());
    }

    PatientTable select(IntPredicate kept) {
        int[] rows = rows().filter(kept).toArray();
        return new PatientTable(
                files,
                settings,
                Arrays.stream(rows).map(row -> fileOf[row]).toArray(),
                Arrays.stream(rows).map(row -> rowOf[row]).toArray());
    }

    /** The files' names, for messages. */
    String name() {
        return Names.list(files.stream().map(RawTable::name).toList());
    }

    List<RawTable> files() {
        return files;
    }

    RawTable fileOf(int row) {
        return files.get(fileOf[row]);
    }

    FileSettings settings() {
        return settings;
    }

    int size() {
        return rowOf.length;
    }

    IntStream rows() {
        return IntStream.range(0, size());
    }

    /** The named columns of the first file that has each. */
    List<String> names() {
        Set<String> earlier = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> all = new ArrayList<>();
        for (RawTable file : files) {
            List<String> own = names(file).stream()
                    .filter(name -> !earlier.contains(name))
                    .distinct()
                    .toList();
            all.addAll(own);
            earlier.addAll(own);
        }
        return all;
    }

    boolean has(String name) {
        return files.stream().anyMatch(file -> file.find(name).isPresent());
    }

    boolean allHave(String name) {
        return files.stream().allMatch(file -> file.find(name).isPresent());
    }

    /** A column that every file must have. */
    PatientColumn column(String name) {
        for (RawTable file : files) {
            if (file.find(name).isEmpty()) {
                throw new InputException(Names.unknown("column", name, names(file))).at(file.name());
            }
        }
        return partialColumn(name);
    }

    /** A column that some files may lack. */
    PatientColumn partialColumn(String name) {
        if (!has(name)) {
            throw error(Names.unknown("column", name, names()));
        }
        return new PatientColumn(
                this, name, files.stream().map(file -> file.find(name)).toList(), fileOf, rowOf);
    }

    /** A column of the only file, even if another has its name. */
    PatientColumn columnAt(RawColumn column) {
        return new PatientColumn(this, column.name(), List.of(Optional.of(column)), fileOf, rowOf);
    }

    /** The user's mapping if there is one, else the key's own name if a column has it. */
    Optional<String> mapping(FileKey key) {
        return settings.find(key).or(() -> Optional.of(Keywords.of(key)).filter(this::has));
    }

    InputException error(String message) {
        return new InputException(message).at(name());
    }

    private static List<String> names(RawTable file) {
        return file.columns().stream()
                .map(RawColumn::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
