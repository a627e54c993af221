package org.opchar.core.models.causal;

import java.util.List;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.Vectors;

/** Each arm's mean outcome in the trial's population, or the reason that there is none. */
public sealed interface ArmMeans {
    Missing UNIDENTIFIED = new Missing(Wald.UNIDENTIFIED);
    Missing NOT_CONVERGED = new Missing(new Fit.Failure("outcome model not converged"));

    /** Why a model has no answer. */
    record Missing(Fit.Failure failure) implements ArmMeans {}

    /**
     * A model's answer.
     *
     * @param standardError of the difference: the root of the sum of the patients' squared influences
     * @param more the model's own quantities
     */
    record Found(double treated, double control, double standardError, List<Double> more) implements ArmMeans {
        static Found of(double treated, double control, double[] influences, Double... more) {
            return new Found(treated, control, Math.sqrt(Vectors.dot(influences, influences)), List.of(more));
        }
    }
}
