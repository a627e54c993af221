package org.opchar.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Question;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.runner.Measured;
import org.opchar.runner.Results;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Measure;

/** What {@code run} prints: the set-up, the four tables, and the fits that failed or fell back. */
public final class RunReport {
    private final Results results;
    private final Plan plan;
    private final List<Setting> settings;
    private final StringBuilder text = new StringBuilder();

    private RunReport(Results results) {
        this.results = results;
        plan = results.plan();
        settings = Setting.all(results);
    }

    public static String of(Results results) {
        return new RunReport(results).write();
    }

    private String write() {
        heading();
        Set<Hypothesis> hypotheses = plan.study().hypotheses().keySet();
        if (hypotheses.contains(Hypothesis.H0) && table("Type I error", Hypothesis.H0, Measure.REJECTION_RATE)) {
            line("* above alpha beyond Monte Carlo error (exact one-sided test at " + Setting.FALSE_MARK
                    + " in each cell)");
        }
        Hypothesis last = hypotheses.contains(Hypothesis.H1) ? Hypothesis.H1 : Hypothesis.H0;
        if (last == Hypothesis.H1) {
            table("Power", last, Measure.REJECTION_RATE);
        }
        table("Bias under " + last, last, Measure.BIAS);
        table("rMSE under " + last, last, Measure.RMSE);
        line("");
        FitProblems.describe(results).forEach(this::line);
        return text.toString();
    }

    private void heading() {
        Question question = plan.study().question();
        line(plan.study().title());
        line(Names.count(plan.replicates(), "replicate") + ", seed " + plan.seed() + ", "
                + TextTable.describe(question));
        for (Analysis analysis : plan.analyses()) {
            if (analysis.traits().tests() && !analysis.question().equals(question)) {
                line(analysis.label() + " tests at " + TextTable.describe(analysis.question()));
            }
        }
        if (!plan.study().files().isEmpty()) {
            line("Patients from " + Names.list(plan.study().files().keySet()));
        }
        Map<String, Set<String>> scenarios = new LinkedHashMap<>();
        plan.cells()
                .forEach(cell -> scenarios
                        .computeIfAbsent(externalData(cell.model().shape()), key -> new LinkedHashSet<>())
                        .add(cell.scenario()));
        scenarios.forEach((how, names) ->
                line("External data: " + how + (scenarios.size() > 1 ? " (" + Names.list(names) + ")" : "")));
    }

    static String externalData(TrialModel.Shape shape) {
        if (shape.heldFixed() == 0) {
            return shape.redrawn() == 0 ? "none" : "redrawn in every replicate";
        }
        return shape.redrawn() == 0 ? "held fixed" : "some held fixed, some redrawn";
    }

    /** Prints a table if any method has the measure, and says whether it did. */
    private boolean table(String title, Hypothesis hypothesis, Measure measure) {
        List<Measured> known = settings.stream()
                .flatMap(setting ->
                        IntStream.range(0, plan.analyses().size()).mapToObj(m -> setting.get(hypothesis, m, measure)))
                .filter(measured -> !Double.isNaN(measured.value()))
                .toList();
        if (known.isEmpty()) {
            return false;
        }
        boolean rate = measure == Measure.REJECTION_RATE;
        boolean marked = rate && hypothesis == Hypothesis.H0;
        OptionalDouble error = known.stream()
                .mapToDouble(Measured::mcse)
                .filter(Double::isFinite)
                .max();
        int decimals = rate ? 4 : TextTable.decimals(error.orElse(0.001), 1);
        List<String> headers = new ArrayList<>(List.of("scenario"));
        headers.addAll(plan.study().swept());
        for (Analysis analysis : plan.analyses()) {
            headers.add(analysis.label()
                    + (rate && analysis.question().sides() == 2 ? " (two-sided)" : "")
                    + (marked ? " " : ""));
        }
        TableBuilder table = TextTable.builder(headers);
        for (Setting setting : settings) {
            List<String> row = new ArrayList<>(List.of(setting.scenario()));
            setting.point().values().forEach(value -> row.add(Numbers.format(value)));
            for (int m = 0; m < plan.analyses().size(); m++) {
                double value = setting.get(hypothesis, m, measure).value();
                row.add((Double.isNaN(value) ? "-" : Numbers.fixed(value, decimals))
                        + (!marked ? "" : setting.isAboveAlpha(m) ? "*" : " "));
            }
            table.add(row);
        }
        line("");
        line(title
                + (error.isPresent()
                        ? " (Monte Carlo SE at most " + Numbers.significant(error.getAsDouble(), 2) + ")"
                        : ""));
        text.append(TextTable.render(headers, table.build()));
        return true;
    }

    private void line(String line) {
        text.append(TextTable.printable(line)).append('\n');
    }
}
