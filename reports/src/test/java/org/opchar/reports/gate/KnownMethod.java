package org.opchar.reports.gate;

import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Normal;

/** A method whose properties are known exactly: a uniform p-value, and a normal estimate with SD 1 about its bias. */
public final class KnownMethod implements Method<KnownMethod.Faults> {

    /** {@code inflation} multiplies its level. */
    public record Faults(double bias, double inflation, double failure) {}

    @Override
    public String id() {
        return "known";
    }

    @Override
    public String summary() {
        return "noise";
    }

    @Override
    public Traits traits() {
        return Traits.of(OutcomeKind.BINARY, Traits.Trait.ESTIMATES, Traits.Trait.TESTS_ONE_SIDED);
    }

    @Override
    public Faults defaults() {
        return new Faults(0, 1, 0);
    }

    @Override
    public Fitter prepare(Faults faults, Question question) {
        return (data, random) -> {
            UniformRandomProvider generator = random.generator();
            double p = generator.nextDouble();
            double value = faults.bias() + Normal.inverseSurvivalProbability(generator.nextDouble(1e-12, 1));
            return generator.nextDouble() < faults.failure()
                    ? new Fit.Failure("bad luck")
                    : Fit.Success.of(
                            new Fit.Estimate(value, 1, value - Normal.Z_95, value + Normal.Z_95),
                            new Fit.Test(0, Math.min(1, p / faults.inflation())));
        };
    }
}
