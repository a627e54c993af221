package org.opchar.core.builtin.biasbound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Direction;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.models.matching.Ties;
import org.opchar.core.numerics.Normal;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** What {@code analyze} shows beside the test: the interval of {@code combined}, the tipping point, the gap and the matching. */
final class TwiceDetails {
    private final TwiceFitter fitter;
    private final TestingTwice.Kind kind;
    private final TwiceSettings settings;
    private final Question question;
    private final Dataset data;
    private final RandomStream random;

    TwiceDetails(TwiceFitter fitter, Dataset data, RandomStream random) {
        this.data = data;
        this.random = random;
        this.fitter = fitter;
        kind = fitter.kind();
        settings = fitter.settings();
        question = fitter.question();
    }

    Details details() {
        if (kind == TestingTwice.Kind.T1) {
            return Details.NONE;
        }
        TwiceFitter.Trial trial = fitter.trial(data, random);
        Contrasts contrasts = trial.contrasts();
        Map<String, Double> quantities = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        double level = question.alpha() / question.sides();
        double cutOff = kind == TestingTwice.Kind.COMBINED
                ? TwiceFitter.distribution(trial).criticalValue(level)
                : Normal.inverseSurvivalProbability(level);
        if (kind == TestingTwice.Kind.COMBINED) {
            addInterval(trial, quantities, warnings);
            if (trial.weights().size() == 1) {
                quantities.put("w", trial.weights().get(0));
                quantities.put(
                        "rho", contrasts.variances().correlation(trial.weights().get(0)));
            }
            quantities.put("critical_value", cutOff);
            quantities.put("naive_p_value", fitter.unadjusted(fitter.largest(trial, contrasts::statistic)));
        }
        quantities.put(
                KnownQuantities.TIPPING_POINT,
                fitter.largest(trial, (w, side) -> contrasts.tippingPoint(w, side, cutOff)));
        if (trial.external() >= 2) {
            double gap = contrasts.control() - contrasts.external();
            quantities.put(KnownQuantities.GAP, gap);
            double error = Math.sqrt(
                    contrasts.variances().control() + contrasts.variances().external());
            if (Math.abs(gap) - settings.delta0() > Normal.Z_95 * error) {
                warnings.add("the data contradict a bias of at most delta0 = " + Numbers.format(settings.delta0())
                        + ", on which its "
                        + (gap > 0 || question.sides() == 2
                                ? "level and interval rest"
                                : "interval rests, though not its one-sided test")
                        + ": the trial's controls did " + (gap > 0 ? "better" : "worse")
                        + " than the external ones by " + Numbers.significant(Math.abs(gap), 3) + " (SE "
                        + Numbers.significant(error, 2) + ")");
            }
        }
        boolean borrows = trial.weights().stream().anyMatch(w -> w < 1);
        if (borrows && question.sides() == 1 && (kind == TestingTwice.Kind.T2 || quantities.containsKey("upper"))) {
            warnings.add(unsupportedLimit());
        }
        Optional<Matching> matched = fitter.matching(data, random);
        matched.ifPresent(matching -> addMatching(matching, contrasts, quantities, warnings));
        return new Details(quantities, warnings)
                .plus(matched.map(matching -> ties(matching).plus(matching.diagnostics()))
                        .orElse(Details.NONE))
                .with(PatientsUsed.trialAnd(data, borrows ? trial.external() : 0));
    }

    private String unsupportedLimit() {
        boolean greater = question.direction() == Direction.GREATER;
        return "its " + (greater ? "upper" : "lower") + " limit needs more than its one-sided test assumes: that the"
                + " external controls also do at most delta0 = " + Numbers.format(settings.delta0())
                + " better than the trial's. Unless you can defend that, quote the " + (greater ? "lower" : "upper")
                + " limit alone, or take the other from t1";
    }

    private Details ties(Matching matching) {
        return Ties.describe(
                matching.tied(),
                matching.controls().length,
                data.patients() - data.trial().size(),
                other -> fitter.fit(data, other));
    }

    private static int matchable(Cohort study, int index) {
        return index == 0 ? study.experimental().patients() : study.size();
    }

    /** The effects that the two-sided test does not reject. */
    private void addInterval(TwiceFitter.Trial trial, Map<String, Double> quantities, List<String> warnings) {
        double cutOff = TwiceFitter.distribution(trial).criticalValue((1 - question.confidence()) / 2);
        ToDoubleBiFunction<Double, Integer> inwards =
                (w, side) -> side * trial.contrasts().limit(w, side, cutOff);
        double lower = fitter.largest(trial, 1, inwards);
        double upper = -fitter.largest(trial, -1, inwards);
        if (lower > upper) {
            warnings.add(
                    "its interval is empty: the external controls differ from the trial's by so much more than delta0 that no effect fits both");
        } else {
            boolean greater = question.direction() == Direction.GREATER;
            double reach = data.outcomeKind().largestEffect();
            quantities.put("lower", Math.min(reach, Math.max(-reach, greater ? lower : -upper)));
            quantities.put("upper", Math.max(-reach, Math.min(reach, greater ? upper : -lower)));
        }
    }

    private void addMatching(
            Matching matching, Contrasts contrasts, Map<String, Double> quantities, List<String> warnings) {
        List<String> covariates = data.layout().covariateNames();
        for (String omitted : covariates) {
            Matching without = fitter.match(
                    data,
                    covariates.stream().filter(name -> !name.equals(omitted)).toList(),
                    random);
            if (without.problem().isEmpty()) {
                quantities.put(
                        KnownQuantities.GAP + "_without_" + omitted,
                        contrasts.control()
                                - question.direction()
                                        .benefit(without.outcomes().mean()));
            }
        }
        quantities.put("total_distance", matching.totalDistance());
        quantities.putAll(matching.balance());
        int incomplete = IntStream.range(0, data.studies().size())
                .map(s -> matchable(data.studies().get(s), s)
                        - matchable(data.studies().get(s).completeCases(), s))
                .sum();
        if (incomplete > 0) {
            warnings.add("the matching leaves out " + Names.count(incomplete, "patient")
                    + " who lack a covariate; the tests keep the whole trial");
        }
        if (!matching.hasCaliper()) {
            warnings.add(
                    "the covariates separate some treated patients from the external controls, or the reverse, so it matched without a caliper");
        }
    }
}
