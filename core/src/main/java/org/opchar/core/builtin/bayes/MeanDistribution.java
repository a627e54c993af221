package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Vectors;

/** A finite mixture of normals. */
final class MeanDistribution implements ArmDistribution {
    private static final GaussLegendre RULE = new GaussLegendre(6);

    private final List<Mixture.Term> terms;
    private final double[] weights;
    private final double[] means;
    private final double[] deviations;
    private final double mean;
    private final double variance;

    MeanDistribution(List<Mixture.Term> terms) {
        this.terms = terms;
        weights = terms.stream().mapToDouble(Mixture.Term::weight).toArray();
        means = terms.stream().mapToDouble(term -> part(term).mean()).toArray();
        deviations = terms.stream()
                .mapToDouble(term -> Math.sqrt(part(term).variance()))
                .toArray();
        mean = Vectors.dot(weights, means);
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * (deviations[k] * deviations[k] + (means[k] - mean) * (means[k] - mean));
        }
        variance = sum;
    }

    private static NormalComponent part(Mixture.Term term) {
        return (NormalComponent) term.part();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double stableVariance() {
        return variance;
    }

    /** Without a finite variance, the search is over many orders of magnitude. */
    @Override
    public double quantile(double chance) {
        if (Double.isFinite(variance)) {
            return ArmDistribution.super.quantile(chance);
        }
        double unit = Arrays.stream(deviations).min().orElseThrow();
        return mean
                + unit
                        * FastMath.sinh(ContinuousDistribution.root(
                                at -> below(mean + unit * FastMath.sinh(at)) - chance, -15, 15));
    }

    @Override
    public double below(double x) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * Normal.survivalProbability((means[k] - x) / deviations[k]);
        }
        return sum;
    }

    @Override
    public double density(double x) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * Normal.density((x - means[k]) / deviations[k]) / deviations[k];
        }
        return sum;
    }

    @Override
    public ContinuousDistribution minus(ArmDistribution other) {
        return new MeanDistribution(terms.stream()
                .flatMap(own -> ((MeanDistribution) other)
                        .terms.stream()
                                .map(theirs -> new Mixture.Term(
                                        new NormalComponent(
                                                part(own).mean() - part(theirs).mean(),
                                                part(own).variance()
                                                        + part(theirs).variance()),
                                        own.weight() * theirs.weight(),
                                        0)))
                .toList());
    }

    /** The mean curvature of minus the log density f, which is the integral of f'^2 / f. Panels narrow towards each part's mean. */
    double information() {
        int[] proper = IntStream.range(0, weights.length)
                .filter(k -> Double.isFinite(deviations[k]))
                .toArray();
        if (proper.length <= 1) {
            return Arrays.stream(proper)
                    .mapToDouble(k -> weights[k] / (deviations[k] * deviations[k]))
                    .sum();
        }
        double end = Arrays.stream(proper)
                .mapToDouble(k -> means[k] - mean + 8 * deviations[k])
                .max()
                .orElseThrow();
        double at = Arrays.stream(proper)
                .mapToDouble(k -> means[k] - mean - 8 * deviations[k])
                .min()
                .orElseThrow();
        double sum = 0;
        while (at < end) {
            double width = Double.POSITIVE_INFINITY;
            for (int k : proper) {
                width = Math.min(width, Math.max(deviations[k], Math.abs(at - (means[k] - mean)) / 5));
            }
            double next = Math.max(at + width, Math.nextUp(at));
            sum += RULE.integrate(this::squaredSlopeOverDensity, at, next);
            at = next;
        }
        return sum;
    }

    private double squaredSlopeOverDensity(double fromMean) {
        double density = 0;
        double slope = 0;
        for (int k = 0; k < weights.length; k++) {
            double z = (fromMean - (means[k] - mean)) / deviations[k];
            double own = Math.abs(z) < 12 ? weights[k] * Normal.density(z) / deviations[k] : 0;
            density += own;
            slope += own * z / deviations[k];
        }
        return density > 0 ? slope * slope / density : 0;
    }
}
