package org.opchar.runner.exact;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Course;
import org.opchar.core.design.Look;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.runner.MethodResult;
import org.opchar.runner.RowOutcome;
import org.opchar.runner.Workers;

/** The rows of a trial with one analysis. They all see each pair of counts, so their differences are paired. */
final class OneLookSum {
    private final CountedTrial trial;
    private final List<Analysis> rows;
    private final Optional<Protocol> protocol;
    private final int benchmark;
    private final int treatedPatients;
    private final int controlPatients;
    private final Responders treated;
    private final Responders controls;
    private final Optional<Look> planned;

    OneLookSum(CountedTrial trial, List<Analysis> rows, Optional<Protocol> protocol, int benchmark) {
        this.trial = trial;
        this.rows = rows;
        this.protocol = protocol;
        this.benchmark = benchmark;
        treatedPatients = trial.pilot.data().trial().experimental().patients();
        controlPatients = trial.pilot.data().trial().control().patients();
        treated = Responders.of(treatedPatients, trial.rates.treated());
        controls = Responders.of(controlPatients, trial.rates.control());
        planned = protocol.map(own -> own.asPlanned(trial.timeline(), 1));
    }

    long outcomes() {
        return (long) treated.size() * controls.size();
    }

    /** Analyses a likely outcome, which refuses most methods that do not qualify. */
    void probe() {
        analyse(treated.size() / 2, controls.size() / 2);
    }

    List<MethodResult> results(Workers workers) {
        WeightedTally total = emptyTally();
        workers.inParallel(IntStream.range(0, treated.size()).boxed().toList(), row -> row(row, workers))
                .forEach(total::merge);
        return total.results();
    }

    private WeightedTally emptyTally() {
        return new WeightedTally(rows, protocol, benchmark, trial.pilot.truth());
    }

    private WeightedTally row(int row, Workers workers) {
        WeightedTally tally = emptyTally();
        for (int column = 0; column < controls.size(); column++) {
            tally.add(
                    analyse(row, column),
                    treated.chances().get(row) * controls.chances().get(column));
            workers.countOne();
        }
        return tally;
    }

    private RowOutcome[] analyse(int row, int column) {
        Dataset data = trial.data(treatedPatients, controlPatients, treated.fewest() + row, controls.fewest() + column);
        return rows.stream()
                .map(analysis -> protocol.map(own -> trial.outcome((Course) own.review(
                                analysis,
                                own.start(analysis, analysis.question().alpha()),
                                1,
                                trial.seen(planned.orElseThrow(), data),
                                FutilityStops.OBEYED,
                                true)))
                        .orElseGet(() -> RowOutcome.of(analysis, trial.fit(analysis, data), trial.pilot.truth())))
                .toArray(RowOutcome[]::new);
    }
}
