package org.opchar.core.models.matching;

import java.util.Arrays;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/**
 * Rank-based Mahalanobis distances with a soft caliper on the propensity score: Rosenbaum, Design of Observational Studies
 * (2010), chapter 8. With C the correlation matrix of the ranks times N (N + 1) / 12, two patients are (r - r')' inverse(C) (r -
 * r') apart, plus penalty &times; max(0, |l - l'| - caliper &times; SD(l)), where l is the fitted log odds of being treated.
 */
final class Distances {
    /** For each covariate kept, the ranks in coordinates where the distance is Euclidean. */
    private final double[][] points;

    private final double[] logOdds;
    private final boolean hasScores;
    private final int treated;

    /** The first rows are the treated, and the rest the external controls. */
    Distances(double[][] columns, int rows, int treated) {
        this.treated = treated;
        double[][] ranks = Arrays.stream(columns).map(Vectors::ranks).toArray(double[][]::new);
        // Ties shrink a column's spread, which is put back to that of untied ranks.
        CrossProducts kept = CrossProducts.of(ranks, rows);
        double spread = Math.sqrt(rows * (rows + 1.0) / 12);
        for (int j = 0; j < kept.rank(); j++) {
            double factor = kept.length(j) / spread;
            double[] column = ranks[kept.source(j)];
            Arrays.setAll(column, row -> column[row] * factor);
        }
        points = kept.whitened(ranks, 1);
        double[] isTreated = new double[rows];
        Arrays.fill(isTreated, 0, treated, 1);
        PatientLogistic model = new PatientLogistic(columns, isTreated);
        hasScores = model.converged() && !model.isSeparated();
        logOdds = hasScores ? model.logOdds() : new double[rows];
    }

    boolean anyCovariateVaries() {
        return points.length > 0;
    }

    /** False if the propensity model has no finite fit, so that there is no caliper. */
    boolean hasScores() {
        return hasScores;
    }

    /** A row per treated patient, and a column per external control. */
    double[][] matrix(double caliper, double penalty) {
        double width = caliper * Math.sqrt(Sample.of(logOdds).variance());

        double[][] matrix = Vectors.zeros(treated, logOdds.length - treated);
        for (int patient = 0; patient < treated; patient++) {
            double[] row = matrix[patient];
            for (int control = 0; control < row.length; control++) {
                row[control] = penalty * Math.max(0, Math.abs(logOdds[patient] - logOdds[treated + control]) - width);
            }
        }
        addSquared(points, matrix);
        return matrix;
    }

    /** Adds the squared distance from each of the first points, which have a row each, to each of the others. */
    static void addSquared(double[][] coordinates, double[][] matrix) {
        double[][] rest = Arrays.stream(coordinates)
                .map(column -> Arrays.copyOfRange(column, matrix.length, column.length))
                .toArray(double[][]::new);
        for (int patient = 0; patient < matrix.length; patient++) {
            double[] row = matrix[patient];
            for (int j = 0; j < coordinates.length; j++) {
                double own = coordinates[j][patient];
                double[] others = rest[j];
                for (int control = 0; control < row.length; control++) {
                    row[control] += (others[control] - own) * (others[control] - own);
                }
            }
        }
    }
}
