package org.opchar.core.models.outcome;

import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.regression.LogisticModel;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The treatment effect in a logistic model whose last column is the arm.
 *
 * @param riskDifference the mean over trial patients of the fitted risk with the arm set to 1, less that with it at 0
 * @param standardError of the risk difference, by the delta method with the covariates held fixed
 * @param gamma the arm's coefficient, a conditional log odds ratio
 */
public record StandardizedEffect(double riskDifference, double standardError, double gamma, double gammaStandardError) {
    private static final double LARGEST_VARIANCE = 1e4;

    /** The first rows of the design are the trial's cells. */
    static StandardizedEffect of(LogisticModel model, double[][] design, Cells cells) {
        int last = design.length - 1;
        double gamma = model.slope(last);
        double total = Vectors.sum(cells.patients, 0, cells.trialCells());
        double difference = 0;
        double byIntercept = 0;
        double[] bySlope = new double[design.length];
        for (int row = 0; row < cells.trialCells(); row++) {
            double share = cells.patients[row] / total;
            double untreated = model.logOdds(row) - gamma * cells.arm[row];
            double risk0 = PortableMath.expit(untreated);
            double risk1 = PortableMath.expit(untreated + gamma);
            double slope1 = share * risk1 * (1 - risk1);
            double change = slope1 - share * risk0 * (1 - risk0);
            difference += share * (risk1 - risk0);
            byIntercept += change;
            for (int j = 0; j < last; j++) {
                bySlope[j] += change * design[j][row];
            }
            bySlope[last] += slope1;
        }
        return new StandardizedEffect(
                difference,
                Math.sqrt(model.variance(bySlope, byIntercept)),
                gamma,
                Math.sqrt(gammaVariance(model, design)));
    }

    /** False if gamma is infinite or confounded, as when all outcomes in one arm are equal. */
    static boolean isIdentified(LogisticModel model, double[][] design) {
        return gammaVariance(model, design) <= LARGEST_VARIANCE;
    }

    private static double gammaVariance(LogisticModel model, double[][] design) {
        double[] unit = new double[design.length];
        unit[design.length - 1] = 1;
        return model.variance(unit, 0);
    }
}
