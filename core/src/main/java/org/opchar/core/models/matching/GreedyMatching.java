package org.opchar.core.models.matching;

import java.util.Arrays;
import java.util.Comparator;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/** In falling order of their scores, the treated each take the nearest unused control. Ties are broken at random. */
public final class GreedyMatching {
    /** Probabilities this close differ by rounding error alone. */
    private static final double TIE = 1e-12;

    private final int[] matched;
    private final int tied;

    public GreedyMatching(double[] scores, double[] arms, RandomStream random) {
        int[] order = new Variates(random).permutation(arms.length);
        int[] free = Arrays.stream(order).filter(row -> arms[row] == 0).toArray();
        int[] treated = Arrays.stream(order)
                .filter(row -> arms[row] == 1)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -Math.rint(scores[row] / TIE)))
                .mapToInt(row -> row)
                .toArray();
        int pairs = Math.min(treated.length, free.length);
        double[] offered = Vectors.gather(scores, free);
        matched = Arrays.copyOf(treated, 2 * pairs);
        int ties = 0;
        for (int pair = 0; pair < pairs; pair++) {
            double score = scores[treated[pair]];
            int best = 0;
            double nearest = Double.POSITIVE_INFINITY;
            boolean rivalled = false;
            for (int i = 0; i < offered.length; i++) {
                double distance = Math.abs(offered[i] - score);
                if (distance < nearest + TIE) {
                    rivalled = distance >= nearest - TIE;
                    best = rivalled ? best : i;
                    nearest = rivalled ? nearest : distance;
                }
            }
            matched[pairs + pair] = free[best];
            offered[best] = Double.POSITIVE_INFINITY;
            boolean sharesScore = pair + 1 < treated.length && score - scores[treated[pair + 1]] < TIE;
            ties += rivalled || sharesScore ? 1 : 0;
        }
        tied = ties;
    }

    /** The treated who found a control, then their controls in the same order. */
    public int[] rows() {
        return matched.clone();
    }

    /** The pairs in which another control was as near, or the next treated patient had as good a claim. */
    public int tied() {
        return tied;
    }
}
