package org.opchar.reports.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Question;
import org.opchar.core.text.Keywords;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.search.Calibration;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.TrueEffects;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;

/** One method's rejection rates in one setting, at its own alpha and at its calibrated threshold. */
record CalibratedRates(
        String scenario,
        Map<String, Double> point,
        int method,
        Variants.Variant variant,
        Calibration.Rate nominal,
        Calibration.Rate calibrated,
        boolean trueNull,
        boolean benefit) {

    /** For every setting and every method that tests, in the plan's order. */
    static List<CalibratedRates> of(Calibration calibration) {
        Plan plan = calibration.nominal().plan();
        Map<List<Object>, Results.CellResult> alternatives = new HashMap<>();
        calibration.nominal().cells().stream()
                .filter(result -> result.cell().hypothesis() == Hypothesis.H1)
                .forEach(result -> alternatives.put(
                        List.of(result.cell().scenario(), result.cell().point()), result));
        // With no benefit anywhere, a two-sided study has probably left out its direction, which the plan warns of.
        Question question = plan.study().question();
        Predicate<Results.CellResult> stated = result -> !plan.effects().lacksBenefit(result.cell(), result.truth());
        Predicate<Results.CellResult> benefits =
                question.sides() == 2 && alternatives.values().stream().noneMatch(stated)
                        ? result -> question.excess(result.truth()) > Question.ROUNDING
                        : stated;
        List<CalibratedRates> all = new ArrayList<>();
        for (Results.CellResult none : calibration.nominal().cells()) {
            Cell cell = none.cell();
            for (int m = 0; m < plan.analyses().size(); m++) {
                if (cell.hypothesis() == Hypothesis.H0
                        && cell.analyses().get(m).traits().tests()
                        && !cell.analyses().get(m).isSkipped()) {
                    all.add(of(
                            calibration,
                            m,
                            none,
                            Optional.ofNullable(alternatives.get(List.of(cell.scenario(), cell.point()))),
                            benefits));
                }
            }
        }
        return all;
    }

    private static CalibratedRates of(
            Calibration calibration,
            int method,
            Results.CellResult none,
            Optional<Results.CellResult> alternative,
            Predicate<Results.CellResult> benefits) {
        String label = none.cell().analyses().get(method).label();
        Optional<MethodResult> own = alternative.map(result -> result.method(label));
        Optional<Calibration.Rate> power = alternative.map(result -> calibration.rate(result.cell(), method));
        TrueEffects effects = calibration.nominal().plan().effects();
        Variants.Variant variant = calibration.variants().at(label, none.cell().point());
        return new CalibratedRates(
                none.cell().scenario(),
                none.cell().point(),
                method,
                variant,
                new Calibration.Rate(
                        none.method(label).rejectionRateIgnoringFutility(),
                        own.map(result -> result.get(Measure.REJECTION_RATE)).orElse(MonteCarloEstimate.UNKNOWN),
                        own.map(result -> result.differences().get(Keywords.of(Measure.REJECTION_RATE)))
                                .orElse(MonteCarloEstimate.UNKNOWN)),
                new Calibration.Rate(
                        calibration.rate(none.cell(), method).type1(),
                        power.map(Calibration.Rate::power).orElse(MonteCarloEstimate.UNKNOWN),
                        power.map(Calibration.Rate::gain).orElse(MonteCarloEstimate.UNKNOWN)),
                !effects.isFalseNull(none.cell(), label),
                alternative.filter(benefits).isPresent());
    }
}
