package org.opchar.runner;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.opchar.core.method.Analysis;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.source.Value;

/** The replicates after number {@code after} and up to {@code last} of one cell, and how to tally them. */
public record Task<T extends Tally<T>>(
        Cell cell, long seed, List<Analysis> analyses, Supplier<T> tallies, long after, long last) {

    /** A task that tallies every performance measure of some of the cell's analyses. */
    public static Task<CellTally> measures(
            Cell cell, long seed, List<Analysis> analyses, int benchmark, long after, long last) {
        return new Task<>(cell, seed, analyses, () -> new CellTally(cell, analyses, benchmark), after, last);
    }

    /** Everything but the program and the replicate's number that decides what a replicate adds to the tally. */
    String signature(T tally) {
        return cell.identity() + " " + seed + " " + tally.signature() + " "
                + analyses.stream().map(Analysis::signature).map(Value::quoted).collect(Collectors.joining());
    }
}
