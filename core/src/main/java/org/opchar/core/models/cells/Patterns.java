package org.opchar.core.models.cells;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.RowIndex;
import org.opchar.core.numerics.Vectors;

/**
 * The distinct combinations of covariates in a data set without missing values, as numeric columns.
 *
 * <p>Patterns and categories are numbered by first appearance, so results do not depend on what categories are called.
 * Numeric covariates are rescaled to [0, 1], so that their units never decide whether they count as constant.
 */
public final class Patterns {
    private final int count;
    private final double[][] columns;
    private final int[] ofPatient;

    private Patterns(int count, double[][] columns, int[] ofPatient) {
        this.count = count;
        this.columns = columns;
        this.ofPatient = ofPatient;
    }

    static Patterns of(Dataset data) {
        int[] ofPatient = new int[data.patients()];
        RowIndex index = new RowIndex(data.covariates().size());
        int patient = 0;
        for (Cohort study : data.studies()) {
            index.findAll(study, ofPatient, patient);
            patient += study.size();
        }
        List<double[]> columns = new ArrayList<>();
        List<double[]> graded = new ArrayList<>();
        for (int j = 0; j < data.covariates().size(); j++) {
            Covariate covariate = data.covariates().get(j);
            if (covariate.isCategorical()) {
                addIndicators(index.column(j), covariate.levels().size(), columns);
            } else {
                addRescaled(index.column(j), columns, graded);
            }
        }
        // Orthogonalised in this order, the indicators stay constant within the blocks that they make.
        columns.addAll(graded);
        return new Patterns(index.count(), columns.toArray(new double[0][]), ofPatient);
    }

    public int count() {
        return count;
    }

    /** The pattern of a patient, counting through the studies in order. */
    int ofPatient(int patient) {
        return ofPatient[patient];
    }

    /** New columns with one row for each of the given patterns. */
    public double[][] columnsFor(int[] patterns) {
        return Vectors.gather(columns, patterns);
    }

    private static void addIndicators(double[] categories, int levels, List<double[]> columns) {
        double[][] indicators = new double[levels][];
        for (int pattern = 0; pattern < categories.length; pattern++) {
            int level = (int) categories[pattern];
            if (categories[pattern] != categories[0]) {
                if (indicators[level] == null) {
                    indicators[level] = new double[categories.length];
                    columns.add(indicators[level]);
                }
                indicators[level][pattern] = 1;
            }
        }
    }

    private static void addRescaled(double[] values, List<double[]> indicators, List<double[]> graded) {
        double lowest = values[0];
        double highest = values[0];
        for (double value : values) {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        // A spread of a few ulps is rounding error in a constant.
        if (highest - lowest > 8 * Math.ulp(highest)) {
            for (int pattern = 0; pattern < values.length; pattern++) {
                values[pattern] = (values[pattern] - lowest) / (highest - lowest);
            }
            int plain = 0;
            while (plain < values.length && values[plain] * (values[plain] - 1) == 0) {
                plain++;
            }
            (plain == values.length ? indicators : graded).add(values);
        }
    }
}
