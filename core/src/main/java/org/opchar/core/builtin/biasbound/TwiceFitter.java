package org.opchar.core.builtin.biasbound;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.models.contrasts.LargestNormal;
import org.opchar.core.models.contrasts.Variances;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;

/** The four tests. A two-sided one is both one-sided ones at half of alpha, with the bias bounded in both directions. */
record TwiceFitter(TestingTwice.Kind kind, TwiceSettings settings, Question question, double halfWidth)
        implements Method.Fitter {
    private static final List<Double> TRIAL_ALONE = List.of(1.0);
    private static final Dataset.Derivation<Groups> GROUPS = Groups::of;

    /** The outcomes of the treated, the trial's controls and all external controls. */
    private record Groups(Sample treated, Sample control, Sample external) {
        static Groups of(Dataset data) {
            return new Groups(
                    data.trial().outcomes(true),
                    data.trial().outcomes(false),
                    data.externals().stream()
                            .map(study -> study.outcomes(false))
                            .reduce(Sample::plus)
                            .orElse(new Sample(0, 0, 0)));
        }
    }

    /** {@code weights} are those of the contrasts that borrow. */
    record Trial(Contrasts contrasts, List<Double> weights, int external) {}

    static TwiceFitter of(TestingTwice.Kind kind, TwiceSettings settings, Question question) {
        return new TwiceFitter(kind, settings, question, Normal.halfWidth(question.confidence()));
    }

    @Override
    public Fit fit(Dataset data, RandomStream random) {
        return test(data, random, true);
    }

    @Override
    public Fit decide(Dataset data, RandomStream random) {
        return test(data, random, false);
    }

    @Override
    public Details details(Dataset data, RandomStream random) {
        return new TwiceDetails(this, data, random).details();
    }

    private Fit test(Dataset data, RandomStream random, boolean whole) {
        if (Math.min(
                        data.trial().experimental().patients(),
                        data.trial().control().patients())
                < 2) {
            return new Fit.Failure("fewer than two patients in a trial arm");
        }
        Optional<String> unmatched = matching(data, random).flatMap(Matching::problem);
        if (unmatched.isPresent()) {
            return new Fit.Failure(unmatched.get());
        }
        Trial trial = trial(data, random);
        Contrasts contrasts = trial.contrasts();
        double first = trial.weights().get(0);
        double statistic = largest(trial, contrasts::statistic);
        if (!Double.isFinite(statistic + contrasts.statistic(1, 1))
                || trial.weights().stream().anyMatch(w -> contrasts.variances().standardError(w) == 0)) {
            return Wald.NO_VARIATION;
        }
        // Two-sided, it has the sign of the side with more evidence, and is 0 if the bound covers the estimates.
        double shown = question.sides() == 1
                ? statistic
                : Math.max(0, statistic) * (largest(trial, 1, contrasts::statistic) == statistic ? 1 : -1) + 0.0;
        Fit.Success fit = switch (kind) {
            case T1 -> single(contrasts, first, statistic, shown);
            case T2 -> single(contrasts, first, statistic, shown).and(first, trial.external());
            case COMBINED ->
                Fit.Success.of(null, new Fit.Test(shown, adjusted(trial, statistic, whole)), trial.external());
            case NAIVE -> Fit.Success.of(null, new Fit.Test(shown, unadjusted(statistic)), trial.external());
        };
        return kind != TestingTwice.Kind.T1 && trial.external() < 2
                ? fit.asFallback("fewer than two external controls")
                : fit;
    }

    private Fit.Success single(Contrasts contrasts, double w, double largest, double shown) {
        double a = question.direction().benefit(contrasts.limit(w, 1, halfWidth));
        double b = question.direction().benefit(contrasts.limit(w, -1, halfWidth));

        return Fit.Success.of(
                new Fit.Estimate(
                        question.direction().benefit(contrasts.estimate(w)),
                        contrasts.variances().standardError(w),
                        Math.min(a, b),
                        Math.max(a, b)),
                new Fit.Test(shown, unadjusted(largest)));
    }

    double unadjusted(double statistic) {
        return Math.min(1, question.sides() * Normal.survivalProbability(statistic));
    }

    /** It lies between the p-value of one test and Bonferroni's, which nearly always settle the decision. */
    private double adjusted(Trial trial, double statistic, boolean whole) {
        double single = unadjusted(statistic);
        if (!whole && (single > question.alpha() || (trial.weights().size() + 1) * single < question.alpha())) {
            return single;
        }
        return Math.min(1, question.sides() * distribution(trial).survivalProbability(statistic));
    }

    static LargestNormal distribution(Trial trial) {
        return new LargestNormal(trial.contrasts().variances(), trial.weights());
    }

    /** Over the sides and the contrasts tested. */
    double largest(Trial trial, ToDoubleBiFunction<Double, Integer> value) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int side = 1; side >= (question.sides() == 1 ? 1 : -1); side -= 2) {
            largest = Math.max(largest, largest(trial, side, value));
        }
        return largest;
    }

    double largest(Trial trial, int side, ToDoubleBiFunction<Double, Integer> value) {
        double largest = kind == TestingTwice.Kind.T2 ? Double.NEGATIVE_INFINITY : value.applyAsDouble(1.0, side);
        for (Double w : trial.weights()) {
            largest = Math.max(largest, value.applyAsDouble(w, side));
        }
        return largest;
    }

    Optional<Matching> matching(Dataset data, RandomStream random) {
        return kind == TestingTwice.Kind.T1 || settings.match() == TwiceSettings.Match.NONE
                ? Optional.empty()
                : Optional.of(match(data, data.layout().covariateNames(), random));
    }

    Matching match(Dataset data, List<String> covariates, RandomStream random) {
        return data.completeCases()
                .derive(new Matching.Rule(covariates, settings.caliper(), settings.penalty(), random));
    }

    Trial trial(Dataset data, RandomStream random) {
        Groups groups = data.derive(GROUPS);
        Sample external = matching(data, random).map(Matching::outcomes).orElse(groups.external());
        boolean borrows = kind != TestingTwice.Kind.T1 && external.size() >= 2;
        Direction direction = question.direction();
        Contrasts contrasts = new Contrasts(
                direction.benefit(groups.treated().mean()),
                direction.benefit(groups.control().mean()),
                borrows ? direction.benefit(external.mean()) : 0,
                new Variances(
                        groups.treated().meanVariance(),
                        groups.control().meanVariance(),
                        borrows ? external.meanVariance() : 0),
                settings.theta0().map(direction::benefit).orElse(-question.margin()),
                settings.delta0());
        double share = (double) groups.control().size() / (groups.control().size() + external.size());
        return new Trial(contrasts, borrows ? settings.w().orElse(List.of(share)) : TRIAL_ALONE, external.size());
    }
}
