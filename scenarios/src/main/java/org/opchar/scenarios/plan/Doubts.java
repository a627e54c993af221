package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Study;

/** Warnings about studies that run, but whose numbers would not mean what their names say. */
final class Doubts {

    private static final int PILOTS = 32;
    private static final int FEW_PILOTS = 3;

    private Doubts() {}

    /** Swept or set parameters that reach no scenario. */
    static List<String> aboutParameters(Study study, Set<String> settings) {
        List<String> warnings = new ArrayList<>();
        for (String name : Stream.concat(study.swept().stream(), settings.stream())
                .distinct()
                .toList()) {
            boolean used = study.scenarios().stream().anyMatch(scenario -> scenario.uses(name));
            boolean free = study.hypotheses().values().stream().anyMatch(values -> !values.containsKey(name));
            if (!study.passesOn(name) && !(used && free)) {
                warnings.add("changing " + name + " has no effect: "
                        + (used ? "every hypothesis sets it" : "no scenario uses it"));
            }
        }
        return warnings;
    }

    /** One scenario's H0 cells in which the treatment works, or H1 cells in all of which it does not. */
    static List<String> aboutTruths(List<Cell> cells, Question question) {
        List<String> warnings = new ArrayList<>();
        List<Cell> falseNulls = cells.stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H0 && isFalseNull(cell, question))
                .toList();
        falseNulls.stream()
                .findFirst()
                .ifPresent(cell -> warnings.add(cell.describe() + ": the true effect is " + truth(cell) + ", "
                        + (question.sides() == 2
                                ? "not 0"
                                : question.margin() > 0 ? "a benefit against the margin" : "a benefit")
                        + ", so rejections there"
                        + (falseNulls.size() > 1
                                ? ", and at " + Names.count(falseNulls.size() - 1, "more sweep point") + ","
                                : "")
                        + " are not type I errors"));
        List<Cell> alternatives = cells.stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .toList();
        if (!alternatives.isEmpty() && alternatives.stream().allMatch(cell -> isTrueNull(cell, question))) {
            warnings.add(alternatives.get(0).describe() + ": the true effect is " + truth(alternatives.get(0))
                    + ", no benefit with direction: " + Keywords.of(question.direction())
                    + ", so rejections there are not power");
        }
        return warnings;
    }

    /** Fixed external data that lie wholly outside the simulated trials' range are probably in other units. */
    static List<String> aboutUnits(Cell cell) {
        TrialModel.Shape shape = cell.model().shape();
        List<String> warnings = new ArrayList<>();
        if (shape.given().isEmpty()) {
            return warnings;
        }
        List<Cohort> trials = IntStream.range(0, FEW_PILOTS)
                .mapToObj(pilot -> cell.draw(RandomStream.of(pilot)).data().trial())
                .toList();
        for (int j = 0; j < shape.layout().covariates().size(); j++) {
            DoubleSummaryStatistics drawn = range(trials, j);
            DoubleSummaryStatistics given = range(shape.given(), j);
            if (given.getCount() > 0 && (given.getMin() > drawn.getMax() || given.getMax() < drawn.getMin())) {
                warnings.add(
                        "scenario " + cell.scenario() + ": "
                                + shape.layout().covariates().get(j).name()
                                + " has no values in common between the simulated trial and the fixed external data; check its units");
            }
        }
        return warnings;
    }

    private static DoubleSummaryStatistics range(List<Cohort> studies, int covariate) {
        return studies.stream()
                .flatMapToDouble(
                        study -> IntStream.range(0, study.size()).mapToDouble(i -> study.covariate(covariate, i)))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static boolean isFalseNull(Cell cell, Question question) {
        SummaryStatistics truths = truths(cell);
        return question.excess(truths.getMean()) > Question.ROUNDING + noise(truths);
    }

    private static boolean isTrueNull(Cell cell, Question question) {
        SummaryStatistics truths = truths(cell);
        return question.excess(truths.getMean()) <= Question.ROUNDING - noise(truths);
    }

    private static double noise(SummaryStatistics truths) {
        return 4 * truths.getStandardDeviation() / Math.sqrt((double) truths.getN());
    }

    private static String truth(Cell cell) {
        return Numbers.significant(truths(cell).getMean(), 3);
    }

    /** A truth may differ between replicates; one that is the same in three pilots is taken as fixed. */
    private static SummaryStatistics truths(Cell cell) {
        SummaryStatistics truths = new SummaryStatistics();
        for (int pilot = 0; pilot < (truths.getVariance() > 0 ? PILOTS : FEW_PILOTS); pilot++) {
            truths.addValue(cell.draw(RandomStream.of(pilot)).truth());
        }
        return truths;
    }
}
