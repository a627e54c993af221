package org.opchar.core.models.survival;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;

/**
 * One part of the prior of the drift, which is the log hazard ratio of external patients against the trial's controls.
 *
 * @param share its prior weight
 * @param width of its peak at 0; a width of 0 makes it a point
 */
public record DriftPrior(double share, double width, DoubleUnaryOperator logDensity) {
    /** External patients are like the trial's controls. */
    public static final List<DriftPrior> NO_DRIFT = List.of(normal(1, 0));

    public static DriftPrior normal(double share, double sd) {
        double logPeak = PortableMath.log(Normal.density(0) / sd);
        return new DriftPrior(share, sd, drift -> logPeak - (drift / sd) * (drift / sd) / 2);
    }

    /**
     * Normal with a precision that is Gamma(shape, rate), so Student's t: Hobbs, Sargent and Carlin (2012), doi:10.1214/12-BA722. It is
     * not normalised, so it must be the only part.
     */
    public static DriftPrior commensurate(double shape, double rate) {
        return new DriftPrior(
                1,
                Math.sqrt(rate / (shape + 0.5)),
                drift -> -(shape + 0.5) * StrictMath.log1p(drift * drift / (2 * rate)));
    }
}
