package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Vectors;

/**
 * Who is in which cluster, and every patient's covariate density under each. A cluster is open if it has a control. Patients seldom
 * move, so a density is computed again only after its cluster has changed.
 */
final class Clusters {
    final int[] labels;

    /** By group, then by cluster. */
    final int[][] sizes;

    /** The open clusters come first. */
    final int[] order;

    int open;

    /** Each patient's log density in an empty cluster. */
    final double[] alone;

    private final AtomData data;
    private final CovariateCells cells;

    /** By patient and cluster, but minus infinity for the patient's own. */
    private final double[][] densities;

    /** By patient, as of the last call of {@link #elsewhere}: the log density in their own cluster. */
    final double[] atHome;

    /** And the largest in another that they could join. */
    final double[] bestRival;

    /** In moves so far: when each cluster last changed, and when each patient's densities were last right. */
    private final long[] changed;

    private final long[] seen;
    private long moves = 1;
    private long rebuilt = 1;

    Clusters(AtomData data, int most, int[] start) {
        this.data = data;
        labels = start.clone();
        sizes = new int[2][most];
        cells = new CovariateCells(data, most);
        alone = IntStream.range(0, data.size)
                .mapToDouble(patient -> cells.logDensity(most, patient))
                .toArray();
        for (int patient = 0; patient < data.size; patient++) {
            sizes[data.group(patient)][labels[patient]]++;
            cells.add(labels[patient], patient, 1);
        }
        order = IntStream.range(0, most).toArray();
        sortOpenFirst();
        densities = Vectors.zeros(data.size, most);
        atHome = new double[data.size];
        bestRival = new double[data.size];
        changed = new long[most];
        Arrays.fill(changed, moves);
        seen = new long[data.size];
    }

    /** The patient's log density in each open cluster but their own, given everybody else. */
    double[] elsewhere(int patient) {
        if (seen[patient] != moves) {
            refresh(patient);
        }
        return densities[patient];
    }

    private void refresh(int patient) {
        double[] row = densities[patient];
        int own = labels[patient];
        long since = seen[patient];
        if (changed[own] > since) {
            atHome[patient] = cells.logDensityOfMember(own, patient);
            row[own] = Double.NEGATIVE_INFINITY;
        }
        double best = data.group(patient) == 1 ? alone[patient] : Double.NEGATIVE_INFINITY;
        for (int place = 0; place < open; place++) {
            int cluster = order[place];
            if (changed[cluster] > since && cluster != own) {
                row[cluster] = cells.logDensity(cluster, patient);
            }
            best = Math.max(best, row[cluster]);
        }
        bestRival[patient] = best;
        seen[patient] = moves;
    }

    /** The patient's log density in another cluster, less that in their own. */
    double logDensityRatio(int patient, int other) {
        return cells.logDensity(other, patient) - cells.logDensityOfMember(labels[patient], patient);
    }

    void move(int patient, int to) {
        int from = labels[patient];
        int[] own = sizes[data.group(patient)];
        labels[patient] = to;
        own[from]--;
        own[to]++;
        cells.add(from, patient, -1);
        cells.add(to, patient, 1);
        moves++;
        changed[from] = moves;
        changed[to] = moves;
        if (data.group(patient) == 1 && (own[from] == 0 || own[to] == 1)) {
            sortOpenFirst();
        }
        if (moves - rebuilt > 100L * labels.length) {
            cells.rebuild(labels);
            rebuilt = moves;
        }
    }

    private void sortOpenFirst() {
        open = 0;
        for (int place = 0; place < order.length; place++) {
            int cluster = order[place];
            if (sizes[1][cluster] > 0) {
                order[place] = order[open];
                order[open++] = cluster;
            }
        }
    }
}
