package org.opchar.core.builtin.trial;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.numerics.Memo;

/**
 * {@code binomial}: the exact one-sided test of one arm's rate against a stated one. The estimate is the observed rate r less
 * that one, with standard error sqrt(r (1 - r) / n), and the interval that of Clopper and Pearson (1934), shifted likewise. If all
 * outcomes are alike, that error would be 0, so it then adds a responder and a non-responder.
 */
public final class ExactBinomial implements Method<ExactBinomial.Settings> {
    /** The options of {@code binomial}. */
    public record Settings(
            @Option("required: the rate of outcome 1 under the null hypothesis")
            Optional<Double> nullRate) {
        public Settings {
            nullRate.ifPresent(rate -> Options.require(rate > 0 && rate < 1, "null_rate", "between 0 and 1", rate));
        }
    }

    @Override
    public String id() {
        return "binomial";
    }

    @Override
    public String summary() {
        return "exact test of a single arm's rate against a stated one";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.TRIAL_ALONE.profile(
                "Exact binomial test",
                "Use it for a single arm whose response rate is held against a fixed benchmark, as in Simon's two stages.",
                "Clopper and Pearson (1934), doi:10.1093/biomet/26.4.404");
    }

    @Override
    public Traits traits() {
        return Traits.of(
                OutcomeKind.BINARY, Traits.Trait.ESTIMATES, Traits.Trait.TESTS_ONE_SIDED, Traits.Trait.FOR_SINGLE_ARM);
    }

    @Override
    public boolean runsUnasked() {
        return false;
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty());
    }

    @Override
    public Optional<List<String>> covariates(Settings options) {
        return Optional.of(List.of());
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        if (!layout.singleArm()) {
            return Optional.of("is for a single arm, but this trial has controls");
        }
        return options.nullRate().isEmpty()
                ? Optional.of("needs the option null_rate, which has no default")
                : Optional.empty();
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        double nullRate = options.nullRate().orElse(Double.NaN);
        Memo<Cohort.ArmTotals, Fit> fits = new Memo<>();
        return (data, random) ->
                fits.get(data.trial().experimental(), arm -> fit((int) arm.sum(), arm.patients(), nullRate, question));
    }

    private static Fit fit(int ones, int patients, double nullRate, Question question) {
        double rate = (double) ones / patients;
        int added = ones == 0 || ones == patients ? 1 : 0;
        double steady = (ones + added) / (patients + 2.0 * added);
        double tail = (1 - question.confidence()) / 2;
        return Fit.Success.of(
                new Fit.Estimate(
                        rate - nullRate,
                        Math.sqrt(steady * (1 - steady) / (patients + 2 * added)),
                        lowerLimit(ones, patients, tail) - nullRate,
                        1 - lowerLimit(patients - ones, patients, tail) - nullRate),
                new Fit.Test(
                        question.direction().benefit(rate - nullRate) / Math.sqrt(nullRate * (1 - nullRate) / patients),
                        question.direction() == Direction.GREATER
                                ? Binomial.upperTail(ones, patients, nullRate)
                                : Binomial.lowerTail(ones, patients, nullRate)));
    }

    private static double lowerLimit(int ones, int patients, double tail) {
        return ones == 0
                ? 0
                : new BetaDistribution(null, ones, patients - ones + 1, 1e-14).inverseCumulativeProbability(tail);
    }
}
