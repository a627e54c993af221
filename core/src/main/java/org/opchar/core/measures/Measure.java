package org.opchar.core.measures;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;

/**
 * The performance measures of Morris, White and Crowther (Statistics in Medicine, 2019), in the order of the results. Each says
 * what one fit contributes, and how those values are summarised. Its tallies, Monte Carlo error, paired difference, exact sum,
 * checks and headings all follow from that.
 */
public enum Measure {
    /** A fit that failed does not reject. */
    REJECTION_RATE("Rejection rate", Summary.RATE_OF_ALL) {
        @Override
        public double of(ScoredFit fit) {
            return fit.rejects() ? 1 : 0;
        }

        @Override
        public boolean appliesTo(Traits traits) {
            return traits.tests();
        }
    },
    BIAS("Bias", Summary.MEAN) {
        @Override
        public double of(ScoredFit fit) {
            return fit.error();
        }

        @Override
        public boolean isSigned() {
            return true;
        }
    },
    RMSE("rMSE", Summary.ROOT_OF_MEAN) {
        @Override
        public double of(ScoredFit fit) {
            return MSE.of(fit);
        }

        @Override
        public Measure source() {
            return MSE;
        }
    },
    MSE("MSE", Summary.MEAN) {
        @Override
        public double of(ScoredFit fit) {
            return fit.error() * fit.error();
        }
    },
    /** Of the errors, so that a truth which varies between replicates adds no spread; without a truth, of the estimates. */
    EMPIRICAL_SE("Empirical SE", Summary.STANDARD_DEVIATION) {
        @Override
        public double of(ScoredFit fit) {
            return Double.isNaN(fit.error()) ? fit.estimate() : fit.error();
        }
    },
    MODEL_SE("Model SE", Summary.ROOT_OF_MEAN) {
        @Override
        public double of(ScoredFit fit) {
            return fit.standardError() * fit.standardError();
        }

        @Override
        public boolean isPaired() {
            return false;
        }
    },
    COVERAGE("Coverage", Summary.RATE) {
        @Override
        public double of(ScoredFit fit) {
            return Double.isNaN(fit.error() + fit.lower())
                    ? Double.NaN
                    : fit.lower() <= fit.truth() && fit.truth() <= fit.upper() ? 1 : 0;
        }

        @Override
        public boolean isBetterHigh() {
            return true;
        }
    },
    INTERVAL_WIDTH("Interval width", Summary.MEAN) {
        @Override
        public double of(ScoredFit fit) {
            return fit.upper() - fit.lower();
        }
    };

    /** How n fits' values x become a measure, and its Monte Carlo standard error. */
    public enum Summary {
        /** The share p of ones, with sqrt(p (1 - p) / n). Every replicate has a value. */
        RATE_OF_ALL,
        /** The same, over the fits that have a value. */
        RATE,
        /** With sd(x) / sqrt(n). */
        MEAN,
        /** The root r of the mean, with the mean's error over 2 r. */
        ROOT_OF_MEAN,
        /** S, with sd((x - mean)^2) / (2 S sqrt(n)), which does not assume normal values. */
        STANDARD_DEVIATION
    }

    private final String title;
    private final Summary summary;

    Measure(String title, Summary summary) {
        this.title = title;
        this.summary = summary;
    }

    /** The measure of this name in the results, if it is not a method's own quantity. */
    public static Optional<Measure> named(String name) {
        return Arrays.stream(values())
                .filter(measure -> measure.key().equals(name))
                .findFirst();
    }

    /** Whether the measure of this name is a share of replicates. */
    public static boolean isRate(String name) {
        return named(name).filter(Measure::isRate).isPresent();
    }

    /** What one fit contributes; NaN for nothing. */
    public abstract double of(ScoredFit fit);

    /** The measure with the same values, whose sums this one shares. */
    public Measure source() {
        return this;
    }

    /** Whether a method with these traits has the measure. */
    public boolean appliesTo(Traits traits) {
        return traits.has(Traits.Trait.ESTIMATES);
    }

    /** Whether its difference from the benchmark's is given. */
    public boolean isPaired() {
        return summary != Summary.STANDARD_DEVIATION;
    }

    /** Whether it can lie on either side of an ideal 0. */
    public boolean isSigned() {
        return false;
    }

    /** Otherwise it is better near 0. */
    public boolean isBetterHigh() {
        return false;
    }

    public boolean isRate() {
        return summary == Summary.RATE_OF_ALL || summary == Summary.RATE;
    }

    /** Its name in tables and checks. */
    public String key() {
        return Keywords.of(this);
    }

    public String title() {
        return title;
    }

    public Summary summary() {
        return summary;
    }
}
