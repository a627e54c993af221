package org.opchar.runner.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.Protocol;
import org.opchar.runner.MethodResult;
import org.opchar.runner.Results;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.Plan;

/**
 * Exact operating characteristics. It analyses every pair of responder counts that a trial can give, and weights each by its
 * chance. The results have no replicates and no Monte Carlo error.
 */
public final class Enumeration {
    private final Cell cell;
    private final RowName benchmark;
    private final List<OneLookSum> single = new ArrayList<>();
    private final List<StagedSum> staged = new ArrayList<>();

    private Enumeration(Cell cell, List<Analysis> rows, RowName benchmark) {
        this.cell = cell;
        this.benchmark = benchmark;
        rows.stream()
                .filter(row -> !row.isSkipped())
                .collect(Collectors.groupingBy(row -> row.row().design(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::add);
    }

    /** The rows of one design. */
    private void add(List<Analysis> rows) {
        Analysis first = rows.get(0);
        CountedTrial trial = CountedTrial.of(cell, first);
        Optional<Protocol> protocol = cell.designOf(first).map(CellDesign::protocol);

        if (protocol.filter(Protocol::hasInterimLooks).isPresent()) {
            rows.forEach(row -> staged.add(new StagedSum(trial, row, protocol.get())));
        } else {
            single.add(new OneLookSum(
                    trial, rows, protocol, Analysis.indexOf(benchmark.amongMethodsOf(first.row()), rows)));
        }
    }

    /** Refuses a plan that does not qualify, as far as that shows before the sums. */
    public static void require(Plan plan) {
        for (Enumeration sum : all(plan)) {
            sum.single.forEach(OneLookSum::probe);
            sum.staged.forEach(StagedSum::probe);
        }
    }

    public static Results run(Plan plan, Workers workers) throws InterruptedException {
        List<Enumeration> sums = all(plan);
        sums.forEach(sum -> sum.single.forEach(each -> workers.expect(each.outcomes())));
        // One cell at a time, so that memory stays bounded.
        List<Results.CellResult> results = workers.map(
                        List.of(sums),
                        all -> all.stream().map(sum -> sum.result(workers)).toList())
                .get(0);
        return Results.of(plan, results, workers.effort());
    }

    /** All the measures of one of a cell's rows. Call it from the work of a {@link Workers#map}. */
    public static Results.CellResult of(Cell cell, Analysis row, Workers workers) {
        return new Enumeration(cell, List.of(row), row.row()).result(workers);
    }

    private static List<Enumeration> all(Plan plan) {
        return plan.distinctCells().stream()
                .map(cell -> new Enumeration(cell, cell.analyses(), plan.benchmark()))
                .toList();
    }

    private Results.CellResult result(Workers workers) {
        List<MethodResult> rows = new ArrayList<>();
        for (OneLookSum sum : single) {
            rows.addAll(sum.results(workers));
        }
        for (StagedSum sum : staged) {
            rows.add(sum.result(workers));
        }
        rows.sort(Comparator.comparingInt(row -> cell.analyses().indexOf(row.analysis())));
        return new Results.CellResult(
                cell, rows.get(0).truth(), cell.designs().isEmpty() ? rows : ExactDifferences.added(rows, benchmark));
    }
}
