package org.opchar.scenarios.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.opchar.core.data.Cohort;
import org.opchar.core.numerics.Normal;

/** Stand-in patients that have exactly a published summary, and no covariates. */
public final class SummaryCohorts {
    private SummaryCohorts() {}

    public static Cohort binary(int size, int responders, int covariates) {
        double[] outcomes = new double[size];
        Arrays.fill(outcomes, 0, responders, 1);
        return cohort(outcomes, covariates);
    }

    /** Normal scores, scaled to the mean and the SD with divisor n - 1. */
    public static Cohort continuous(int size, double mean, double sd, int covariates) {
        double[] scores = IntStream.range(0, size)
                .mapToDouble(i -> Normal.inverseSurvivalProbability((i + 0.5) / size))
                .toArray();
        return cohort(
                Arrays.stream(StatUtils.normalize(scores))
                        .map(z -> mean + sd * z)
                        .toArray(),
                covariates);
    }

    private static Cohort cohort(double[] outcomes, int covariates) {
        double[][] missing = new double[covariates][outcomes.length];
        for (double[] column : missing) {
            Arrays.fill(column, Double.NaN);
        }
        return Cohort.of("summary", new boolean[outcomes.length], outcomes, missing);
    }
}
