package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** Holds the observed statistic against those of other assignments. */
final class PermutationFitter implements Method.Fitter {
    private static final double TIE = 1e-9;

    private static final int MOST_SUBGROUPS_SHOWN = 32;

    private final PermutationSettings settings;
    private final PermutationSettings ofModel;
    private final Question question;
    private final PermutationBudget budget;

    private final double halfWidth;

    PermutationFitter(PermutationSettings settings, Question question) {
        this.settings = settings;
        this.question = question;
        ofModel = settings.ofModelAlone();
        budget = new PermutationBudget(settings.permutations(), question.alpha(), 1);
        halfWidth = Normal.halfWidth(question.confidence());
    }

    @Override
    public Fit fit(Dataset data, RandomStream random) {
        return test(reference(data, random), false);
    }

    @Override
    public Fit decide(Dataset data, RandomStream random) {
        return test(reference(data, random), true);
    }

    private Reference reference(Dataset data, RandomStream random) {
        return data.derive(new Reference.Key(ofModel, question.direction(), random));
    }

    private Fit test(Reference reference, boolean stopsEarly) {
        synchronized (reference) {
            double observed = statistic(reference, reference.observed);
            if (Double.isNaN(observed)) {
                return new Fit.Failure("working model not converged");
            }
            double pValue;
            if (isExact(reference)) {
                AllAssignments all = new AllAssignments(reference.randomization, reference.data);
                if (!all.isFeasible()) {
                    return PermutationBudget.TOO_MANY;
                }
                pValue = share(reference, all, observed - tie(observed));
            } else {
                pValue = sampled(reference, observed - tie(observed), stopsEarly);
            }
            double estimate = effect(reference, Vectors.dot(reference.data.shares, reference.observed.means));
            double deviation = reference.data.scale * reference.model.deviationOfMean(reference.randomization.observed);
            return Fit.Success.of(
                    new Fit.Estimate(
                            estimate, deviation, estimate - halfWidth * deviation, estimate + halfWidth * deviation),
                    new Fit.Test(observed, budget.pValue(pValue)));
        }
    }

    private boolean isExact(Reference reference) {
        return budget.isExact(reference.isQuickToEnumerate());
    }

    private double share(Reference reference, AllAssignments all, double level) {
        double[] sums = new double[2];
        Predicate<Scored> isHit = reaching(reference, level);
        all.forEach((assignment, chance) -> sums[isHit.test(reference.model.sketch(assignment)) ? 1 : 0] += chance);
        return sums[1] / (sums[0] + sums[1]);
    }

    /** (1 + hits) / (1 + J). It may stop once the draws that are left cannot carry that across alpha. */
    private double sampled(Reference reference, double level, boolean stopsEarly) {
        Supplier<Scored> posteriors = reference.draws(budget.draws);
        Predicate<Scored> isHit = reaching(reference, level);
        int hits = 0;
        for (int left = budget.draws; left > 0 && !(stopsEarly && budget.isSettled(hits, left)); left--) {
            hits += isHit.test(posteriors.get()) ? 1 : 0;
        }
        return budget.share(hits);
    }

    /** An assignment that cannot be scored counts against the observed one, which keeps the level. */
    private Predicate<Scored> reaching(Reference reference, double level) {
        double threshold = settings.delta() / reference.data.scale;
        return posterior -> posterior.reaches(level, settings.statistic(), threshold, reference.data.shares);
    }

    private double statistic(Reference reference, Posterior posterior) {
        return posterior.statistic(
                settings.statistic(), settings.delta() / reference.data.scale, reference.data.shares);
    }

    private static double tie(double statistic) {
        return TIE * Math.max(1, Math.abs(statistic));
    }

    /** On the outcome's own scale. */
    private double effect(Reference reference, double benefit) {
        return question.direction().benefit(benefit) * reference.data.scale;
    }

    @Override
    public Details details(Dataset data, RandomStream random) {
        Reference reference = reference(data, random);
        Map<String, Double> quantities = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        synchronized (reference) {
            double observed = statistic(reference, reference.observed);
            boolean exact = isExact(reference);
            if (exact) {
                quantities.put(
                        "p_strict",
                        share(
                                reference,
                                new AllAssignments(reference.randomization, reference.data),
                                observed + tie(observed)));
            } else {
                quantities.put("permutations", (double) budget.draws);
            }
            warnings.addAll(budget.warnings(
                    exact ? Double.NaN : sampled(reference, observed - tie(observed), false),
                    exact,
                    reference.randomization));
        }
        WorkingData working = reference.data;
        if (working.subgroups() > MOST_SUBGROUPS_SHOWN) {
            warnings.add("the modifiers make " + Names.count(working.subgroups(), "subgroup") + ", too many to list");
        } else if (!settings.modifiers().isEmpty()) {
            IntStream.range(0, working.subgroups())
                    .boxed()
                    .sorted(Comparator.comparing(k -> describe(data, working.examples[k])))
                    .forEach(k -> {
                        String name = "[" + describe(data, working.examples[k]) + "]";
                        quantities.put("patients" + name, Math.rint(working.shares[k] * working.trialSize));
                        quantities.put("effect" + name, effect(reference, reference.observed.means[k]));
                        quantities.put("effect_sd" + name, working.scale * reference.observed.deviations[k]);
                    });
        }
        if (reference.model instanceof LaplaceModel
                && settings.statistic() != PermutationSettings.Statistic.M
                && hasPerfectSubgroup(data, working)) {
            warnings.add(
                    "every treated patient of a subgroup has the better outcome, which costs the logistic m1 and m2 most of their power;"
                            + " m and the betabinomial model do not suffer from it");
        }
        return new Details(quantities, warnings);
    }

    private String describe(Dataset data, int patient) {
        return settings.modifiers().stream()
                .map(name -> {
                    Covariate covariate = data.covariates().get(data.indexOf(name));
                    double value = data.trial().covariate(data.indexOf(name), patient);
                    return name + "="
                            + (covariate.isCategorical() ? covariate.levels().get((int) value) : Numbers.format(value));
                })
                .collect(Collectors.joining(" "));
    }

    private static boolean hasPerfectSubgroup(Dataset data, WorkingData working) {
        return Arrays.stream(data.trial().patientsIn(true))
                .boxed()
                .collect(Collectors.toMap(
                        patient -> working.subgroup[patient], patient -> working.outcomes[patient], Math::min))
                .containsValue(1.0);
    }
}
