package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.opchar.core.method.Fit;

/**
 * One method's failures and fallbacks, by reason. A script's messages may all differ, so only the reasons that sort first are told
 * apart. Those are the same whatever the order of the fits.
 */
public final class FitProblemCounts {
    private static final int MOST_REASONS = 30;
    private static final String OTHER_REASONS = "other reasons";

    public final SortedMap<String, Long> failures = new TreeMap<>();
    public final SortedMap<String, Long> fallbacks = new TreeMap<>();

    public void add(Fit fit) {
        if (fit instanceof Fit.Failure failure) {
            count(failures, failure.reason(), 1);
        } else if (fit instanceof Fit.Success success && success.fallback() != null) {
            count(fallbacks, success.fallback(), 1);
        }
    }

    public void merge(FitProblemCounts other) {
        other.failures.forEach((reason, count) -> count(failures, reason, count));
        other.fallbacks.forEach((reason, count) -> count(fallbacks, reason, count));
    }

    private static void count(SortedMap<String, Long> counts, String reason, long count) {
        counts.merge(reason, count, Long::sum);
        if (counts.size() - (counts.containsKey(OTHER_REASONS) ? 1 : 0) > MOST_REASONS) {
            String last = counts.lastKey().equals(OTHER_REASONS)
                    ? counts.headMap(OTHER_REASONS).lastKey()
                    : counts.lastKey();
            counts.merge(OTHER_REASONS, requireNonNull(counts.remove(last)), Long::sum);
        }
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
        for (SortedMap<String, Long> counts : List.of(failures, fallbacks)) {
            for (int left = in.readInt(); left > 0; left--) {
                count(counts, in.readUTF(), in.readLong());
            }
        }
    }
}
