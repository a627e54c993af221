package org.opchar.core.models.survival;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.numerics.GridDistribution;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The posterior of a log hazard ratio with a flat prior, by the trapezoid rule over an {@link EffectSurface}. The log hazard ratio has
 * equal steps. The drift has nodes &rho; sinh(j h), which are dense in the prior's peak at 0 and still reach the likelihood's.
 */
public final class EffectPosterior {
    /** In standard errors. */
    private static final double REACH = 7;

    private static final double TAIL_LENGTHS = 12;
    private static final double EFFECT_STEP = 0.75;
    private static final double LARGEST_EFFECT_STEP = 0.5;
    private static final double LARGEST_DRIFT_STEP = 0.4;
    private static final double FINEST_REFINEMENT = 1.0 / 16;

    /** A prior this much narrower than the likelihood needs no further nodes inside its peak. */
    private static final double NARROWEST = 1e-150;

    private final EffectSurface surface;
    private final double[] effects;
    private final double[] ratios;

    /** The sums below are multiples of its exponential, so that none overflows. */
    private double logScale = Double.NEGATIVE_INFINITY;

    private final double[] masses;
    private final double[] partMasses;
    private double driftSum;
    private final GridDistribution effect;

    public EffectPosterior(EffectSurface surface, List<DriftPrior> prior) {
        this.surface = surface;
        EffectSurface.Peak peak = surface.peak;
        double slope = peak.driftVariance() > 0 ? peak.covariance() / peak.driftVariance() : 0;
        double givenDrift = Math.sqrt(peak.effectVariance() - slope * peak.covariance());
        double pooled = peak.effect() - slope * peak.drift();
        double reach = reach(peak.effectVariance());
        double first = Math.min(pooled, peak.effect()) - reach;
        double step = Math.min(LARGEST_EFFECT_STEP, EFFECT_STEP * givenDrift);
        effects = new double[(int) ((Math.abs(pooled - peak.effect()) + 2 * reach) / step) + 2];
        ratios = new double[effects.length];
        for (int g = 0; g < effects.length; g++) {
            effects[g] = first + g * step;
            ratios[g] = PortableMath.exp(effects[g]);
        }
        masses = new double[effects.length];
        partMasses = new double[prior.size()];
        // With few trial controls the two parameters move together, and nodes a standard error apart would leave the
        // sum in lumps.
        double refinement = Math.max(
                FINEST_REFINEMENT, Math.min(1, givenDrift / (Math.abs(slope) * Math.sqrt(peak.driftVariance()))));
        for (int part = 0; part < prior.size(); part++) {
            add(part, prior.get(part), refinement);
        }
        effect = new GridDistribution(first, step, masses);
    }

    private void add(int index, DriftPrior part, double refinement) {
        if (part.share() == 0) {
            return;
        }
        if (part.width() < NARROWEST) {
            addNode(index, 0, PortableMath.log(part.share()));
            return;
        }
        double centre = surface.peak.drift();
        double sd = Math.sqrt(surface.peak.driftVariance());
        double scale = Math.min(part.width(), sd);
        double step = refinement * Math.min(LARGEST_DRIFT_STEP, sd / (Math.abs(centre) + 2 * sd));
        int below = (int) Math.ceil(inverseSinh((reach(sd * sd) - Math.min(0, centre)) / scale) / step);
        int above = (int) Math.ceil(inverseSinh((reach(sd * sd) + Math.max(0, centre)) / scale) / step);
        for (int j = -below; j <= above; j++) {
            double growth = PortableMath.exp(j * step);
            double drift = scale * (growth - 1 / growth) / 2;
            double width = step * scale * (growth + 1 / growth) / 2;
            addNode(
                    index,
                    drift,
                    PortableMath.log(part.share() * width) + part.logDensity().applyAsDouble(drift));
        }
    }

    /** With d events, the variance is about 1 / d and the tail falls only as exp(-d x), so few events need more than a normal's reach. */
    private static double reach(double variance) {
        return Math.max(REACH * Math.sqrt(variance), TAIL_LENGTHS * variance);
    }

    private static double inverseSinh(double x) {
        return PortableMath.log(x + Math.sqrt(1 + x * x));
    }

    private void addNode(int part, double drift, double logWeight) {
        if (logWeight == Double.NEGATIVE_INFINITY) {
            return;
        }
        double[] logs = surface.logLikelihoods(effects, ratios, drift);
        double largest = logScale;
        for (double log : logs) {
            largest = log + logWeight > largest ? log + logWeight : largest;
        }
        if (largest > logScale) {
            double factor = PortableMath.exp(logScale - largest);
            Arrays.setAll(masses, g -> masses[g] * factor);
            Arrays.setAll(partMasses, p -> partMasses[p] * factor);
            driftSum *= factor;
            logScale = largest;
        }
        double sum = 0;
        for (int g = 0; g < logs.length; g++) {
            double log = logs[g] + logWeight - logScale;
            double mass = log < -690 ? 0 : PortableMath.exp(log);
            masses[g] += mass;
            sum += mass;
        }
        partMasses[part] += sum;
        driftSum += sum * drift;
    }

    public GridDistribution effect() {
        return effect;
    }

    public double driftMean() {
        return driftSum / Vectors.sum(partMasses, 0, partMasses.length);
    }

    /** The posterior weight of a part of the prior. */
    public double share(int part) {
        return partMasses[part] / Vectors.sum(partMasses, 0, partMasses.length);
    }
}
