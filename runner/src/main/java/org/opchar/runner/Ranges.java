package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A set of replicate numbers, as ranges that include their start and not their end. */
final class Ranges {
    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    static Ranges of(long from, long to) {
        Ranges ranges = new Ranges();
        ranges.add(from, to);
        return ranges;
    }

    static Ranges read(DataInput in) throws IOException {
        Ranges ranges = new Ranges();
        for (int left = in.readInt(); left > 0; left--) {
            ranges.add(in.readLong(), in.readLong());
        }
        return ranges;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(ends.size());
        for (Map.Entry<Long, Long> range : ends.entrySet()) {
            out.writeLong(range.getKey());
            out.writeLong(range.getValue());
        }
    }

    /** The range must share no replicate with the set. */
    void add(long from, long to) {
        if (from < to) {
            Map.Entry<Long, Long> before = ends.lowerEntry(from);
            Long after = ends.remove(to);
            ends.put(before != null && before.getValue() == from ? before.getKey() : from, after == null ? to : after);
        }
    }

    void forEach(BiConsumer<Long, Long> action) {
        ends.forEach(action);
    }

    long size() {
        return ends.entrySet().stream()
                .mapToLong(range -> range.getValue() - range.getKey())
                .sum();
    }

    /** One more than the highest replicate of a set that is not empty. */
    long end() {
        return ends.lastEntry().getValue();
    }

    /** The lowest {@code count} replicates, or all. */
    Ranges first(long count) {
        Ranges first = new Ranges();
        ends.forEach((from, to) -> first.add(from, Math.min(to, from + count - first.size())));
        return first;
    }

    boolean contains(Ranges other) {
        return other.without(this).ends.isEmpty();
    }

    Ranges without(Ranges other) {
        Ranges rest = new Ranges();
        ends.forEach((from, to) -> {
            long next = from;
            for (Map.Entry<Long, Long> cut : other.ends.headMap(to).entrySet()) {
                rest.add(next, cut.getKey());
                next = Math.max(next, cut.getValue());
            }
            rest.add(next, to);
        });
        return rest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ranges ranges && ends.equals(ranges.ends);
    }

    @Override
    public int hashCode() {
        return ends.hashCode();
    }

    @Override
    public String toString() {
        return ends.toString();
    }
}
