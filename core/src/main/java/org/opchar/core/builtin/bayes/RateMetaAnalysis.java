package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Memo;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The meta-analysis of rates, on a grid of &tau; and of &mu;. A study's likelihood there is its binomial one, smoothed by N(0, &tau;^2).
 * That depends on the study's counts alone, so replicates share it. Thread-safe.
 */
final class RateMetaAnalysis {
    private static final double FIRST_STEP = 0.3;

    /** In SDs: as far as a normal density does not underflow. */
    private static final double WHOLE = 37;

    /** A node this far below the best, in logs, adds nothing to the prior. */
    private static final double NEGLIGIBLE = 90;

    private final NormalComponent overall;
    private final double scale;
    private final Memo<Shape, Grid> grids = new Memo<>();

    private record Shape(Heterogeneity rule, double error, int studies) {}

    /** The prior of &mu; is on the log odds. */
    RateMetaAnalysis(NormalComponent overall, double scale) {
        this.overall = overall;
        this.scale = scale;
    }

    MetaAnalysis of(List<Arm> studies) {
        double error = 1 / Math.sqrt(Arm.pool(studies).size() / 4 + 1 / overall.variance());
        for (Heterogeneity rule = Heterogeneity.of(error, scale, FIRST_STEP); ; ) {
            Grid grid = grids.get(new Shape(rule, error, studies.size()), Grid::new);
            double[][] logs = grid.logPosterior(studies);
            double[] totals = Arrays.stream(logs).mapToDouble(Vectors::logOfSum).toArray();
            double[] shares = Vectors.sharesFromLogs(totals);
            Optional<Heterogeneity> finer = rule.refined(shares);
            if (finer.isEmpty()) {
                return MetaAnalysis.of(rule, shares, () -> grid.predict(logs, Vectors.logOfSum(totals)));
            }
            rule = finer.get();
        }
    }

    /** A larger &tau; makes everything smoother in &mu;, which then needs only one node in so many. */
    private final class Grid {
        private final Heterogeneity rule;
        private final Lattice lattice;
        private final int[] strides;
        private final double[][] kernels;
        private final double[][] logPrior;
        private final Memo<Arm, double[][]> likelihoods = new Memo<>();

        Grid(Shape layout) {
            rule = layout.rule();
            lattice = new Lattice(rule.tau(1));
            strides = new int[rule.size()];
            kernels = new double[strides.length][];
            logPrior = new double[strides.length][];
            for (int j = 0; j < strides.length; j++) {
                double tau = rule.tau(j);
                double spread = Math.sqrt(
                        Math.min(overall.variance(), layout.error() * layout.error() + tau * tau / layout.studies()));
                int stride = (int) Math.max(1, Math.min(tau, spread) / (1.3 * lattice.step));
                double weight = rule.logWeight(j) + PortableMath.log(stride);
                strides[j] = stride;
                kernels[j] = lattice.kernel(tau, WHOLE);
                logPrior[j] = IntStream.rangeClosed(0, (lattice.size - 1) / stride)
                        .mapToDouble(i -> lattice.node(i * stride) - overall.mean())
                        .map(gap -> weight - gap * gap / (2 * overall.variance()))
                        .toArray();
            }
        }

        double[][] logPosterior(List<Arm> studies) {
            double[][] logs = Arrays.stream(logPrior).map(double[]::clone).toArray(double[][]::new);
            for (Arm study : studies) {
                double[][] own = likelihoods.get(study, this::logLikelihood);
                for (int j = 0; j < logs.length; j++) {
                    Vectors.addScaled(logs[j], 1, own[j]);
                }
            }
            return logs;
        }

        private double[][] logLikelihood(Arm study) {
            double[] logs = new double[lattice.size];
            Arrays.setAll(
                    logs, i -> study.sum() * lattice.node(i) + study.size() * RateComponent.logRest(lattice.node(i)));
            double[] binomial = Vectors.sharesFromLogs(logs);
            IntSummaryStatistics support = IntStream.range(0, lattice.size)
                    .filter(i -> binomial[i] > 1e-300)
                    .summaryStatistics();
            double[][] smoothed = new double[strides.length][];
            for (int j = 0; j < smoothed.length; j++) {
                double[] kernel = kernels[j];
                smoothed[j] = new double[logPrior[j].length];
                for (int k = 0; k < smoothed[j].length; k++) {
                    int node = k * strides[j];
                    int shift = kernel.length / 2 - node;
                    double sum = study.sum() == 0 ? binomial[0] * beyond(j, node) : 0;
                    sum += study.nonResponders() == 0
                            ? binomial[lattice.size - 1] * beyond(j, lattice.size - 1 - node)
                            : 0;
                    for (int i = Math.max(support.getMin(), -shift);
                            i <= Math.min(support.getMax(), kernel.length - 1 - shift);
                            i++) {
                        sum += binomial[i] * kernel[i + shift];
                    }
                    smoothed[j][k] = sum > 0 ? PortableMath.log(sum) : Double.NEGATIVE_INFINITY;
                }
            }
            return smoothed;
        }

        /** The chance of passing an edge that is so many steps away. */
        private double beyond(int j, int steps) {
            double z = (steps + 0.5) * lattice.step / rule.tau(j);
            return z < 9 ? Normal.survivalProbability(z) : 0;
        }

        /** A new study's log odds are N(&mu;, &tau;^2), averaged over the posterior. */
        Mixture predict(double[][] logs, double logTotal) {
            double[] densities = new double[lattice.size];
            double below = 0;
            double above = 0;
            double atEdges = 0;
            for (int j = 0; j < logs.length; j++) {
                for (int k = 0; k < logs[j].length; k++) {
                    if (logs[j][k] > logTotal - NEGLIGIBLE) {
                        double weight = PortableMath.exp(logs[j][k] - logTotal);
                        int node = k * strides[j];
                        lattice.spread(densities, node, weight / lattice.step, kernels[j]);
                        below += weight * beyond(j, node);
                        above += weight * beyond(j, lattice.size - 1 - node);
                        atEdges += k == 0 || k == logs[j].length - 1 ? weight : 0;
                    }
                }
            }
            return atEdges > 1e-6
                    ? Mixture.failing("the external studies do not bound the mean log odds, and mu_sd is too large")
                    : Mixture.of(TabulatedComponent.of(lattice, densities, below, above));
        }
    }
}
