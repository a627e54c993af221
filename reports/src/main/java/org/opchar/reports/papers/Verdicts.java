package org.opchar.reports.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.document.Page;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.reports.papers.Comparison.Verdict;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/** All of a paper's statements beside our results. */
public final class Verdicts {
    static final String TABLED_RULE =
            "* differs: a formula by more than the rounding, or a simulated rate by an exact test."
                    + " The tests together raise a false alarm in at most " + Words.percent(CheckSuite.FALSE_ALARMS)
                    + " of runs, so few replicates find few differences.";

    private final Paper paper;
    private final boolean full;
    private final List<Comparison> comparisons;

    public Verdicts(Paper paper, Map<String, StoredRun> runs, boolean full) {
        this.full = full;
        this.paper = paper;
        comparisons = paper.statements().stream()
                .map(statement -> Comparison.of(paper, statement, runs.get(statement.part())))
                .toList();
    }

    public Table table() {
        TableBuilder table = new TableBuilder(List.of(
                "part",
                "scenario",
                "hypothesis",
                "method",
                "measure",
                "relation",
                "printed",
                "ours",
                "mcse",
                "tolerance",
                "verdict",
                "note",
                "where",
                "alternative",
                "alternative_value",
                "alternative_mcse",
                "at",
                "recomputed"));
        for (Comparison row : comparisons) {
            Statement statement = row.statement();
            // A spreadsheet would take = for a formula.
            table.add(
                    List.of(
                            statement.part(),
                            statement.scenario(),
                            statement.hypothesis().name(),
                            statement.method(),
                            statement.measure()),
                    statement.relation().equals("=") ? "is" : statement.relation(),
                    statement.recomputed() ? Double.NaN : statement.value().doubleValue(),
                    row.ours().value(),
                    row.ours().mcse(),
                    row.tolerance(),
                    row.verdict().words(),
                    row.note(),
                    statement.where(),
                    statement.alternative(),
                    row.alternative().value(),
                    row.alternative().mcse(),
                    Statement.describe(statement.at()),
                    statement.recomputed() ? statement.value().doubleValue() : Double.NaN);
        }
        return table.build();
    }

    /** For a terminal: every statement, the known reasons, and the counts. */
    public String text() {
        String all = paper.isTabled()
                ? tables().stream()
                                .map(table ->
                                        table.caption() + "\n" + table.table().render() + "\n")
                                .collect(Collectors.joining())
                        + TABLED_RULE + "\n"
                        + paper.parts().stream()
                                .flatMap(part -> part.remarks().stream())
                                .map(line -> line + "\n")
                                .collect(Collectors.joining())
                : rounded(
                                        comparisons.stream()
                                                .filter(row -> row.verdict() != Verdict.NOT_RUN
                                                        || paper.subset().isEmpty())
                                                .toList(),
                                        true)
                                .render()
                        + "\n";
        return paper.title() + "\n" + paper.citation() + "\n\n" + all
                + Stream.concat(reasons().stream(), counts().stream())
                        .map(line -> line + "\n")
                        .collect(Collectors.joining());
    }

    List<Page.Grid> tables() {
        return RateTables.of(comparisons, distinctReasons());
    }

    List<String> counts() {
        long near = comparisons.stream()
                .filter(row -> row.note().startsWith(Comparison.NEAR))
                .count();
        List<String> lines = new ArrayList<>(List.of("Of " + Names.count(comparisons.size(), "statement") + ": "
                + with(Verdict.AGREES).size() + " agree"
                + (near == 0
                        ? ""
                        : " (" + near + " of them " + Comparison.NEAR
                                + Names.count(Collections.min(paper.replicates()), "replicate") + ")")
                + ", " + with(Verdict.DIFFERS).size() + " differ, "
                + with(Verdict.NOT_COMPARABLE).size() + " are not comparable"
                + (with(Verdict.NOT_RUN).isEmpty()
                        ? ""
                        : ", " + with(Verdict.NOT_RUN).size() + " were not run") + "."));
        paper.subset().filter(subset -> !full).ifPresent(subset -> lines.add(subset.remark()));
        paper.parts().stream()
                .map(Paper.Part::incomparable)
                .filter(why -> !why.isEmpty())
                .distinct()
                .forEach(lines::add);
        return lines;
    }

    /** Why the statements that differ do, each reason once with its number. */
    List<String> reasons() {
        List<String> reasons = distinctReasons();
        return IntStream.range(0, reasons.size())
                .mapToObj(i -> "[" + (i + 1) + "] " + reasons.get(i))
                .toList();
    }

    List<Comparison> with(Verdict verdict) {
        return comparisons.stream().filter(row -> row.verdict() == verdict).toList();
    }

    TextTable rounded(List<Comparison> rows, boolean withVerdict) {
        boolean calibrated =
                rows.stream().anyMatch(row -> row.statement().measure().equals(CutOffTable.RATE));
        boolean alternatives = calibrated
                || rows.stream().anyMatch(row -> !row.statement().alternative().isEmpty());
        List<String> headers = new ArrayList<>(List.of("scenario", "method", "measure", "printed", "ours (MCSE)"));
        headers.addAll(alternatives ? List.of(calibrated ? "nominal test" : "other reading") : List.of());
        headers.addAll(withVerdict ? List.of("verdict") : List.of());
        List<String> reasons = distinctReasons();
        return new TextTable(
                headers,
                rows.stream()
                        .map(row -> {
                            Statement statement = row.statement();
                            List<String> cells = new ArrayList<>(List.of(
                                    statement.scenario()
                                            + (paper.subset().isEmpty() ? "" : ", " + statement.describePoint()),
                                    statement.method(),
                                    statement.measure(),
                                    (statement.relation().equals("=")
                                                    ? ""
                                                    : statement.relation().replace("~", "about") + " ")
                                            + statement.value().toPlainString(),
                                    value(row.ours())));
                            cells.addAll(alternatives ? List.of(value(row.alternative())) : List.of());
                            String mark = row.verdict() == Verdict.DIFFERS
                                    ? " [" + (reasons.indexOf(row.note()) + 1) + "]"
                                    : row.note().startsWith(Comparison.NEAR) ? " loosely" : "";
                            cells.addAll(withVerdict ? List.of(row.verdict().words() + mark) : List.of());
                            return List.copyOf(cells);
                        })
                        .toList());
    }

    private List<String> distinctReasons() {
        return comparisons.stream()
                .filter(row -> row.verdict() == Verdict.DIFFERS
                        || (paper.isTabled()
                                && row.verdict() == Verdict.AGREES
                                && !row.note().isEmpty()))
                .map(Comparison::note)
                .distinct()
                .toList();
    }

    private static String value(MonteCarloEstimate measured) {
        return Double.isNaN(measured.value())
                ? "-"
                : measured.replicates() == 0
                        ? Numbers.significant(measured.value(), 3)
                        : Rounding.withError(measured, "");
    }
}
