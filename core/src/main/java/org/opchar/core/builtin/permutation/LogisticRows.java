package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.opchar.core.data.RowIndex;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.SparseMatrix;
import org.opchar.core.numerics.Vectors;

/**
 * The distinct rows of the design matrix. Each is a pattern, made of the 0/1 predictors and the arm terms, joined to a level of
 * the other, graded predictors. Few patterns and levels serve many rows, so most arithmetic is done for them and not for rows.
 *
 * <p>The columns are the graded predictors, the 0/1 ones, then the arm terms. The rows are the trial's as controls, the other
 * external ones, then the trial's again as treated.
 */
final class LogisticRows {
    /** The trial's rows, and all the rows of controls. */
    final int inTrial;

    final int ofControls;

    /** The predictors, and all the columns. */
    final int width;

    final int size;

    final int[] pattern;
    final int[] level;

    final int patterns;

    /** Each column's entry in each pattern, but for the graded ones; and the same for the products of two, as a lower triangle. */
    final SparseMatrix byColumn;

    final SparseMatrix byPair;

    /** The largest size of an entry in each column. */
    final double[] largest;

    /** For each graded predictor, its value at each level. */
    final double[][] graded;

    final int levels;

    /** For each row of the trial. */
    final int[] subgroup;

    /** By column, for the rows of the trial. */
    final double[][] predictors;

    /** Row r's non-responders are at 2r, and its responders at 2r + 1, as if nobody were treated. */
    final double[] outcomes;

    /** The same cells for the trial's patients alone. */
    final CellCounter trial;

    LogisticRows(WorkingData data) {
        int[] ofPatient = RowIndex.number(data.identifiers(), data.size);
        int[] firsts = RowIndex.firsts(ofPatient, data.size);
        ofControls = firsts.length;
        inTrial = RowIndex.firsts(ofPatient, data.trialSize).length;
        width = data.predictors.length;
        size = width + data.profiles[0].length;
        subgroup = Arrays.stream(firsts, 0, inTrial)
                .map(patient -> data.subgroup[patient])
                .toArray();

        int[] patients = IntStream.concat(Arrays.stream(firsts), Arrays.stream(firsts, 0, inTrial))
                .toArray();
        double[][] given = Vectors.gather(data.predictors, patients);
        double[][] others = Arrays.stream(given)
                .filter(column -> !WorkingData.isIndicator(column))
                .toArray(double[][]::new);
        double[][] patterned = Basis.join(
                Arrays.stream(given).filter(WorkingData::isIndicator).toArray(double[][]::new),
                armTerms(data.profiles));
        level = RowIndex.number(others, patients.length);
        int[] examples = RowIndex.firsts(level, patients.length);
        levels = examples.length;
        graded = Vectors.gather(others, examples);
        pattern = RowIndex.number(patterned, patients.length);
        int[] ofPatterns = RowIndex.firsts(pattern, patients.length);
        patterns = ofPatterns.length;
        double[][] table = Vectors.gather(patterned, ofPatterns);
        byColumn = new SparseMatrix(size, j -> j < others.length ? new double[0] : table[j - others.length]);
        byPair = pairs(table);
        largest = Arrays.stream(Basis.join(graded, table))
                .mapToDouble(Vectors::largestMagnitude)
                .toArray();
        predictors = new double[width][];
        Arrays.setAll(
                predictors, j -> Arrays.copyOf(j < others.length ? others[j] : patterned[j - others.length], inTrial));

        outcomes = new double[2 * patients.length];
        IntUnaryOperator cell = patient -> 2 * ofPatient[patient] + (int) data.outcomes[patient];
        trial = new CellCounter(data.trialSize, 2 * inTrial, cell);
        for (int patient = 0; patient < data.size; patient++) {
            outcomes[cell.applyAsInt(patient)]++;
        }
    }

    private static SparseMatrix pairs(double[][] table) {
        List<double[][]> pairs = new ArrayList<>();
        for (int j = 0; j < table.length; j++) {
            for (int k = 0; k <= j; k++) {
                pairs.add(new double[][] {table[j], table[k]});
            }
        }
        double[] products = new double[table[0].length];
        return new SparseMatrix(pairs.size(), pair -> {
            Vectors.multiply(pairs.get(pair)[0], pairs.get(pair)[1], products);
            return products;
        });
    }

    private double[][] armTerms(double[][] profiles) {
        double[][] terms = Vectors.zeros(profiles[0].length, ofControls + inTrial);
        for (int a = 0; a < terms.length; a++) {
            for (int row = 0; row < inTrial; row++) {
                terms[a][ofControls + row] = profiles[subgroup[row]][a];
            }
        }
        return terms;
    }

    /** For each row of the trial, the sum of its predictors times the first of these coefficients. */
    double[] combine(double[] coefficients) {
        double[] sums = new double[inTrial];
        for (int j = 0; j < width; j++) {
            Vectors.addScaled(sums, coefficients[j], predictors[j]);
        }
        return sums;
    }

    /** Writes each pattern's and each level's part of the rows' inner products with a vector. */
    void multiply(double[] vector, double[] ofPattern, double[] ofLevel) {
        Arrays.fill(ofPattern, 0);
        for (int j = graded.length; j < size; j++) {
            byColumn.addRow(j, vector[j], ofPattern);
        }
        Arrays.fill(ofLevel, 0);
        for (int j = 0; j < graded.length; j++) {
            Vectors.addScaled(ofLevel, vector[j], graded[j]);
        }
    }
}
