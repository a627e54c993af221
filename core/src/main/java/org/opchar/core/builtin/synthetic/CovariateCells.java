package org.opchar.core.builtin.synthetic;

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
    private final int complete;
    private final int gappy;
    private final CompleteCells whole;
    private final NormalCells withGaps;

    /** By patient: the continuous values, and the slots of their levels. A missing one has a spare slot that stays 0, so that all loops are as long. */
    private final double[][] values;

    private final int[][] slots;

    /** By slot: its covariate's first slot, and its number of levels. */
    private final int[] firstSlot;

    private final int[] levels;

    /** By cluster and slot: the patients with that level, and with any level of its covariate; then the log chance of a newcomer's, and of a member's. */
    private final int[][] counts;

    private final int[][] totals;
    private final double[][] logChances;
    private final double[][] memberChances;
    private final double[] logs;

    CovariateCells(AtomData data, int clusters) {
        int width = data.continuous.length;
        complete = data.complete;
        gappy = width - complete;
        whole = new CompleteCells(clusters + 1, complete, data.size, 30.0 + width);
        withGaps = new NormalCells((clusters + 1) * gappy, data.size, 30.0 + width);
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
                    .map(j -> Double.isNaN(data.categorical[j][patient])
                            ? levels.length
                            : starts[j] + (int) data.categorical[j][patient])
                    .toArray();
        }
        counts = new int[clusters + 1][levels.length];
        totals = new int[clusters + 1][levels.length];
        logChances = Vectors.zeros(clusters + 1, levels.length + 1);
        memberChances = Vectors.zeros(clusters + 1, levels.length + 1);
        logs = IntStream.rangeClosed(0, 2 * data.size + 2)
                .mapToDouble(PortableMath::log)
                .toArray();
        for (double[] chances : logChances) {
            Arrays.setAll(chances, slot -> slot < levels.length ? -logs[levels[slot]] : 0);
        }
        withGaps.setPrior(0, 1);
    }

    /** Adds up the continuous values afresh, so that rounding errors do not build up. */
    void rebuild(int[] labels) {
        whole.clear();
        withGaps.clear();
        withGaps.setPrior(0, 1);
        for (int patient = 0; patient < labels.length; patient++) {
            addContinuous(labels[patient], patient, 1);
        }
    }

    /** Adds the patient, or with a sign of -1 takes them out. */
    void add(int cluster, int patient, int sign) {
        addContinuous(cluster, patient, sign);
        int[] count = counts[cluster];
        double[] chances = logChances[cluster];
        double[] ofMember = memberChances[cluster];
        for (int own : slots[patient]) {
            if (own < levels.length) {
                count[own] += sign;
                int first = firstSlot[own];
                totals[cluster][first] += sign;
                int total = totals[cluster][first] + levels[own];
                for (int slot = first; slot < first + levels[own]; slot++) {
                    chances[slot] = logs[count[slot] + 1] - logs[total];
                    ofMember[slot] = logs[count[slot]] - logs[total - 1];
                }
            }
        }
    }

    double logDensity(int cluster, int patient) {
        double[] own = values[patient];
        double sum = complete == 0 ? 0 : whole.logDensity(cluster, own);
        for (int j = 0; j < gappy; j++) {
            sum += Double.isNaN(own[complete + j]) ? 0 : withGaps.logDensity(cluster * gappy + j, own[complete + j]);
        }
        return sum + sumAt(logChances[cluster], slots[patient]);
    }

    /** In the patient's own cluster, given its other members. */
    double logDensityOfMember(int cluster, int patient) {
        double[] own = values[patient];
        double sum = complete == 0 ? 0 : whole.logDensityOfMember(cluster, own);
        for (int j = 0; j < gappy; j++) {
            sum += Double.isNaN(own[complete + j])
                    ? 0
                    : withGaps.logDensityOfMember(cluster * gappy + j, own[complete + j]);
        }
        return sum + sumAt(memberChances[cluster], slots[patient]);
    }

    private static double sumAt(double[] chances, int[] slots) {
        double sum = 0;
        for (int slot : slots) {
            sum += chances[slot];
        }
        return sum;
    }

    private void addContinuous(int cluster, int patient, int sign) {
        double[] own = values[patient];
        whole.add(cluster, own, sign);
        for (int j = 0; j < gappy; j++) {
            if (!Double.isNaN(own[complete + j])) {
                withGaps.add(cluster * gappy + j, own[complete + j], sign);
                withGaps.refresh(cluster * gappy + j);
            }
        }
    }
}
