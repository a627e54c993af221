package org.opchar.core.models.propensity;

import org.jspecify.annotations.Nullable;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.numerics.Descending;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.Variates;

/**
 * Chooses patients of one external study, equally many from each propensity stratum.
 *
 * <p>Cuts are type 7 quantiles of the trial's scores, rounded to 8 decimals so that rounding error breaks no ties.
 * Tied scores leave some strata without trial patients; those are discarded, or nobody would ever be borrowed.
 */
public final class PropensityStrata {
    private static final double TIE = 1e-10;

    private final int firstCell;
    private final int[] stratumOfCell;
    /** External patients per stratum; 0 if the stratum is discarded. */
    private final long[] members;
    /** Per stratum, the patients who have been offered, and those of them taken. */
    private final long[] passed;

    private final long[] taken;
    private final long quota;

    public PropensityStrata(Cells cells, int study, Membership membership, int strata) {
        double[] trialScores = new double[cells.trialCells()];
        for (int cell = 0; cell < trialScores.length; cell++) {
            trialScores[cell] = score(cells, cell, membership);
        }
        double[] cuts = cuts(trialScores, cells.patients, strata);
        boolean[] inTrial = new boolean[strata];
        for (double score : trialScores) {
            inTrial[stratum(score, cuts)] = true;
        }
        firstCell = cells.studyStarts[study];
        stratumOfCell = new int[cells.studyStarts[study + 1] - firstCell];
        members = new long[strata];
        for (int i = 0; i < stratumOfCell.length; i++) {
            int stratum = stratum(score(cells, firstCell + i, membership), cuts);
            stratumOfCell[i] = stratum;
            members[stratum] += inTrial[stratum] ? (long) cells.patients[firstCell + i] : 0;
        }
        long smallest = Long.MAX_VALUE;
        for (int stratum = 0; stratum < strata; stratum++) {
            if (inTrial[stratum]) {
                smallest = Math.min(smallest, members[stratum]);
            }
        }
        quota = smallest;
        passed = new long[strata];
        taken = new long[strata];
    }

    /**
     * Call once for each of the study's patients, in input order. With random numbers, every choice of patients is equally likely:
     * Knuth, The Art of Computer Programming, volume 2, algorithm S. Without, those taken are evenly spaced.
     */
    public boolean takesNextPatientOf(int cell, @Nullable Variates random) {
        int stratum = stratumOfCell[cell - firstCell];
        long left = members[stratum] - passed[stratum];
        long wanted = quota - taken[stratum];
        if (left == 0 || wanted == 0) {
            return false;
        }
        passed[stratum]++;
        boolean takes = random == null
                ? (2 * taken[stratum] + 1) * members[stratum] < 2 * quota * passed[stratum]
                : random.below((int) left) < wanted;
        taken[stratum] += takes ? 1 : 0;
        return takes;
    }

    /** How many of those taken come from a stratum that had more to offer. */
    public int tied() {
        long tied = 0;
        for (long size : members) {
            tied += size > quota ? quota : 0;
        }
        return (int) tied;
    }

    private static double score(Cells cells, int cell, Membership membership) {
        return Math.rint(membership.logOdds(cells.pattern[cell]) * 1e8) / 1e8 + 0.0;
    }

    private static int stratum(double score, double[] cuts) {
        int below = 0;
        for (double cut : cuts) {
            below += score > cut + TIE ? 1 : 0;
        }
        return below;
    }

    /** Quantiles over patients, found by sorting only the cells. */
    private static double[] cuts(double[] scores, double[] patients, int strata) {
        double highest = scores[0];
        long total = 0;
        for (int cell = 0; cell < scores.length; cell++) {
            highest = scores[cell] > highest ? scores[cell] : highest;
            total += (long) patients[cell];
        }
        double[] shortfalls = new double[scores.length];
        for (int cell = 0; cell < scores.length; cell++) {
            shortfalls[cell] = highest - scores[cell];
        }
        int[] order = Descending.order(shortfalls, Vectors.range(0, scores.length));
        double[] sorted = Vectors.gather(scores, order);
        double[] cuts = new double[strata - 1];
        int at = 0;
        long passed = (long) patients[order[0]];
        for (int j = 1; j < strata; j++) {
            long rank = (total - 1) * j / strata;
            long remainder = (total - 1) * j % strata;
            while (passed <= rank) {
                passed += (long) patients[order[++at]];
            }
            cuts[j - 1] = sorted[at];
            if (remainder > 0 && passed == rank + 1) {

                cuts[j - 1] += (double) remainder / strata * (sorted[at + 1] - sorted[at]);
            }
        }
        return cuts;
    }
}
