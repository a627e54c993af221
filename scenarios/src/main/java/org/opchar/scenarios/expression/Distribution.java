package org.opchar.scenarios.expression;

import java.util.stream.IntStream;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Keywords;

/** The distributions, with R's arguments in R's order. A category is a number from 1. */
public enum Distribution {
    BERNOULLI("p", "p must be from 0 to 1"),
    NORMAL("mean, sd", "sd must be 0 or more"),
    LOGNORMAL("meanlog, sdlog", "sdlog must be 0 or more"),
    UNIFORM("min, max", "min must not exceed max"),
    GAMMA("shape, rate", "shape and rate must be above 0"),
    BETA("a, b", "a and b must be above 0"),
    EXPONENTIAL("rate", "rate must be above 0"),
    WEIBULL("shape, scale", "shape and scale must be above 0"),
    /** A time whose hazard is rate1 up to time1, rate2 from there to time2, and so on. */
    PIECEWISE(
            "rate1, time1, rate2, ...",
            "the rates must be 0 or more and the last above 0, and the times must not be below 0 or fall"),
    /** The same with every rate multiplied by a patient's hazard ratio. */
    PROPORTIONAL(
            "ratio, rate1, time1, rate2, ...",
            "the ratio and the last rate must be above 0, the other rates 0 or more, and the times must not be below 0 or fall"),
    /** One of 1 to n, each as likely. */
    RANDOM_INTEGER("n", "n must be a whole number from 1 to 1e9"),
    CATEGORICAL("p1, p2, ...", "the probabilities must be 0 or more and add up to 1"),
    /** Categories whose counts in a study are as near to these proportions as they can be. */
    QUOTA("size1, size2, ...", "the sizes must be 0 or more, and not all 0");

    private static final double SUM_TOLERANCE = 1e-6;

    private final String arguments;
    private final String rule;

    Distribution(String arguments, String rule) {
        this.arguments = arguments;
        this.rule = rule;
    }

    String signature() {
        return Keywords.of(this) + "(" + arguments + ")";
    }

    String rule() {
        return rule;
    }

    boolean takes(int count) {
        return switch (this) {
            case PIECEWISE -> count >= 3 && count % 2 == 1;
            case PROPORTIONAL -> count >= 2 && count % 2 == 0;
            case CATEGORICAL, QUOTA -> count >= 2;
            default -> count == (arguments.contains(",") ? 2 : 1);
        };
    }

    public boolean isDiscrete() {
        return this == BERNOULLI || this == RANDOM_INTEGER || isCategory();
    }

    public boolean isCategory() {
        return this == CATEGORICAL || this == QUOTA;
    }

    public boolean accepts(double[] p) {
        double sum = Vectors.sum(p, 0, p.length);
        return Double.isFinite(sum)
                && switch (this) {
                    case BERNOULLI -> isProbability(p[0]);
                    case NORMAL, LOGNORMAL -> p[1] >= 0;
                    case UNIFORM -> p[0] <= p[1];
                    case GAMMA, BETA, WEIBULL -> p[0] > 0 && p[1] > 0;
                    case EXPONENTIAL -> p[0] > 0;
                    case PIECEWISE -> PiecewiseHazard.accepts(p);
                    case PROPORTIONAL -> p[0] > 0 && PiecewiseHazard.accepts(PiecewiseHazard.scaled(p));
                    case RANDOM_INTEGER -> p[0] >= 1 && p[0] <= 1e9 && p[0] == Math.rint(p[0]);
                    case CATEGORICAL -> Math.abs(sum - 1) <= SUM_TOLERANCE && areProbabilities(p);
                    case QUOTA -> sum > 0 && areSizes(p);
                };
    }

    /** Allows for rounding: 0.3 - 0.1 - 0.2 is just below 0 in binary. */
    static boolean isProbability(double p) {
        return p >= -1e-11 && p <= 1 + 1e-11;
    }

    double mean(double[] p) {
        return switch (this) {
            case BERNOULLI, NORMAL -> p[0];
            case LOGNORMAL -> PortableMath.exp(p[0] + p[1] * p[1] / 2);
            case UNIFORM -> (p[0] + p[1]) / 2;
            case GAMMA -> p[0] / p[1];
            case BETA -> p[0] / (p[0] + p[1]);
            case EXPONENTIAL -> 1 / p[0];
            case PIECEWISE -> PiecewiseHazard.mean(p);
            case PROPORTIONAL -> PiecewiseHazard.mean(PiecewiseHazard.scaled(p));
            case RANDOM_INTEGER -> (p[0] + 1) / 2;
            case WEIBULL -> p[1] * PortableMath.exp(PortableMath.logGamma(1 + 1 / p[0]));
            case CATEGORICAL, QUOTA ->
                IntStream.range(0, p.length).mapToDouble(k -> (k + 1) * p[k]).sum() / Vectors.sum(p, 0, p.length);
        };
    }

    /** Turns a uniform number in (0, 1) into a draw. Gamma and beta have no such closed form. */
    public double fromUniform(double u, double[] p) {
        return switch (this) {
            case BERNOULLI -> u < p[0] ? 1 : 0;
            case NORMAL -> p[0] - p[1] * Normal.inverseSurvivalProbability(u);
            case LOGNORMAL -> PortableMath.exp(NORMAL.fromUniform(u, p));
            case UNIFORM -> p[0] + u * (p[1] - p[0]);
            case EXPONENTIAL -> -PortableMath.log(u) / p[0];
            case WEIBULL -> p[1] * PortableMath.exp(PortableMath.log(-PortableMath.log(u)) / p[0]);
            case PIECEWISE -> PiecewiseHazard.timeAt(-PortableMath.log(u), p);
            case PROPORTIONAL -> PiecewiseHazard.timeAt(-PortableMath.log(u), PiecewiseHazard.scaled(p));
            case RANDOM_INTEGER -> Math.min(p[0], 1 + Math.floor(u * p[0]));
            case CATEGORICAL, QUOTA -> category(u, p);
            case GAMMA, BETA -> throw new UnsupportedOperationException(signature());
        };
    }

    private static int category(double u, double[] p) {
        double target = u * Vectors.sum(p, 0, p.length);
        int category = 1;
        for (double passed = p[0]; category < p.length && passed < target; category++) {
            passed += p[category];
        }
        return category;
    }

    private static boolean areSizes(double[] values) {
        for (double value : values) {
            if (value < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean areProbabilities(double[] values) {
        for (double value : values) {
            if (!isProbability(value)) {
                return false;
            }
        }
        return true;
    }
}
