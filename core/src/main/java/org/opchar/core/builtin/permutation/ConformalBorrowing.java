package org.opchar.core.builtin.permutation;

import java.util.List;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.builtin.causal.AverageEffectMethod;
import org.opchar.core.builtin.causal.DoublyRobust;
import org.opchar.core.builtin.common.NamedMethod;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;

/**
 * {@code conformal-borrowing}: a randomization test of a {@link SelectiveStatistic}. External patients never change arms, and every
 * assignment repeats the selection, so the test is exact whatever they are like. The estimate is not protected in that way.
 */
public final class ConformalBorrowing extends NamedMethod<ConformalBorrowing.Settings> {
    /** The options of {@code conformal-borrowing}. */
    public record Settings(
            @Option("the level of the test that excludes an external patient; 0 borrows all, and 1 none")
            double screen,

            @Option(AverageEffectMethod.RATIO) Optional<Double> varianceRatio,

            @Option("the covariates that randomization was stratified by; arms are shuffled within them")
            List<String> strata,

            @Option(PermutationBudget.OPTION) String permutations,
            @Option(AverageEffectMethod.THETA0) Optional<Double> theta0) {
        public Settings {
            Options.require(screen >= 0 && screen <= 1, "screen", "from 0 to 1", screen);
            DoublyRobust.requireRatio(varianceRatio);
            PermutationBudget.draws(permutations);
        }
    }

    public ConformalBorrowing() {
        super(
                "conformal-borrowing",
                "borrows the external patients who resemble the trial's controls, in an exact randomization test",
                "Zhu, Yang and Wang (2025), arXiv:2410.11713");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.GUARANTEED.profile(
                "Conformal selective borrowing",
                "Use it when only some external patients are comparable, and the test must be exact. Its estimate can still be biased, and has no interval.");
    }

    @Override
    public Traits traits() {
        return AverageEffectMethod.TRAITS.with(
                Traits.Trait.BORROWS, Traits.Trait.NEEDS_TRIAL_CONTROLS, Traits.Trait.LACKS_STANDARD_ERROR);
    }

    @Override
    public Settings defaults() {
        return new Settings(0.6, Optional.empty(), List.of(), PermutationBudget.AUTO, Optional.empty());
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("n_borrowed");
    }

    @Override
    public String meaning(String quantity) {
        return "the external patients kept";
    }

    @Override
    public String streamName() {
        return PermutationBudget.STREAM;
    }

    @Override
    public double nullEffect(Settings options, Question question) {
        return options.theta0().orElse(0.0);
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        if (layout.kind() == OutcomeKind.BINARY && (question.margin() > 0 || nullEffect(options, question) != 0)) {
            return Optional.of(
                    "cannot test a binary outcome against a margin or a theta0, as no shift of every outcome gives that effect");
        }
        return AverageEffectMethod.nullRefusal(options.theta0(), question, layout)
                .or(() -> Analysis.unknownAmong(options.strata(), layout));
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return PermutationBudget.notes(
                options.permutations(), options.strata(), question.alpha() / question.sides(), layout);
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return new ConformalFitter(options, question);
    }
}
