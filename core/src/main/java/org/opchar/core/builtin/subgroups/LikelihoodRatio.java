package org.opchar.core.builtin.subgroups;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.builtin.common.ComparatorMethod;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;

/** The drop in a logistic regression's deviance from adding the arm terms, against chi-square on the rank that they add. */
public abstract sealed class LikelihoodRatio implements ComparatorMethod<LikelihoodRatio.Settings> {
    private final boolean pools;

    /** The options of {@code lrt} and {@code lrt_ed}. */
    public record Settings(
            @Option(COVARIATES) Optional<List<String>> covariates,
            @Option(MODIFIERS) List<String> modifiers) {}

    LikelihoodRatio(boolean pools) {
        this.pools = pools;
    }

    /** {@code lrt}. */
    public static final class TrialOnly extends LikelihoodRatio {
        public TrialOnly() {
            super(false);
        }
    }

    /** {@code lrt_ed}. */
    public static final class Pooled extends LikelihoodRatio {
        public Pooled() {
            super(true);
        }
    }

    @Override
    public String id() {
        return pools ? "lrt_ed" : "lrt";
    }

    @Override
    public String summary() {
        return "logistic likelihood-ratio test for an effect in any subgroup, "
                + (pools ? "with all controls pooled" : "trial only");
    }

    @Override
    public MethodProfile profile() {
        return pools
                ? MethodProfile.Family.COMPARATORS.profile(
                        "Likelihood-ratio test with pooled controls",
                        "It shows what pooling does to type I error in a logistic model.")
                : MethodProfile.Family.COMPARATORS.profile(
                        "Likelihood-ratio test",
                        "It shows the power of a logistic test for subgroup effects that borrows nothing.");
    }

    @Override
    public Traits traits() {
        return pools ? TESTS.with(Traits.Trait.BORROWS) : TESTS;
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), List.of());
    }

    @Override
    public Optional<List<String>> covariates(Settings options) {
        return PatientRows.including(options.covariates(), options.modifiers());
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return Analysis.unknownAmong(options.modifiers(), layout);
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return (data, random) -> {
            PatientRows rows = PatientRows.of(data);
            double[] outcomes = Arrays.copyOf(rows.outcomes(), pools ? rows.size() : rows.trialSize());
            double[][] covariates = rows.matrix(covariates(options));
            PatientLogistic without = new PatientLogistic(covariates, outcomes);
            PatientLogistic with = new PatientLogistic(
                    Basis.join(covariates, ComparatorMethod.armTerms(rows, options.modifiers())), outcomes);
            return without.converged() && with.converged()
                    ? ComparatorMethod.chiSquare(
                            Math.max(0, without.deviance() - with.deviance()), with.rank() - without.rank())
                    : new Fit.Failure("logistic model not converged");
        };
    }
}
