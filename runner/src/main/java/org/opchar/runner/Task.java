package org.opchar.runner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.Value;

/** The replicates after number {@code after} and up to {@code last} of one cell, and how to tally them. */
public record Task<T extends Tally<T>>(
        Cell cell, long seed, List<Analysis> analyses, Tally.Kind<T> kind, long after, long last) {

    /** A task that tallies every performance measure of some of the cell's analyses. */
    public static Task<CellTally> measures(
            Cell cell, long seed, List<Analysis> analyses, RowName benchmark, long after, long last) {
        return new Task<>(cell, seed, analyses, new CellTally.Kind(benchmark), after, last);
    }

    /** The same, of all the cell's analyses. */
    static Task<CellTally> measures(Plan plan, Cell cell, long after, long last) {
        return measures(cell, plan.seed(), cell.analyses(), plan.benchmark(), after, last);
    }

    T newTally() {
        return kind.create(cell, analyses);
    }

    /** All that another machine with the study needs to make this task for itself, but for the replicates. */
    Cluster.Order order() {
        return new Cluster.Order(
                cell.scenario(),
                cell.hypothesis(),
                new LinkedHashMap<>(cell.given()),
                cell.withTruth(),
                seed,
                analyses.stream().map(Analysis::label).toList(),
                kind,
                checksum());
    }

    /** Of its {@link #signature}. */
    String checksum() {
        return Checksums.of(signature(newTally())).substring(0, 16);
    }

    /** Everything but the program and the replicate's number that decides what a replicate adds to the tally. */
    String signature(T tally) {
        return cell.identity() + " " + seed + " " + tally.signature() + " "
                + analyses.stream()
                        .map(row -> row.row().design() + row.signature())
                        .map(Value::quoted)
                        .collect(Collectors.joining());
    }
}
