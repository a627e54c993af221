package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.opchar.core.data.RowIndex;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** All of a trial's assignments. Patients whom the model cannot tell apart form a cell, and only its count matters. */
final class AllAssignments {
    static final int MOST_STATES = 2_000_000;

    private final Randomization randomization;
    private final List<Stratum> strata = new ArrayList<>();
    private final double[] logFactorials;

    /** One stratum's cells, with how many of each are in the arm listed. */
    private static final class Stratum {
        final int[][] members;
        final int[] sizes;
        final int[] taken;
        final int listed;

        Stratum(int[] patients, double[][] identifiers, int listed) {
            this.listed = listed;
            int[] cells = RowIndex.number(Vectors.gather(identifiers, patients), patients.length);
            members = RowIndex.members(cells, cells.length);
            for (int[] cell : members) {
                Arrays.setAll(cell, i -> patients[cell[i]]);
            }
            sizes = Arrays.stream(members).mapToInt(cell -> cell.length).toArray();
            taken = new int[sizes.length];
            fill(sizes.length, listed);
        }

        /** Puts this many into the cells before {@code end}, as far to the front as they go. */
        void fill(int end, int count) {
            int left = count;
            for (int cell = 0; cell < end; cell++) {
                taken[cell] = Math.min(left, sizes[cell]);
                left -= taken[cell];
            }
        }

        /** Moves to the next counts, or else back to the first. */
        boolean advance() {
            int before = 0;
            for (int cell = 0; cell < sizes.length; cell++) {
                if (before > 0 && taken[cell] < sizes[cell]) {
                    taken[cell]++;
                    fill(cell, before - 1);
                    return true;
                }
                before += taken[cell];
            }
            fill(sizes.length, listed);
            return false;
        }

        /** The number of distinct counts, or some number above the limit. */
        double states() {
            double[] ways = new double[listed + 1];
            ways[0] = 1;
            int rest = Arrays.stream(sizes).sum();
            for (int size : sizes) {
                rest -= size;
                double[] next = new double[ways.length];
                double window = 0;
                for (int count = 0; count <= listed; count++) {
                    window += ways[count] - (count > size ? ways[count - size - 1] : 0);
                    next[count] = count + rest >= listed ? window : 0;
                    if (next[count] > MOST_STATES) {
                        return next[count];
                    }
                }
                ways = next;
            }
            return ways[listed];
        }
    }

    AllAssignments(Randomization randomization, WorkingData data) {
        this(randomization, Basis.join(data.identifiers(), data.outcomes));
    }

    /** Patients who agree in all these columns are alike. */
    AllAssignments(Randomization randomization, double[][] identifiers) {
        this.randomization = randomization;
        for (int s = 0; s < randomization.strata.length; s++) {
            strata.add(new Stratum(randomization.strata[s], identifiers, randomization.listed[s]));
        }
        logFactorials = new double[randomization.patients + 1];
        for (int i = 2; i < logFactorials.length; i++) {
            logFactorials[i] = logFactorials[i - 1] + PortableMath.log(i);
        }
    }

    boolean isFeasible() {
        return strata.stream().mapToDouble(Stratum::states).reduce(1, (a, b) -> a * b) <= MOST_STATES;
    }

    /** Passes on each state with its probability. */
    void forEach(ObjDoubleConsumer<Assignment> action) {
        double logTotal = 0;
        for (int s = 0; s < strata.size(); s++) {
            logTotal += logChoices(randomization.strata[s].length, randomization.listed[s]);
        }
        Assignment assignment = randomization.empty();
        do {
            Arrays.fill(assignment.words, 0);
            double logWeight = -logTotal;
            for (Stratum stratum : strata) {
                for (int cell = 0; cell < stratum.taken.length; cell++) {
                    for (int i = 0; i < stratum.taken[cell]; i++) {
                        assignment.add(stratum.members[cell][i]);
                    }
                    logWeight += logChoices(stratum.sizes[cell], stratum.taken[cell]);
                }
            }
            action.accept(assignment, PortableMath.exp(logWeight));
        } while (advance());
    }

    private boolean advance() {
        for (Stratum stratum : strata) {
            if (stratum.advance()) {
                return true;
            }
        }
        return false;
    }

    private double logChoices(int n, int k) {
        return logFactorials[n] - logFactorials[k] - logFactorials[n - k];
    }
}
