package org.opchar.core.models.trees;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.numerics.Normal;
import org.opchar.core.random.Variates;

/**
 * Bayesian additive regression trees for a 0/1 label: Chipman, George and McCulloch (2010), doi:10.1214/09-AOAS285. P(1) =
 * &Phi;(f), where f adds up 75 {@link BartTree}s. Each iteration draws the latent normals, and then updates each tree on what the others leave.
 */
public final class ProbitBart {
    static final int TREES = 75;
    private static final int CUTS = 100;
    private static final int BURN_IN = 250;
    private static final int KEPT = 750;

    private ProbitBart() {}

    /** Trains on the first rows, which have labels, and gives the others' mean probabilities. */
    public static double[] predict(double[][] columns, double[] labels, int rows, Variates random) {
        int[] cuts = new int[columns.length];
        int[][] bins = new int[columns.length][];
        for (int j = 0; j < columns.length; j++) {
            double[] seen = Arrays.stream(columns[j], 0, labels.length)
                    .sorted()
                    .distinct()
                    .toArray();
            int count = seen.length > 2 ? CUTS : seen.length - 1;
            double width = (seen[seen.length - 1] - seen[0]) / (count + 1);
            cuts[j] = count;
            bins[j] = Arrays.stream(columns[j])
                    .mapToInt(value -> (int) Math.max(0, Math.min(count, Math.ceil((value - seen[0]) / width) - 1)))
                    .toArray();
        }
        List<BartTree> trees = Stream.generate(() -> new BartTree(bins, cuts, labels.length, rows, random))
                .limit(TREES)
                .toList();
        double[] latent = new double[rows];
        double[] residuals = new double[rows];
        double[] probabilities = new double[rows - labels.length];
        for (int iteration = 0; iteration < BURN_IN + KEPT; iteration++) {
            for (int i = 0; i < labels.length; i++) {
                double fitted = latent[i] - residuals[i];
                double sign = 2 * labels[i] - 1;
                residuals[i] = sign * random.normalAbove(-sign * fitted);
                latent[i] = fitted + residuals[i];
            }
            trees.forEach(tree -> tree.update(residuals));
            for (int i = 0; iteration >= BURN_IN && i < probabilities.length; i++) {
                probabilities[i] += Normal.survivalProbability(residuals[labels.length + i]) / KEPT;
            }
        }
        return probabilities;
    }
}
