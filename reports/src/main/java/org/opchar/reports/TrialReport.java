package org.opchar.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;

/** The results of several methods on one real trial, in the order of {@code analyses}. */
public record TrialReport(String file, Dataset data, Question question, List<Analysis> analyses, List<Fit> fits) {
    /** Rows of {@code method,quantity,value}. */
    public void writeCsv(Appendable out) throws IOException {
        Csv rows = new Csv(out, Numbers::format);
        rows.add(List.of("method", "quantity", "value"));
        for (int m = 0; m < fits.size(); m++) {
            for (Map.Entry<String, Double> quantity : quantities(m).entrySet()) {
                rows.add(List.of(analyses.get(m).label(), quantity.getKey(), quantity.getValue()));
            }
        }
    }

    /** The same rows, as a list of objects. */
    public void writeJson(Appendable out) throws IOException {
        TableBuilder table = new TableBuilder(List.of("method", "quantity", "value"));
        for (int m = 0; m < fits.size(); m++) {
            List<String> method = List.of(analyses.get(m).label());
            quantities(m).forEach((name, value) -> table.add(method, name, value));
        }
        Json.write(table.build(), out);
    }

    /** The patients, each method's result, and its own quantities. */
    public String text() {
        String covariates = data.covariates().stream()
                .map(covariate -> covariate.name()
                        + (covariate.isCategorical() ? " (" + Names.list(covariate.levels()) + ")" : ""))
                .collect(Collectors.joining(", "));
        Estimand estimand = Estimand.averageEffect(data.outcomeKind());
        return Words.printable(file + ": " + Names.count(data.patients(), "patient") + " with a "
                        + Keywords.of(data.outcomeKind()) + " outcome")
                + "\n" + Words.printable("Covariates: " + (covariates.isEmpty() ? "none" : covariates)) + "\n\n"
                + patients().render() + "\n"
                + "The " + Keywords.of(estimand).replace('_', ' ') + ", experimental minus control; "
                + Words.describe(question) + "\n"
                + results().render() + "\n" + details();
    }

    /** A line for each fit that failed or fell back. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int m = 0; m < fits.size(); m++) {
            if (fits.get(m) instanceof Fit.Failure failure) {
                warnings.add(analyses.get(m).label() + " failed: " + failure.reason());
            } else if (fits.get(m) instanceof Fit.Success success && success.fallback() != null) {
                warnings.add(analyses.get(m).label() + " used its fallback: " + success.fallback());
            }
        }
        return warnings;
    }

    private Map<String, Double> quantities(int m) {
        Map<String, Double> values = new LinkedHashMap<>();
        if (!(fits.get(m) instanceof Fit.Success fit)) {
            return Map.of("failed", 1.0);
        }
        Fit.Estimate estimate = fit.estimate();
        if (estimate != null) {
            values.put("estimate", estimate.value());
            values.put("se", estimate.standardError());
            values.put("lower", estimate.lower());
            values.put("upper", estimate.upper());
        }
        Fit.Test test = fit.test();
        if (test != null) {
            values.put("statistic", test.statistic());
            values.put("p_value", test.pValue());
            if (analyses.get(m).question().sides() == 2) {
                values.put("sides", 2.0);
            }
        }
        values.putAll(own(analyses.get(m), fit));
        if (analyses.get(m).traits().has(Traits.Trait.MAY_FALL_BACK)) {
            values.put("fallback", fit.fallback() == null ? 0.0 : 1.0);
        }
        return values;
    }

    private static Map<String, Double> own(Analysis analysis, Fit.Success fit) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int q = 0; q < analysis.quantities().size(); q++) {
            if (!Double.isNaN(fit.quantity(q))) {
                values.put(analysis.quantities().get(q), fit.quantity(q));
            }
        }
        return values;
    }

    TextTable patients() {
        List<String> headers =
                List.of("study", "arm", "patients", data.outcomeKind() == OutcomeKind.BINARY ? "rate" : "mean");
        TableBuilder table = TextTable.builder(headers);
        for (Cohort study : data.studies()) {
            for (boolean treated : new boolean[] {true, false}) {
                Cohort.ArmTotals arm = treated ? study.experimental() : study.control();
                if (arm.patients() > 0) {
                    table.add(List.of(
                            study.name(),
                            treated ? "experimental" : "control",
                            "" + arm.patients(),
                            Numbers.fixed(arm.mean(), 3)));
                }
            }
        }
        return TextTable.of(headers, table.build());
    }

    TextTable results() {
        String level = Numbers.format(100 * question.confidence()) + "% ";
        List<String> headers = List.of(
                "method", "estimate", "se", level + "lower", level + "upper", "statistic", "p_value", "rejects");
        int decimals = Rounding.decimals(
                IntStream.range(0, fits.size())
                        .mapToDouble(m -> quantities(m).getOrDefault("se", 0.0))
                        .max()
                        .orElse(0),
                4);
        TableBuilder table = TextTable.builder(headers);
        for (int m = 0; m < fits.size(); m++) {
            Analysis analysis = analyses.get(m);
            Map<String, Double> values = quantities(m);
            List<String> row =
                    new ArrayList<>(List.of(analysis.label() + (values.containsKey("sides") ? " (two-sided)" : "")));
            for (String name : List.of("estimate", "se", "lower", "upper", "statistic")) {
                Double value = values.get(name);
                row.add(value == null ? "-" : Numbers.fixed(value, name.equals("statistic") ? 3 : decimals));
            }
            Double p = values.get("p_value");
            table.add(
                    row,
                    p == null ? "-" : p < 1e-4 ? "<0.0001" : Numbers.fixed(p, 4),
                    p == null ? "-" : analysis.rejects(fits.get(m)) ? "yes" : "no");
        }
        return TextTable.of(headers, table.build());
    }

    private String details() {
        List<String> lines = new ArrayList<>();
        for (int m = 0; m < fits.size(); m++) {
            Analysis analysis = analyses.get(m);
            List<String> parts = new ArrayList<>();
            if (fits.get(m) instanceof Fit.Success fit) {
                own(analysis, fit)
                        .forEach((name, value) -> parts.add(name + " "
                                + (value == Math.rint(value) ? Numbers.format(value) : Numbers.significant(value, 4))));
            }
            if (analysis.question().alpha() != question.alpha()) {
                parts.add("alpha " + Numbers.format(analysis.question().alpha()));
            }
            if (!parts.isEmpty()) {
                lines.add(analysis.label() + ": " + String.join(", ", parts));
            }
        }
        lines.addAll(warnings());
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }
}
