package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.numerics.PortableMath;

/**
 * How many patients a prior is worth; NaN where that is undefined.
 *
 * @param elir the expected local information ratio: the prior mean of -(log &pi;)'' over one patient's information, of
 *     Neuenschwander et al. (2020), doi:10.1111/biom.13252
 * @param moment m (1 - m) / s^2 - 1 for a rate, or &sigma;^2 / s^2 for a mean, from the prior's mean m and variance s^2
 */
record PriorSize(double elir, double moment) {
    /** The tails of a prior on the log odds can make the integral diverge, so this share is left out of each. */
    private static final double TAIL = 1e-4;

    /** The variance is one patient's, and 0 if the outcome is binary. */
    static PriorSize of(Mixture prior, double variance) {
        if (prior.problem().isPresent() || (variance == 0 && !prior.isProper())) {
            return new PriorSize(Double.NaN, Double.NaN);
        }
        ArmDistribution law = prior.law();
        double elir = law instanceof RateDistribution rate
                ? elir(prior, rate)
                : variance * ((MeanDistribution) law).information();
        return new PriorSize(elir >= 0 ? elir : Double.NaN, moment(law, variance));
    }

    static double moment(ArmDistribution law, double variance) {
        return variance == 0
                ? Math.max(0, law.mean() * (1 - law.mean()) / law.variance() - 1)
                : variance / law.variance();
    }

    private static double elir(Mixture prior, RateDistribution law) {
        List<BetaComponent> betas = prior.terms().stream()
                .map(Mixture.Term::part)
                .filter(BetaComponent.class::isInstance)
                .map(BetaComponent.class::cast)
                .toList();
        if (betas.stream().anyMatch(beta -> beta.a() < 1 || beta.b() < 1)) {
            return Double.NaN;
        }
        if (prior.isTabulated()) {
            return law.massBelow > TAIL || law.massAbove > TAIL ? Double.NaN : withinTails(law);
        }
        double sum = 0;
        for (int k = 0; k < betas.size(); k++) {
            BetaComponent beta = betas.get(k);
            sum += prior.terms().get(k).weight() * ((beta.a() > 1 ? beta.b() : 0) + (beta.b() > 1 ? beta.a() : 0));
        }
        return betas.size() == 1 ? sum : sum - lostByMixing(prior, betas, law);
    }

    /** The variance of the parts' scores, given the rate, integrated over the prior. */
    private static double lostByMixing(Mixture prior, List<BetaComponent> betas, RateDistribution law) {
        double sum = 0;
        for (int i = 0; i < law.densities.length; i += 2) {
            double logOdds = law.first + i * law.step;
            double logRest = RateComponent.logRest(logOdds);
            double rest = PortableMath.exp(logRest);
            double rate = PortableMath.exp(logOdds + logRest);
            double density = 0;
            double scores = 0;
            double squares = 0;
            for (int k = 0; k < betas.size(); k++) {
                BetaComponent beta = betas.get(k);
                double log = beta.logDensity(logOdds, logOdds + logRest, logRest);
                double own = log > -200 ? prior.terms().get(k).weight() * PortableMath.exp(log) : 0;
                double score = (beta.a() - 1) * rest - (beta.b() - 1) * rate;
                density += own;
                scores += own * score;
                squares += own * score * score;
            }
            sum += density > 0 ? (squares - scores * scores / density) / (rate * rest) : 0;
        }
        return sum * 2 * law.step;
    }

    /** With l the log density of the log odds, and q = 1 - p, the ratio is ((q - p)(l' - q + p) - l'') / (p q) - 2. */
    private static double withinTails(RateDistribution law) {
        double[] logs = Arrays.stream(law.densities).map(PortableMath::log).toArray();
        double passed = law.massBelow + law.step * (law.densities[0] / 2 + law.densities[1]);
        double sum = 0;
        for (int i = 2; i + 2 < logs.length; i++) {
            double mass = law.densities[i] * law.step;
            double inside = Math.min(passed + mass, 1 - TAIL) - Math.max(passed, TAIL);
            passed += mass;
            if (inside > 0) {
                double slope = (8 * (logs[i + 1] - logs[i - 1]) - logs[i + 2] + logs[i - 2]) / (12 * law.step);
                double curvature = (16 * (logs[i + 1] + logs[i - 1]) - 30 * logs[i] - logs[i + 2] - logs[i - 2])
                        / (12 * law.step * law.step);
                double rate = PortableMath.expit(law.first + i * law.step);
                double skew = 1 - 2 * rate;
                sum += inside * ((skew * (slope - skew) - curvature) / (rate * (1 - rate)) - 2);
            }
        }
        // The differences leave a uniform prior a little off its 0.
        return Math.abs(sum) < 1e-3 ? 0 : sum;
    }
}
