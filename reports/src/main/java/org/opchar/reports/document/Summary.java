package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.reports.findings.Findings;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Problem;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/** One row per scenario, sweep point and method: at full precision for programs, and rounded for papers. */
public record Summary(StoredRun run) {
    public static Summary of(StoredRun run) {
        return new Summary(run.byDesign());
    }

    /** Failures and fallbacks are summed over the hypotheses. */
    public Table table() {
        TableBuilder table = new TableBuilder(Stream.of(
                        run.labelHeaders(),
                        OutputColumns.SUMMARY,
                        run.manifest().hasDesigns() ? OutputColumns.EXPECTED_PATIENTS : List.<String>of())
                .flatMap(List::stream)
                .toList());
        for (Setting setting : run.settings()) {
            for (MethodFacts method : ran(setting)) {
                List<Object> row = new ArrayList<>(List.of(setting.scenario()));
                row.addAll(setting.point().values());
                row.add(new RowName(setting.design(), method.label()));
                for (String name : List.of("type1_error", "power", "bias", "rmse")) {
                    MonteCarloEstimate measured = setting.get(Metric.named(name, Hypothesis.H1), method.label());
                    row.addAll(List.of(measured.value(), measured.mcse()));
                }

                boolean tested = !Double.isNaN(
                                setting.get(Metric.TYPE1_ERROR, method.label()).value())
                        && setting.counts(Metric.TYPE1_ERROR, method.label());
                row.addAll(List.of(
                        !tested ? Double.NaN : setting.isMarked(Metric.TYPE1_ERROR, method.label()) ? 1 : 0,
                        method.alpha(),
                        method.sides(),
                        total(setting, method, MethodRow::failures),
                        total(setting, method, MethodRow::fallbacks)));
                for (Hypothesis hypothesis :
                        run.manifest().hasDesigns() ? List.of(Hypothesis.H1, Hypothesis.H0) : List.<Hypothesis>of()) {
                    MonteCarloEstimate patients =
                            setting.get(Metric.of(DesignMeasure.EXPECTED_PATIENTS, hypothesis), method.label());
                    row.addAll(List.of(patients.value(), patients.mcse()));
                }
                table.add(row);
            }
        }
        return table.build();
    }

    public String markdown() {
        return "Table: " + Words.markdown(caption()) + "\n\n"
                + rounded().markdown(run.labelHeaders().size() + 1);
    }

    public String latex() {
        return rounded().latex(run.labelHeaders().size() + 1, caption());
    }

    private List<MethodFacts> ran(Setting setting) {
        return run.methods().stream()
                .filter(method -> setting.ran(method.label()))
                .toList();
    }

    private long total(Setting setting, MethodFacts method, ToLongFunction<MethodRow> count) {
        return run.hypotheses().stream()
                .flatMap(hypothesis -> setting.row(hypothesis, method.label()).stream())
                .mapToLong(count)
                .sum();
    }

    private String caption() {
        long failures = run.problems().stream()
                .filter(Problem::failure)
                .mapToLong(Problem::count)
                .sum();
        return run.title() + ". " + Conditions.of(run) + ". " + String.join(". ", Conditions.provisos(run))
                + (run.isExact() ? ". " : ". Monte Carlo standard errors are in brackets. ")
                + (run.has(Metric.TYPE1_ERROR) ? ConsoleReport.star(run) + ". " : "")
                + (run.isExact() ? "Outcomes whose fit failed" : "Failed fits") + ", over all hypotheses: " + failures
                + ".";
    }

    private TextTable rounded() {
        List<Metric> metrics = new ArrayList<>(run.mainMetrics());
        run.costMetrics().stream()
                .filter(metric -> metric.measure().equals(DesignMeasure.EXPECTED_PATIENTS.key()))
                .forEach(metrics::add);
        List<String> headers = new ArrayList<>(run.labelHeaders());
        headers.add("method");
        metrics.forEach(metric -> headers.add(metric.title()));
        boolean problems = run.mostFailed() > 0 || run.mostFellBack() >= Findings.NOTABLE_FALLBACKS;
        headers.addAll(problems ? List.of("Failed", "Fell back") : List.of());
        List<List<String>> rows = new ArrayList<>();
        for (Setting setting : run.settings()) {
            for (MethodFacts method : ran(setting)) {
                List<String> row = new ArrayList<>(setting.labels());
                row.add(method.shown());
                metrics.forEach(metric -> row.add(setting.rounded(metric, method.label())));
                if (problems) {
                    row.add("" + total(setting, method, MethodRow::failures));
                    row.add("" + total(setting, method, MethodRow::fallbacks));
                }
                rows.add(row);
            }
        }
        return new TextTable(headers, rows);
    }
}
