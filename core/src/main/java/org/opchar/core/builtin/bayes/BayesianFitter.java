package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.opchar.core.analysis.ControlPosterior;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.Memo;
import org.opchar.core.random.RandomStream;

/**
 * Compares the two arms' posteriors. The p-value is the posterior chance of no benefit, so a success is a chance of benefit of at least 1
 * - alpha. The estimate is the posterior mean of the difference, with its SD and equal-tailed interval.
 */
final class BayesianFitter implements Method.Fitter, ControlPosterior {
    private final Borrowing borrowing;
    private final Optional<Mixture> initial;
    private final Optional<Mixture> treatedPrior;
    private final Optional<Double> sigma;
    private final Question question;
    private final boolean marked;
    private final boolean readsExternal;

    /** The effect that a success must go beyond. */
    private final double boundary;

    /** Counts repeat between replicates, and so does all that follows from them. */
    private final Memo<Totals.External, Prior> priors = new Memo<>();

    private final Memo<List<Record>, Posterior> controls = new Memo<>();
    private final Memo<Arm, Posterior> treated = new Memo<>();
    private final Memo<Arm, Posterior> alone = new Memo<>();
    private final Memo<Totals, Fit> fits = new Memo<>();

    record Prior(Mixture mixture, PriorSize size) {}

    /** A mixture's law, or the reason that it has none. */
    record Posterior(Optional<ArmDistribution> law, String problem, double meanMark, double stableVariance) {
        static Posterior of(Mixture mixture) {
            Optional<ArmDistribution> law = mixture.isProper() ? Optional.of(mixture.law()) : Optional.empty();
            return new Posterior(
                    law,
                    mixture.problem().orElse("an arm's posterior is improper, or has no finite variance"),
                    mixture.meanMark(),
                    law.map(ArmDistribution::stableVariance).orElse(Double.POSITIVE_INFINITY));
        }
    }

    BayesianFitter(
            Borrowing borrowing, BayesianOptions options, Question question, boolean marked, boolean readsExternal) {
        this.readsExternal = readsExternal;
        this.borrowing = borrowing;
        this.question = question;
        this.marked = marked;
        initial = options.initialPrior().map(PriorSpec::mixture);
        treatedPrior = options.treatedPrior().map(PriorSpec::mixture).or(() -> initial);
        sigma = options.outcomeSd();
        boundary = question.direction().benefit(options.delta() - question.margin());
    }

    @Override
    public Fit fit(Dataset data, RandomStream random) {
        return totals(data)
                .map(totals -> remember(totals.external(), fits, totals, this::fit))
                .orElse(Wald.NO_VARIATION);
    }

    private Fit fit(Totals totals) {
        Totals.External external = totals.external();
        Prior prior = prior(external);
        if (totals.control().size() == 0
                && prior.mixture().terms().stream()
                        .map(Mixture.Term::part)
                        .toList()
                        .equals(List.of(Borrowing.ignorance(external)))) {
            return new Fit.Failure("no controls, and nothing to borrow");
        }
        Posterior control = control(totals);
        Posterior experimental = treated(totals);
        if (control.law().isEmpty() || experimental.law().isEmpty()) {
            return new Fit.Failure((control.law().isEmpty() ? control : experimental).problem());
        }
        ArmDistribution law = control.law().get();
        ContinuousDistribution difference = experimental.law().get().minus(law);
        double deviation = Math.sqrt(difference.variance());
        double tail = (1 - question.confidence()) / 2;
        double noBenefit = noBenefit(difference);
        Fit.Success fit = Fit.Success.of(
                new Fit.Estimate(
                        difference.mean(), deviation, difference.quantile(tail), difference.quantile(1 - tail)),
                new Fit.Test(question.direction().benefit(difference.mean() - boundary) / deviation, pValue(noBenefit)),
                1 - noBenefit,
                law.mean(),
                prior.size().elir(),
                prior.size().moment(),
                externalWeight(totals, control));
        return marked ? fit.and(control.meanMark()) : fit;
    }

    @Override
    public double effectiveSize(Dataset data) {
        return totals(data)
                .flatMap(totals -> control(totals)
                        .law()
                        .map(law -> PriorSize.moment(law, totals.external().variance())))
                .orElse(Double.NaN);
    }

    private Optional<Totals> totals(Dataset data) {
        return Totals.of(data, sigma)
                .map(all -> new Totals(all.treated(), all.control(), borrowing.reduce(all.external())));
    }

    private Posterior control(Totals totals) {
        Totals.External external = totals.external();
        return remember(
                external,
                controls,
                List.of(external, totals.control()),
                key -> Posterior.of(prior(external).mixture().update(totals.control())));
    }

    private double externalWeight(Totals totals, Posterior control) {
        Posterior without = unaided(initial, alone, totals.external(), totals.control());
        return Math.max(0, 1 - control.stableVariance() / without.stableVariance());
    }

    Prior prior(Totals.External external) {
        return remember(external, priors, external, key -> {
            Mixture mixture = borrowing.prior(external);
            return new Prior(mixture, PriorSize.of(mixture, external.variance()));
        });
    }

    Posterior treated(Totals totals) {
        return unaided(treatedPrior, treated, totals.external(), totals.treated());
    }

    /** The posterior of an arm that borrows nothing. */
    private static Posterior unaided(
            Optional<Mixture> prior, Memo<Arm, Posterior> memo, Totals.External external, Arm arm) {
        return remember(
                external,
                memo,
                arm,
                key -> Posterior.of(prior.orElseGet(() -> Mixture.of(Borrowing.ignorance(external)))
                        .update(arm)));
    }

    private static <K, V> V remember(Totals.External external, Memo<K, V> memo, K key, Function<K, V> function) {
        return external.isBinary() ? memo.get(key, function) : function.apply(key);
    }

    double noBenefit(ContinuousDistribution difference) {
        double below = Math.max(0, Math.min(1, difference.below(boundary)));
        return question.direction() == Direction.GREATER ? below : 1 - below;
    }

    double pValue(double noBenefit) {
        return question.sides() == 1 ? noBenefit : 2 * Math.min(noBenefit, 1 - noBenefit);
    }

    @Override
    public Details details(Dataset data, RandomStream random) {
        return new PriorDetails(this, borrowing, Totals.of(data, sigma).orElseThrow(), question)
                .details()
                .with(readsExternal ? PatientsUsed.everyone(data) : PatientsUsed.trialAnd(data, 0));
    }
}
