package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.DriftFigure;
import org.opchar.reports.figures.ExampleFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.DriftLine;
import org.opchar.reports.findings.Findings;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.findings.RunHeadline;
import org.opchar.reports.format.Words;
import org.opchar.reports.protocol.Justification;
import org.opchar.reports.stored.StoredRun;

/** The results of {@code run}. Those of {@code calibrate} and {@code check} build on its parts. */
record RunPresentation(StoredRun run) implements Presentation {
    private static final int MOST_LOOK_ROWS = 120;
    private static final int MOST_DRIFT_RANGES = 20;

    @Override
    public String text() {
        return ConsoleReport.of(run) + new RunHeadline(run).get().brief();
    }

    /** The lead is about all the settings, as the finding is. */
    @Override
    public List<Figure> figures() {
        StoredRun apart = run.byVariant();
        List<DriftLine> lines = DriftLine.of(apart, run.question().alpha());
        boolean isOneLine = lines.size() == 1
                && lines.get(0).settings().size() == apart.settings().size();
        List<Figure> figures = new ArrayList<>(
                DriftFigure.of(lines, DriftLine.mostHelpful(lines)).stream().toList());
        figures.addAll(FigureChoice.of(run));
        figures.addAll(new ExampleFigures(run).all());
        figures.sort(Comparator.comparing(figure -> isOneLine || !figure.name().equals(FigureChoice.TRADE_OFF)));
        return figures;
    }

    @Override
    public Page page(Gallery gallery) {
        return page(gallery, new RunHeadline(run).get(), justification(), "", List.of(), Explorer.of(run));
    }

    Optional<String> justification() {
        return new RunHeadline(run).choice().map(new Justification(run)::ofRun);
    }

    /** With a command's own question and results before those of the run. */
    Page page(
            Gallery gallery,
            Headline headline,
            Optional<String> justification,
            String question,
            List<Page.Part> first,
            Explorer explorer) {
        return new SimulationReport(run, gallery)
                .page(new SimulationReport.Own(
                        headline,
                        (run.isExact() ? "" : "A simulation study: ") + Conditions.of(run),
                        justification,
                        (question + " " + question()).strip(),
                        precision(),
                        SimulationReport.join(first, results(gallery)),
                        List.of(
                                run.isExact()
                                        ? "Holding alpha here says nothing of the true rates between or beyond these settings."
                                        : "Holding alpha here means that no excess was detected at this number of replicates. It is not a proof of control.",
                                "Power at a method's own alpha is not at matched type I error: a method that exceeds alpha owes part of its power to that. Calibrated thresholds give the matched comparison."),
                        explorer));
    }

    private String question() {
        return "The study compares " + Names.count(run.manifest().methods().size(), "method")
                + (run.manifest().hasDesigns()
                        ? " under " + Names.count(run.designs().size(), "design")
                        : "")
                + " in " + Names.count(run.settings().size(), "setting") + ", under "
                + Words.and(run.hypotheses().stream().map(Enum::name).toList())
                + ". A setting is one scenario at one choice of any swept parameters. Rejections under H0 are type I errors if there is no effect, and under H1 they are power if there is a benefit.";
    }

    private String precision() {
        return run.isExact()
                ? "Every outcome of the trial was analysed, and weighted by its binomial chance, so the results have no Monte Carlo error. Counts of fits are counts of outcomes."
                : "With " + Names.count(run.manifest().replicates(), "replicate")
                        + ", the Monte Carlo standard error (MCSE) is "
                        + rateError(run.question().alpha()) + " for a rate at alpha, and "
                        + rateError(run.targetPower())
                        + " at the target power. The tables give each MCSE in brackets, and round each value to the digits that its MCSE supports.";
    }

    private String rateError(double rate) {
        return Numbers.significant(Math.sqrt(rate * (1 - rate) / run.manifest().replicates()), 2);
    }

    private List<Page.Part> results(Gallery gallery) {
        Findings findings = Findings.of(run);
        List<Page.Part> parts = new ArrayList<>(List.of(
                new Page.Heading("Method by method"),
                new Page.Bullets(findings.overview()),
                new Page.Facts(findings.byMethod()),
                new Page.Bullets(helpfulDrifts()),
                new Page.Heading("Figures and tables"),
                new Page.Paragraph(
                        "Bias is the estimate minus the true effect, and rMSE the root mean squared error.")));
        parts.addAll(SimulationReport.pictures(gallery));
        ResultGrids grids = new ResultGrids(run.byDesign());
        parts.addAll(grids.main());
        if (run.manifest().hasDesigns()) {
            parts.addAll(grids.ofDesigns(RowName.parse(run.benchmark(), true).design()));
            parts.addAll(new LookTables(run).all(MOST_LOOK_ROWS));
        }
        parts.addAll(new ResultGrids(run).others());
        return parts;
    }

    private List<String> helpfulDrifts() {
        StoredRun apart = run.byVariant();
        return Words.atMost(
                MOST_DRIFT_RANGES,
                DriftLine.of(apart, run.question().alpha()).stream()
                        .flatMap(line -> apart.methods().stream()
                                .filter(method -> !line.helpful(method).isEmpty())
                                .map(method -> "In " + line.describe() + ", " + method.label()
                                        + " keeps alpha and has more power than without borrowing where "
                                        + line.parameter() + " is "
                                        + Words.and(line.helpful(method).stream()
                                                .map(DriftLine.Stretch::describe)
                                                .toList())
                                        + "."))
                        .toList(),
                "");
    }
}
