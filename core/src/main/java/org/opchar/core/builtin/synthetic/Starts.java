package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.data.RowIndex;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.Variates;

/** The labels that chains start from. */
final class Starts {
    private static final int USUAL_CLUSTERS = 7;

    /** A tree's cost grows with the square of its leaves, so more controls than this are represented by a random sample. */
    private static final int MOST_IN_TREE = 1000;

    private Starts() {}

    static int[] usual(AtomData data, int most, Variates random) {
        return byTree(data, Math.min(USUAL_CLUSTERS, most), random);
    }

    /** For the second chain a single cluster, for the third as many as are allowed, and after that random ones. */
    static int[] dispersed(AtomData data, int most, int chain, Variates random) {
        if (chain <= 3) {
            return byTree(data, chain == 2 ? 1 : most, random);
        }
        int clusters = Math.min(most, data.size - data.treated);
        return IntStream.range(0, data.size)
                .map(i -> i >= data.size - clusters ? data.size - 1 - i : random.below(clusters))
                .toArray();
    }

    /** Cuts a Ward tree of the controls, and puts the others at the nearest centre. Missing values are medians, and levels numbers. */
    private static int[] byTree(AtomData data, int wanted, Variates random) {
        double[][] columns = Basis.join(data.continuous, data.categorical);
        double[][] points = Vectors.zeros(data.size, columns.length);
        for (int j = 0; j < columns.length; j++) {
            double median = new Quantiles(columns[j]).median();
            for (int i = 0; i < data.size && !Double.isNaN(median); i++) {
                points[i][j] = Double.isNaN(columns[j][i]) ? median : columns[j][i];
            }
        }
        int controls = data.size - data.treated;
        int leaves = Math.min(controls, MOST_IN_TREE);
        int[] all = IntStream.range(data.treated, data.size).toArray();
        random.chooseFirst(all, leaves < controls ? leaves : 0);
        int[] inTree = Arrays.copyOf(all, leaves);
        int[][] members = RowIndex.members(
                Ward.cut(
                        Arrays.stream(inTree).mapToObj(i -> points[i]).toArray(double[][]::new),
                        Math.min(wanted, leaves)),
                leaves);
        double[][] centres = Vectors.zeros(members.length, columns.length);
        int[] labels = new int[data.size];
        Arrays.fill(labels, -1);
        for (int cluster = 0; cluster < members.length; cluster++) {
            for (int leaf : members[cluster]) {
                labels[inTree[leaf]] = cluster;
                Vectors.addScaled(centres[cluster], 1.0 / members[cluster].length, points[inTree[leaf]]);
            }
        }
        Arrays.setAll(labels, i -> labels[i] >= 0 ? labels[i] : nearest(centres, points[i]));
        return labels;
    }

    private static int nearest(double[][] centres, double[] point) {
        return IntStream.range(0, centres.length)
                .reduce(
                        0,
                        (best, other) ->
                                Ward.squaredDistance(centres[other], point) < Ward.squaredDistance(centres[best], point)
                                        ? other
                                        : best);
    }
}
