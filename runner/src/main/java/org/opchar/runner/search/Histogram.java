package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts of values, which are cut to 16 binary digits, so that its size is bounded. */
final class Histogram {
    private static final long DIGITS = -1L << 36;

    private final NavigableMap<Double, Long> counts = new TreeMap<>();

    /** It never reverses the order of two values. */
    static double cut(double value) {
        return Double.longBitsToDouble(Double.doubleToLongBits(value) & DIGITS) + 0.0;
    }

    void add(double value) {
        counts.merge(cut(value), 1L, Long::sum);
    }

    /** The value nearest to one end that has at most this many beyond it. If there is none, it is infinite: nothing lies beyond. */
    double withAtMostBeyond(long allowed, boolean upper) {
        long sum = 0;
        for (Map.Entry<Double, Long> count : (upper ? counts.descendingMap() : counts).entrySet()) {
            sum += count.getValue();
            if (allowed >= 0 && sum > allowed) {
                return count.getKey();
            }
        }
        return upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    long beyond(double limit, boolean upper) {
        return (upper ? counts.tailMap(limit, false) : counts.headMap(limit, false))
                .values().stream().mapToLong(count -> count).sum();
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(counts.size());
        for (Map.Entry<Double, Long> count : counts.entrySet()) {
            out.writeDouble(count.getKey());
            out.writeInt(Math.toIntExact(count.getValue()));
        }
    }

    void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            counts.merge(in.readDouble(), (long) in.readInt(), Long::sum);
        }
    }
}
