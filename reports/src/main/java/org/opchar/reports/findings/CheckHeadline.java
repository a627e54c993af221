package org.opchar.reports.findings;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredVerdict;

/** The answer of {@code check}. The verdicts are in order, the worst first. */
public record CheckHeadline(StoredRun run, List<StoredVerdict> verdicts) {
    public Headline get() {
        StoredVerdict worst = verdicts.get(0);
        long alike = verdicts.stream()
                .filter(verdict -> verdict.outcome().equals(worst.outcome()))
                .count();
        boolean passed = worst.outcome().equals(StoredVerdict.PASS);
        List<String> methods = verdicts.stream()
                .filter(verdict -> verdict.outcome().equals(worst.outcome()))
                .map(StoredVerdict::method)
                .distinct()
                .toList();
        String share = alike + " of " + Names.count(verdicts.size(), "test") + ", for " + Headline.names(methods) + ".";
        List<String> sentences = new ArrayList<>();
        sentences.add(
                passed
                        ? "The run passes: none of its " + Names.count(verdicts.size(), "test")
                                + " finds a limit broken" + (run.isExact() ? "." : " beyond Monte Carlo error.")
                        : worst.outcome().equals(StoredVerdict.FAIL)
                                ? "The run fails " + share
                                : "The run has too few replicates to decide " + share);
        String subject = (passed ? "The nearest to its limit is " : "The worst is ")
                + worst.method()
                + (worst.where().isEmpty() ? "" : " in " + worst.where());
        sentences.add(
                worst.hasLimit()
                        ? subject + ", whose " + worst.what() + " is " + Rounding.value(worst.measured()) + " against "
                                + (worst.check().equals(CheckSuite.BASELINE)
                                        ? "the baseline's "
                                        : worst.isCeiling() ? "a ceiling of " : "a floor of ")
                                + Numbers.significant(worst.limit(), 4) + "."
                        : passed ? "checks.csv has each of them." : subject + ": " + worst.reason() + ".");
        verdicts.stream()
                .mapToDouble(StoredVerdict::needed)
                .filter(Double::isFinite)
                .max()
                .ifPresent(needed ->
                        sentences.add("Deciding them all takes " + Names.count((long) needed, "replicate") + "."));
        List<Headline.Key> numbers = new ArrayList<>(List.of(
                new Headline.Key(worst.outcome(), "the verdict"),
                new Headline.Key(
                        verdicts.stream()
                                        .filter(verdict -> verdict.outcome().equals(StoredVerdict.PASS))
                                        .count() + " of " + verdicts.size(),
                        "tests pass")));
        if (worst.hasLimit()) {
            numbers.add(new Headline.Key(Rounding.value(worst.measured()), worst.what() + " of " + worst.method()));
            numbers.add(new Headline.Key(
                    Numbers.significant(worst.limit(), 4),
                    worst.check().equals(CheckSuite.BASELINE) ? "in the baseline" : "its limit"));
        }
        return new Headline(sentences, numbers, Findings.of(run).caveats());
    }
}
