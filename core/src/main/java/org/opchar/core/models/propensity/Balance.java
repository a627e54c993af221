package org.opchar.core.models.propensity;

import java.util.LinkedHashMap;
import java.util.Map;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/** Standardized differences: (treated mean - control mean) / sqrt((treated variance + control variance) / 2). */
public final class Balance {
    private Balance() {}

    /** Of every column against all controls, then against the weighted ones. The weights have an entry per row, and add up to 1. */
    public static Map<String, Double> of(PatientRows rows, double[] weights) {
        return of(rows, rows.inArm(1), rows.inArm(0), weights);
    }

    /** The same for any rows against some of the controls. The variances are always those before weighting. */
    public static Map<String, Double> of(PatientRows rows, int[] target, int[] controls, double[] weights) {
        Map<String, Double> before = new LinkedHashMap<>();
        Map<String, Double> after = new LinkedHashMap<>();
        for (PatientRows.Column column : rows.everyColumn()) {
            Sample own = Sample.of(Vectors.gather(column.values(), target));
            Sample all = Sample.of(Vectors.gather(column.values(), controls));
            double spread = Math.sqrt((own.variance() + all.variance()) / 2);
            double gap = 0;
            for (int row : controls) {
                gap += weights[row] * (own.mean() - column.values()[row]);
            }
            before.put(
                    KnownQuantities.BALANCE_BEFORE + column.name(),
                    own.mean() == all.mean() ? 0 : (own.mean() - all.mean()) / spread);
            after.put(KnownQuantities.BALANCE_AFTER + column.name(), gap == 0 ? 0 : gap / spread);
        }
        before.putAll(after);
        return before;
    }

    /** Equal weights for the chosen rows. */
    public static double[] equalWeights(PatientRows rows, int[] chosen) {
        double[] weights = new double[rows.size()];
        for (int row : chosen) {
            weights[row] += 1.0 / chosen.length;
        }
        return weights;
    }
}
