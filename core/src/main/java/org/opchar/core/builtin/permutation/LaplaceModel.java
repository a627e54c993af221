package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Logistic regression with independent N(0, v) priors, by Laplace's approximation. Every fit starts from the one without arms. */
final class LaplaceModel implements WorkingModel {
    private static final int MOST_ROUGH_STEPS = 6;

    private final WorkingData data;
    private final LogisticRows rows;
    private final LaplaceProblem problem;

    private final double[] start;
    private final double externalEvidence;

    /** By row and outcome, as {@link LogisticRows#outcomes}; and those of the trial's treated. */
    private final double[] counts;

    private final double[] treated;

    /** For each subgroup, its profile after zeros for the predictors. */
    private final double[][] contrasts;

    /** At the start: each trial row's fitted rate, and the information's mean over the assignments. */
    private final double[] rates;

    private final Cholesky meanInformation;

    LaplaceModel(WorkingData data, double priorVariance, double treatedShare) {
        this.data = data;

        rows = new LogisticRows(data);
        problem = new LaplaceProblem(rows, priorVariance);
        start = new double[rows.size];
        counts = rows.outcomes.clone();
        treated = new double[2 * rows.inTrial];
        problem.count(counts);
        boolean started = !Double.isNaN(problem.logEvidence(start));
        for (int cell = 0; cell < treated.length; cell++) {
            counts[cell] -= rows.trial.totals[cell];
            treated[cell] = treatedShare * rows.trial.totals[cell];
        }
        problem.count(counts);
        externalEvidence = started ? problem.logEvidence(new double[start.length]) : Double.NaN;
        contrasts = Arrays.stream(data.profiles).map(this::contrast).toArray(double[][]::new);
        rates = Arrays.stream(rows.combine(start)).map(PortableMath::expit).toArray();
        countTreated();
        problem.moveTo(start);
        meanInformation = problem.factor.copy();
    }

    @Override
    public Posterior score(Assignment assignment) {
        rows.trial.countTreated(assignment, treated);
        countTreated();
        double[] mode = start.clone();
        double logEvidence = problem.logEvidence(mode) - externalEvidence;
        return new LogisticPosterior(logEvidence, rows, contrasts, mode, problem.factor.copy());
    }

    /** A few whole steps of Newton's method, which stop once they bound the posterior closely. */
    @Override
    public Scored sketch(Assignment assignment) {
        rows.trial.countTreated(assignment, treated);
        countTreated();
        double[] point = afterFirstStep();
        double[] step = new double[point.length];
        for (int steps = 0; steps < MOST_ROUGH_STEPS; steps++) {
            problem.moveTo(point);
            var error = RoughPosterior.Remainder.after(
                    problem.propose(step), problem.reach(step), Math.sqrt(problem.factor.largestForm(rows.largest)));
            double logEvidence = error.isSmall() ? problem.laplace() - externalEvidence : Double.NaN;
            Vectors.addScaled(point, 1, step);
            if (!Double.isNaN(logEvidence)) {
                // From the usual start, so that an assignment with the observed counts ties with it to the last bit.
                return new RoughPosterior(
                        logEvidence, contrasts, point, problem.factor, error, () -> score(assignment));
            }
        }
        return score(assignment);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        score(assignment);
        return Math.sqrt(problem.factor.quadraticForm(contrast(data.meanProfile())));
    }

    @Override
    public long footprint() {
        return (long) start.length * (start.length + 1) + 4L * contrasts.length;
    }

    private void countTreated() {
        for (int cell = 0; cell < treated.length; cell++) {
            counts[cell] = rows.outcomes[cell] - treated[cell];
            counts[2 * rows.ofControls + cell] = treated[cell];
        }
        problem.count(counts);
    }

    /** At the start only the arm terms have a gradient, and it needs no pass over the controls. */
    private double[] afterFirstStep() {
        double[] residuals = new double[contrasts.length];
        for (int row = 0; row < rates.length; row++) {
            residuals[rows.subgroup[row]] +=
                    treated[2 * row + 1] - (treated[2 * row] + treated[2 * row + 1]) * rates[row];
        }
        double[] point = new double[start.length];
        for (int k = 0; k < contrasts.length; k++) {
            Vectors.addScaled(point, residuals[k], contrasts[k]);
        }
        meanInformation.solve(point, point);
        Vectors.addScaled(point, 1, start);
        return point;
    }

    private double[] contrast(double[] profile) {
        double[] contrast = new double[start.length];
        System.arraycopy(profile, 0, contrast, rows.width, profile.length);
        return contrast;
    }
}
