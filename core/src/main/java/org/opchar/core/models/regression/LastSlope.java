package org.opchar.core.models.regression;

import org.opchar.core.numerics.Vectors;

/** A fitted regression as the methods see it: the slope of its last column, which is the arm. */
public interface LastSlope {
    /** Whether that slope is finite, and apart from the other columns'. Only then does the rest apply. */
    boolean identifiesLast();

    double lastSlope();

    /** From the model's own variance. */
    double lastStandardError();

    /** For each row, about how far the slope would move without it. */
    double[] lastInfluences();

    /**
     * The sandwich one, the root of the sum of squared influences, which takes any weights as known: White (1980),
     * doi:10.2307/1912934; Lin and Wei (1989), doi:10.1080/01621459.1989.10478874.
     */
    default double lastSandwichError() {
        double[] influences = lastInfluences();
        return Math.sqrt(Vectors.dot(influences, influences));
    }
}
