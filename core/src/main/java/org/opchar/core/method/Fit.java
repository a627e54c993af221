package org.opchar.core.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.Internal;

/** What a method made of one data set. */
public sealed interface Fit {
    /** No result. The reason is a short phrase, the same for every failure of its kind. */
    record Failure(String reason) implements Fit {}

    /** An estimate on the outcome's own scale, with a two-sided interval. */
    record Estimate(double value, double standardError, double lower, double upper) {}

    /** A test. A larger statistic is stronger evidence of benefit, whatever the direction. */
    record Test(double statistic, double pValue) {}

    /** An estimate, a test or both, and the method's own quantities. */
    final class Success implements Fit {
        private final @Nullable Estimate estimate;
        private final @Nullable Test test;
        private final @Nullable String fallback;
        private final double[] quantities;

        private Success(@Nullable Estimate estimate, @Nullable Test test, @Nullable String fallback, double[] own) {
            this.estimate = estimate;
            this.test = test;
            this.fallback = fallback;
            this.quantities = own;
        }

        /** The quantities follow {@link Method#quantities}; NaN marks one that this fit does not have. */
        public static Success of(@Nullable Estimate estimate, @Nullable Test test, double... quantities) {
            return new Success(estimate, test, null, quantities.clone());
        }

        /** The same result with more quantities after its present ones. */
        public Success and(double... more) {
            double[] all = Arrays.copyOf(quantities, quantities.length + more.length);
            System.arraycopy(more, 0, all, quantities.length, more.length);
            return new Success(estimate, test, fallback, all);
        }

        /** The same result, marked as coming from the method's prespecified fallback. */
        public Success asFallback(String reason) {
            return new Success(estimate, test, reason, quantities);
        }

        /** The same result, with its interval cut to the effects that are possible. */
        @Internal
        public Success withLimitsWithin(double lowest, double highest) {
            if (estimate == null || (estimate.lower >= lowest && estimate.upper <= highest)) {
                return this;
            }
            double lower = Math.min(highest, Math.max(lowest, estimate.lower));
            double upper = Math.max(lowest, Math.min(highest, estimate.upper));
            return new Success(
                    new Estimate(estimate.value, estimate.standardError, lower, upper), test, fallback, quantities);
        }

        public @Nullable Estimate estimate() {
            return estimate;
        }

        public @Nullable Test test() {
            return test;
        }

        /** Why the method fell back, or null if it did not. */
        public @Nullable String fallback() {
            return fallback;
        }

        public double quantity(int index) {
            return quantities[index];
        }
    }
}
