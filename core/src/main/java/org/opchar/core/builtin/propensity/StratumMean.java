package org.opchar.core.builtin.propensity;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/** An estimate within a stratum, or a weighted mean of independent ones. */
record StratumMean(double value, double variance) {
    private static final int NODES = 601;

    static StratumMean of(Sample sample) {
        return new StratumMean(sample.mean(), sample.meanVariance());
    }

    /**
     * The composite likelihood's (n y + &lambda; z) / (n + &lambda;), for means y and z. The variance is the jackknife's over both
     * groups, with &lambda; held fixed, in closed form: Wang et al. (2020), doi:10.1080/10543406.2019.1684309.
     */
    static StratumMean composite(Sample own, Sample external, double borrowed) {
        if (borrowed == 0) {
            return of(own);
        }
        double n = own.size();
        double share = borrowed / (n + borrowed);
        double shift = share * (external.mean() - own.mean());
        double squares = ((n - 1) * own.variance() + n * shift * shift) / ((n - 1 + borrowed) * (n - 1 + borrowed))
                + share * share * external.variance() / (external.size() - 1);
        return new StratumMean(own.mean() + shift, squares * (1 - 1 / (n + external.size())));
    }

    /**
     * The posterior under the prior N(z, v / &lambda;), or a flat one if nothing is borrowed, and a half-Cauchy prior of this scale on the SD
     * &tau;: Wang et al. (2019), doi:10.1080/10543406.2019.1657133. It is a mixture of normals over a grid of log &tau;.
     */
    static StratumMean powerPrior(Sample own, Sample external, double borrowed, double scale) {
        double centre = own.variance() > 0
                ? PortableMath.log(own.variance()) / 2
                : PortableMath.log(scale / StrataSettings.USUAL_SCALE);
        double prior = borrowed == 0 ? 0 : external.variance() / borrowed;
        double gap = borrowed == 0 ? 0 : external.mean() - own.mean();
        double[] logWeights = new double[NODES];
        double[] shifts = new double[NODES];
        double[] variances = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            double logTau = centre + 12.0 * node / (NODES - 1) - 6;
            double square = PortableMath.exp(2 * logTau);
            double error = square / own.size();
            logWeights[node] = -(own.size() - 2) * logTau
                    - (own.size() - 1) * own.variance() / (2 * square)
                    - PortableMath.log(1 + square / (scale * scale));
            variances[node] = error;
            if (borrowed > 0) {
                logWeights[node] -= (PortableMath.log(error + prior) + gap * gap / (error + prior)) / 2;
                shifts[node] = gap * error / (error + prior);
                variances[node] *= prior / (error + prior);
            }
        }
        double[] weights = Vectors.sharesFromLogs(logWeights);
        double shift = Vectors.dot(weights, shifts);
        Arrays.setAll(variances, node -> variances[node] + (shifts[node] - shift) * (shifts[node] - shift));
        return new StratumMean(own.mean() + shift, Vectors.dot(weights, variances));
    }

    /** The prior of a stratum's parameters, for a kind of outcome. */
    record Prior(boolean binary, double scale) {
        StratumMean discount(Sample own, Sample external, double borrowed) {
            return binary ? betaPosterior(own, external, borrowed) : powerPrior(own, external, borrowed, scale);
        }
    }

    /** The moments of Beta(1 + responders + &lambda; z, 1 + the others + &lambda; (1 - z)), where z is the external rate. */
    private static StratumMean betaPosterior(Sample own, Sample external, double borrowed) {
        double total = 2 + own.size() + borrowed;
        double mean = (1 + own.size() * own.mean() + (borrowed > 0 ? borrowed * external.mean() : 0)) / total;
        return new StratumMean(mean, mean * (1 - mean) / (total + 1));
    }

    /** Over the strata that qualify, weighted by their trial patients; NaN if none does. */
    static StratumMean average(
            ScoreStrata all,
            Predicate<ScoreStrata.Stratum> qualifies,
            Function<ScoreStrata.Stratum, StratumMean> estimate) {
        double patients = 0;
        double sum = 0;
        double variance = 0;
        for (ScoreStrata.Stratum stratum :
                all.strata().stream().filter(qualifies).toList()) {
            StratumMean own = estimate.apply(stratum);
            double weight = stratum.trialPatients();
            patients += weight;
            sum += weight * own.value;
            variance += weight * weight * own.variance;
        }
        return new StratumMean(sum / patients, variance / (patients * patients));
    }

    StratumMean minus(StratumMean other) {
        return new StratumMean(value - other.value, variance + other.variance);
    }

    double standardError() {
        return Math.sqrt(variance);
    }
}
