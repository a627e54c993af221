package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;

/** One method's running sums in one cell: those of every {@link Measure}, of its own quantities, and of its failures. */
final class MethodTally {
    private final Analysis analysis;
    private final FitProblemCounts problems = new FitProblemCounts();
    private final MeasureSums[] sums =
            MeasureSums.SOURCES.stream().map(MeasureSums::new).toArray(MeasureSums[]::new);
    private final Moments[] quantities;

    MethodTally(Analysis analysis) {
        this.analysis = analysis;
        quantities = Stream.generate(Moments::ofTwo)
                .limit(analysis.quantities().size())
                .toArray(Moments[]::new);
    }

    void add(Fit fit, ScoredFit score) {
        problems.add(fit);
        for (MeasureSums each : sums) {
            each.add(score);
        }
        if (fit instanceof Fit.Success success) {
            for (int q = 0; q < quantities.length; q++) {
                quantities[q].add(success.quantity(q));
            }
        }
    }

    void merge(MethodTally other) {
        problems.merge(other.problems);
        for (int i = 0; i < sums.length; i++) {
            sums[i].merge(other.sums[i]);
        }
        for (int q = 0; q < quantities.length; q++) {
            quantities[q].merge(other.quantities[q]);
        }
    }

    void write(DataOutput out) throws IOException {
        problems.write(out);
        for (MeasureSums each : sums) {
            each.write(out);
        }
        for (Moments moments : quantities) {
            moments.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        problems.read(in);
        for (MeasureSums each : sums) {
            each.read(in);
        }
        for (Moments moments : quantities) {
            moments.read(in);
        }
    }

    MonteCarloEstimate estimate(Measure measure) {
        return sums[MeasureSums.SOURCES.indexOf(measure.source())].estimate(measure);
    }

    MethodResult result(Map<String, MonteCarloEstimate> differences) {
        Map<String, MonteCarloEstimate> measures = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (measure.appliesTo(analysis.traits())) {
                measures.put(measure.key(), estimate(measure));
            }
        }
        for (int q = 0; q < quantities.length; q++) {
            measures.put(analysis.quantities().get(q), quantities[q].mean());
        }
        return new MethodResult(analysis, measures, differences, problems.failures, problems.fallbacks);
    }
}
