package org.opchar.reports.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;

/** The answer of {@code analyze}: which methods reject, and what they estimate. */
record TrialHeadline(TrialReport report) {
    Headline get() {
        List<Explanation> tests = report.results().stream()
                .filter(result -> result.quantities().containsKey("p_value"))
                .toList();
        Map<Boolean, List<String>> rejecting = tests.stream()
                .collect(Collectors.partitioningBy(
                        result -> result.analysis().rejects(result.fit()),
                        Collectors.mapping(
                                result -> Manifest.MethodFacts.of(result.analysis())
                                        .shown(),
                                Collectors.toList())));
        List<String> yes = requireNonNull(rejecting.get(true));
        List<String> no = requireNonNull(rejecting.get(false));
        String at = " the null hypothesis (" + Words.describe(report.question()) + ")";
        List<String> sentences = new ArrayList<>(List.of(
                tests.isEmpty()
                        ? "No method gives a test."
                        : yes.isEmpty()
                                ? (no.size() == 1
                                                ? no.get(0) + " does not reject"
                                                : (no.size() == 2
                                                                ? "Neither method"
                                                                : "None of the " + no.size() + " methods")
                                                        + " rejects")
                                        + at + "."
                                : no.isEmpty()
                                        ? (yes.size() == 1
                                                        ? yes.get(0) + " rejects"
                                                        : Words.capitalised(Headline.all(yes.size(), "method"))
                                                                + " reject")
                                                + at + "."
                                        : Headline.names(yes, "rejects", "reject") + at + "; "
                                                + Headline.names(no, "does", "do") + " not."));
        directions(tests).ifPresent(sentences::add);
        List<Headline.Key> numbers = new ArrayList<>();
        if (tests.size() > 1) {
            numbers.add(new Headline.Key(yes.size() + " of " + tests.size(), "methods reject"));
        }
        List<Explanation> estimates = report.results().stream()
                .filter(result -> Double.isFinite(value(result, "estimate")))
                .toList();
        estimates.stream()
                .min(Comparator.comparing(result -> result.analysis().traits().has(Traits.Trait.BORROWS)))
                .ifPresentOrElse(
                        first -> {
                            sentences.add(estimate(first, estimates));
                            numbers.add(new Headline.Key(
                                    Numbers.significant(value(first, "estimate"), 3),
                                    Words.of(estimand(first)) + ", by "
                                            + first.analysis().label()));
                            if (first.quantities().containsKey("p_value")) {
                                numbers.add(new Headline.Key(Rounding.pValue(value(first, "p_value")), "its p-value"));
                            }
                        },
                        () -> sentences.add("No method gives an estimate."));
        List<String> cautions = new ArrayList<>(Headline.cautions(report.warnings()));
        if (!yes.isEmpty() && !no.isEmpty()) {
            cautions.add(
                    "The methods disagree. Only one that was chosen before the data were seen has its stated error rate.");
        }
        return new Headline(sentences, numbers, cautions);
    }

    /** A two-sided test also rejects for harm. */
    private Optional<String> directions(List<Explanation> tests) {
        Map<Boolean, List<String>> better = tests.stream()
                .filter(result -> result.analysis().question().sides() == 2
                        && result.analysis().rejects(result.fit())
                        && Double.isFinite(value(result, "estimate"))
                        && estimand(result) != Estimand.OTHER)
                .collect(Collectors.groupingBy(
                        result -> report.question().direction().benefit(value(result, "estimate"))
                                        * (estimand(result) == Estimand.LOG_HAZARD_RATIO ? -1 : 1)
                                > 0,
                        Collectors.mapping(result -> result.analysis().label(), Collectors.toList())));
        return Optional.ofNullable(better.get(false))
                .map(harm -> Headline.names(harm, "finds", "find") + " the experimental treatment worse"
                        + Optional.ofNullable(better.get(true))
                                .map(benefit -> ", and " + Headline.names(benefit) + " better.")
                                .orElse("."));
    }

    /** The first's, and the range of the others on its scale. */
    private String estimate(Explanation first, List<Explanation> all) {
        DoubleSummaryStatistics others = all.stream()
                .filter(result -> !result.equals(first) && estimand(result) == estimand(first))
                .mapToDouble(result -> value(result, "estimate"))
                .summaryStatistics();
        boolean alone = !first.analysis().traits().has(Traits.Trait.BORROWS)
                && !report.data().layout().singleArm();
        return "The " + Words.of(estimand(first)) + " is " + Numbers.significant(value(first, "estimate"), 3)
                + (Double.isFinite(value(first, "lower") + value(first, "upper"))
                        ? " (" + Numbers.format(100 * report.question().confidence()) + "% interval "
                                + Numbers.significant(value(first, "lower"), 3) + " to "
                                + Numbers.significant(value(first, "upper"), 3) + ")"
                        : "")
                + " by " + first.analysis().label() + (alone ? ", on the trial alone" : "")
                + (others.getCount() == 0
                        ? "."
                        : ", and "
                                + Words.range(
                                        Numbers.significant(others.getMin(), 3),
                                        Numbers.significant(others.getMax(), 3))
                                + " by " + Names.count(others.getCount(), "other method") + ".");
    }

    private Estimand estimand(Explanation result) {
        return requireNonNull(
                result.analysis().traits().estimands().get(report.data().outcomeKind()));
    }

    private static double value(Explanation result, String name) {
        return result.quantities().getOrDefault(name, Double.NaN);
    }
}
