package org.opchar.reports.papers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Numbers;
import org.opchar.reports.document.Page;
import org.opchar.reports.format.TextTable;

/** Tabled rates as a paper lays them out: a table for each source, a row per setting and a column per method. */
final class RateTables {
    private static final List<String> INVALID = Methods.load().all().stream()
            .filter(method -> method.traits().has(Traits.Trait.INVALID))
            .map(Method::id)
            .toList();

    private RateTables() {}

    /** A comparison with a note carries the note's number among {@code reasons}. */
    static List<Page.Grid> of(List<Comparison> comparisons, List<String> reasons) {
        return group(
                        comparisons.stream()
                                .filter(row -> row.verdict() != Comparison.Verdict.NOT_RUN)
                                .toList(),
                        Statement::where)
                .values()
                .stream()
                .map(rows -> table(rows, reasons))
                .toList();
    }

    private static Page.Grid table(List<Comparison> rows, List<String> reasons) {
        Statement first = rows.get(0).statement();
        List<String> methods = List.copyOf(group(rows, Statement::method).keySet());
        boolean scenarios = first.recomputed();
        List<String> headers = new ArrayList<>(scenarios ? List.of("scenario", "under") : List.of());
        List<String> parameters = rows.stream()
                .flatMap(row -> row.statement().at().keySet().stream())
                .distinct()
                .toList();
        headers.addAll(parameters);
        methods.forEach(method -> headers.add(method + (INVALID.contains(method) ? " (invalid)" : "")));
        List<List<String>> lines = new ArrayList<>();
        group(rows, statement -> List.of(statement.scenario(), statement.hypothesis(), statement.at()))
                .values()
                .forEach(own -> {
                    Statement setting = own.get(0).statement();
                    List<String> cells = new ArrayList<>(
                            scenarios
                                    ? List.of(
                                            setting.scenario(),
                                            setting.hypothesis().name())
                                    : List.of());
                    parameters.forEach(name -> cells.add(
                            setting.at().containsKey(name)
                                    ? Numbers.format(setting.at().get(name))
                                    : ""));
                    methods.forEach(method -> cells.add(own.stream()
                            .filter(row -> row.statement().method().equals(method))
                            .map(row -> cell(row, reasons))
                            .findFirst()
                            .orElse("")));
                    lines.add(cells);
                });
        String error = rows.stream().mapToDouble(row -> row.ours().mcse()).filter(mcse -> mcse > 0).max().stream()
                .mapToObj(mcse -> " Our Monte Carlo SE is at most " + Numbers.significant(mcse, 2) + ".")
                .collect(Collectors.joining());
        return new Page.Grid(
                first.where() + ": ours, and in brackets the " + (first.recomputed() ? "recomputed" : "printed")
                        + " value." + error,
                new TextTable(headers, lines),
                scenarios ? "lln" : "n");
    }

    private static String cell(Comparison row, List<String> reasons) {
        boolean formula = row.statement().measure().equals(TabledRates.FORMULA);
        int note = reasons.indexOf(row.note());
        return Numbers.fixed(row.ours().value(), formula ? 4 : 3)
                + (row.verdict() == Comparison.Verdict.DIFFERS ? "*" : "") + " ("
                + Numbers.fixed(row.statement().value().doubleValue(), 3) + ")"
                + (note < 0 ? "" : " [" + (note + 1) + "]");
    }

    private static <K> Map<K, List<Comparison>> group(List<Comparison> rows, Function<Statement, K> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> key.apply(row.statement()), LinkedHashMap::new, Collectors.toList()));
    }
}
