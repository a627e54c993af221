package org.opchar.reports.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.analysis.RowName;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.AnswerFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.CalibrationHeadline;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.planning.CalibrationTables;
import org.opchar.reports.protocol.Justification;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredThreshold;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;

/** The results of {@code calibrate}. The stored run has the same replicates at each method's own alpha. */
final class CalibrationPresentation implements Presentation {
    private static final String FIGURE_PREFIX = "calibrated-";
    private static final int MOST_ROWS = 200;

    private final StoredRun nominal;
    private final StoredRun calibrated;
    private final List<StoredThreshold> methods;
    private final List<Stretch> stretches;

    private record Stretch(
            Setting setting, String method, boolean calibrated, String ends, String parameter, double limit) {}

    CalibrationPresentation(StoredRun run, Path folder) {
        nominal = run;
        methods = StoredRow.readAll(folder.resolve(CalibrationTables.BY_METHOD), row -> StoredThreshold.of(row, run));
        calibrated = atThresholds(run, folder);
        stretches = run.manifest().checksums().containsKey(CalibrationTables.RANGES)
                ? StoredRow.readAll(folder.resolve(CalibrationTables.RANGES), this::stretch)
                : List.of();
    }

    @Override
    public String text() {
        List<String> lines = new ArrayList<>(List.of(nominal.title(), Conditions.of(nominal)));
        lines.addAll(Conditions.provisos(nominal));
        for (Page.Grid grid : grids(Integer.MAX_VALUE)) {
            lines.addAll(List.of("", grid.caption()));
            grid.table().render().lines().forEach(lines::add);
        }
        lines.add("");
        lines.addAll(remarks());
        if (methods.stream().anyMatch(StoredThreshold::found)) {
            lines.addAll(List.of("", "To use the thresholds, give each to its method as alpha:"));
            lines.addAll(entries());
        }
        // As comments, so that everything from the methods on can still be pasted into a study.
        return Words.lines(lines)
                + new CalibrationHeadline(nominal, methods).get().brief().replaceAll("(?m)^(?=.)", "# ");
    }

    @Override
    public List<Figure> figures() {
        Optional<Figure> shifts = new AnswerFigures(nominal).thresholds(methods);
        Stream<Figure> own = FigureChoice.of(calibrated).stream()
                .filter(figure -> !figure.name().equals(FigureChoice.TRADE_OFF))
                .map(figure -> figure.renamed(
                        FIGURE_PREFIX + figure.name(),
                        figure.title() + ", at calibrated thresholds",
                        nominal.isExact() ? "" : "The bars leave out the thresholds' own error."));
        return Stream.of(shifts.stream(), own, new RunPresentation(nominal).figures().stream())
                .flatMap(figures -> figures)
                .toList();
    }

    @Override
    public Page page(Gallery gallery) {
        List<Page.Part> parts = new ArrayList<>(List.of(
                new Page.Heading("Calibration"),
                new Page.Paragraph(
                        "Each method gets the threshold for its p-value at which its worst type I error over all settings is alpha."
                                + (nominal.isExact()
                                        ? ""
                                        : " The thresholds were found on random numbers of their own, and the rates below come from fresh replicates.")),
                new Page.Bullets(remarks())));
        parts.addAll(grids(MOST_ROWS));
        gallery.only(name -> name.startsWith(FIGURE_PREFIX))
                .drawings()
                .forEach(drawing -> parts.add(new Page.Picture(drawing)));
        parts.add(new Page.Paragraph("All that follows is about the methods at their own alpha."));
        CalibrationHeadline headline = new CalibrationHeadline(nominal, methods);
        return new RunPresentation(nominal)
                .page(
                        gallery.only(name -> !name.startsWith(FIGURE_PREFIX)),
                        headline.get(),
                        headline.choice().map(new Justification(nominal)::ofThreshold),
                        "Which method has the most power, once each is held to the same type I error?",
                        parts,
                        Explorer.of(nominal)
                                .after(Stream.of(Metric.TYPE1_ERROR, Metric.POWER)
                                        .map(metric ->
                                                new Explorer.Shown(metric.title() + ", calibrated", calibrated, metric))
                                        .toList()));
    }

    private List<Page.Grid> grids(int mostRows) {
        boolean several = nominal.byVariant().settings().size() > 1;
        String mean = several ? "mean " : "";
        String worst = several ? "worst " : "";
        List<Page.Grid> grids = new ArrayList<>();
        grids.add(new Page.Grid(
                "Thresholds that hold a type I error of "
                        + Numbers.format(nominal.question().alpha())
                        + (nominal.isExact() ? "" : " (Monte Carlo SE in brackets)"),
                new TextTable(
                                List.of(
                                        "method",
                                        "threshold",
                                        "95% interval",
                                        worst + "type I error",
                                        mean + "power",
                                        "uncalibrated: type I error",
                                        "power"),
                                methods.stream().map(this::cells).toList())
                        .without(nominal.isExact() ? "95% interval" : ""),
                "ln"));
        StoredRun apart = calibrated.byDesign();
        List<Manifest.MethodFacts> tested = apart.methodsWith(Metric.POWER);
        if (!tested.isEmpty() && nominal.settings().size() > 1) {
            List<List<String>> rows = apart.settings().stream()
                    .filter(setting -> setting.design().isEmpty()
                            || tested.stream()
                                    .anyMatch(method -> !Double.isNaN(setting.get(Metric.POWER, method.label())
                                            .value())))
                    .limit(mostRows)
                    .map(setting -> Stream.concat(
                                    setting.labels().stream(),
                                    tested.stream().map(method -> setting.rounded(Metric.POWER, method.label())))
                            .toList())
                    .toList();
            grids.add(new Page.Grid(
                    "Power at those thresholds"
                            + (apart.settings().size() > mostRows ? "; calibrated.csv has the other settings" : ""),
                    new TextTable(
                            Stream.concat(
                                            apart.labelHeaders().stream(),
                                            tested.stream().map(Manifest.MethodFacts::shown))
                                    .toList(),
                            rows),
                    "ln"));
        }
        if (!stretches.isEmpty()) {
            grids.add(ranges(mostRows));
        }
        return grids;
    }

    private Page.Grid ranges(int mostRows) {
        Stretch first = stretches.get(0);
        List<List<String>> rows = new ArrayList<>();
        stretches.stream()
                .collect(Collectors.groupingBy(
                        stretch -> List.of(stretch.setting(), stretch.method()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(own -> {
                    List<String> row = new ArrayList<>(own.get(0).setting().labels());
                    row.add(own.get(0).method());
                    Stream.of(false, true)
                            .forEach(test -> row.add(own.stream()
                                    .filter(stretch -> stretch.calibrated() == test)
                                    .map(Stretch::ends)
                                    .collect(Collectors.joining(", "))));
                    rows.add(row);
                });
        List<String> headers = new ArrayList<>(List.of("scenario"));
        headers.addAll(first.setting().point().keySet());
        headers.addAll(List.of("method", "uncalibrated", "calibrated"));
        return new Page.Grid(
                "Swept values of " + first.parameter() + " at which type I error holds " + Numbers.format(first.limit())
                        + " and power beats " + nominal.byDesign().benchmark()
                        + (nominal.manifest().hasDesigns() ? " under the same design" : "")
                        + (rows.size() > mostRows ? "; ranges.csv has the other settings" : ""),
                new TextTable(headers, rows.subList(0, Math.min(mostRows, rows.size()))),
                "l" + "n".repeat(first.setting().point().size()) + "ln");
    }

    /** The methods as lines of a study file. */
    private List<String> entries() {
        return nominal.methods().stream()
                .flatMap(method -> methods.stream()
                        .filter(summary ->
                                summary.found() && summary.variant().label().equals(method.label()))
                        .map(summary -> entry(method, summary)))
                .toList();
    }

    /** A variant gets a label of its own, and its parameters' values in the place of their names. */
    private String entry(Manifest.MethodFacts method, StoredThreshold summary) {
        Variants.Variant variant = summary.variant();
        RowName row = RowName.parse(method.label(), nominal.manifest().hasDesigns());
        String label = row.method()
                + (row.design().isEmpty() ? "" : "-" + row.design())
                + variant.suffix().replace(",", ";");
        StringBuilder entry = new StringBuilder("  - {id: " + method.id() + ", alpha: " + summary.threshold());
        entry.append(label.equals(method.id()) ? "" : ", label: " + Json.GSON.toJson(label));
        entry.append(method.sides() == nominal.question().sides() ? "" : ", sides: " + method.sides());
        for (OptionRecords.Entry option : method.options()) {
            String value = option.value();
            for (Map.Entry<String, Double> parameter : variant.choice().entrySet()) {
                String number = Numbers.format(parameter.getValue());
                value = value.replaceAll(
                        "\\b" + Pattern.quote(parameter.getKey()) + "\\b",
                        parameter.getValue() < 0 ? "(" + number + ")" : number);
            }
            entry.append(", " + option.name() + ": " + (value.matches("[\\w.|-]+") ? value : Json.GSON.toJson(value)));
        }
        return entry + "}" + (row.design().isEmpty() ? "" : "   # for the methods of the design " + row.design());
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        for (StoredThreshold method : methods) {
            if (!method.note().isEmpty()) {
                remarks.add(method.variant().name() + " has no threshold: " + method.note() + ".");
            } else if (!method.found()) {
                remarks.add(
                        "No threshold holds alpha for " + method.variant().name() + ": even 1e-12 rejects too often.");
            } else if (!method.holds()) {
                remarks.add("On fresh replicates, " + method.variant().name() + " exceeds alpha at "
                        + method.threshold() + " in " + method.worstSetting() + "; use more replicates.");
            }
        }
        if (methods.stream().anyMatch(StoredThreshold::holds)) {
            remarks.add(
                    nominal.isExact()
                            ? "Each threshold is the largest of three digits that holds alpha in all these settings."
                            : "On fresh replicates, " + (remarks.isEmpty() ? "every" : "every other")
                                    + " threshold holds alpha within Monte Carlo error, in the settings simulated.");
        }
        List<String> needless = methods.stream()
                .filter(StoredThreshold::needless)
                .map(method -> method.variant().name())
                .toList();
        if (!needless.isEmpty()) {
            remarks.add(
                    "For " + Words.and(needless)
                            + ", the threshold is above the alpha that it has now, but only by Monte Carlo error; keep that alpha.");
        }
        Stream.of(Metric.TYPE1_ERROR, Metric.POWER)
                .forEach(metric -> ConsoleReport.misnamed(nominal, metric).ifPresent(note -> remarks.add(note + ".")));
        if (nominal.manifest().hasDesigns()) {
            remarks.add(
                    "A threshold is the alpha that a design's bounds follow. Type I errors here are with any futility rule overruled, and power with it obeyed.");
        }
        if (nominal.mostFailed() > 0) {
            remarks.add("Up to " + Words.percent(nominal.mostFailed())
                    + " of a setting's fits failed; they count as non-rejections.");
        }
        return remarks;
    }

    private List<String> cells(StoredThreshold each) {
        return List.of(
                nominal.shown(each.variant().label()) + each.variant().suffix(),
                each.found() ? each.threshold() : "none",
                each.found() ? (each.lower().isEmpty() ? "0" : each.lower()) + " to " + each.upper() : "",
                Rounding.withError(each.type1(), ""),
                Rounding.withError(each.power(), ""),
                Rounding.withError(each.ownType1(), ""),
                Rounding.withError(each.ownPower(), ""));
    }

    private Stretch stretch(StoredRow row) {
        String parameter = row.text("parameter");
        return new Stretch(
                new Setting(
                        row.text("scenario"),
                        row.point(nominal.swept().stream()
                                .filter(name -> !name.equals(parameter))
                                .toList()),
                        Map.of()),
                nominal.label(row),
                row.text("test").equals("calibrated"),
                row.text("from").isEmpty() ? "none" : Words.range(row.text("from"), row.text("to")),
                parameter,
                row.number("max_type1"));
    }

    /** The same run with the calibrated rates as its only results, and the study's alpha as every method's. */
    private static StoredRun atThresholds(StoredRun run, Path folder) {
        Map<List<Object>, Setting> settings = new HashMap<>();
        run.settings().forEach(setting -> settings.put(List.of(setting.scenario(), setting.point()), setting));
        Map<List<String>, Setting> changed = new LinkedHashMap<>();
        StoredRow.forEach(folder.resolve(CalibrationTables.BY_SETTING), row -> {
            Setting known = Optional.ofNullable(settings.get(List.of(row.text("scenario"), row.point(run.swept()))))
                    .orElseThrow(() -> new InputException("results.csv has no such cell"));
            Setting setting =
                    changed.computeIfAbsent(known.labels(), labels -> known.withRows(new EnumMap<>(Hypothesis.class)));
            for (Hypothesis hypothesis : run.hypotheses()) {
                MethodRow old = known.row(hypothesis, run.label(row))
                        .orElseThrow(() -> new InputException("results.csv has no such cell"));
                MonteCarloEstimate rate = row.measured(hypothesis == Hypothesis.H0 ? "type1_error" : "power");
                setting.rows()
                        .computeIfAbsent(hypothesis, any -> new LinkedHashMap<>())
                        .put(run.label(row), old.only(Map.of(Measure.REJECTION_RATE.key(), rate)));
            }
        });
        return run.atStudyAlpha(List.copyOf(changed.values()));
    }
}
