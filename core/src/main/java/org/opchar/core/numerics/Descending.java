package org.opchar.core.numerics;

import java.util.Arrays;
import java.util.Comparator;

/** Sorts rows by a value that is 0 or more, without boxing them. */
public final class Descending {
    /** Fuller buckets would make the insertion quadratic. */
    private static final int MOST_PER_BUCKET = 32;

    private Descending() {}

    /**
     * The rows from the largest value to the smallest; equal ones keep their order. It deals them into as many buckets as there
     * are rows, and ends with an insertion sort.
     */
    public static int[] order(double[] values, int[] rows) {
        if (isInOrder(values, rows)) {
            return rows.clone();
        }
        double largest = 0;
        for (int row : rows) {
            largest = values[row] > largest ? values[row] : largest;
        }
        double scale = rows.length / largest;
        int[] buckets = new int[rows.length];
        int[] starts = new int[rows.length + 2];
        for (int i = 0; i < rows.length; i++) {
            buckets[i] = rows.length - Math.min(rows.length, (int) (values[rows[i]] * scale));
            if (++starts[buckets[i] + 1] > MOST_PER_BUCKET) {
                return merged(values, rows);
            }
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        int[] order = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            order[starts[buckets[i]]++] = rows[i];
        }
        for (int i = 1; i < order.length; i++) {
            int row = order[i];
            int place = i;
            for (; place > 0 && values[order[place - 1]] < values[row]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = row;
        }
        return order;
    }

    private static boolean isInOrder(double[] values, int[] rows) {
        int sorted = 1;
        while (sorted < rows.length && values[rows[sorted - 1]] >= values[rows[sorted]]) {
            sorted++;
        }
        return sorted >= rows.length;
    }

    /** By merging ever longer runs, which takes n log n steps whatever the values. */
    private static int[] merged(double[] values, int[] rows) {
        int[] from = rows.clone();
        int[] to = new int[rows.length];
        for (int run = 1; run < rows.length; run *= 2) {
            for (int start = 0; start < rows.length; start += 2 * run) {
                int middle = Math.min(start + run, rows.length);
                int end = Math.min(middle + run, rows.length);
                for (int place = start, left = start, right = middle; place < end; place++) {
                    boolean takesLeft = right == end || (left < middle && values[from[left]] >= values[from[right]]);
                    to[place] = takesLeft ? from[left++] : from[right++];
                }
            }
            int[] spare = from;
            from = to;
            to = spare;
        }
        return from;
    }

    /** The same by the JDK's sort. */
    public static int[] plainOrder(double[] values, int[] rows) {
        return Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -values[row]))
                .mapToInt(row -> row)
                .toArray();
    }
}
