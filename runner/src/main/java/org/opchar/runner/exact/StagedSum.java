package org.opchar.runner.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Course;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Look;
import org.opchar.core.design.Progress;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.core.design.Reestimation;
import org.opchar.core.design.Step;
import org.opchar.core.design.Trial;
import org.opchar.runner.MethodResult;
import org.opchar.runner.RowOutcome;
import org.opchar.runner.Workers;

/**
 * One row of a design with interim looks. It carries the chances of the responder counts from look to look, apart for each way in
 * which a trial can stand.
 */
record StagedSum(CountedTrial trial, Analysis row, Protocol protocol) {
    private record Stepped(int column, double chance, Step step) {}

    /** Refuses a design that does not qualify. */
    StagedSum {
        if (protocol.adaptation().filter(Reestimation.class::isInstance).isPresent()) {
            throw trial.refusal("the design " + row.row().design() + " re-estimates its size");
        }
    }

    /** Analyses one outcome, which refuses most methods that do not qualify. */
    void probe() {
        Look last = protocol.asPlanned(trial.timeline(), protocol.looks().size());
        int treated = last.patients() - last.controls();
        trial.fit(row, trial.data(treated, last.controls(), (int) (treated * trial.rates.treated()), (int)
                (last.controls() * trial.rates.control())));
    }

    MethodResult result(Workers workers) {
        MethodResult obeyed = sum(row.question().alpha(), FutilityStops.OBEYED, workers);
        if (protocol.futility().isPresent()) {
            obeyed.measures()
                    .put(
                            DesignMeasure.REJECTION_RATE_IGNORING_FUTILITY.key(),
                            sum(row.question().alpha(), FutilityStops.OVERRULED, workers)
                                    .get(DesignMeasure.REJECTION_RATE_IGNORING_FUTILITY));
        }
        return obeyed;
    }

    /** With the bounds for this alpha. */
    MethodResult sum(double alpha, FutilityStops stops, Workers workers) {
        Trial timeline = trial.timeline();
        WeightedTally ended = new WeightedTally(List.of(row), Optional.of(protocol), -1, trial.pilot.truth());
        Map<Progress, CountChances> going = Map.of(protocol.start(row, alpha), CountChances.beforeAnyPatient());
        for (int number = 1; number <= protocol.looks().size(); number++) {
            Map<Progress, CountChances> next = new LinkedHashMap<>();
            for (Map.Entry<Progress, CountChances> each : going.entrySet()) {
                Optional<Look> held = protocol.held(timeline, each.getKey(), number);
                if (held.isEmpty()) {
                    next.put(each.getKey(), each.getValue());
                    continue;
                }
                Look look = held.get();
                int treated = look.patients() - look.controls();
                CountChances counts = each.getValue().grown(treated, look.controls(), trial.rates);
                int at = number;
                workers.expect(counts.size());
                List<Integer> rows = counts.rows();
                List<List<Stepped>> steps = workers.inParallel(
                        rows, responders -> review(each.getKey(), at, look, responders, counts, stops, workers));
                for (int i = 0; i < rows.size(); i++) {
                    for (Stepped one : steps.get(i)) {
                        if (one.step() instanceof Course course) {
                            ended.add(new RowOutcome[] {trial.outcome(course)}, one.chance());
                        } else {
                            next.computeIfAbsent(
                                            (Progress) one.step(), key -> new CountChances(treated, look.controls()))
                                    .add(rows.get(i), one.column(), one.chance());
                        }
                    }
                }
            }
            going = next;
        }
        return ended.results().get(0);
    }

    private List<Stepped> review(
            Progress before,
            int number,
            Look look,
            int responders,
            CountChances counts,
            FutilityStops stops,
            Workers workers) {
        List<Stepped> steps = new ArrayList<>();
        counts.row(responders).forEach((column, chance) -> {
            Dataset data = trial.data(look.patients() - look.controls(), look.controls(), responders, column);
            Step step = protocol.review(row, before, number, trial.seen(look, data), stops, true);
            // A course holds its look, and so its patients, of whom only the numbers are needed now.
            steps.add(new Stepped(column, chance, step instanceof Course course ? course.at(look) : step));
            workers.countOne();
        });
        return steps;
    }
}
