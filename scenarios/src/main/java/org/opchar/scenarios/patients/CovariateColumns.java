package org.opchar.scenarios.patients;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.data.Covariate;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawColumn;
import org.opchar.scenarios.table.RawTable;

/** Chooses a patient file's covariates and reads them as numbers or categories. */
final class CovariateColumns {
    private static final int MOST_GRADES = 10;
    private static final Pattern WITH_UNIT =
            Pattern.compile("[$€£] ?[\\d.,]++|[-+]?[\\d.,]++ ?([%$€£]|\\p{L}[\\p{L}/²2]*+)");

    final List<Covariate> covariates = new ArrayList<>();
    final List<double[]> values = new ArrayList<>();

    private final PatientTable table;
    private final FileSettings settings;
    private final Account account;

    CovariateColumns(PatientTable table, Account account) {
        this.table = table;
        this.settings = table.settings();
        this.account = account;
        boolean named = settings.has(FileKey.COVARIATES);
        List<String> names = named ? settings.list(FileKey.COVARIATES) : defaults();
        requireFew(names);
        Set<RawColumn> categorical = settings.list(FileKey.CATEGORICAL).stream()
                .map(name -> table.column(name).identity())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (String name : names) {
            PatientColumn column = table.column(name);
            account.take(column, "a covariate");
            if (named && Identifiers.isCertain(column)) {
                throw column.error("identifies patients, so it cannot be a covariate");
            }
            add(column, categorical.remove(column.identity()));
        }
        categorical.stream().findFirst().ifPresent(column -> {
            throw table.error("column " + column.name() + " is to be categorical, but is no covariate; add it to "
                    + settings.name(FileKey.COVARIATES));
        });
        if (covariates.stream()
                        .mapToInt(covariate -> Math.max(1, covariate.levels().size() - 1))
                        .sum()
                > Limits.MODEL_COLUMNS) {
            throw table.error(Limits.passed("a regression on these covariates", Limits.MODEL_COLUMNS, "column"));
        }
    }

    private List<String> defaults() {
        List<String> others = table.names().stream()
                .filter(name -> !Patients.RESERVED.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        if (Stream.of(FileKey.STUDY, FileKey.ARM, FileKey.OUTCOME, FileKey.TIME, FileKey.EVENT)
                .anyMatch(settings::has)) {
            if (!others.stream().allMatch(account::isTaken)) {
                account.note("no covariates are used; once columns are mapped, they must be named with "
                        + settings.name(FileKey.COVARIATES));
            }
            return List.of();
        }
        requireFew(others);
        List<String> chosen = new ArrayList<>(others);
        drop(chosen, name -> !table.allHave(name), "not in every file, so not covariates: ");
        drop(chosen, name -> table.column(name).known().findAny().isEmpty(), "empty, so not covariates: ");
        drop(chosen, name -> Identifiers.isLikely(table.column(name)), "taken as identifiers, not covariates: ");
        if (!chosen.isEmpty()) {
            account.note("no covariates are named, so they are " + Names.list(chosen));
        }
        return chosen;
    }

    private void drop(List<String> names, Predicate<String> unfit, String why) {
        List<String> dropped = names.stream().filter(unfit).toList();
        if (names.removeAll(dropped)) {
            account.note(why + Names.list(dropped));
        }
    }

    private void requireFew(List<String> names) {
        if (names.size() > Limits.COVARIATES) {
            throw table.error(Limits.passed("the analysis", Limits.COVARIATES, "covariate") + "; choose some with "
                    + settings.name(FileKey.COVARIATES));
        }
    }

    private void add(PatientColumn column, boolean categorical) {
        if (!categorical && column.isNumeric() && !isGraded(column)) {
            double[] numbers = column.numbers();
            column.require(numbers, x -> Math.abs(x) <= Limits.LARGEST_OUTCOME, "is too large for a covariate");
            covariates.add(Covariate.numeric(column.name()));
            values.add(numbers);
            return;
        }
        if (column.hasMoreLabelsThan(Limits.LEVELS)) {
            throw table.error(Limits.passed("column " + column.name(), Limits.LEVELS, "different label")
                    + " for a covariate, such as "
                    + Excerpt.quoted(column.known().findFirst().orElseThrow()));
        }
        List<String> levels = column.labels().stream().sorted().toList();
        if (!categorical
                && levels.size() > MOST_GRADES
                && 2 * levels.stream().filter(WITH_UNIT.asMatchPredicate()).count() > levels.size()) {
            throw column.error("holds numbers with a unit, such as " + Excerpt.quoted(levels.get(0))
                    + "; remove the unit, or give " + settings.spell(FileKey.CATEGORICAL, column.name()));
        }
        if (table.files().size() > 1) {
            noteUnsharedLabels(column);
        }
        covariates.add(new Covariate(column.name(), levels));
        values.add(table.rows()
                .mapToDouble(
                        row -> column.isMissing(row) ? Double.NaN : Collections.binarySearch(levels, column.cell(row)))
                .toArray());
    }

    /** A few grades such as 0, 1, 2 and 3+, where what is no number has a digit and recurs, unlike a stray word. */
    private static boolean isGraded(PatientColumn column) {
        if (column.hasMoreLabelsThan(MOST_GRADES)) {
            return false;
        }
        Map<String, Long> texts = column.words().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        return !texts.isEmpty()
                && texts.entrySet().stream()
                        .allMatch(text ->
                                text.getKey().matches("[<>≤≥]=? ?\\d+|\\d+[+a-zA-Z]|\\d+-\\d+") && text.getValue() > 1);
    }

    /** Files that write M and F, and Male and Female, would have four categories, each tied to one study. */
    private void noteUnsharedLabels(PatientColumn column) {
        Map<String, Set<RawTable>> homes = new HashMap<>();
        table.rows()
                .filter(row -> !column.isMissing(row))
                .forEach(row -> homes.computeIfAbsent(column.cell(row), label -> new HashSet<>())
                        .add(table.fileOf(row)));
        for (RawTable file : table.files()) {
            List<String> own = homes.keySet().stream()
                    .filter(label -> requireNonNull(homes.get(label)).contains(file))
                    .sorted()
                    .toList();
            if (!own.isEmpty()
                    && own.size() < homes.size()
                    && own.stream()
                            .allMatch(label -> requireNonNull(homes.get(label)).size() == 1)) {
                account.note(
                        file.name(),
                        "column " + column.name() + " shares none of its labels (" + Names.list(own)
                                + ") with the other files; if they mean the same, spell them the same");
            }
        }
    }
}
