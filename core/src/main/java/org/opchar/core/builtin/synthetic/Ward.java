package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.RowIndex;
import org.opchar.core.numerics.Vectors;

/** Ward's hierarchical clustering, by chains of nearest neighbours: Murtagh (1983), doi:10.1093/comjnl/26.4.354. */
final class Ward {
    private Ward() {}

    private record Merge(int kept, int gone, double cost) {}

    /** For each point, its cluster's number once the tree is cut into this many. */
    static int[] cut(double[][] points, int clusters) {
        List<Merge> merges = merges(points);
        merges.sort(Comparator.comparingDouble(Merge::cost));
        double[] roots = IntStream.range(0, points.length).asDoubleStream().toArray();
        for (Merge merge : merges.subList(0, points.length - clusters)) {
            roots[root(roots, merge.gone())] = root(roots, merge.kept());
        }
        Arrays.setAll(roots, point -> root(roots, point));
        return RowIndex.number(new double[][] {roots}, points.length);
    }

    private static int root(double[] roots, int point) {
        int root = point;
        while (roots[root] != root) {
            root = (int) roots[root];
        }
        return root;
    }

    private static List<Merge> merges(double[][] points) {
        // By coordinate, so that one centre's distances to all others are loops that the compiler can vectorise.
        double[][] centres = Vectors.zeros(points[0].length, points.length);
        for (int j = 0; j < centres.length; j++) {
            int coordinate = j;
            Arrays.setAll(centres[j], point -> points[point][coordinate]);
        }
        double[] costs = new double[points.length];
        double[] sizes = new double[points.length];
        Arrays.fill(sizes, 1);
        int[] chain = new int[points.length];
        int length = 0;
        int firstLeft = 0;
        List<Merge> merges = new ArrayList<>();
        while (merges.size() + 1 < points.length) {
            while (sizes[firstLeft] == 0) {
                firstLeft++;
            }
            if (length == 0) {
                chain[length++] = firstLeft;
            }
            int tip = chain[length - 1];
            int nearest = length > 1 ? chain[length - 2] : -1;
            fillCosts(centres, sizes, tip, costs);
            double least = nearest < 0 ? Double.NaN : costs[nearest];
            for (int other = firstLeft; other < points.length; other++) {
                if ((nearest < 0 || costs[other] < least) && sizes[other] > 0 && other != tip) {
                    least = costs[other];
                    nearest = other;
                }
            }
            if (length > 1 && nearest == chain[length - 2]) {
                length -= 2;
                merges.add(new Merge(nearest, tip, least));
                sizes[nearest] += sizes[tip];
                for (double[] centre : centres) {
                    centre[nearest] += (centre[tip] - centre[nearest]) * sizes[tip] / sizes[nearest];
                    centre[tip] = Double.NaN;
                }
                sizes[tip] = 0;
            } else {
                chain[length++] = nearest;
            }
        }
        return merges;
    }

    /** For each cluster, the rise in the sum of squares within clusters if it joined this one; NaN for one that is gone. */
    private static void fillCosts(double[][] centres, double[] sizes, int own, double[] costs) {
        Arrays.fill(costs, 0);
        for (double[] centre : centres) {
            double mine = centre[own];
            for (int other = 0; other < costs.length; other++) {
                costs[other] += (mine - centre[other]) * (mine - centre[other]);
            }
        }
        double size = sizes[own];
        for (int other = 0; other < costs.length; other++) {
            costs[other] *= size * sizes[other] / (size + sizes[other]);
        }
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
