package org.opchar.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.opchar.core.Internal;
import org.opchar.core.text.Numbers;

/** The same patients, where the numeric covariates named, and any with at most two values, are categories. */
@Internal
public record Categorized(List<String> names) implements Dataset.Derivation<Dataset> {
    @Override
    public Dataset from(Dataset data) {
        List<Covariate> covariates = new ArrayList<>(data.covariates());
        double[][] columns = data.columns();
        for (int j = 0; j < columns.length; j++) {
            Covariate covariate = covariates.get(j);
            boolean named = names.contains(covariate.name());
            double[] levels = Arrays.stream(columns[j])
                    .filter(value -> !Double.isNaN(value))
                    .map(value -> value + 0.0)
                    .distinct()
                    .limit(named ? Long.MAX_VALUE : 3)
                    .sorted()
                    .toArray();
            if (!covariate.isCategorical() && levels.length > 0 && (named || levels.length <= 2)) {
                covariates.set(
                        j,
                        new Covariate(
                                covariate.name(),
                                Arrays.stream(levels).mapToObj(Numbers::exact).toList()));
                columns[j] = Arrays.stream(columns[j])
                        .map(value -> Double.isNaN(value) ? value : Arrays.binarySearch(levels, value + 0.0))
                        .toArray();
            }
        }
        return data.withColumns(covariates, columns);
    }
}
