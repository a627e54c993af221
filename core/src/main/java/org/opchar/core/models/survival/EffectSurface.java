package org.opchar.core.models.survival;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The log likelihood of the log hazard ratio &gamma; and the drift &delta;, where the hazard in interval k is &lambda;_k exp(&gamma; arm +
 * &delta; external + &beta;'x): Ibrahim, Chen and Sinha (2001), Bayesian Survival Analysis, section 3.2.
 *
 * <p>Each log &lambda;_k has a flat prior, and integrates out exactly, which leaves a {@link HazardRegression} L. Each slope is N(0,
 * 10&sup2;) on its {@link UnitColumns unit column}, and integrates out by Laplace's method: L(&gamma;, &delta;, &beta;) + g' inverse(H) g / 2 -
 * (u_1 &gamma; + u_2 &delta;) / 2, with &beta; at the maximum of L. Here g is the slopes' gradient, H their information, and u the rate at which log
 * det H changes. Patients then enter only through sums by interval and group, so a point costs nothing per patient.
 */
public final class EffectSurface {
    private static final double SLOPE_PRECISION = 0.01;

    /** A variance above this marks a maximum at infinity. */
    private static final double UNBOUNDED = 25;

    /** In standard errors, the move over which the change in log det H is taken. */
    private static final double NUDGE = 0.001;

    private static final int TREATED = TimedPatients.Group.TREATED.place;
    private static final int CONTROLS = TimedPatients.Group.CONTROLS.place;
    private static final int EXTERNAL = TimedPatients.Group.EXTERNAL.place;

    /** The maximum of L, with its variances. Without a drift, the last three are 0. */
    record Peak(double effect, double effectVariance, double drift, double driftVariance, double covariance) {}

    final Peak peak;

    private final double[] events;

    /** The coefficients of &gamma; and &delta; in the linear part. */
    private final double[] linear = new double[2];

    /** By interval and group, the sum of weight times exposure times exp(&beta;'x). */
    private final double[][] exposures;

    /** By interval and group, the same times x and the interval's events, whitened by H. */
    private final double[][][] moments;

    /** The part of g that depends on neither &gamma; nor &delta;, whitened by H. */
    private final double[] observed;

    /** Empty if L has no finite maximum. */
    public static Optional<EffectSurface> of(
            TimedPatients patients, Intervals intervals, boolean adjust, boolean drifts) {
        boolean hasEvents = drifts
                ? patients.eventsOf(TimedPatients.Group.TREATED) > 0
                        && patients.eventsOf(TimedPatients.Group.CONTROLS) > 0
                        && patients.eventsOf(TimedPatients.Group.EXTERNAL) > 0
                : patients.bothArmsHaveEvents();
        if (!hasEvents) {
            return Optional.empty();
        }
        double[][] effects =
                drifts ? new double[][] {patients.arms, patients.external} : new double[][] {patients.arms};
        double[][] covariates = adjust ? patients.covariates() : new double[0][];
        double[] precisions = new double[effects.length + covariates.length];
        Arrays.fill(precisions, effects.length, precisions.length, SLOPE_PRECISION);
        HazardRegression model = new HazardRegression(
                Basis.join(effects, covariates), patients.weights, patients.events, intervals, precisions);
        double[] maximum = new double[precisions.length];
        if (!Newton.maximise(model, maximum)) {
            return Optional.empty();
        }
        double[][] variances = Vectors.zeros(effects.length, maximum.length);
        for (int j = 0; j < effects.length; j++) {
            double[] unit = new double[maximum.length];
            unit[j] = 1;
            if (!(model.factor.solve(unit, variances[j]) <= UNBOUNDED)) {
                return Optional.empty();
            }
        }
        return Optional.of(new EffectSurface(patients, intervals, covariates, model, maximum, variances));
    }

    /** @param variances the columns of the inverse information that belong to &gamma; and any &delta; */
    private EffectSurface(
            TimedPatients patients,
            Intervals intervals,
            double[][] covariates,
            HazardRegression model,
            double[] maximum,
            double[][] variances) {
        int effects = variances.length;
        peak = effects == 1
                ? new Peak(maximum[0], variances[0][0], 0, 0, 0)
                : new Peak(maximum[0], variances[0][0], maximum[1], variances[1][1], variances[0][1]);
        events = intervals.weights();
        int[] groups = new int[patients.times.length];
        double[] risks = new double[groups.length];
        double[] undo = {PortableMath.exp(-peak.effect), 1, PortableMath.exp(-peak.drift)};
        for (int i = 0; i < groups.length; i++) {
            groups[i] = patients.group(i);
            risks[i] = model.risks[i] * undo[groups[i]];
        }
        exposures = intervals.sumByGroup(risks, groups);
        Cholesky slopes = slopesBlock(model, effects);
        moments = moments(intervals, covariates, risks, groups, slopes);
        observed = new double[covariates.length];
        Arrays.setAll(observed, j -> model.observed[effects + j] - SLOPE_PRECISION * maximum[effects + j]);
        slopes.whiten(observed);
        System.arraycopy(model.observed, 0, linear, 0, effects);
        if (covariates.length > 0) {
            Vectors.addScaled(linear, -0.5, tilt(model, maximum, variances, slopes.logDeterminant()));
        }
    }

    private double[][][] moments(
            Intervals intervals, double[][] covariates, double[] risks, int[] groups, Cholesky slopes) {
        double[][][] all = new double[events.length][][];
        Arrays.setAll(all, piece -> Vectors.zeros(exposures[piece].length, covariates.length));
        double[] products = new double[risks.length];
        for (int j = 0; j < covariates.length; j++) {
            Vectors.multiply(risks, covariates[j], products);
            double[][] sums = intervals.sumByGroup(products, groups);
            for (int piece = 0; piece < all.length; piece++) {
                for (int group = 0; group < all[piece].length; group++) {
                    all[piece][group][j] = events[piece] * sums[piece][group];
                }
            }
        }
        for (double[][] piece : all) {
            for (double[] group : piece) {
                slopes.whiten(group);
            }
        }
        return all;
    }

    private static Cholesky slopesBlock(HazardRegression model, int effects) {
        int size = model.observed.length;
        int slopes = size - effects;
        double[] block = new double[slopes * slopes];
        for (int j = 0; j < slopes; j++) {
            System.arraycopy(model.information, (effects + j) * size + effects, block, j * slopes, j + 1);
        }
        Cholesky factor = new Cholesky(slopes);
        factor.factor(block);
        return factor;
    }

    /** u, from a small move along each effect's column of the variance, on which the slopes stay at their best. */
    private double[] tilt(HazardRegression model, double[] maximum, double[][] variances, double logDeterminant) {
        double[] rates = new double[2];
        for (int j = 0; j < variances.length; j++) {
            double length = NUDGE / Math.sqrt(variances[j][j]);
            double[] moved = maximum.clone();
            Vectors.addScaled(moved, length, variances[j]);
            model.moveTo(moved);
            rates[j] = (slopesBlock(model, variances.length).logDeterminant() - logDeterminant) / length;
        }
        if (variances.length == 1) {
            return new double[] {rates[0] / peak.effectVariance, 0};
        }
        double determinant = peak.effectVariance * peak.driftVariance - peak.covariance * peak.covariance;
        return new double[] {
            (peak.driftVariance * rates[0] - peak.covariance * rates[1]) / determinant,
            (peak.effectVariance * rates[1] - peak.covariance * rates[0]) / determinant
        };
    }

    /**
     * At one drift, for each of these log hazard ratios.
     *
     * @param ratios their exponentials
     */
    double[] logLikelihoods(double[] effects, double[] ratios, double drift) {
        double[] values = new double[effects.length];
        double[][] gradients = Vectors.zeros(observed.length, effects.length);
        double[] treatedShares = new double[effects.length];
        double[] inverses = new double[effects.length];
        double driftRatio = PortableMath.exp(drift);
        for (int piece = 0; piece < events.length; piece++) {
            double treated = exposures[piece][TREATED];
            double others = exposures[piece][CONTROLS] + driftRatio * exposures[piece][EXTERNAL];
            double weight = events[piece];
            for (int g = 0; g < values.length; g++) {
                double total = ratios[g] * treated + others;
                values[g] -= weight * PortableMath.log(total);
                inverses[g] = 1 / total;
                treatedShares[g] = ratios[g] * inverses[g];
            }
            double[][] own = moments[piece];
            for (int j = 0; j < gradients.length; j++) {
                double[] gradient = gradients[j];
                double ofTreated = own[TREATED][j];
                double ofOthers = own[CONTROLS][j] + driftRatio * own[EXTERNAL][j];
                for (int g = 0; g < values.length; g++) {
                    gradient[g] += ofTreated * treatedShares[g] + ofOthers * inverses[g];
                }
            }
        }
        for (int g = 0; g < values.length; g++) {
            double squares = 0;
            for (int j = 0; j < gradients.length; j++) {
                double gap = observed[j] - gradients[j][g];
                squares += gap * gap;
            }
            values[g] += linear[0] * effects[g] + linear[1] * drift + squares / 2;
        }
        return values;
    }
}
