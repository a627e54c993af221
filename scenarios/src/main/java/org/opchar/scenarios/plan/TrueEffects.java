package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.SurvivalTruths;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * Whether each cell is what its hypothesis calls it. Rejections are type I errors only where the null hypothesis is true, and
 * power only where there is a benefit. A cell whose effect is unknown is taken at its word. Thread-safe.
 */
public final class TrueEffects {
    private static final int PILOTS = 32;
    private static final int FEW_PILOTS = 3;

    /** In SDs of one outcome. A null that is placed by hand, or integrated, may miss its boundary by this much. */
    private static final double NEAR_THE_NULL = 0.005;

    private final Question question;
    private final Map<String, Scenario> scenarios = new HashMap<>();
    private final CellMaker deriving;
    private final Map<String, Effect> effects = new HashMap<>();

    /** {@code noise} is four standard errors of the mean, and {@code scale} an outcome's SD. */
    private record Effect(double mean, double noise, double scale) {
        double slack() {
            return noise + NEAR_THE_NULL * scale;
        }
    }

    /** The effect that a method tests, and the one in its null hypothesis. Both are positive for higher outcomes or longer times. */
    private record Tested(Effect effect, double none) {}

    TrueEffects(Study study, Map<String, Double> parameters) {
        question = study.question();
        study.scenarios().forEach(scenario -> scenarios.put(scenario.name(), scenario));
        deriving = new CellMaker(study, parameters, List.of(), Truths.ignoringStated());
    }

    /** Whether it is an H0 cell in which every method's null hypothesis is false. */
    public boolean isFalseNull(Cell cell) {
        return cell.hypothesis() == Hypothesis.H0 && tested(cell, effect(cell)).allMatch(this::isFalse);
    }

    /** The same for one of its methods, whose options may move the null. */
    public boolean isFalseNull(Cell cell, String label) {
        return cell.hypothesis() == Hypothesis.H0 && isFalse(tested(cell, cell.analysis(label), effect(cell)));
    }

    /** The methods for which it is a false null, although for others it is none. */
    public List<String> falseNullsOfSome(Cell cell) {
        return isFalseNull(cell)
                ? List.of()
                : cell.analyses().stream()
                        .filter(analysis ->
                                !analysis.isSkipped() && analysis.traits().tests())
                        .map(Analysis::label)
                        .filter(label -> isFalseNull(cell, label))
                        .toList();
    }

    private boolean isFalse(Tested tested) {
        return question.excess(tested.effect().mean() - tested.none())
                > Question.ROUNDING + tested.effect().slack();
    }

    /**
     * Whether it is an H1 cell without a benefit. Harm is none, even if a two-sided test finds it.
     *
     * @param truth the cell's, as its replicates gave it
     */
    public boolean lacksBenefit(Cell cell, double truth) {
        return cell.hypothesis() == Hypothesis.H1
                && isNoBenefit(cell, statesTime(cell) ? effect(cell) : new Effect(truth, 0, 0), effect -> 0);
    }

    /** The mean true effect in a few pilots; NaN if it is unknown. */
    public double of(Cell cell) {
        return effect(cell).mean();
    }

    /** About one scenario's cells. */
    List<String> warnings(List<Cell> cells) {
        List<String> warnings = new ArrayList<>();
        List<Cell> falseNulls = cells.stream().filter(this::isFalseNull).toList();
        if (!falseNulls.isEmpty()) {
            String kind = question.sides() == 2
                    ? "not 0"
                    : question.margin() > 0 ? "a benefit against the margin" : "a benefit";
            warnings.add(about(falseNulls, kind, "type I errors") + "; make H0 remove the effect");
        }
        List<Cell> ofSome =
                cells.stream().filter(cell -> !falseNullsOfSome(cell).isEmpty()).toList();
        if (!ofSome.isEmpty()) {
            List<String> labels = falseNullsOfSome(ofSome.get(0));
            warnings.add(about(
                    ofSome,
                    labels.stream().map(ofSome.get(0)::analysis),
                    (labels.size() > 1
                                            && ofSome.get(0)
                                                    .model()
                                                    .shape()
                                                    .layout()
                                                    .kind()
                                                    .hasEvents()
                                    ? "and the null is false for "
                                    : "beyond the null of ")
                            + Names.list(labels),
                    "their type I errors"));
        }
        List<Cell> alternatives = cells.stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .toList();
        // A sweep may well start at no effect, and a two-sided study may well look at harm.
        if (!alternatives.isEmpty() && alternatives.stream().allMatch(this::isNullUnderH1)) {
            warnings.add(about(alternatives.subList(0, 1), noBenefit(), "power"));
        }
        aboutStatedTime(cells).ifPresent(warnings::add);
        return warnings;
    }

    /** Says once for all scenarios where H1 is harm: as a warning if it is so everywhere, which suggests a wrong direction. */
    void aboutHarm(List<Cell> cells, Consumer<String> notes, Consumer<String> warnings) {
        List<Cell> harmful = cells.stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .collect(Collectors.groupingBy(Cell::scenario, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(own -> !own.stream().allMatch(this::isNullUnderH1))
                .flatMap(List::stream)
                .filter(cell -> isNoBenefit(cell, effect(cell), Effect::slack))
                .toList();
        if (harmful.isEmpty()) {
            return;
        }
        String text = about(harmful, noBenefit(), "power");
        if (cells.stream()
                .allMatch(cell -> cell.hypothesis() == Hypothesis.H0 || isNoBenefit(cell, effect(cell), effect -> 0))) {
            warnings.accept(text + "; check the direction, and the effect's sign");
        } else {
            notes.accept(text + ", and the findings leave them out");
        }
    }

    private String noBenefit() {
        return "no benefit with direction: " + Keywords.of(question.direction());
    }

    private boolean isNullUnderH1(Cell cell) {
        return isNoBenefit(cell, effect(cell), Effect::noise)
                && tested(cell, effect(cell))
                        .allMatch(each -> question.excess(each.effect().mean())
                                <= Question.ROUNDING - each.effect().noise());
    }

    /** On the scale of the first of these methods that has a truth of its own, if the average effect would not tell the same. */
    private String trueEffect(Cell cell, Stream<Analysis> rows) {
        return rows.filter(row -> row.choice().target().isPresent()
                        && of(cell) != 0
                        && (!(Math.abs(of(cell)) > NEAR_THE_NULL)
                                || row.choice().nullEffect() != 0
                                || question.margin() > 0))
                .filter(row -> Math.abs(cell.truthOf(row).applyAsDouble(Double.NaN)) > 0)
                .findFirst()
                .map(row -> "the true value of what " + row.label() + " estimates is "
                        + Numbers.significant(cell.truthOf(row).applyAsDouble(Double.NaN), 3))
                .orElse("the true effect is " + Numbers.significant(of(cell), 3));
    }

    private String about(List<Cell> cells, String kind, String name) {
        return about(cells, testers(cells.get(0)), kind, name);
    }

    private String about(List<Cell> cells, Stream<Analysis> rows, String kind, String name) {
        return cells.get(0).describe() + ": " + trueEffect(cells.get(0), rows) + ", " + kind
                + ", so rejections there"
                + (cells.size() > 1 ? ", and in " + Names.count(cells.size() - 1, "more setting") + "," : "")
                + " are not " + name;
    }

    /** People state a log hazard ratio, which is neither what the key means nor of the same sign. */
    private Optional<String> aboutStatedTime(List<Cell> cells) {
        Cell first = cells.get(0);
        if (!statesTime(first)) {
            return Optional.empty();
        }
        String meaning =
                "scenario " + first.scenario() + ": truth is a difference in mean log time, not a log hazard ratio";
        if (!isTruthUsed(first)) {
            return Optional.of(meaning
                    + ", and no method here estimates that. The others have true values of their own; remove it");
        }
        return cells.stream()
                .filter(cell -> pilots(cell).mean() * of(cell) < 0 && Math.abs(of(cell)) > NEAR_THE_NULL)
                .findFirst()
                .map(cell -> meaning + ". It is "
                        + Numbers.significant(pilots(cell).mean(), 3) + " in "
                        + cell.describe() + ", where the outcome's formula gives " + Numbers.significant(of(cell), 3)
                        + ", so bias and coverage are wrong, and Cox methods never use it; remove it, or correct it");
    }

    private boolean isNoBenefit(Cell cell, Effect average, ToDoubleFunction<Effect> noise) {
        Question oneSided = question.withSides(1);
        return tested(cell, average)
                .allMatch(each -> DoubleStream.of(0, each.none())
                        .allMatch(none -> oneSided.excess(each.effect().mean() - none)
                                <= Question.ROUNDING - noise.applyAsDouble(each.effect())));
    }

    private static Stream<Analysis> testers(Cell cell) {
        return cell.analyses().stream()
                .filter(analysis -> !analysis.isSkipped() && analysis.traits().tests());
    }

    private Stream<Tested> tested(Cell cell, Effect average) {
        return testers(cell).findAny().isEmpty()
                ? Stream.of(new Tested(average, 0))
                : testers(cell).map(row -> tested(cell, row, average));
    }

    /** Where a method's own truth is unknown, the average effect can stand in for its sign, but not for its size. */
    private Tested tested(Cell cell, Analysis row, Effect average) {
        double none = row.choice().nullEffect();
        SurvivalTarget target = row.choice().target().orElse(null);
        if (target == null) {
            return new Tested(average, none);
        }
        // Censoring that differs between the arms can move a hazard ratio although the treatment changes nobody's time.
        SurvivalTruths.Value truth = average.mean() == 0
                ? SurvivalTruths.Value.ZERO
                : cell.modelOf(row).survivalTruths().of(target, false);
        if (Double.isNaN(truth.value()) && none == 0 && question.margin() == 0) {
            return new Tested(average, 0);
        }
        double sign = target.isHazardRatio() ? -1 : 1;
        double scale =
                target.estimand() == Estimand.RMST_DIFFERENCE ? target.horizon() / 4 : target.isHazardRatio() ? 1 : 0.5;
        return new Tested(new Effect(sign * truth.value(), 4 * truth.error(), scale), sign * none);
    }

    private boolean statesTime(Cell cell) {
        return cell.model().shape().layout().kind().hasEvents()
                && scenario(cell).definition().has("truth");
    }

    /** A plan without methods has nobody to mislead. */
    private static boolean isTruthUsed(Cell cell) {
        return cell.analyses().isEmpty()
                || cell.analyses().stream()
                        .anyMatch(analysis ->
                                !analysis.isSkipped() && analysis.estimatesAverageEffect(OutcomeKind.TIME_TO_EVENT));
    }

    private Scenario scenario(Cell cell) {
        return requireNonNull(scenarios.get(cell.scenario()));
    }

    /** For times, the derived effect goes before a stated one. */
    private synchronized Effect effect(Cell cell) {
        return effects.computeIfAbsent(cell.identity(), key -> {
            if (!statesTime(cell)) {
                return pilots(cell);
            }
            Effect derived = pilots(deriving.make(scenario(cell), cell.hypothesis(), cell.point()));
            return Double.isNaN(derived.mean()) && isTruthUsed(cell) ? pilots(cell) : derived;
        });
    }

    /** A truth may differ between replicates; one that is the same in three pilots is taken as fixed. */
    private static Effect pilots(Cell cell) {
        TrialModel.Replicate first = cell.draw(RandomStream.of(0));
        SummaryStatistics truths = new SummaryStatistics();
        truths.addValue(first.truth());
        for (int pilot = 1; pilot < (truths.getVariance() > 0 ? PILOTS : FEW_PILOTS); pilot++) {
            truths.addValue(cell.draw(RandomStream.of(pilot)).truth());
        }
        double sd = switch (first.data().outcomeKind()) {
            case BINARY -> 0.5;
            case CONTINUOUS -> FixedScales.outcomeSd(first.data());
            case TIME_TO_EVENT -> 1;
        };
        return new Effect(
                truths.getMean(),
                4 * truths.getStandardDeviation() / Math.sqrt((double) truths.getN()),
                Double.isNaN(sd) ? 0 : sd);
    }
}
