package org.opchar.scenarios.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Enrolment;
import org.opchar.core.design.Timeline;
import org.opchar.core.design.Trial;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One scenario under one hypothesis at one sweep point. Cells that would draw the same data share their model.
 *
 * @param point a value for each swept parameter, before the hypothesis is applied
 * @param identity a checksum of everything but the seed that decides its data, its truth and how its methods differ from the study's
 * @param analyses the plan's, with the options that they have here; those that the scenario leaves out are skipped
 * @param designs by name, those that it runs
 * @param withTruth false if its truth was not derived, as only its rejections count
 * @param given every parameter's value before the hypothesis sets any
 */
public record Cell(
        String scenario,
        Hypothesis hypothesis,
        Map<String, Double> point,
        Map<String, Double> given,
        TrialModel model,
        String identity,
        List<Analysis> analyses,
        Map<String, CellDesign> designs,
        boolean withTruth) {
    /** One replicate, as the designs that share a model meet it. */
    public record Drawn(Trial trial, double truth) {}

    /** Empty without designs, and for a row that is skipped. */
    public Optional<CellDesign> designOf(Analysis row) {
        return row.isSkipped()
                ? Optional.empty()
                : Optional.ofNullable(designs.get(row.row().design()));
    }

    /** The model that draws a row's data. */
    public TrialModel modelOf(Analysis row) {
        return designOf(row).map(CellDesign::model).orElse(model);
    }

    /** The true value of what a row estimates, given the trial's average effect; NaN if it is unknown. */
    public DoubleUnaryOperator truthOf(Analysis row) {
        if (row.estimatesAverageEffect(model.shape().layout().kind())) {
            return average -> average;
        }
        double own = row.choice()
                .target()
                .filter(target -> !row.isSkipped())
                .map(target -> modelOf(row).survivalTruths().of(target, true).value())
                .orElse(Double.NaN);
        return average -> own;
    }

    /** Draws a replicate for a design. */
    public Drawn draw(CellDesign design, RandomStream stream, long analysisSeed) {
        TrialModel.Replicate planned = draw(design.model(), stream, Enrolment.planned(0));
        Function<Enrolment, Timeline> redraw = enrolment -> {
            TrialModel.Replicate amended = draw(design.model(), stream, enrolment);
            return new Timeline(amended.data(), amended.dates());
        };
        return new Drawn(
                new Trial(new Timeline(planned.data(), planned.dates()), redraw, analysisSeed), planned.truth());
    }

    /** One of the plan's analyses, as it is here. */
    public Analysis analysis(String label) {
        return analyses.stream()
                .filter(analysis -> analysis.label().equals(label))
                .findFirst()
                .orElseThrow();
    }
    /** As in "scenario ideal, H0, n = 60". */
    public String describe() {
        return describe(scenario, hypothesis, point);
    }

    /** Draws a replicate. An impossible value is an error that names this cell. */
    public TrialModel.Replicate draw(RandomStream stream) {
        return draw(model, stream, Enrolment.planned(0));
    }

    private TrialModel.Replicate draw(TrialModel from, RandomStream stream, Enrolment enrolment) {
        try {
            return from.draw(stream, enrolment);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " (" + describe() + ")", e);
        }
    }

    public static String describe(String scenario, Hypothesis hypothesis, Map<String, Double> values) {
        StringBuilder text = new StringBuilder("scenario " + scenario + ", " + hypothesis);
        values.forEach(
                (name, value) -> text.append(", ").append(name).append(" = ").append(Numbers.format(value)));
        return text.toString();
    }
}
