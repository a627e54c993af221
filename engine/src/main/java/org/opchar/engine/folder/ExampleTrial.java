package org.opchar.engine.folder;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.trial.PatientCounts;
import org.opchar.reports.trial.TrialReport;
import org.opchar.runner.LookData;
import org.opchar.runner.ReplicateStreams;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

/** One replicate of a plan, as the last look of its first design sees it. The number is fixed beforehand, so that nobody chooses it. */
public record ExampleTrial(
        Plan plan, Cell cell, long replicate, List<Analysis> analyses, Optional<CellDesign> design, LookData drawn) {
    /** The first replicate of the first cell under the last hypothesis. */
    public static ExampleTrial first(Plan plan) {
        Hypothesis last = Collections.max(plan.study().hypotheses().keySet());
        return of(
                plan,
                plan.cells().stream()
                        .filter(each -> each.hypothesis() == last)
                        .findFirst()
                        .orElseThrow(),
                1);
    }

    public static ExampleTrial of(Plan plan, Cell cell, long replicate) {
        List<Analysis> rows =
                cell.analyses().stream().filter(row -> !row.isSkipped()).toList();
        Optional<CellDesign> design = cell.designOf(rows.get(0));
        return new ExampleTrial(
                plan,
                cell,
                replicate,
                rows.stream()
                        .filter(row ->
                                row.row().design().equals(rows.get(0).row().design()))
                        .map(row -> row.under(""))
                        .toList(),
                design,
                LookData.last(cell, design, new ReplicateStreams(plan.seed(), cell.scenario()), replicate));
    }

    /** The methods' random numbers. */
    public RandomStream random() {
        return RandomStream.of(drawn.analysisSeed());
    }

    /** Its totals, and each method's result. */
    public Manifest.Example summary() {
        TrialReport report = new TrialReport(
                "",
                drawn.data(),
                PatientCounts.of(drawn.data(), List.of()),
                plan.study().question(),
                analyses.stream()
                        .map(analysis -> new Explanation(analysis, fit(analysis), Details.NONE))
                        .toList());
        return new Manifest.Example(
                "Replicate " + replicate + " of " + cell.describe()
                        + design.map(
                                        own -> ", at the last look of the design " + own.name()
                                                + ", as if it had neither stopped nor adapted; the decisions are those of one test at alpha")
                                .orElse("")
                        + "."
                        + (Double.isNaN(drawn.truth())
                                ? ""
                                : " The true "
                                        + (drawn.data().outcomeKind().hasEvents()
                                                ? "difference in mean log time"
                                                : "effect")
                                        + " is " + Numbers.significant(drawn.truth(), 4) + ".")
                        + report.warnings().stream()
                                .map(warning -> " " + warning + ".")
                                .collect(Collectors.joining()),
                report.census().table(),
                report.estimates());
    }

    /** A script that cannot run again must not cost the results that are being stored. */
    private Fit fit(Analysis analysis) {
        try {
            return analysis.run(drawn.data(), random());
        } catch (ScriptException e) {
            return new Fit.Failure("it could not be run again for this example");
        }
    }
}
