package org.opchar.reports.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.Contrasts;
import org.opchar.reports.findings.Findings;
import org.opchar.reports.findings.FitProblems;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.study.Hypothesis;

/** The results of {@code calibrate --on estimate}, always beside those of the methods' own tests. */
final class CutOffPresentation implements Presentation {
    private static final String FIGURE = "calibrated-power";
    private static final int MOST_ROWS = 200;
    private static final Metric TYPE1 = new Metric(Hypothesis.H0, CutOffTable.RATE, "Calibrated type I error");
    private static final Metric POWER = new Metric(Hypothesis.H1, CutOffTable.RATE, "Calibrated power");
    private static final String MEANING =
            "The calibrated test rejects an estimate that is beyond the quantiles of those under H0 in the same setting."
                    + " It forgives any bias, so it ranks methods, but a real trial cannot use it. Its Monte Carlo errors include those of the cut-offs.";

    private final StoredRun nominal;
    private final StoredRun both;

    CutOffPresentation(StoredRun run, Path folder) {
        nominal = run;
        both = StoredRun.read(folder);
        CutOffTable.addTo(both, folder);
    }

    @Override
    public String text() {
        List<String> lines = new ArrayList<>(List.of(nominal.title(), Conditions.of(nominal)));
        lines.addAll(Conditions.provisos(nominal));
        Page.Grid grid = grid(Integer.MAX_VALUE);
        lines.addAll(List.of("", grid.caption()));
        grid.table().render().lines().forEach(lines::add);
        lines.addAll(List.of(ConsoleReport.star(nominal), "", MEANING));
        lines.addAll(FitProblems.failures(nominal));
        return Words.lines(lines) + headline().brief();
    }

    @Override
    public List<Figure> figures() {
        Stream<Figure> own = Stream.of(POWER)
                .filter(both::has)
                .map(power -> FigureChoice.of(both, List.of(power, Metric.POWER), both.settings())
                        .renamed(FIGURE, "Power of the calibrated test, and of the nominal one", ""));
        return Stream.concat(own, new RunPresentation(nominal).figures().stream())
                .toList();
    }

    @Override
    public Page page(Gallery gallery) {
        RunPresentation plain = new RunPresentation(nominal);
        return plain.page(
                gallery,
                headline(),
                plain.justification(),
                "Which method would have the most power, if its bias in each setting were known?",
                List.of(
                        new Page.Heading("Calibration"),
                        new Page.Paragraph(MEANING + " The paragraph for the protocol is about the nominal tests."),
                        grid(MOST_ROWS)),
                Explorer.of(nominal)
                        .after(Stream.of(TYPE1, POWER)
                                .map(metric -> new Explorer.Shown(metric.title(), both, metric))
                                .toList()));
    }

    private Headline headline() {
        StoredRun apart = both.byVariant();
        Contrasts power = new Contrasts(POWER, apart.counting(Metric.POWER));
        List<String> leaders = power.leaders(
                apart.methods().stream().map(Manifest.MethodFacts::label).toList());
        String best = leaders.isEmpty() ? "" : Rounding.value(power.mean(leaders.get(0)));
        return new Headline(
                List.of(
                        leaders.isEmpty()
                                ? "The study gives no calibrated power that the methods share, so they are not ranked."
                                : "With each setting's own cut-offs, " + Headline.names(leaders, "has", "have")
                                        + " the most power, " + (leaders.size() > 1 ? "up to " : "") + best
                                        + (power.settings().size() > 1 ? " on average" : "")
                                        + (leaders.size() > 1
                                                ? ", and Monte Carlo error cannot tell them apart."
                                                : "."),
                        "Such cut-offs forgive any bias, so a real trial cannot use them."),
                leaders.stream()
                        .limit(1)
                        .map(label -> new Headline.Key(best, "calibrated power of " + label))
                        .toList(),
                Findings.of(nominal).caveats());
    }

    private Page.Grid grid(int mostRows) {
        List<Metric> metrics = Stream.of(TYPE1, POWER, Metric.TYPE1_ERROR, Metric.POWER)
                .filter(both::has)
                .toList();
        List<String> headers = new ArrayList<>(both.labelHeaders());
        headers.add("method");
        metrics.forEach(metric -> headers.add((metric.isRate() ? "Nominal " + metric.title() : metric.title())
                .toLowerCase(Locale.ROOT)
                .replace(" i ", " I ")));
        List<List<String>> rows = new ArrayList<>();
        for (Setting setting : both.settings()) {
            both.methods().stream()
                    .filter(method -> setting.ran(method.label()))
                    .forEach(method -> rows.add(Stream.of(
                                    setting.labels().stream(),
                                    Stream.of(method.shown()),
                                    metrics.stream().map(metric -> setting.rounded(metric, method.label())))
                            .flatMap(cells -> cells)
                            .toList()));
        }
        return new Page.Grid(
                "Rejection rates (Monte Carlo SE in brackets); " + CutOffTable.FILE + " has the cut-offs"
                        + (rows.size() > mostRows ? " and the other rows" : ""),
                new TextTable(headers, rows.subList(0, Math.min(mostRows, rows.size()))),
                "l".repeat(both.labelHeaders().size() + 1) + "n");
    }
}
