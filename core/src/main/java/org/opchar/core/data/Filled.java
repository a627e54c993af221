package org.opchar.core.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.Internal;
import org.opchar.core.numerics.Quantiles;

/** The same patients, where a missing value is the median of all the others, or their commonest category. */
@Internal
public record Filled() implements Dataset.Derivation<Dataset> {
    @Override
    public Dataset from(Dataset data) {
        double[][] columns = data.columns();
        for (int j = 0; j < columns.length; j++) {
            if (Arrays.stream(columns[j]).anyMatch(Double::isNaN)) {
                double typical = typical(columns[j], data.covariates().get(j));
                columns[j] = Arrays.stream(columns[j])
                        .map(value -> Double.isNaN(value) ? typical : value)
                        .toArray();
            }
        }
        return data.withColumns(data.covariates(), columns);
    }

    private static double typical(double[] column, Covariate covariate) {
        if (!covariate.isCategorical()) {
            double median = new Quantiles(column).median();
            return Double.isNaN(median) ? 0 : median;
        }
        int[] counts = new int[covariate.levels().size()];
        Arrays.stream(column).filter(value -> !Double.isNaN(value)).forEach(level -> counts[(int) level]++);
        return IntStream.range(0, counts.length)
                .reduce(0, (best, level) -> counts[level] > counts[best] ? level : best);
    }
}
