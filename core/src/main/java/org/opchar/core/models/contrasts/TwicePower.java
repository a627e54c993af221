package org.opchar.core.models.contrasts;

import java.util.List;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;

/**
 * The large-sample power of the one-sided tests, from true variances. With an effect of 0 these are type I errors.
 *
 * @param effect E: the true benefit, less that under the null
 * @param bias &Delta;*: by how much the trial's controls truly do better than the external ones
 * @param bound &Delta;0: what the tests take that to be at most
 */
public record TwicePower(Variances variances, double effect, double bias, double bound, double alpha) {
    /** Q(z - B), with B = (E - (1 - w) (&Delta;0 - &Delta;*)) / se. A weight of 1 gives t1. */
    public double power(double w) {
        return Normal.survivalProbability(Normal.inverseSurvivalProbability(alpha) - drift(w));
    }

    /** That of the test with this id. */
    public double powerOf(String id, double w) {
        return switch (id) {
            case "t1" -> power(1);
            case "t2" -> power(w);
            case "combined" -> combinedPower(w);
            case "naive" -> naivePower(w);
            default -> throw new IllegalArgumentException("no formula gives the power of " + id);
        };
    }

    public double combinedPower(double w) {
        return eitherExceeds(criticalValue(w), w);
    }

    public double naivePower(double w) {
        return eitherExceeds(Normal.inverseSurvivalProbability(alpha), w);
    }

    public double criticalValue(double w) {
        return new LargestNormal(variances, List.of(w)).criticalValue(alpha);
    }

    /**
     * The weight that gives t2 most power. With G = &Delta;0 - &Delta;*, it is (E ve + G v1) / (E (v0 + ve) - G v0), or 1
     * if that is not below 1. NaN if G is negative, as the test is then invalid.
     */
    public double optimalWeight() {
        double slack = bound - bias;
        if (slack < 0) {
            return Double.NaN;
        }
        return effect <= 0 || slack * (variances.treated() + variances.control()) >= effect * variances.control()
                ? 1
                : Math.min(
                        1,
                        (effect * variances.external() + slack * variances.treated())
                                / (effect * (variances.control() + variances.external())
                                        - slack * variances.control()));
    }

    /** E / (1 - w) + &Delta;*: as samples grow, the power of t2 tends to 1 for bounds below this, and to 0 above it. */
    public double designSensitivity(double w) {
        return (effect == 0 ? 0 : effect / (1 - w)) + bias;
    }

    private double drift(double w) {
        return (effect - (1 - w) * (bound - bias)) / variances.standardError(w);
    }

    /** One minus the bivariate normal distribution function, as an integral over the arcsine of the correlation. */
    private double eitherExceeds(double cutOff, double w) {
        double h = cutOff - drift(1);
        double k = cutOff - drift(w);
        double dependence = LargestNormal.RULE.integrate(
                u -> {
                    double cosine = StrictMath.cos(u);
                    return PortableMath.exp(
                            -(h - k) * (h - k) / (2 * cosine * cosine) - h * k / (1 + StrictMath.sin(u)));
                },
                0,
                Math.PI / 2 - variances.angle(w),
                1e-12);
        double first = Normal.survivalProbability(h);
        return first + (1 - first) * Normal.survivalProbability(k) - dependence / (2 * Math.PI);
    }
}
