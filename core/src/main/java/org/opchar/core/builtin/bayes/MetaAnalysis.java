package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Vectors;

/**
 * The meta-analytic predictive prior, with the posterior of &tau; behind it.
 *
 * @param ofTau its summary, which only a real trial needs
 */
record MetaAnalysis(Mixture prior, Supplier<Map<String, Double>> ofTau) {
    /** From the posterior shares of the rule's nodes. */
    static MetaAnalysis of(Heterogeneity rule, double[] shares, Supplier<Mixture> prior) {
        return shares[shares.length - 1] < 1e-7
                ? new MetaAnalysis(prior.get(), () -> rule.summary(shares))
                : new MetaAnalysis(
                        Mixture.failing("the external studies differ far more than tau_scale allows"), Map::of);
    }
    /**
     * For means y with variances v, under &mu; ~ N(m0, s0^2). Each &tau; has w = 1 / (v + &tau;^2), V = 1 / (&Sigma; w + 1 / s0^2) and m = V
     * (&Sigma; w y + m0 / s0^2), and gives the part N(m, V + &tau;^2).
     */
    static MetaAnalysis ofMeans(List<Arm> studies, NormalComponent overall, double scale) {
        double error = Math.sqrt(1 / (1 / Arm.pool(studies).meanVariance() + 1 / overall.variance()));
        return ofMeans(studies, overall, Heterogeneity.of(error, scale, 0.15));
    }

    private static MetaAnalysis ofMeans(List<Arm> studies, NormalComponent overall, Heterogeneity rule) {
        double[] logs = new double[rule.size()];
        List<MixtureComponent> parts = new ArrayList<>();
        for (int node = 0; node < logs.length; node++) {
            double between = rule.tau(node) * rule.tau(node);
            NormalComponent common = overall;
            logs[node] = rule.logWeight(node);
            for (Arm study : studies) {
                MixtureComponent.Updated updated =
                        common.update(new Arm(1, study.mean(), study.meanVariance() + between));
                common = (NormalComponent) updated.part();
                logs[node] += updated.logMarginal();
            }
            parts.add(new NormalComponent(common.mean(), common.variance() + between));
        }
        double[] shares = Vectors.sharesFromLogs(logs);
        return rule.refined(shares)
                .map(finer -> ofMeans(studies, overall, finer))
                .orElseGet(() -> of(
                        rule,
                        shares,
                        () -> Mixture.of(IntStream.range(0, shares.length)
                                .mapToObj(node -> new Mixture.Term(parts.get(node), shares[node], 0))
                                .toList())));
    }
}
