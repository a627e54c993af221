package org.opchar.core.builtin.permutation;

import java.util.Arrays;

/** Logistic regression with independent N(0, v) priors, by Laplace's approximation. Every fit starts from the one without arms. */
final class LaplaceModel implements WorkingModel {

    private final WorkingData data;
    private final LogisticRows rows;
    private final LaplaceProblem problem;
    private final double[] start;
    private final double externalEvidence;

    /** For each subgroup, its profile after zeros for the predictors. */
    private final double[][] contrasts;

    LaplaceModel(WorkingData data, double priorVariance) {
        this.data = data;
        rows = new LogisticRows(data);
        problem = new LaplaceProblem(rows, priorVariance);
        start = new double[rows.size];
        boolean started = !Double.isNaN(problem.logEvidence(start));
        for (int cell = 0; cell < rows.trial.totals.length; cell++) {
            problem.counts[cell] -= rows.trial.totals[cell];
        }
        externalEvidence = started ? problem.logEvidence(new double[start.length]) : Double.NaN;
        contrasts = Arrays.stream(data.profiles).map(this::contrast).toArray(double[][]::new);
    }

    @Override
    public Posterior score(Assignment assignment) {
        double[] treated = new double[2 * rows.inTrial];
        rows.trial.countTreated(assignment, treated);
        for (int cell = 0; cell < treated.length; cell++) {
            problem.counts[cell] = rows.outcomes[cell] - treated[cell];
            problem.counts[2 * rows.ofControls + cell] = treated[cell];
        }
        double[] mode = start.clone();
        double logEvidence = problem.logEvidence(mode) - externalEvidence;
        return new LogisticPosterior(logEvidence, rows, contrasts, mode, problem.factor.copy());
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        score(assignment);
        return Math.sqrt(problem.factor.quadraticForm(contrast(data.meanProfile())));
    }

    @Override
    public long footprint() {
        return (long) start.length * start.length + 2L * contrasts.length;
    }

    private double[] contrast(double[] profile) {
        double[] contrast = new double[start.length];
        System.arraycopy(profile, 0, contrast, rows.width, profile.length);
        return contrast;
    }
}
