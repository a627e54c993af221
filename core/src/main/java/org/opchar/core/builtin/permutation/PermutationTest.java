package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;

/**
 * {@code edpt}: the p-value is the share of the trial's possible assignments whose statistic is at least the observed
 * one, ties included. The estimate is the working model's posterior mean, which external bias does affect.
 */
public sealed class PermutationTest implements Method<PermutationSettings> {
    public static final String SOURCE = "Ren, Ferrari, Fortini, Ventz and Trippa, arXiv:2506.04128";

    @Override
    public String id() {
        return "edpt";
    }

    @Override
    public String summary() {
        return "permutation test scored by a Bayesian model of the trial and the external data";
    }

    @Override
    public String source() {
        return SOURCE;
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.GUARANTEED.profile(
                "Permutation test with external data",
                "Use it when type I error must hold whatever the external data are, above all if the effect may differ between subgroups.");
    }

    @Override
    public PermutationSettings defaults() {
        return PermutationSettings.usual(true);
    }

    @Override
    public Traits traits() {
        return traits(defaults());
    }

    @Override
    public Traits traits(PermutationSettings options) {
        Map<OutcomeKind, Estimand> estimands = new EnumMap<>(OutcomeKind.class);
        boolean logistic = options.modelFor(OutcomeKind.BINARY) == PermutationSettings.Model.LOGISTIC;
        estimands.put(OutcomeKind.BINARY, logistic ? Estimand.LOG_ODDS_RATIO : Estimand.RISK_DIFFERENCE);
        if (options.modelFor(OutcomeKind.CONTINUOUS) == PermutationSettings.Model.NORMAL) {
            estimands.put(OutcomeKind.CONTINUOUS, Estimand.MEAN_DIFFERENCE);
        }
        Traits traits = new Traits(
                estimands,
                Set.of(
                        Traits.Trait.ESTIMATES,
                        Traits.Trait.NEEDS_TRIAL_CONTROLS,
                        Traits.Trait.NEEDS_COMPLETE_COVARIATES,
                        options.statistic() == PermutationSettings.Statistic.M
                                ? Traits.Trait.TESTS_TWO_SIDED
                                : Traits.Trait.TESTS_ONE_SIDED));
        return options.borrow() ? traits.with(Traits.Trait.BORROWS) : traits;
    }

    @Override
    public Optional<List<String>> covariates(PermutationSettings options) {
        if (options.modelFor(OutcomeKind.BINARY) == PermutationSettings.Model.BETABINOMIAL) {
            return Optional.of(options.modifiers());
        }
        return options.covariates().map(some -> options.named());
    }

    @Override
    public Optional<String> refusal(PermutationSettings options, Question question, Layout layout) {
        return options.modelFor(layout.kind()) == PermutationSettings.Model.BETABINOMIAL
                        && !options.shift().isEmpty()
                ? Optional.of("has no coefficients to shift in the betabinomial model")
                : Analysis.unknownAmong(
                        Stream.concat(options.named().stream(), options.strata().stream())
                                .toList(),
                        layout);
    }

    @Override
    public List<String> notes(PermutationSettings options, Question question, Layout layout) {
        List<String> notes = new ArrayList<>();
        if (options.statistic() == PermutationSettings.Statistic.M) {
            notes.add(
                    "the statistic m is two-sided, so it rejects for harm as well as for benefit; m1 and m2 look for benefit only");
        }
        notes.addAll(PermutationBudget.notes(options.permutations(), options.strata(), question.alpha(), layout));
        return notes;
    }

    @Override
    public Map<String, String> idleOptions(PermutationSettings options, Layout layout) {
        PermutationSettings.Model model = options.modelFor(layout.kind());
        List<String> names = switch (model) {
            case NORMAL -> List.of("prior_a", "prior_b");
            case LOGISTIC -> List.of("prior_a", "prior_b", "outcome_sd");
            case BETABINOMIAL -> List.of("covariates", "standardize", "prior_variance", "outcome_sd");
        };
        Map<String, String> idle = new HashMap<>();
        names.forEach(name -> idle.put(name, "in the " + Keywords.of(model) + " model"));
        if (options.statistic() != PermutationSettings.Statistic.M1) {
            idle.put("delta", "without statistic = m1");
        }
        return idle;
    }

    @Override
    public List<Caution> cautions(PermutationSettings options, Dataset data) {
        if (options.standardize() || options.modelFor(data.outcomeKind()) == PermutationSettings.Model.BETABINOMIAL) {
            return List.of();
        }

        String advice = "set standardize to true";
        return Stream.concat(
                        FixedScales.ofOutcome(data, options.outcomeSd(), "standardize", "false", advice).stream(),
                        FixedScales.ofCovariates(
                                data,
                                covariates(options).orElse(data.layout().covariateNames()),
                                1,
                                "standardize",
                                "false",
                                advice)
                                .stream())
                .toList();
    }

    @Override
    public String streamName() {
        return PermutationBudget.STREAM;
    }

    @Override
    public Fitter prepare(PermutationSettings options, Question question) {
        return new PermutationFitter(options, question);
    }

    /** {@code test_a}: the same without the external data. */
    public static final class TrialOnly extends PermutationTest {
        @Override
        public String id() {
            return "test_a";
        }

        @Override
        public String summary() {
            return "the permutation test without external data";
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.COMPARATORS.profile(
                    "Permutation test on the trial alone",
                    "It shows how much of the permutation test's power comes from the external data.");
        }

        @Override
        public PermutationSettings defaults() {
            return PermutationSettings.usual(false);
        }

        @Override
        public List<String> unusedOptions() {
            return List.of("borrow");
        }

        @Override
        public Traits traits(PermutationSettings options) {
            return super.traits(options).with(Traits.Trait.COMPARATOR);
        }

        @Override
        public Optional<String> refusal(PermutationSettings options, Question question, Layout layout) {
            return options.borrow()
                    ? Optional.of("never borrows; edpt does")
                    : super.refusal(options, question, layout);
        }
    }
}
