package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.text.Numbers;

/** What a real trial's analyst should see: the prior against the controls, and how the conclusion depends on the borrowing. */
final class PriorDetails {
    private static final int POINTS = 160;
    private static final int WEIGHTS = 50;

    /** The chance left out of each tail of a curve. */
    private static final double TAIL = 0.002;

    /** Below this prior chance of the controls' mean, the analyst is warned. */
    private static final double CONFLICT = 0.005;

    private final BayesianFitter fitter;
    private final Borrowing borrowing;
    private final Totals totals;
    private final Totals.External external;
    private final Question question;
    private final Mixture prior;
    private final ArmDistribution control;
    private final ArmDistribution treated;
    private final Map<String, Double> quantities = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** The fit must have succeeded. */
    PriorDetails(BayesianFitter fitter, Borrowing borrowing, Totals totals, Question question) {
        this.fitter = fitter;
        this.borrowing = borrowing;
        this.totals = totals;
        this.question = question;
        external = borrowing.reduce(totals.external());
        prior = fitter.prior(external).mixture();
        control = prior.update(totals.control()).law();
        treated = fitter.treated(totals).law().orElseThrow();
    }

    Details details() {
        Optional<ArmDistribution> before =
                prior.terms().stream().anyMatch(term -> term.part().isProper())
                        ? Optional.of(prior.law())
                        : Optional.empty();
        before.ifPresent(law -> {
            quantities.put("prior_mean", law.mean());
            quantities.put("prior_sd", Math.sqrt(law.variance()));
            quantities.put("prior_q025", law.quantile(0.025));
            quantities.put("prior_median", law.quantile(0.5));
            quantities.put("prior_q975", law.quantile(0.975));
        });
        quantities.putAll(borrowing.describe(external));
        if (treated instanceof RateDistribution own && control instanceof RateDistribution other) {
            double tail = (1 - question.confidence()) / 2;
            quantities.put("odds_ratio_median", oddsRatio(own, other, 0.5));
            quantities.put("odds_ratio_lower", oddsRatio(own, other, tail));
            quantities.put("odds_ratio_upper", oddsRatio(own, other, 1 - tail));
        }
        List<Chart> charts = new ArrayList<>(List.of(update(before)));
        if (borrowing.varies(external)) {
            charts.add(sensitivity());
        }
        return new Details(quantities, warnings, charts);
    }

    private static double oddsRatio(RateDistribution own, RateDistribution other, double chance) {
        return PortableMath.exp(ContinuousDistribution.root(
                limit -> own.logOddsRatioBelow(other, limit) - chance, -RateComponent.EDGE, RateComponent.EDGE));
    }

    /** The prior's chance of controls at least as extreme. At most y of n respond if a Beta(y + 1, n - y) exceeds the rate. */
    private double predictiveTail(ArmDistribution before, ArmDistribution likelihood) {
        if (!external.isBinary()) {
            double below = likelihood.minus(before).below(0);
            return Math.min(below, 1 - below);
        }
        Arm arm = totals.control();
        DoubleUnaryOperator atLeast = count -> count == 0
                ? 1
                : count > arm.size()
                        ? 0
                        : Mixture.of(BetaComponent.of(count, arm.size() - count + 1))
                                .law()
                                .minus(before)
                                .below(0);
        return Math.min(atLeast.applyAsDouble(arm.sum()), 1 - atLeast.applyAsDouble(arm.sum() + 1));
    }

    /** The likelihood is scaled to an area of 1. */
    private Chart update(Optional<ArmDistribution> before) {
        Map<String, ArmDistribution> curves = new LinkedHashMap<>();
        before.ifPresent(law -> curves.put("prior", law));
        DoubleStream.Builder ends =
                DoubleStream.builder().add(control.quantile(TAIL)).add(control.quantile(1 - TAIL));
        if (totals.control().size() > 0) {
            ArmDistribution likelihood = Mixture.of(Borrowing.ignorance(external))
                    .update(totals.control())
                    .law();
            curves.put("likelihood", likelihood);
            ends.add(likelihood.quantile(TAIL)).add(likelihood.quantile(1 - TAIL));
            if (before.isPresent() && predictiveTail(before.get(), likelihood) < CONFLICT) {
                warnings.add("the trial's controls are far from what its prior predicts");
            }
        }
        curves.put("posterior", control);
        before.ifPresent(law -> ends.add(law.quantile(0.1)).add(law.quantile(0.9)));
        DoubleSummaryStatistics range = ends.build().filter(Double::isFinite).summaryStatistics();
        List<Chart.Series> series = new ArrayList<>();
        curves.forEach((label, law) -> series.add(Chart.Series.of(label, POINTS, i -> {
            double x = range.getMin() + (i + 0.5) * (range.getMax() - range.getMin()) / POINTS;
            return new Chart.Point(x, law.density(x));
        })));
        return new Chart(
                Chart.Kind.PRIOR,
                "the controls",
                external.isBinary() ? "Control rate" : "Control mean",
                "Density",
                Double.NaN,
                series);
    }

    /** The tipping point is the lowest weight at which the conclusion changes. */
    private Chart sensitivity() {
        DoubleFunction<Mixture> priors = borrowing.withWeight(external);
        DoubleUnaryOperator noBenefit =
                weight -> BayesianFitter.Posterior.of(priors.apply(weight).update(totals.control()))
                        .law()
                        .map(law -> fitter.noBenefit(treated.minus(law)))
                        .orElse(Double.NaN);
        UnivariateFunction excess = weight -> fitter.pValue(noBenefit.applyAsDouble(weight)) - question.alpha();
        // The steps are finer near the ends, where a little weight can change much.
        List<Chart.Point> points = IntStream.rangeClosed(0, WEIGHTS)
                .mapToDouble(i -> (double) i / WEIGHTS)
                .map(share -> share * share * (3 - 2 * share))
                .mapToObj(weight -> new Chart.Point(weight, 1 - noBenefit.applyAsDouble(weight)))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
        double tipping = IntStream.range(1, points.size())
                .filter(i -> succeeds(points.get(i - 1)) != succeeds(points.get(i)))
                .mapToDouble(i -> ContinuousDistribution.root(
                        excess, points.get(i - 1).x(), points.get(i).x()))
                .findFirst()
                .orElse(Double.NaN);
        quantities.put("tipping_weight", tipping);
        List<Chart.Series> series = new ArrayList<>(List.of(new Chart.Series("chance of benefit", points)));
        double threshold = 1 - question.alpha() / question.sides();
        if (!Double.isNaN(tipping)) {
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(Chart.Point::y).summaryStatistics();
            series.add(new Chart.Series(
                    "tipping point",
                    List.of(new Chart.Point(tipping, range.getMin()), new Chart.Point(tipping, range.getMax()))));
        }
        return new Chart(
                Chart.Kind.BORROWING,
                Double.isNaN(tipping) ? "no tipping point" : "tips at " + Numbers.significant(tipping, 2),
                borrowing.weightName(),
                "Posterior chance of benefit",
                threshold,
                series);
    }

    private boolean succeeds(Chart.Point point) {
        return fitter.pValue(1 - point.y()) <= question.alpha();
    }
}
