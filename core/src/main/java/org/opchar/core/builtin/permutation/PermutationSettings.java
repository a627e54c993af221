package org.opchar.core.builtin.permutation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;

/** The options of {@code edpt} and {@code test_a}. */
public record PermutationSettings(
        @Option("normal, logistic or betabinomial; auto is logistic for a binary outcome, and else normal")
        Optional<Model> model,

        @Option("m is two-sided; m1 and m2 look for benefit only")
        Statistic statistic,

        @Option("those that predict the outcome; auto takes all")
        Optional<List<String>> covariates,

        @Option("the covariates that may change the effect, and define the subgroups")
        List<String> modifiers,

        @Option("covariates, or intercept, with an extra coefficient in the trial")
        List<String> shift,

        @Option("the covariates that randomization was stratified by; arms are shuffled within them")
        List<String> strata,

        @Option("scales the outcome and continuous covariates by the trial's mean and SD")
        boolean standardize,

        @Option("of every coefficient; auto is 10 for normal and 100 for logistic")
        Optional<Double> priorVariance,

        @Option(value = "the normal model's outcome SD, after any standardizing", synonym = "sigma")
        double outcomeSd,

        @Option("the beta prior's responders") double priorA,
        @Option("the beta prior's non-responders") double priorB,

        @Option(value = "the benefit that m1 asks about, on the scale of the estimate", synonym = "threshold")
        double delta,

        @Option("false leaves out the external patients") boolean borrow,

        @Option(PermutationBudget.OPTION) String permutations) {
    static final String INTERCEPT = "intercept";

    /** The working models. */
    public enum Model {
        NORMAL,
        LOGISTIC,
        BETABINOMIAL
    }

    /** What an assignment is scored by. */
    public enum Statistic {
        /** The log marginal likelihood of the trial, given the external data. */
        M,
        /** Minus the log posterior chance that no subgroup benefits. */
        M1,
        /** The expected gain from treating each subgroup with its better arm instead of the control. */
        M2
    }

    public PermutationSettings {
        priorVariance.ifPresent(value -> Options.require(value > 0, "prior_variance", "above 0", value));
        Options.require(outcomeSd > 0, "outcome_sd", "above 0", outcomeSd);
        Options.require(priorA > 0, "prior_a", "above 0", priorA);
        Options.require(priorB > 0, "prior_b", "above 0", priorB);
        PermutationBudget.draws(permutations);
    }

    static PermutationSettings usual(boolean borrow) {
        return new PermutationSettings(
                Optional.empty(),
                Statistic.M,
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(),
                true,
                Optional.empty(),
                1,
                1,
                1,
                0,
                borrow,
                PermutationBudget.AUTO);
    }

    Model modelFor(OutcomeKind kind) {
        return model.orElse(kind == OutcomeKind.BINARY ? Model.LOGISTIC : Model.NORMAL);
    }

    /** The covariates of the model, where they are named. The strata are no part of it. */
    List<String> named() {
        return Stream.of(covariates.orElse(List.of()), modifiers, shifted())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    List<String> shifted() {
        return shift.stream().filter(name -> !name.equals(INTERCEPT)).toList();
    }

    /** The same without the choices that leave every assignment's posterior as it is. */
    PermutationSettings ofModelAlone() {
        return new PermutationSettings(
                model,
                Statistic.M,
                covariates,
                modifiers,
                shift,
                strata,
                standardize,
                priorVariance,
                outcomeSd,
                priorA,
                priorB,
                0,
                borrow,
                PermutationBudget.AUTO);
    }
}
