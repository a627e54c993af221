package org.opchar.core.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Vectors;

/** In falling order of their scores, the treated each take the nearest unused control. */
public final class GreedyMatching {
    private GreedyMatching() {}

    /** The treated who found a control, then their controls in the same order. Ties go to the earlier row. */
    public static int[] pairs(double[] scores, double[] arms) {
        int[] free =
                IntStream.range(0, arms.length).filter(row -> arms[row] == 0).toArray();
        int[] treated = IntStream.range(0, arms.length)
                .filter(row -> arms[row] == 1)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -scores[row]))
                .limit(free.length)
                .mapToInt(row -> row)
                .toArray();
        double[] offered = Vectors.gather(scores, free);
        int[] matched = Arrays.copyOf(treated, 2 * treated.length);
        for (int pair = 0; pair < treated.length; pair++) {
            int best = 0;
            double nearest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < offered.length; i++) {
                double distance = Math.abs(offered[i] - scores[treated[pair]]);
                if (distance < nearest) {
                    best = i;
                    nearest = distance;
                }
            }
            matched[treated.length + pair] = free[best];
            offered[best] = Double.POSITIVE_INFINITY;
        }
        return matched;
    }
}
