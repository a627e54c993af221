package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** What missing covariates cost the methods that need them. */
public final class MissingCovariates {
    private MissingCovariates() {}

    /** Who is left out of which methods, if anyone is. Losing a whole study is an error that names the column. */
    public static List<String> check(
            List<Cohort> studies, List<Covariate> covariates, OutcomeKind kind, List<Analysis> analyses) {
        Map<List<Integer>, List<String>> byNeed = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            List<Integer> needed = IntStream.range(0, covariates.size())
                    .filter(j -> analysis.needs(covariates.get(j).name(), kind)
                            && studies.stream().anyMatch(study -> study.missing(j) > 0))
                    .boxed()
                    .toList();
            List<String> labels = byNeed.computeIfAbsent(needed, key -> new ArrayList<>());
            if (!labels.contains(analysis.row().method())) {
                labels.add(analysis.row().method());
            }
        }
        return byNeed.entrySet().stream()
                .flatMap(
                        need -> check(
                                studies,
                                covariates,
                                need.getKey().stream().mapToInt(j -> j).toArray(),
                                need.getValue())
                                .stream())
                .toList();
    }

    private static Optional<String> check(
            List<Cohort> studies, List<Covariate> covariates, int[] needed, List<String> needing) {
        LeftOut leftOut = new LeftOut();
        Set<String> lacking = new LinkedHashSet<>();
        for (Cohort study : studies) {
            int complete = study.having(needed).size();
            if (complete == study.size()) {
                continue;
            }
            List<String> wholly = missingIn(study, covariates, needed, study.size());
            List<String> partly = missingIn(study, covariates, needed, 1);
            if (complete == 0) {
                throw new InputException(
                        "study " + Excerpt.quoted(study.name()) + " would be lost to " + Names.list(needing)
                                + ": all its patients lack "
                                + (wholly.isEmpty() ? "one of " + Names.list(partly) : Names.list(wholly))
                                + "; leave out the covariate, the study or the method");
            }
            leftOut.add(study.name(), study.size() - complete);
            lacking.addAll(partly);
        }
        return leftOut.describe("missing " + String.join(" or ", lacking))
                .map(text -> text + ", from " + Names.list(needing));
    }

    private static List<String> missingIn(Cohort study, List<Covariate> covariates, int[] needed, int atLeast) {
        return Arrays.stream(needed)
                .filter(j -> study.missing(j) >= atLeast)
                .mapToObj(j -> covariates.get(j).name())
                .toList();
    }
}
