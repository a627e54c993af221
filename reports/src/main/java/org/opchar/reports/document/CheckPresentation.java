package org.opchar.reports.document;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.AnswerFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.CheckHeadline;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredVerdict;

/** The results of {@code check}: a run, with the verdicts on it. */
final class CheckPresentation implements Presentation {
    private static final int MOST_ROWS = 60;

    private final RunPresentation plain;
    private final List<StoredVerdict> verdicts;
    private final Headline headline;

    CheckPresentation(StoredRun run, List<StoredVerdict> verdicts) {
        plain = new RunPresentation(run);
        this.verdicts = verdicts.stream().sorted(StoredVerdict.WORST_FIRST).toList();
        headline = new CheckHeadline(run, this.verdicts).get();
    }

    @Override
    public String text() {
        return ConsoleReport.of(plain.run()) + headline.brief();
    }

    @Override
    public List<Figure> figures() {
        return Stream.concat(new AnswerFigures(plain.run()).verdicts(verdicts).stream(), plain.figures().stream())
                .toList();
    }

    @Override
    public Page page(Gallery gallery) {
        Set<List<String>> seen = new HashSet<>();
        List<List<String>> rows = verdicts.stream()
                .filter(verdict -> seen.add(List.of(verdict.check(), verdict.method())))
                .limit(MOST_ROWS)
                .map(verdict -> List.of(
                        verdict.check(),
                        verdict.method(),
                        verdict.outcome(),
                        verdict.what() + (verdict.where().isEmpty() ? "" : " in " + verdict.where()),
                        Rounding.withError(verdict.measured(), ""),
                        Double.isNaN(verdict.limit()) ? "" : Numbers.significant(verdict.limit(), 4),
                        verdict.reason()))
                .toList();
        return plain.page(
                gallery,
                headline,
                plain.justification().filter(any -> verdicts.get(0).outcome().equals(StoredVerdict.PASS)),
                "Do the results keep the limits that they are held to?",
                List.of(
                        new Page.Heading("The checks"),
                        new Page.Grid(
                                "The worst test of each check and method; checks.csv has them all."
                                        + (plain.run().isExact()
                                                ? ""
                                                : " The chance of any false alarm is at most "
                                                        + Words.percent(CheckSuite.FALSE_ALARMS)
                                                        + ", so a value may pass a little beyond its limit."),
                                new TextTable(
                                        List.of("check", "method", "verdict", "measure", "value", "limit", "reason"),
                                        rows),
                                "lplpnnp")),
                Explorer.of(plain.run()));
    }
}
