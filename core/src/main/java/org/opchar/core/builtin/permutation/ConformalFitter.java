package org.opchar.core.builtin.permutation;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.opchar.core.builtin.causal.DoublyRobust;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.models.causal.Augmentation;
import org.opchar.core.random.RandomStream;

/** Holds the observed {@link SelectiveStatistic} against those of other assignments, each of which selects anew. */
final class ConformalFitter implements Method.Fitter {
    private static final Fit TOO_FEW = new Fit.Failure("an arm has fewer than two patients");

    private final ConformalBorrowing.Settings settings;
    private final Question question;
    private final PermutationBudget budget;
    private final double nullEffect;

    ConformalFitter(ConformalBorrowing.Settings settings, Question question) {
        this.settings = settings;
        this.question = question;
        budget = new PermutationBudget(settings.permutations(), question.alpha(), question.sides());
        nullEffect = settings.theta0().orElse(question.direction().benefit(-question.margin())) + 0.0;
    }

    /** The weight of the assignments whose statistic is at least the observed one, and at most it. */
    private final class Hits {
        private final SelectiveStatistic statistic;
        private final double observed;
        private double above;
        private double below;
        private double all;
        private Optional<Fit.Failure> failure = Optional.empty();

        Hits(SelectiveStatistic statistic, double observed) {
            this.statistic = statistic;
            this.observed = observed;
        }

        void add(Assignment assignment, double weight) {
            Augmentation model = statistic.select(assignment).model();
            failure = failure.or(model::failure);
            double benefit = question.direction().benefit(model.linearEstimate());
            above += benefit >= observed - statistic.slack ? weight : 0;
            below += benefit <= observed + statistic.slack ? weight : 0;
            all += weight;
        }

        double count() {
            return question.sides() == 1 ? above : Math.min(above, below);
        }
    }

    @Override
    public Fit fit(Dataset data, RandomStream random) {
        return test(data, random, false);
    }

    @Override
    public Fit decide(Dataset data, RandomStream random) {
        return test(data, random, true);
    }

    private Fit test(Dataset data, RandomStream random, boolean stopsEarly) {
        if (Math.min(
                        data.trial().experimental().patients(),
                        data.trial().control().patients())
                < 2) {
            return TOO_FEW;
        }
        Randomization randomization = new Randomization(data, settings.strata());
        SelectiveStatistic statistic = statistic(data);
        SelectiveStatistic.Selection observed = statistic.select(randomization.observed);
        double estimate = observed.model().linearEstimate();
        Hits hits = new Hits(statistic, question.direction().benefit(estimate));
        hits.failure = observed.model().failure();
        double share;
        if (isExact(randomization)) {
            AllAssignments all = new AllAssignments(randomization, statistic.identifiers(data));
            if (!all.isFeasible()) {
                return PermutationBudget.TOO_MANY;
            }
            all.forEach(hits::add);
            share = hits.count() / hits.all;
        } else {
            Shuffles shuffles = new Shuffles(randomization, random.generator());
            for (int left = budget.draws;
                    left > 0 && !(stopsEarly && budget.isSettled((int) hits.count(), left));
                    left--) {
                hits.add(shuffles.get(), 1);
            }
            share = budget.share((int) hits.count());
        }
        return hits.failure.isPresent()
                ? hits.failure.get()
                : Fit.Success.of(
                        new Fit.Estimate(estimate + nullEffect, Double.NaN, Double.NaN, Double.NaN),
                        new Fit.Test(hits.observed, budget.pValue(share)),
                        observed.kept());
    }

    private SelectiveStatistic statistic(Dataset data) {
        return new SelectiveStatistic(
                data, nullEffect, settings.screen(), DoublyRobust.ratio(settings.varianceRatio(), data));
    }

    private boolean isExact(Randomization randomization) {
        return budget.isExact(randomization.count() <= PermutationBudget.MOST_FOR_AUTO);
    }

    @Override
    public Details details(Dataset data, RandomStream random) {
        Randomization randomization = new Randomization(data, settings.strata());
        SelectiveStatistic.Selection observed = statistic(data).select(randomization.observed);
        boolean exact = isExact(randomization);
        double pValue = exact
                ? Double.NaN
                : requireNonNull(((Fit.Success) fit(data, random)).test()).pValue();
        return new Details(
                        exact ? Map.of() : Map.of("permutations", (double) budget.draws),
                        budget.warnings(pValue, exact, randomization))
                .with(PatientsUsed.trialAnd(data, observed.kept()))
                .plus(observed.model().diagnostics(data));
    }
}
