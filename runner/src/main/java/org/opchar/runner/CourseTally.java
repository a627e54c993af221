package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Protocol;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Traits;

/** One row's running sums of the {@link DesignMeasure}s, and of its own trials' truths, which may follow its design's size. */
final class CourseTally {
    private final List<DesignMeasure.At> measures;
    private final MeasureSums[] sums;
    private final Moments truths = Moments.ofTwo();

    CourseTally(Protocol protocol, Traits traits) {
        measures = DesignMeasure.of(protocol, traits);
        sums = measures.stream()
                .map(each -> new MeasureSums(each.measure().summary()))
                .toArray(MeasureSums[]::new);
    }

    /** Those whose differences between rows are given. They are the same for all designs of a scenario. */
    List<DesignMeasure.At> paired() {
        return measures.stream().filter(each -> each.measure().isPaired()).toList();
    }

    void add(RowOutcome row, ScoredFit score) {
        truths.add(row.truth());
        for (int i = 0; i < sums.length; i++) {
            sums[i].add(row.of(measures.get(i), score));
        }
    }

    void merge(CourseTally other) {
        truths.merge(other.truths);
        for (int i = 0; i < sums.length; i++) {
            sums[i].merge(other.sums[i]);
        }
    }

    void write(DataOutput out) throws IOException {
        truths.write(out);
        for (MeasureSums each : sums) {
            each.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        truths.read(in);
        for (MeasureSums each : sums) {
            each.read(in);
        }
    }

    double truth() {
        return truths.mean().value();
    }

    /** A measure that no trial has is left out. */
    Map<String, MonteCarloEstimate> results() {
        Map<String, MonteCarloEstimate> results = new LinkedHashMap<>();
        for (int i = 0; i < sums.length; i++) {
            MonteCarloEstimate estimate =
                    sums[i].estimate(measures.get(i).measure().summary());
            if (estimate.replicates() > 0) {
                results.put(measures.get(i).key(), estimate);
            }
        }
        return results;
    }
}
