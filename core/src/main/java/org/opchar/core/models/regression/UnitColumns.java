package org.opchar.core.models.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.opchar.core.data.Covariate;
import org.opchar.core.numerics.Vectors;

/**
 * Covariates on the scale of a prior: over the chosen patients, each column runs from 0 to 1. A category has an indicator for each level
 * that occurs but the first in sorted order. Columns that the earlier ones determine are dropped, in the order of the covariates'
 * names, so that the order in a file decides nothing.
 */
public final class UnitColumns {
    private UnitColumns() {}

    public static double[][] of(PatientRows all, int[] rows) {
        return independent(coded(all, rows), rows.length);
    }

    /** The numbers and indicators, before any is rescaled or dropped. */
    public static double[][] coded(PatientRows all, int[] rows) {
        List<Covariate> covariates = new ArrayList<>(all.covariates());
        covariates.sort(Comparator.comparing(Covariate::name));
        List<double[]> columns = new ArrayList<>();
        for (Covariate covariate : covariates) {
            boolean needsReference = covariate.isCategorical();
            for (PatientRows.Column column : all.everyColumn(covariate.name())) {
                double[] values = Vectors.gather(column.values(), rows);
                if (needsReference) {
                    needsReference = Vectors.largestMagnitude(values) == 0;
                } else {
                    columns.add(values);
                }
            }
        }
        return columns.toArray(new double[0][]);
    }

    /** Drops the dependent ones, and rescales the others in place. */
    public static double[][] independent(double[][] columns, int rows) {
        CrossProducts design = CrossProducts.of(columns, rows);
        double[][] kept = new double[design.rank()][];
        Arrays.setAll(kept, j -> rescale(columns[design.source(j)]));
        return kept;
    }

    private static double[] rescale(double[] values) {
        double least = values[0];
        double greatest = values[0];
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        double scale = 1 / (greatest - least);
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - least) * scale;
        }
        return values;
    }
}
