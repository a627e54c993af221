package org.opchar.core.models.regression;

import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.PortableMath;

/**
 * Logistic regression with a random intercept per group: &eta; = v'&theta; + &delta;_i, &delta;_i ~ N(0, &sigma;^2).
 *
 * <p>Maximises the penalised Laplace likelihood of {@link LaplaceLikelihood} over (&theta;, log &sigma;), from the
 * plain logistic fit and &sigma; = 0.5. The covariance of &theta; is its block of the inverse of the whole Hessian, so
 * it allows for &sigma; being estimated. Chung et al. (2013), doi:10.1007/s11336-013-9328-2.
 */
public final class MixedLogisticFit implements LogisticModel {
    private static final double STARTING_SIGMA = 0.5;

    private final LaplaceLikelihood likelihood;
    /** The common intercept, the slopes, then log sigma. */
    private final double[] parameters;

    private final boolean converged;

    /** A gamma density in &sigma;, which keeps its estimate above zero when the shape exceeds 1. */
    public record Penalty(double shape, double rate) {}

    /**
     * Cells: the patients of one group who share a row of the design. The arrays are shared, not copied.
     */
    public static final class GroupedCells {
        final int[] groupStarts;
        final int[] row;
        final double[] trials;
        final double[] successes;

        /** {@code groupStarts} holds the first cell of each group, then the number of cells. */
        public GroupedCells(int[] groupStarts, int[] row, double[] trials, double[] successes) {
            this.groupStarts = groupStarts;
            this.row = row;
            this.trials = trials;
            this.successes = successes;
        }
    }

    private MixedLogisticFit(LaplaceLikelihood likelihood, double[] parameters, boolean converged) {
        this.likelihood = likelihood;
        this.parameters = parameters;
        this.converged = converged;
    }

    /** {@code plain} is the single-intercept fit to the same patients, and supplies the design. */
    public static MixedLogisticFit of(LogisticFit plain, GroupedCells cells, Penalty penalty) {
        int slopes = plain.columns().length;
        double[] parameters = new double[slopes + 2];
        parameters[0] = plain.intercept();
        for (int j = 0; j < slopes; j++) {
            parameters[j + 1] = plain.slope(j);
        }
        parameters[slopes + 1] = PortableMath.log(STARTING_SIGMA);
        double[][] design = Basis.withIntercept(plain.columns(), plain.successes().length);
        LaplaceLikelihood likelihood = new LaplaceLikelihood(new CrossSums(design, null), cells, penalty, false);
        boolean converged = Newton.maximise(likelihood, parameters) && likelihood.isConcaveHere();
        return new MixedLogisticFit(likelihood, parameters, converged);
    }

    /**
     * The same maximum in fewer steps, from a {@link MixedStart}. Null if that does not reach it, as under separation.
     *
     * @param columns of which the last is the arm; {@code trials} and {@code successes} are by their rows
     */
    public static @Nullable MixedLogisticFit quickly(
            double[][] columns, double[] trials, double[] successes, GroupedCells cells, Penalty penalty) {
        CrossSums cross = CrossSums.of(columns, new int[] {0, trials.length});
        MixedStart start = new MixedStart(LogisticFit.roughly(columns, trials, successes, cross), cells, penalty);
        LaplaceLikelihood likelihood = new LaplaceLikelihood(cross, cells, penalty, true);
        likelihood.startAt(start.modes);
        if (!start.isUsable() || !Newton.approach(likelihood, start.parameters, Newton.NEGLIGIBLE)) {
            return null;
        }
        likelihood.moveTo(start.parameters);
        return likelihood.isConcaveHere() && likelihood.isModerateHere()
                ? new MixedLogisticFit(likelihood, start.parameters, true)
                : null;
    }

    /** Whether the search stopped at a point where the Hessian is negative definite, but for directions that separation flattens. */
    public boolean converged() {
        return converged;
    }

    public double sigma() {
        return PortableMath.exp(parameters[parameters.length - 1]);
    }

    @Override
    public double slope(int column) {
        return parameters[column + 1];
    }

    @Override
    public double logOdds(int row) {
        return likelihood.logOddsInFirstGroup(row);
    }

    @Override
    public double variance(double[] slopes, double intercept) {
        double[] contrast = new double[parameters.length];
        contrast[0] = intercept;
        System.arraycopy(slopes, 0, contrast, 1, slopes.length);
        return likelihood.variance(contrast, intercept);
    }
}
