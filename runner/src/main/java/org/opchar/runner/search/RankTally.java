package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.runner.RowOutcome;
import org.opchar.runner.Tally;
import org.opchar.scenarios.plan.Cell;

/** For each method, how many p-values each of the {@link Thresholds} is the first to reject. Its size is bounded. */
final class RankTally implements Tally<RankTally> {
    private final List<SortedMap<Integer, Long>> counts;

    record Kind() implements Tally.Kind<RankTally> {
        @Override
        public RankTally create(Cell cell, List<Analysis> analyses) {
            return new RankTally(analyses.size());
        }
    }

    RankTally(int methods) {
        counts = Stream.<SortedMap<Integer, Long>>generate(TreeMap::new)
                .limit(methods)
                .toList();
    }

    /** The rank of the largest threshold that gives the method at most this many rejections; -1 if none does. */
    int largestWithin(int method, long rejections) {
        long sum = 0;
        for (Map.Entry<Integer, Long> count : counts.get(method).entrySet()) {
            sum += count.getValue();
            if (sum > rejections) {
                return count.getKey() - 1;
            }
        }
        return Thresholds.NEVER - 1;
    }

    @Override
    public String signature() {
        return "ranks of p-values";
    }

    @Override
    public void add(RowOutcome[] rows) {
        for (int m = 0; m < rows.length; m++) {
            counts.get(m).merge(Thresholds.rank(rows[m]), 1L, Long::sum);
        }
    }

    @Override
    public void merge(RankTally other) {
        for (int m = 0; m < counts.size(); m++) {
            SortedMap<Integer, Long> own = counts.get(m);
            other.counts.get(m).forEach((rank, count) -> own.merge(rank, count, Long::sum));
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (SortedMap<Integer, Long> own : counts) {
            out.writeShort(own.size());
            for (Map.Entry<Integer, Long> count : own.entrySet()) {
                out.writeShort(count.getKey());
                out.writeInt(Math.toIntExact(count.getValue()));
            }
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (SortedMap<Integer, Long> own : counts) {
            for (int left = in.readShort(); left > 0; left--) {
                own.merge((int) in.readShort(), (long) in.readInt(), Long::sum);
            }
        }
    }
}
