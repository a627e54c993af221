package org.opchar.core.models.outcome;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.cells.BlindCells;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.cells.CollapsedData;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.propensity.Membership;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LogisticFit;
import org.opchar.core.numerics.PortableMath;

/**
 * The two models behind a propensity-weighted analysis, fitted once.
 *
 * @param effect with sandwich standard errors; null if it is not identified
 * @param weightSum the total weight of the external patients
 */
public record WeightedRegression(@Nullable StandardizedEffect effect, double weightSum) {
    private static final Dataset.Blind<Optional<double[]>> ODDS =
            data -> odds(BlindCells.of(data).cells());

    /** Null if the propensity model does not converge. */
    public static @Nullable WeightedRegression of(Dataset data, double multiplier) {
        Optional<double[]> odds = data.derive(ODDS);
        return odds.isEmpty() ? null : of(CollapsedData.pooled(data), odds.get(), multiplier);
    }

    /** The same, for rows that are no data set's own. */
    public static @Nullable WeightedRegression of(PooledRows rows, double multiplier) {
        return odds(rows.cells).map(odds -> of(rows, odds, multiplier)).orElse(null);
    }

    /** Each external cell's fitted odds of being in the trial. */
    private static Optional<double[]> odds(Cells cells) {
        double[] odds = new double[cells.size()];
        if (cells.studies() > 1) {
            Membership membership = new Membership(cells, 1, cells.studies());
            if (!membership.converged()) {
                return Optional.empty();
            }
            for (int cell = cells.trialCells(); cell < odds.length; cell++) {
                odds[cell] = PortableMath.exp(membership.logOdds(cells.pattern[cell]));
            }
        }
        return Optional.of(odds);
    }

    private static WeightedRegression of(PooledRows rows, double[] odds, double multiplier) {
        Cells cells = rows.cells;
        double[] weights = new double[cells.size()];
        Arrays.fill(weights, 0, cells.trialCells(), 1);
        double weightSum = 0;
        for (int cell = cells.trialCells(); cell < weights.length; cell++) {
            weights[cell] = multiplier * odds[cell];
            weightSum += weights[cell] * cells.patients[cell];
        }
        double[] trials = new double[rows.size()];
        double[] successes = new double[rows.size()];
        double[] successSquares = new double[rows.size()];
        double[] failureSquares = new double[rows.size()];
        for (int cell = 0; cell < weights.length; cell++) {
            int row = rows.ofCell[cell];
            double weight = weights[cell];
            trials[row] += weight * cells.patients[cell];
            successes[row] += weight * cells.responders[cell];
            successSquares[row] += weight * weight * cells.responders[cell];
            failureSquares[row] += weight * weight * (cells.patients[cell] - cells.responders[cell]);
        }
        double[][] design = Basis.join(rows.basis, rows.arm);
        LogisticFit fit = LogisticFit.of(design, trials, successes);
        return new WeightedRegression(
                fit.converged() && StandardizedEffect.isIdentified(fit, design)
                        ? StandardizedEffect.of(fit.withSandwich(successSquares, failureSquares), design, cells)
                        : null,
                weightSum);
    }
}
