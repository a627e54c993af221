package org.opchar.core.data;

import org.opchar.core.Internal;
import org.opchar.core.numerics.Vectors;

/** The true mean and variance of each trial patient's outcome without treatment. Only a simulation knows them. */
@Internal
public final class ControlModel {
    private final double[] means;
    private final double[] variances;

    public ControlModel(double[] means, double[] variances) {
        this.means = means.clone();
        this.variances = variances.clone();
    }

    public double mean(int patient) {
        return means[patient];
    }

    public double variance(int patient) {
        return variances[patient];
    }

    /** Of the given patients, in the given order. */
    public ControlModel select(int[] patients) {
        return new ControlModel(Vectors.gather(means, patients), Vectors.gather(variances, patients));
    }
}
