package org.opchar.core.cautions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;

/** Warnings where a method has to make up what a covariate does not tell it. */
public final class CovariateGaps {
    private CovariateGaps() {}

    /** For a method that fills in missing values. */
    public static List<String> filledIn(Dataset data) {
        int incomplete = data.incomplete();
        return incomplete == 0
                ? List.of()
                : List.of("for " + Names.count(incomplete, "patient") + " of " + data.patients()
                        + ", it fills in a missing covariate with the median or the commonest category, which can hide an"
                        + " imbalance; compare with the patients who have every covariate");
    }

    /**
     * For a regression that is fitted to a group, and predicts for the trial.
     *
     * @param rows the group's, through the data set's studies in turn
     */
    public static List<String> unseenCategories(Dataset data, int[] rows, String group) {
        double[][] columns = data.columns();
        List<String> unseen = new ArrayList<>();
        for (int j = 0; j < columns.length && rows.length > 0; j++) {
            Covariate covariate = data.covariates().get(j);
            double[] column = columns[j];
            Set<Double> seen = Arrays.stream(rows).mapToObj(row -> column[row]).collect(Collectors.toSet());
            IntStream.range(0, covariate.isCategorical() ? data.trial().size() : 0)
                    .filter(row -> !seen.contains(column[row]))
                    .map(row -> (int) column[row])
                    .distinct()
                    .sorted()
                    .forEach(level -> unseen.add(covariate.name() + " "
                            + Excerpt.quoted(covariate.levels().get(level))));
        }
        return unseen.isEmpty()
                ? List.of()
                : List.of("some trial patients have " + Names.list(unseen) + ", but none of the " + group
                        + " has, so its regression takes them for another category, which the alphabet picks;"
                        + " merge rare categories");
    }
}
