package org.opchar.scenarios.patients;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** What missing covariates cost the methods that need them all. */
public final class MissingCovariates {
    private MissingCovariates() {}

    /** A note of who is left out, if anyone is. Losing a whole study is an error that names the column. */
    public static Optional<String> check(List<Cohort> studies, List<Covariate> covariates, List<Analysis> analyses) {
        List<String> needing = analyses.stream()
                .filter(analysis -> analysis.traits().has(Traits.Trait.NEEDS_COMPLETE_COVARIATES))
                .map(Analysis::label)
                .toList();
        if (needing.isEmpty()) {
            return Optional.empty();
        }
        LeftOut leftOut = new LeftOut();
        Set<String> lacking = new LinkedHashSet<>();
        for (Cohort study : studies) {
            int complete = study.completeCases().size();
            if (complete == study.size()) {
                continue;
            }
            List<String> wholly = missingIn(study, covariates, study.size());
            List<String> partly = missingIn(study, covariates, 1);
            if (complete == 0) {
                throw new InputException("study '" + study.name() + "' would be lost to " + Names.list(needing)
                        + ": all its patients lack "
                        + (wholly.isEmpty() ? "one of " + Names.list(partly) : Names.list(wholly))
                        + "; leave out the covariate, the study or the method");
            }
            leftOut.add(study.name(), study.size() - complete);
            lacking.addAll(partly);
        }
        return leftOut.describe("missing " + String.join(" or ", lacking))
                .map(text -> "left out of " + Names.list(needing) + ": " + text);
    }

    private static List<String> missingIn(Cohort study, List<Covariate> covariates, int atLeast) {
        return IntStream.range(0, covariates.size())
                .filter(j -> study.missing(j) >= atLeast)
                .mapToObj(j -> covariates.get(j).name())
                .toList();
    }
}
