package org.opchar.core.models.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.numerics.PortableMath;

/** Logistic regression with a row per patient, on the columns that {@link CrossProducts} keeps. */
public final class PatientLogistic {
    /** On an orthonormal design, only a slope that separation sends to infinity has a variance above this. */
    private static final double SEPARATED = 1e6;

    private final LogisticFit fit;
    private final double[] outcomes;
    private final int rank;

    /** The outcomes are 0 or 1; the columns may have more rows. */
    public PatientLogistic(double[][] columns, double[] outcomes) {
        this.outcomes = outcomes;
        double[] ones = new double[outcomes.length];
        Arrays.fill(ones, 1);
        double[][] design = CrossProducts.of(columns, outcomes.length).orthonormal();
        rank = design.length;
        fit = LogisticFit.precisely(design, ones, outcomes);
    }

    public boolean converged() {
        return fit.converged();
    }

    public int rank() {
        return rank;
    }

    /** Whether the slopes have no finite estimate, although the fitted probabilities converge. */
    public boolean isSeparated() {
        return IntStream.range(0, rank).anyMatch(j -> {
            double[] unit = new double[rank];
            unit[j] = 1;
            return !(fit.variance(unit, 0) < SEPARATED);
        });
    }

    public double[] logOdds() {
        double[] logOdds = new double[outcomes.length];
        Arrays.setAll(logOdds, fit::logOdds);
        return logOdds;
    }

    public double deviance() {
        double sum = 0;
        for (int row = 0; row < outcomes.length; row++) {
            sum += PortableMath.log(1 + PortableMath.exp((1 - 2 * outcomes[row]) * LogOdds.bounded(fit.logOdds(row))));
        }
        return 2 * sum;
    }
}
