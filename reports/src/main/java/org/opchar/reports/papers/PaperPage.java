package org.opchar.reports.papers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.opchar.core.method.Chart;
import org.opchar.core.text.Names;
import org.opchar.reports.document.Conditions;
import org.opchar.reports.document.Page;
import org.opchar.reports.document.Page.Paragraph;
import org.opchar.reports.document.Page.Part;
import org.opchar.reports.document.Page.Section;
import org.opchar.reports.figures.ChartFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.papers.Comparison.Verdict;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** The figures and the report of a reproduction. */
public record PaperPage(Paper paper, Path folder, Map<String, StoredRun> runs, Verdicts verdicts) {
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        for (Paper.Plot plot : paper.figures()) {
            StoredRun run = runs.get(plot.part());
            List<Setting> settings = run == null
                    ? List.of()
                    : run.settings().stream()
                            .filter(setting -> plot.scenarios().isEmpty()
                                    || plot.scenarios().contains(setting.scenario()))
                            .toList();
            Predicate<String> wanted =
                    label -> plot.methods().isEmpty() || plot.methods().contains(label);
            if (run == null || settings.isEmpty()) {
                continue;
            }
            List<Chart> charts = new ArrayList<>();
            plot.distributions()
                    .forEach((column, title) -> charts.addAll(
                            KeptValues.read(folder.resolve(plot.part()), column).charts(title, wanted)));
            if (!charts.isEmpty()) {
                figures.add(ChartFigures.of(
                        plot.name(),
                        plot.title(),
                        "Distribution functions over "
                                + Names.count(run.manifest().replicates(), "replicate") + " of synthetic patients.",
                        charts));
            }
            List<Metric> metrics = new ArrayList<>();
            plot.measures()
                    .forEach((name, title) -> metrics.add(
                            title.isEmpty()
                                    ? run.metric(name)
                                    : new Metric(
                                            run.metric(name).hypothesis(),
                                            run.metric(name).measure(),
                                            title)));
            if (!metrics.isEmpty()) {
                figures.add(FigureChoice.of(
                                run,
                                metrics,
                                settings.stream()
                                        .map(setting -> setting.only(wanted))
                                        .toList())
                        .renamed(plot.name(), plot.title(), plot.remark()));
            }
        }
        paper.timing()
                .filter(timing -> Files.exists(folder.resolve(Timing.FILE)))
                .ifPresent(timing -> figures.add(timing.figure(folder)));
        return figures;
    }

    public Page page(Gallery gallery, String command) {
        List<String> findings = new ArrayList<>(verdicts.counts());
        runs.keySet().forEach(name -> findings.addAll(paper.part(name).remarks()));
        Map<String, String> parts = new LinkedHashMap<>();
        runs.forEach((name, run) -> parts.put(
                name,
                Conditions.of(run) + ". Its models, methods, results and software versions are in " + name
                        + "/report.html."));
        return new Page(
                paper.title(),
                paper.citation(),
                Optional.of(new Page.Lead(
                        new Headline(
                                List.of(
                                        findings.get(0),
                                        "The " + (paper.isTabled() ? "tables" : "statements")
                                                + " below set each published value beside ours."),
                                List.of(),
                                findings.subList(1, findings.size())),
                        gallery.lead())),
                Optional.empty(),
                List.of(
                        new Section("Figures", Page.pictures(gallery.rest())),
                        paper.isTabled() ? new Section("Tables", tables()) : new Section("Statements", statements()),
                        new Section("Running it again", List.of(new Page.Code(command), new Page.Facts(parts)))));
    }

    private List<Part> tables() {
        List<Part> parts =
                new ArrayList<>(List.of(new Paragraph(Verdicts.TABLED_RULE), new Page.Bullets(verdicts.reasons())));
        parts.addAll(verdicts.tables());
        return parts;
    }

    private List<Part> statements() {
        List<Part> parts = new ArrayList<>();
        parts.add(
                new Paragraph(
                        "A statement agrees if our value is within half its last printed digit plus two Monte Carlo standard errors (MCSE),"
                                + " ours and the paper's combined, where the paper is taken to have run "
                                + Names.count(paper.replicates().get(0), "replicate") + "."
                                + (paper.replicates().size() == 1
                                        ? ""
                                        : " It agrees loosely if that holds only at the "
                                                + Names.count(Collections.min(paper.replicates()), "replicate")
                                                + " that the paper also mentions.")
                                + " Fewer replicates of ours widen this allowance. Over a sweep, a bound is held against the least favourable point, and a"
                                + " value against the middle one. published.csv says where in the paper each statement stands."));
        for (Verdict verdict : List.of(Verdict.DIFFERS, Verdict.AGREES, Verdict.NOT_COMPARABLE)) {
            List<Comparison> rows = verdicts.with(verdict);
            if (!rows.isEmpty()) {
                boolean judged = verdict != Verdict.NOT_COMPARABLE;
                parts.add(new Page.Heading(
                        judged
                                ? "Statements that " + (verdict == Verdict.AGREES ? "agree" : "differ")
                                : "Statements that are not comparable"));
                String caption = Names.count(rows.size(), "statement") + "."
                        + (judged
                                ? ""
                                : " The findings say why. A dash marks a value that the simulation does not give or reach.")
                        + rows.stream()
                                .map(row -> row.statement().alternative())
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .map(name -> " The other reading is the scenario " + name + ".")
                                .collect(Collectors.joining());
                TextTable table = verdicts.rounded(rows, judged);
                parts.add(new Page.Grid(
                        caption, table, "lll" + "n".repeat(table.headers().size() - (judged ? 4 : 3)) + "l"));
            }
            if (verdict == Verdict.DIFFERS) {
                parts.add(new Page.Bullets(verdicts.reasons()));
            }
        }
        return parts;
    }
}
