package org.opchar.scenarios.expression;

import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/**
 * Draws at random. Each draw in a formula has its own split of the stream and uses it in row order, so a larger study
 * starts with the patients of a smaller one, and changing one formula changes no other's numbers.
 */
public record RandomDraws(RandomStream stream) implements Frame.Draws {
    @Override
    public double[] draw(Expression.Draw draw, Arguments arguments, int rows) {
        UniformRandomProvider random = stream.split(draw.key()).generator();
        Distribution distribution = draw.distribution();
        double[] values = new double[rows];
        if (distribution == Distribution.BERNOULLI) {
            bernoulli(arguments.column(0), random, values);
            return values;
        }
        if (distribution == Distribution.QUOTA) {
            quota(arguments, random, values);
            return values;
        }
        Variates variates = new Variates(stream.split(draw.key()));
        if (distribution == Distribution.NORMAL) {
            normal(arguments.column(0), arguments.column(1), variates, values);
            return values;
        }
        for (int row = 0; row < rows; row++) {
            double[] p = arguments.at(row);
            values[row] = !distribution.accepts(p)
                    ? Double.NaN
                    : switch (distribution) {
                        case LOGNORMAL -> PortableMath.exp(p[0] + p[1] * variates.normal());
                        case GAMMA -> PortableMath.exp(variates.logOfGamma(p[0])) / p[1];
                        case BETA -> PortableMath.expit(variates.logOfGamma(p[0]) - variates.logOfGamma(p[1]));
                        default -> distribution.fromUniform(variates.uniform(), p);
                    };
        }
        return values;
    }

    private static void bernoulli(double[] chances, UniformRandomProvider random, double[] values) {
        int mask = chances.length == 1 ? 0 : -1;
        for (int row = 0; row < values.length; row++) {
            double p = chances[row & mask];
            // The sign bit of u - p says whether u < p, without a branch that would be mispredicted half the time.
            int success = (int) (Double.doubleToRawLongBits(Variates.uniform(random.nextLong()) - p) >>> 63);
            values[row] = Distribution.isProbability(p) ? success : Double.NaN;
        }
    }

    private static void normal(double[] means, double[] deviations, Variates variates, double[] values) {
        int ofMeans = means.length == 1 ? 0 : -1;
        int ofDeviations = deviations.length == 1 ? 0 : -1;
        for (int row = 0; row < values.length; row++) {
            double mean = means[row & ofMeans];
            double deviation = deviations[row & ofDeviations];
            values[row] = Double.isFinite(mean + deviation) && deviation >= 0
                    ? mean + deviation * variates.normal()
                    : Double.NaN;
        }
    }

    /** The rows share evenly spaced uniforms in a random order, so each row's category still has the stated chances. */
    private static void quota(Arguments arguments, UniformRandomProvider random, double[] values) {
        double offset = Variates.uniform(random.nextLong());
        for (int row = 0; row < values.length; row++) {
            int other = random.nextInt(row + 1);
            values[row] = values[other];
            values[other] = (row + offset) / values.length;
        }
        for (int row = 0; row < values.length; row++) {
            double[] sizes = arguments.at(row);
            values[row] =
                    Distribution.QUOTA.accepts(sizes) ? Distribution.QUOTA.fromUniform(values[row], sizes) : Double.NaN;
        }
    }
}
