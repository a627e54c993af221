package org.opchar.scenarios.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.Operator;
import org.opchar.scenarios.source.Place;

/** Derives true effects for one plan, and computes each distinct one once. Not thread-safe; its results are. */
public final class Truths {
    /** An integration error above this share of the outcome's scale could show beside the Monte Carlo error. */
    private static final double NOTABLE_ERROR = 2e-4;

    private static final long ROUGH_ROWS = 1 << 12;
    private static final double NOTABLE_ROUGH_ERROR = 4e-3;

    private final Map<EffectIntegral.Integrand, Truth> derived = new HashMap<>();
    private final Map<List<Object>, Lazy> survival = new ConcurrentHashMap<>();
    private final Consumer<String> warnings;
    private final boolean derives;
    private final boolean heedsStated;

    /** The true effect in one replicate, given its trial's per-study values. */
    @FunctionalInterface
    interface Truth {
        double given(Frame lets, RandomStream stream);
    }

    public Truths(Consumer<String> warnings) {
        this(warnings, true, true);
    }

    private Truths(Consumer<String> warnings, boolean derives, boolean heedsStated) {
        this.heedsStated = heedsStated;
        this.warnings = warnings;
        this.derives = derives;
    }

    /** Leaves derived truths unknown, which spares the integrals where only rejections count. */
    public static Truths skipped() {
        return new Truths(warning -> {}, false, true);
    }

    /** Derives the truth even where a scenario states one, to hold the two against each other. */
    public static Truths ignoringStated() {
        return new Truths(warning -> {}, true, false);
    }

    boolean heedsStated() {
        return heedsStated;
    }

    public boolean derives() {
        return derives;
    }

    static Truth stated(Formula formula) {
        return (lets, stream) -> formula.evaluate(lets)[0];
    }

    /** E[outcome | arm = 1] - E[outcome | arm = 0] in a population whose parameters are bound. Times are first logged. */
    Truth derive(Population trial, OutcomeKind kind) {
        if (!derives) {
            return (lets, stream) -> Double.NaN;
        }
        if (trial.recording().cured().isPresent()) {
            // The cured have no time to take the logarithm of.
            boolean alike = SurvivalIntegral.Arm.of(trial, 1, false).equals(SurvivalIntegral.Arm.of(trial, 0, false));
            return (lets, stream) -> alike ? 0 : Double.NaN;
        }
        Formula outcome = kind.hasEvents()
                ? new Formula(
                        new Expression.Call(
                                Operator.LOG, List.of(trial.outcome().expression())),
                        trial.outcome().place())
                : trial.outcome();
        return derived.computeIfAbsent(
                EffectIntegral.Integrand.of(trial, outcome), integrand -> integrate(integrand, kind));
    }

    /** Each is integrated when a method first needs it. */
    SurvivalTruths survival(Population trial, List<Covariate> shown, double share) {
        if (!derives) {
            return SurvivalTruths.UNKNOWN;
        }
        Map<SurvivalTarget, Lazy> own = new ConcurrentHashMap<>();
        return (target, precise) -> own.computeIfAbsent(target, key -> {
                    SurvivalIntegral.Integrand integrand = SurvivalIntegral.Integrand.of(trial, shown, share, target);
                    return survival.computeIfAbsent(
                            List.of(integrand, target), both -> new Lazy(new SurvivalIntegral(integrand, target)));
                })
                .get(precise);
    }

    private static final class Lazy {
        private final SurvivalIntegral integral;
        private SurvivalTruths.@Nullable Value rough;
        private SurvivalTruths.@Nullable Value refined;

        Lazy(SurvivalIntegral integral) {
            this.integral = integral;
        }

        synchronized SurvivalTruths.Value get(boolean precise) {
            if (rough == null) {
                rough = integral.rough();
            }
            if (!precise) {
                return rough;
            }
            if (refined == null) {
                refined = integral.refine(rough);
            }
            return refined;
        }
    }

    private Truth integrate(EffectIntegral.Integrand integrand, OutcomeKind kind) {
        if (integrand.treated().equals(integrand.control())) {
            return (lets, stream) -> 0;
        }
        if (integrand.usesLets()) {
            return EffectIntegral.quick(integrand)::estimate;
        }
        // A file's rows make the integrand jump, so it settles slowly, and hardly any method estimates a mean log time.
        boolean rough = kind.hasEvents() && integrand.readsFile();
        EffectIntegral.Result result = EffectIntegral.precise(
                integrand, kind == OutcomeKind.BINARY, rough ? ROUGH_ROWS : EffectIntegral.MOST_ROWS);
        if (!(result.error() <= (rough ? NOTABLE_ROUGH_ERROR : NOTABLE_ERROR) * result.scale())) {
            Place place = integrand.treated().place();
            if (!result.steady()) {
                warnings.accept(
                        place + ": the outcome's tails are so heavy that its mean may not exist, so bias, rMSE and"
                                + " coverage are left empty; state the effect with truth: if you know it");
                return (lets, stream) -> Double.NaN;
            }
            warnings.accept(place + ": the true effect is integrated only to a standard error of "
                    + Numbers.significant(result.error(), 1) + ", which adds to the Monte Carlo error of the bias");
        }
        return (lets, stream) -> result.effect();
    }
}
