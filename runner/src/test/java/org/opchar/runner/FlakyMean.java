package org.opchar.runner;

import java.util.List;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;

/** A method for continuous outcomes that fails, falls back or breaks at random, as often as its options say. */
public final class FlakyMean implements Method<FlakyMean.Chances> {
    /** The chance of each kind of trouble. */
    public record Chances(double failure, double fallback, double bug) {}

    @Override
    public String id() {
        return "flaky";
    }

    @Override
    public String summary() {
        return "the difference in means, plus noise";
    }

    @Override
    public Traits traits() {
        return Traits.of(OutcomeKind.CONTINUOUS, Trait.ESTIMATES, Trait.TESTS_TWO_SIDED, Trait.MAY_FALL_BACK);
    }

    @Override
    public Chances defaults() {
        return new Chances(0, 0, 0);
    }

    @Override
    public List<String> quantities(Chances options) {
        return List.of("noise");
    }

    @Override
    public Fitter prepare(Chances chances, Question question) {
        return (data, random) -> {
            double u = random.split("chance" + chances).generator().nextDouble();
            if (u < chances.bug()) {
                throw new ArrayIndexOutOfBoundsException();
            }
            if (u < chances.failure()) {
                return new Fit.Failure("bad luck");
            }
            double value =
                    data.trial().experimental().mean() - data.trial().control().mean() + u * u * u;
            double se = u < 2 * chances.failure() ? Double.NaN : 0.3 + u / 2;
            Fit.Success fit = Fit.Success.of(
                    new Fit.Estimate(value, se, value - 2 * se, value + 2 * se), new Fit.Test(value, 0.1 * u), u);
            return 1 - u < chances.fallback() ? fit.asFallback("whim") : fit;
        };
    }
}
