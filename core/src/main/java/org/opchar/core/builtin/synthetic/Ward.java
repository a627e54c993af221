package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.RowIndex;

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
        double[][] centres = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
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
            double least = nearest < 0 ? Double.NaN : cost(centres, sizes, tip, nearest);
            for (int other = firstLeft; other < points.length; other++) {
                if (sizes[other] > 0 && other != tip) {
                    double cost = cost(centres, sizes, tip, other);
                    if (nearest < 0 || cost < least) {
                        least = cost;
                        nearest = other;
                    }
                }
            }
            if (length > 1 && nearest == chain[length - 2]) {
                length -= 2;
                merges.add(new Merge(nearest, tip, least));
                sizes[nearest] += sizes[tip];
                for (int j = 0; j < centres[tip].length; j++) {
                    centres[nearest][j] += (centres[tip][j] - centres[nearest][j]) * sizes[tip] / sizes[nearest];
                }
                sizes[tip] = 0;
            } else {
                chain[length++] = nearest;
            }
        }
        return merges;
    }

    /** The rise in the sum of squares within clusters. */
    private static double cost(double[][] centres, double[] sizes, int a, int b) {
        return squaredDistance(centres[a], centres[b]) * (sizes[a] * sizes[b] / (sizes[a] + sizes[b]));
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
