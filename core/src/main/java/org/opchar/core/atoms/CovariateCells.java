package org.opchar.core.atoms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The clusters' covariates, over both groups, and each patient's log predictive density under each. A categorical covariate with M
 * levels gives (count of the level + 1) / (count + M); a continuous one is a {@link NormalCells}. Missing values are skipped. The
 * cluster after the last is always empty.
 */
final class CovariateCells {
    private final int width;
    private final int complete;
    private final NormalCells normal;

    /** By patient: the continuous values, and the slots of the levels that they have. */
    private final double[][] values;

    private final int[][] slots;

    /** By slot: its covariate's first slot, and its number of levels. */
    private final int[] firstSlot;

    private final int[] levels;

    /** By cluster and slot: the patients with that level, and with any level of its covariate; then the log chance of a newcomer's. */
    private final int[][] counts;

    private final int[][] totals;
    private final double[][] logChances;
    private final double[] logs;

    /** By cluster, side by side for speed: the shape of each covariate that nobody lacks; then the sums of their peaks, and a. */
    private final double[][] packed;

    CovariateCells(AtomData data, int clusters) {
        width = data.continuous.length;
        complete = data.complete;
        normal = new NormalCells((clusters + 1) * width, data.size, 30.0 + width);
        int[] starts = new int[data.categorical.length + 1];
        for (int j = 0; j < data.categorical.length; j++) {
            starts[j + 1] = starts[j] + Math.max(2, (int) Vectors.largestMagnitude(data.categorical[j]) + 1);
        }
        firstSlot = new int[starts[data.categorical.length]];
        levels = new int[firstSlot.length];
        for (int j = 0; j < data.categorical.length; j++) {
            Arrays.fill(firstSlot, starts[j], starts[j + 1], starts[j]);
            Arrays.fill(levels, starts[j], starts[j + 1], starts[j + 1] - starts[j]);
        }
        values = Vectors.zeros(data.size, width);
        slots = new int[data.size][];
        for (int i = 0; i < data.size; i++) {
            int patient = i;
            Arrays.setAll(values[i], j -> data.continuous[j][patient]);
            slots[i] = IntStream.range(0, data.categorical.length)
                    .filter(j -> !Double.isNaN(data.categorical[j][patient]))
                    .map(j -> starts[j] + (int) data.categorical[j][patient])
                    .toArray();
        }
        counts = new int[clusters + 1][levels.length];
        totals = new int[clusters + 1][levels.length];
        logChances = Vectors.zeros(clusters + 1, levels.length);
        logs = IntStream.rangeClosed(0, 2 * data.size + 2)
                .mapToDouble(PortableMath::log)
                .toArray();
        for (double[] chances : logChances) {
            Arrays.setAll(chances, slot -> -logs[levels[slot]]);
        }
        packed = Vectors.zeros(clusters + 1, 3 * complete + 3);
        rebuild(new int[0]);
    }

    /** Adds up the continuous values afresh, so that rounding errors do not build up. */
    void rebuild(int[] labels) {
        normal.clear();
        for (int patient = 0; patient < labels.length; patient++) {
            addContinuous(labels[patient], patient, 1);
        }
        normal.setPrior(0, 1);
        for (int cluster = 0; cluster < packed.length; cluster++) {
            pack(cluster);
        }
    }

    /** Adds the patient, or with a sign of -1 takes them out. */
    void add(int cluster, int patient, int sign) {
        addContinuous(cluster, patient, sign);
        for (int j = 0; j < width; j++) {
            normal.refresh(cluster * width + j);
        }
        pack(cluster);
        for (int own : slots[patient]) {
            counts[cluster][own] += sign;
            for (int slot = firstSlot[own]; slot < firstSlot[own] + levels[own]; slot++) {
                totals[cluster][slot] += sign;
                logChances[cluster][slot] =
                        logs[counts[cluster][slot] + 1] - logs[totals[cluster][slot] + levels[slot]];
            }
        }
    }

    /** The covariates that nobody lacks share their exponent, and so one logarithm. */
    double logDensity(int cluster, int patient) {
        double[] own = values[patient];
        double[] shapes = packed[cluster];
        int first = cluster * width;
        double product = 1;
        for (int j = 0; j < complete; j++) {
            double gap = own[j] - shapes[3 * j];
            product *= 1 + shapes[3 * j + 1] * gap * gap;
        }
        int done = product < Double.POSITIVE_INFINITY ? complete : 0;
        double sum =
                done == 0 ? 0 : shapes[3 * complete] - (shapes[3 * complete + 2] + 0.5) * PortableMath.log(product);
        for (int j = done; j < width; j++) {
            sum += Double.isNaN(own[j]) ? 0 : normal.logDensity(first + j, own[j]);
        }
        double[] chances = logChances[cluster];
        for (int slot : slots[patient]) {
            sum += chances[slot];
        }
        return sum;
    }

    /** In the patient's own cluster, given its other members. */
    double logDensityOfMember(int cluster, int patient) {
        double[] own = values[patient];
        double[] shapes = packed[cluster];
        double product = 1;
        // A member who accounts for nearly all of a spread needs the careful path.
        for (int j = 0; j < complete && product > 1e-4; j++) {
            double gap = own[j] - shapes[3 * j];
            product *= 1 - shapes[3 * j + 2] * gap * gap;
        }
        int done = product > 1e-4 ? complete : 0;
        double sum =
                done == 0 ? 0 : shapes[3 * complete + 1] + (shapes[3 * complete + 2] - 0.5) * PortableMath.log(product);
        for (int j = done; j < width; j++) {
            sum += Double.isNaN(values[patient][j])
                    ? 0
                    : normal.logDensityOfMember(cluster * width + j, values[patient][j]);
        }
        for (int slot : slots[patient]) {
            sum += logs[counts[cluster][slot]] - logs[totals[cluster][slot] - 1 + levels[slot]];
        }
        return sum;
    }

    private void pack(int cluster) {
        double[] shapes = packed[cluster];
        int first = cluster * width;
        for (int j = 0; j < complete; j++) {
            normal.copyShape(first + j, shapes, 3 * j);
        }
        shapes[3 * complete] = Vectors.sum(normal.peaks, first, first + complete);
        shapes[3 * complete + 1] = Vectors.sum(normal.memberPeaks, first, first + complete);
        shapes[3 * complete + 2] = complete == 0 ? 0 : normal.shape(first);
    }

    private void addContinuous(int cluster, int patient, int sign) {
        for (int j = 0; j < width; j++) {
            if (!Double.isNaN(values[patient][j])) {
                normal.add(cluster * width + j, values[patient][j], sign);
            }
        }
    }
}
