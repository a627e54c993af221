package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * In each subgroup, a Beta(a, b) prior for the treated, and that prior updated by the external patients for the controls.
 * An arm with s responders and f others under a Beta(a, b) prior adds log B(a + s, b + f) - log B(a, b) to log m.
 */
final class BetaBinomialModel implements WorkingModel {
    private final WorkingData data;
    private final Prior treated;
    private final Prior[] controls;

    /** The non-responders of subgroup k are at 2k, and its responders at 2k + 1. */
    private final CellCounter cells;

    private final double[] totals;

    private final double[] counts;

    /** Holds the logs of the rising factorials that the ratio of beta functions is made of. */
    private static final class Prior {
        private final double a;
        private final double b;
        private final double[][] rising;

        Prior(double a, double b, int most) {
            this.a = a;
            this.b = b;
            rising = Vectors.zeros(3, most + 1);
            for (int i = 0; i < most; i++) {
                rising[0][i + 1] = rising[0][i] + PortableMath.log(a + i);
                rising[1][i + 1] = rising[1][i] + PortableMath.log(b + i);
                rising[2][i + 1] = rising[2][i] + PortableMath.log(a + b + i);
            }
        }

        double logEvidence(double s, double f) {
            return rising[0][(int) s] + rising[1][(int) f] - rising[2][(int) (s + f)];
        }

        double mean(double s, double f) {
            return (a + s) / (a + b + s + f);
        }

        double variance(double s, double f) {
            return mean(s, f) * (1 - mean(s, f)) / (a + b + s + f + 1);
        }
    }

    BetaBinomialModel(WorkingData data, double a, double b) {
        this.data = data;
        cells = new CellCounter(data.trialSize, 2 * data.subgroups(), patient -> cell(data, patient));
        totals = cells.totals;
        counts = new double[totals.length];
        double[] external = new double[totals.length];
        for (int row = data.trialSize; row < data.size; row++) {
            if (data.subgroup[row] < data.subgroups()) {
                external[cell(data, row)]++;
            }
        }
        treated = new Prior(a, b, data.trialSize);
        controls = new Prior[data.subgroups()];
        Arrays.setAll(
                controls,
                k -> new Prior(
                        a + external[2 * k + 1], b + external[2 * k], (int) (totals[2 * k] + totals[2 * k + 1])));
    }

    @Override
    public Posterior score(Assignment assignment) {
        cells.countTreated(assignment, counts);
        double logEvidence = 0;
        double[] means = new double[controls.length];
        double[] deviations = new double[controls.length];
        for (int k = 0; k < controls.length; k++) {
            double s1 = counts[2 * k + 1];
            double f1 = counts[2 * k];
            double s0 = totals[2 * k + 1] - s1;
            double f0 = totals[2 * k] - f1;
            logEvidence += treated.logEvidence(s1, f1) + controls[k].logEvidence(s0, f0);
            means[k] = treated.mean(s1, f1) - controls[k].mean(s0, f0);
            deviations[k] = Math.sqrt(treated.variance(s1, f1) + controls[k].variance(s0, f0));
        }
        return new Posterior(logEvidence, means, deviations);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        double[] parts = score(assignment).deviations;
        Arrays.setAll(parts, k -> parts[k] * data.shares[k]);
        return Math.sqrt(Vectors.dot(parts, parts));
    }

    @Override
    public long footprint() {
        return counts.length;
    }

    private static int cell(WorkingData data, int row) {
        return 2 * data.subgroup[row] + (int) data.outcomes[row];
    }
}
