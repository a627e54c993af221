package org.opchar.scenarios.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Beta;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.Variates;
import org.opchar.scenarios.expression.Arguments;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Expression.Draw;
import org.opchar.scenarios.expression.Frame;

/**
 * Weighted rows that stand for the joint distribution of some draws: every combination of the enumerated draws,
 * crossed with quasi-random points that have one dimension for each other draw.
 */
record Grid(Map<Long, Axis> axes, long combinations, int dimensions) {
    /** The most that the library's Sobol sequence has. */
    static final int MOST_DIMENSIONS = 1000;

    /** An enumerated draw takes its next value every {@code stride} combinations; another has a stride of 0. */
    record Axis(long stride, int dimension) {}

    /** Enumerates all draws if they are discrete and have at most {@code mostAlone} combinations. */
    static Grid of(List<Draw> draws, long mostAlone, long mostBesidePoints) {
        Grid exact = of(draws, mostAlone);
        return exact.dimensions == 0 ? exact : of(draws, mostBesidePoints);
    }

    private static Grid of(List<Draw> draws, long mostCombinations) {
        Map<Long, Axis> axes = new HashMap<>();
        long combinations = 1;
        int dimensions = 0;
        for (Draw draw : draws) {
            if (axes.containsKey(draw.key())) {
                continue;
            }
            if (draw.distribution().isDiscrete() && combinations * values(draw) <= mostCombinations) {
                axes.put(draw.key(), new Axis(combinations, 0));
                combinations *= values(draw);
            } else {
                axes.put(draw.key(), new Axis(0, dimensions++));
            }
        }
        return new Grid(axes, combinations, dimensions);
    }

    private static int values(Draw draw) {
        if (draw.distribution() == Distribution.RANDOM_INTEGER) {
            // One whose range varies has too many values to list.
            return draw.arguments().get(0) instanceof Expression.Constant most
                    ? (int) Math.max(1, most.value())
                    : Integer.MAX_VALUE;
        }
        return Math.max(2, draw.arguments().size());
    }

    Rows rows(double[][] points, long[] shift, long first, int count) {
        return new Rows(this, points, shift, first, count);
    }

    /** A range of rows. Each draw multiplies their weights by the chance, or density ratio, of the value it gives. */
    static final class Rows implements Frame.Draws {
        final double[] weights;
        private final Grid grid;
        private final double[][] points;
        private final long[] shift;
        private final long first;

        private Rows(Grid grid, double[][] points, long[] shift, long first, int count) {
            this.grid = grid;
            this.points = points;
            this.shift = shift;
            this.first = first;
            weights = new double[count];
            Arrays.fill(weights, 1);
        }

        @Override
        public double[] draw(Draw draw, Arguments arguments, int rows) {
            Axis axis = requireNonNull(grid.axes.get(draw.key()));
            Distribution distribution = draw.distribution();
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++) {
                double[] p = arguments.at(row);
                if (!distribution.accepts(p)) {
                    values[row] = Double.NaN;
                    weights[row] /= axis.stride > 0 ? values(draw) : 1;
                } else if (axis.stride > 0) {
                    int k = (int) ((first + row) / axis.stride % values(draw));
                    boolean coin = distribution == Distribution.BERNOULLI;
                    values[row] = coin ? k : k + 1;
                    weights[row] *= coin
                            ? (k == 1 ? p[0] : 1 - p[0])
                            : distribution == Distribution.RANDOM_INTEGER
                                    ? 1 / p[0]
                                    : p[k] / Vectors.sum(p, 0, p.length);
                } else {
                    double point = points[(int) ((first + row) / grid.combinations)][axis.dimension];
                    double u = Variates.uniform(((long) (point * 0x1p52) << 12) ^ shift[axis.dimension]);
                    values[row] = switch (distribution) {
                        case GAMMA -> gamma(p[0], u, row) / p[1];
                        case BETA -> beta(p[0], p[1], u, row);
                        default -> distribution.fromUniform(u, p);
                    };
                }
            }
            return values;
        }

        /** Its quantiles are slow, so log X comes from a logistic distribution with heavier tails, and is weighted. */
        private double gamma(double shape, double u, int row) {
            double scale = Math.sqrt(0.5 / shape + 1 / (shape * shape));
            double t = PortableMath.log(shape) + scale * PortableMath.log(u / (1 - u));
            double x = PortableMath.exp(t);
            weights[row] *= PortableMath.exp(shape * t - x - PortableMath.logGamma(shape)) * scale / (u * (1 - u));
            return x;
        }

        /** The same for logit X. */
        private double beta(double a, double b, double u, int row) {
            double scale = Math.sqrt(0.5 / a + 0.5 / b + 1 / (Math.min(a, b) * Math.min(a, b)));
            double t = PortableMath.log(a / b) + scale * PortableMath.log(u / (1 - u));
            double logNormaliser = Math.max(t, 0) + PortableMath.log(1 + PortableMath.exp(-Math.abs(t)));
            weights[row] *=
                    PortableMath.exp(a * t - (a + b) * logNormaliser - Beta.logBeta(a, b)) * scale / (u * (1 - u));
            return PortableMath.expit(t);
        }
    }
}
