package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.model.Population.Variable;

/**
 * The average treatment effect of an outcome model. Draws that enter linearly are replaced by their means, discrete
 * ones are summed exactly, and the rest are integrated on Sobol points with random digital shifts; the spread over
 * shifts measures the error.
 */
final class EffectIntegral {
    private static final double TARGET_ERROR = 1e-5;
    private static final double STEADY_RATIO = 1.1;
    private static final int SHIFTS = 8;
    private static final int BATCH = 256;
    private static final int FEWEST_POINTS = 2048;
    static final long MOST_ROWS = 1L << 20;
    private static final int ROWS_AT_ONCE = 4096;
    private static final double NEGLIGIBLE_WEIGHT = 1e-12;

    private final Integrand integrand;
    private final Grid grid;
    private final double[][] firstPoints;

    /** The expected outcome in each arm, with the covariates that those depend on. */
    record Integrand(List<Variable> covariates, Formula treated, Formula control, boolean usesLets) {
        static Integrand of(Population trial, Formula outcome) {
            Formula treated = expected(outcome, 1);
            Formula control = expected(outcome, 0);
            Set<String> needed = new HashSet<>(treated.expression().names());
            needed.addAll(control.expression().names());
            List<Variable> covariates = new ArrayList<>();
            for (int j = trial.covariates().size() - 1; j >= 0; j--) {
                Variable covariate = trial.covariates().get(j);
                if (needed.remove(covariate.name())) {
                    covariates.add(0, covariate);
                    needed.addAll(covariate.formula().expression().names());
                }
            }
            return new Integrand(covariates, treated, control, !needed.isEmpty());
        }

        static Formula expected(Formula outcome, double arm) {
            return new Formula(
                    outcome.expression().bind(Map.of(Population.ARM, arm)).averaged(), outcome.place());
        }

        boolean readsFile() {
            return covariates.stream()
                    .anyMatch(covariate -> covariate.formula().expression() instanceof Expression.Lookup);
        }

        List<Expression.Draw> draws() {
            return Stream.concat(covariates.stream().map(Variable::formula), Stream.of(treated, control))
                    .flatMap(formula -> formula.expression().draws().stream())
                    .toList();
        }
    }

    /**
     * An effect with the standard error of its integration.
     *
     * @param scale the SD of patients' expected outcomes, or 1/2 for a binary outcome
     * @param steady whether all shifts agree on that SD, which tails too heavy for a mean would prevent
     */
    record Result(double effect, double error, double scale, boolean steady) {}

    private EffectIntegral(Integrand integrand, Grid grid) {
        this.integrand = integrand;
        this.grid = grid;
        if (grid.dimensions() > Grid.MOST_DIMENSIONS) {
            throw integrand
                    .treated()
                    .error("the outcome depends on over " + Grid.MOST_DIMENSIONS
                            + " draws, too many to derive its effect; state it with truth:");
        }
        firstPoints = grid.dimensions() == 0 ? new double[1][0] : batch(new SobolSequenceGenerator(grid.dimensions()));
    }

    /**
     * For an effect that changes with each replicate's random per-study values. Any integration error is independent
     * between replicates, so it averages out as fast as their far larger sampling error.
     */
    static EffectIntegral quick(Integrand integrand) {
        return new EffectIntegral(integrand, Grid.of(integrand.draws(), 1024, 4));
    }

    double estimate(Frame lets, RandomStream stream) {
        Sums sums = new Sums();
        add(sums, lets, firstPoints, shift(stream.split("truth")));
        return sums.effect();
    }

    /** Doubles the points until the error is negligible. The shifts are fixed, so the seed never changes a truth. */
    static Result precise(Integrand integrand, boolean binary, long mostRows) {
        EffectIntegral integral = new EffectIntegral(integrand, Grid.of(integrand.draws(), MOST_ROWS, 16));
        return integral.grid.dimensions() == 0
                ? new Result(integral.estimate(Frame.withoutDraws(), RandomStream.of(0)), 0, 1, true)
                : integral.refine(binary, mostRows);
    }

    private Result refine(boolean binary, long mostRows) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(grid.dimensions());
        List<Sums> copies = Stream.generate(Sums::new).limit(SHIFTS).toList();
        for (int points = BATCH; ; points += BATCH) {
            double[][] batch = batch(sobol);
            SummaryStatistics effects = new SummaryStatistics();
            for (int copy = 0; copy < SHIFTS; copy++) {
                add(copies.get(copy), Frame.withoutDraws(), batch, shift(RandomStream.of(copy)));
                effects.addValue(copies.get(copy).effect());
            }
            if (points >= FEWEST_POINTS && Integer.bitCount(points) == 1) {
                double spread = copies.stream().mapToDouble(Sums::spread).min().orElseThrow();
                double scale = binary ? 0.5 : Math.max(spread, Math.abs(effects.getMean()));
                double error = effects.getStandardDeviation() / Math.sqrt(SHIFTS);
                if (error <= TARGET_ERROR * scale || points * grid.combinations() >= mostRows) {
                    boolean steady = binary || copies.stream().allMatch(copy -> copy.spread() <= STEADY_RATIO * spread);
                    return new Result(effects.getMean(), error, scale, steady);
                }
            }
        }
    }

    private static double[][] batch(SobolSequenceGenerator sobol) {
        return Stream.generate(sobol::nextVector).limit(BATCH).toArray(double[][]::new);
    }

    private long[] shift(RandomStream stream) {
        return grid.dimensions() == 0
                ? new long[0]
                : stream.generator().longs(grid.dimensions()).toArray();
    }

    private void add(Sums sums, Frame lets, double[][] points, long[] shift) {
        long total = points.length * grid.combinations();
        for (long first = 0; first < total; first += ROWS_AT_ONCE) {
            int count = (int) Math.min(ROWS_AT_ONCE, total - first);
            Grid.Rows rows = grid.rows(points, shift, first, count);
            Frame frame = lets.expanded(count, rows);
            for (Variable covariate : integrand.covariates()) {
                frame.put(
                        covariate.name(),
                        frame.widen(covariate.formula().expression().evaluate(frame)));
            }
            // Draws inside the outcome may have other chances in each arm, so each arm has its own weights.
            double[] shared = rows.weights.clone();
            addArm(sums, 1, integrand.treated(), frame, rows.weights);
            System.arraycopy(shared, 0, rows.weights, 0, count);
            addArm(sums, 0, integrand.control(), frame, rows.weights);
        }
    }

    private void addArm(Sums sums, int arm, Formula outcome, Frame frame, double[] weights) {
        double[] means = frame.widen(outcome.expression().evaluate(frame));
        for (int row = 0; row < means.length; row++) {
            if (Double.isFinite(means[row])) {
                sums.add(arm, weights[row], means[row]);
            } else if (weights[row] > NEGLIGIBLE_WEIGHT) {
                for (Variable covariate : integrand.covariates()) {
                    if (!Double.isFinite(
                            frame.widen(covariate.formula().expression().evaluate(frame))[row])) {
                        throw covariate.formula().failure(frame, row);
                    }
                }
                throw outcome.failure(frame, row);
            }
        }
    }

    /** Weighted sums for each arm, about the first value so that a large mean costs no digits. */
    private static final class Sums {
        private final double[] weights = new double[2];
        private final double[] totals = new double[2];
        private double squares;
        private double origin = Double.NaN;

        void add(int arm, double weight, double value) {
            if (Double.isNaN(origin) && weight > NEGLIGIBLE_WEIGHT) {
                origin = value;
            }
            if (!Double.isNaN(origin)) {
                weights[arm] += weight;
                totals[arm] += weight * (value - origin);
                squares += weight * (value - origin) * (value - origin);
            }
        }

        double effect() {
            return totals[1] / weights[1] - totals[0] / weights[0];
        }

        double spread() {
            double mean = (totals[0] + totals[1]) / (weights[0] + weights[1]);
            return Math.sqrt(Math.max(0, squares / (weights[0] + weights[1]) - mean * mean));
        }
    }
}
