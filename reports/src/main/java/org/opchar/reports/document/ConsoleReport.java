package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.findings.FitProblems;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/** What {@code run} prints: the set-up, the four tables, and the fits that failed or fell back. */
public final class ConsoleReport {
    static final String STAR = "* above alpha beyond Monte Carlo error (exact one-sided test at "
            + MonteCarloEstimate.FALSE_MARK + " in each cell)";

    private static final int MOST_NAMED = 5;
    private static final int MOST_LOOK_ROWS = 24;

    /** With more rows than fit side by side, each design gets lines of its own. */
    private static final int MOST_ROWS_ACROSS = 5;

    private final StoredRun rows;
    private final StoredRun run;
    private final StringBuilder text = new StringBuilder();

    private ConsoleReport(StoredRun run) {
        rows = run;
        this.run = run.methods().size() <= MOST_ROWS_ACROSS ? run : run.byDesign();
    }

    static String star(StoredRun run) {
        return run.isExact() ? "* above alpha" : STAR;
    }

    public static String of(StoredRun run) {
        return new ConsoleReport(run).write();
    }

    private String write() {
        line(run.title());
        line(Conditions.of(run));
        Conditions.provisos(run).forEach(this::line);
        run.mainMetrics().forEach(this::table);
        if (run.manifest().hasDesigns()) {
            Stream.of(Metric.TYPE1_IGNORING_FUTILITY).filter(run::has).forEach(this::table);
            run.costMetrics().forEach(this::table);
            new LookTables(rows).all(MOST_LOOK_ROWS).forEach(grid -> {
                line("");
                line(grid.caption());
                grid.table().render().lines().forEach(this::line);
            });
        }
        line("");
        section("Failed fits, counted as non-rejections", FitProblems.failures(rows));
        section("Fits that used the method's fallback", FitProblems.fallbacks(rows));
        FitProblems.atInterimLooks(rows).ifPresent(this::line);
        return text.toString();
    }

    private void section(String title, List<String> items) {
        line(title + (items.isEmpty() ? ": none" : ":"));
        items.forEach(item -> line("  " + item));
    }

    private void table(Metric metric) {
        boolean marked = metric.equals(Metric.TYPE1_ERROR);
        OptionalDouble error = run.largestError(metric, run.settings());
        int decimals = run.costMetrics().contains(metric)
                ? 1
                : metric.isRate() || run.isExact() ? 4 : Rounding.decimals(error.orElse(0.001), 1);
        List<String> headers = new ArrayList<>(run.labelHeaders());
        List<MethodFacts> methods = run.methodsWith(metric);
        methods.forEach(
                method -> headers.add((metric.isRate() ? method.shown() : method.label()) + (marked ? " " : "")));
        TableBuilder table = TextTable.builder(headers);
        for (Setting setting : run.settings()) {
            if (metric.equals(Metric.TYPE1_IGNORING_FUTILITY)
                    && methods.stream()
                            .allMatch(method -> Double.isNaN(
                                    setting.get(metric, method.label()).value()))) {
                continue;
            }
            List<String> row = new ArrayList<>(setting.labels());
            for (MethodFacts method : methods) {
                double value = setting.get(metric, method.label()).value();
                row.add((Double.isNaN(value) ? "-" : Numbers.fixed(value, decimals))
                        + (!marked ? "" : setting.isMarked(metric, method.label()) ? "*" : " "));
            }
            table.add(row);
        }
        line("");
        line(metric.title()
                + (error.isPresent() && !run.isExact()
                        ? " (Monte Carlo SE at most " + Numbers.significant(error.getAsDouble(), 2) + ")"
                        : ""));
        text.append(TextTable.of(headers, table.build()).render());
        if (marked) {
            line(star(run));
        }
        misnamed(rows, metric).ifPresent(this::line);
    }

    /** A footnote to a table of the metric, if some of its rates are not what it calls them. */
    static Optional<String> misnamed(StoredRun run, Metric metric) {
        List<String> settings = new ArrayList<>();
        for (Setting setting : run.settings()) {
            if (!setting.counts(metric)) {
                settings.add(setting.describe());
            } else if (metric.equals(Metric.TYPE1_ERROR)
                    && !setting.falseNulls().isEmpty()) {
                settings.add(setting.describe() + " (for " + Names.list(new TreeSet<>(setting.falseNulls())) + ")");
            }
        }
        return Optional.of(settings)
                .filter(some -> !some.isEmpty())
                .map(some -> (metric.equals(Metric.POWER)
                                ? "Not power, as H1 has no true benefit: "
                                : "Not type I errors, as H0 has a true effect: ")
                        + String.join("; ", Words.atMost(MOST_NAMED, some, "")));
    }

    private void line(String line) {
        text.append(Words.printable(line)).append('\n');
    }
}
