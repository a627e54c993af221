package org.opchar.runner.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Fit;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;

/**
 * Exact rejection rates for a search. With one look, the fit of a pair of counts does not depend on the true rates, so it
 * is kept for the next cell that has the same arms, external data and method. Call it from the work of a {@link
 * Workers#map}. Thread-safe.
 */
public final class ExactRates {
    private static final int MOST_TABLES = 128;
    private static final int CHECKED_ONE_IN = 16;

    /** All the outcomes with a smaller chance add up to less than 1e-11. */
    private static final double NEGLIGIBLE = 1e-15;

    /** Those with a larger chance are a sixth of them, and hold all but about 0.003. */
    private static final double LIKELY = 1e-5;

    private final Workers workers;

    /** The least recently used comes first. */
    private final Map<List<Object>, Map<Integer, Reading[]>> tables = new LinkedHashMap<>(16, 0.75f, true);

    /** What a method makes of one pair of counts. NaN stands for none. */
    private record Reading(double pValue, double estimate) {}

    /** The same with its chance. */
    public record Outcome(double pValue, double estimate, double chance) {}

    public ExactRates(Workers workers) {
        this.workers = workers;
    }

    /** The chance that the row rejects at this alpha, which a design's bounds follow. */
    public double rejection(Cell cell, Analysis row, double alpha, FutilityStops stops) {
        Optional<Protocol> protocol = cell.designOf(row).map(CellDesign::protocol);
        if (protocol.filter(own -> !own.isOneTest()).isPresent()) {
            return new StagedSum(CountedTrial.of(cell, row), row, protocol.get())
                    .sum(alpha, stops, workers)
                    .get(Measure.REJECTION_RATE)
                    .value();
        }
        double sum = 0;
        for (Outcome outcome : outcomes(cell, row)) {
            sum += outcome.pValue() <= alpha ? outcome.chance() : 0;
        }
        return Math.min(1, sum);
    }

    /**
     * A quick lower bound on the chance that the row, at its own alpha, decides this way. It is 0 under a design with
     * bounds of its own.
     */
    public double atLeast(Cell cell, Analysis row, boolean rejects) {
        return cell.designOf(row)
                        .filter(design -> !design.protocol().isOneTest())
                        .isPresent()
                ? 0
                : outcomes(cell, row, LIKELY).stream()
                        .filter(outcome -> (outcome.pValue() <= row.question().alpha()) == rejects)
                        .mapToDouble(Outcome::chance)
                        .sum();
    }

    /** Every outcome of a trial with one look, but for the negligible. */
    public List<Outcome> outcomes(Cell cell, Analysis row) {
        return outcomes(cell, row, NEGLIGIBLE);
    }

    private List<Outcome> outcomes(Cell cell, Analysis row, double least) {
        CountedTrial trial = CountedTrial.of(cell, row);
        Dataset pilot = trial.pilot.data();
        int treatedPatients = pilot.trial().experimental().patients();
        int controlPatients = pilot.trial().control().patients();
        Responders treated = Responders.of(treatedPatients, trial.rates.treated());
        Responders controls = Responders.of(controlPatients, trial.rates.control());
        Map<Integer, Reading[]> table = table(List.of(
                row.signature(),
                treatedPatients,
                controlPatients,
                pilot.externals().stream()
                        .map(study -> List.of(study.name(), study.control()))
                        .toList(),
                // A method may read the true control rate, which is no part of the counts.
                pilot.controlModel().isPresent() ? cell.identity() : ""));
        List<List<Outcome>> byRow =
                workers.inParallel(IntStream.range(0, treated.size()).boxed().toList(), i -> {
                    Reading[] known =
                            table.computeIfAbsent(treated.fewest() + i, key -> new Reading[controlPatients + 1]);
                    List<Outcome> own = new ArrayList<>(controls.size());
                    for (int j = 0; j < controls.size(); j++) {
                        int responders = controls.fewest() + j;
                        double chance =
                                treated.chances().get(i) * controls.chances().get(j);
                        if (chance < least) {
                            continue;
                        }
                        // Two threads may both find none here, and then write the same.
                        Reading reading = known[responders];
                        if (reading == null) {
                            reading = read(trial.fit(
                                    row,
                                    trial.data(treatedPatients, controlPatients, treated.fewest() + i, responders),
                                    (i + j) % CHECKED_ONE_IN == 0));
                            known[responders] = reading;
                            workers.countOne();
                        }
                        own.add(new Outcome(reading.pValue(), reading.estimate(), chance));
                    }
                    return own;
                });
        return byRow.stream().flatMap(List::stream).toList();
    }

    private synchronized Map<Integer, Reading[]> table(List<Object> key) {
        Map<Integer, Reading[]> table = tables.computeIfAbsent(key, any -> new ConcurrentHashMap<>());
        if (tables.size() > MOST_TABLES) {
            tables.remove(tables.keySet().iterator().next());
        }
        return table;
    }

    private static Reading read(Fit fit) {
        Fit.Test test = fit instanceof Fit.Success success ? success.test() : null;
        Fit.Estimate estimate = fit instanceof Fit.Success success ? success.estimate() : null;
        return new Reading(test == null ? Double.NaN : test.pValue(), estimate == null ? Double.NaN : estimate.value());
    }
}
