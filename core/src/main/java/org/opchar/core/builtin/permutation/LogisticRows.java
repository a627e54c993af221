package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.opchar.core.data.RowIndex;
import org.opchar.core.models.regression.Basis;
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

    /** Each pattern's non-zero entries, in the order of their columns. */
    final int[][] columns;

    final double[][] values;

    /** For each graded predictor, its value at each level. */
    final double[][] graded;

    final int levels;

    /** For each row of the trial, its subgroup and its predictors. */
    final int[] subgroup;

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
        int[] patterns = RowIndex.firsts(pattern, patients.length);
        columns = new int[patterns.length][];
        values = new double[patterns.length][];
        for (int p = 0; p < patterns.length; p++) {
            int row = patterns[p];
            columns[p] = IntStream.range(others.length, size)
                    .filter(j -> patterned[j - others.length][row] != 0)
                    .toArray();
            values[p] = Arrays.stream(columns[p])
                    .mapToDouble(j -> patterned[j - others.length][row])
                    .toArray();
        }
        predictors = Vectors.zeros(inTrial, width);
        for (int row = 0; row < inTrial; row++) {
            for (int j = 0; j < width; j++) {
                predictors[row][j] = (j < others.length ? others[j] : patterned[j - others.length])[row];
            }
        }

        outcomes = new double[2 * patients.length];
        IntUnaryOperator cell = patient -> 2 * ofPatient[patient] + (int) data.outcomes[patient];
        trial = new CellCounter(data.trialSize, 2 * inTrial, cell);
        for (int patient = 0; patient < data.size; patient++) {
            outcomes[cell.applyAsInt(patient)]++;
        }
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

    /** Writes each pattern's and each level's part of the rows' inner products with a vector. */
    void multiply(double[] vector, double[] ofPattern, double[] ofLevel) {
        for (int p = 0; p < columns.length; p++) {
            double sum = 0;
            for (int i = 0; i < columns[p].length; i++) {
                sum += values[p][i] * vector[columns[p][i]];
            }
            ofPattern[p] = sum;
        }
        Arrays.fill(ofLevel, 0);
        for (int j = 0; j < graded.length; j++) {
            Vectors.addScaled(ofLevel, vector[j], graded[j]);
        }
    }
}
