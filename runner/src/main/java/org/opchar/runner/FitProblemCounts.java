package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.opchar.core.method.Fit;

/** One method's failures and fallbacks, by reason. */
public final class FitProblemCounts {
    public final SortedMap<String, Long> failures = new TreeMap<>();
    public final SortedMap<String, Long> fallbacks = new TreeMap<>();

    public void add(Fit fit) {
        if (fit instanceof Fit.Failure failure) {
            failures.merge(failure.reason(), 1L, Long::sum);
        } else if (fit instanceof Fit.Success success && success.fallback() != null) {
            fallbacks.merge(success.fallback(), 1L, Long::sum);
        }
    }

    public void merge(FitProblemCounts other) {
        other.failures.forEach((reason, count) -> failures.merge(reason, count, Long::sum));
        other.fallbacks.forEach((reason, count) -> fallbacks.merge(reason, count, Long::sum));
    }

    void write(DataOutput out) throws IOException {
        for (Map<String, Long> counts : List.of(failures, fallbacks)) {
            out.writeInt(counts.size());
            for (Map.Entry<String, Long> count : counts.entrySet()) {
                out.writeUTF(count.getKey());
                out.writeLong(count.getValue());
            }
        }
    }

    void read(DataInput in) throws IOException {
        for (Map<String, Long> counts : List.of(failures, fallbacks)) {
            for (int left = in.readInt(); left > 0; left--) {
                counts.merge(in.readUTF(), in.readLong(), Long::sum);
            }
        }
    }
}
