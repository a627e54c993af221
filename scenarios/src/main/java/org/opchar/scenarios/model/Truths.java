package org.opchar.scenarios.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/** Derives true effects for one plan, and computes each distinct one once. Not thread-safe; its results are. */
public final class Truths {
    /** An integration error above this share of the spread of patients' expected outcomes leaves no truth. */
    private static final double USELESS_ERROR = 2e-4;

    private final Map<EffectIntegral.Integrand, Truth> derived = new HashMap<>();
    private final Consumer<String> warnings;

    /** The true effect in one replicate, given its trial's per-study values. */
    @FunctionalInterface
    interface Truth {
        double given(Frame lets, RandomStream stream);
    }

    public Truths(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    static Truth stated(Formula formula) {
        return (lets, stream) -> formula.evaluate(lets)[0];
    }

    /** E[outcome | arm = 1] - E[outcome | arm = 0] in a population whose parameters are bound. */
    Truth derive(Population trial, OutcomeKind kind) {
        return derived.computeIfAbsent(EffectIntegral.Integrand.of(trial), integrand -> integrate(integrand, kind));
    }

    private Truth integrate(EffectIntegral.Integrand integrand, OutcomeKind kind) {
        if (integrand.treated().equals(integrand.control())) {
            return (lets, stream) -> 0;
        }
        if (integrand.usesLets()) {
            return EffectIntegral.quick(integrand)::estimate;
        }
        EffectIntegral.Result result = EffectIntegral.precise(integrand, kind == OutcomeKind.BINARY);
        if (!(result.relativeError() <= USELESS_ERROR)) {
            warnings.accept(
                    integrand.treated().place() + ": the outcome's mean could not be computed precisely and may"
                            + " not exist, so bias, rMSE and coverage are left empty; state the effect with truth: if you know it");
            return (lets, stream) -> Double.NaN;
        }
        return (lets, stream) -> result.effect();
    }
}
