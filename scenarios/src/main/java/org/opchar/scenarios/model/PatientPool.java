package org.opchar.scenarios.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.RandomDraws;
import org.opchar.scenarios.source.Limits;

/** One replicate's patients, from whom its studies are chosen in turn, each by its own weights. Not thread-safe. */
public final class PatientPool implements SimulatedScenario.Recruiter {
    private final Size size;
    private final Frame pool;
    private final boolean[] taken;

    /** A pool as a scenario states it. */
    public record Rule(Formula size, boolean replace) {
        Size bind(Map<String, Double> parameters) {
            return new Size(size.count(parameters, 1, Limits.PATIENTS_PER_STUDY), replace, size);
        }
    }

    record Size(int patients, boolean replace, Formula formula) {}

    /** The covariates are drawn with the trial's per-study values. */
    PatientPool(Size size, Population trial, Frame lets, RandomStream stream) {
        this.size = size;
        pool = trial.drawCovariates(size.patients(), lets, new RandomDraws(stream));
        taken = new boolean[size.patients()];
    }

    @Override
    public Frame patients(Population population, int count, Frame lets, RandomDraws draws) {
        double[] weights = weights(
                population,
                with(
                        population,
                        lets.expanded(taken.length, draws),
                        IntStream.range(0, taken.length).toArray()));
        long available = Arrays.stream(weights).filter(weight -> weight > 0).count();
        if (available < (size.replace() ? 1 : count)) {
            throw size.formula()
                    .error(Names.count(count, "patient") + " cannot be chosen from the pool, which has " + available
                            + " left with a weight above 0");
        }
        Variates random = new Variates(draws.stream().split("choice"));
        return with(
                population,
                lets.expanded(count, draws),
                size.replace() ? withReplacement(weights, count, random) : inTurn(weights, count, random));
    }

    private double[] weights(Population population, Frame all) {
        Formula formula = population
                .weight()
                .orElse(new Formula(new Expression.Constant(1), size.formula().place()));
        double[] weights = formula.evaluate(all).clone();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] < 0) {
                throw formula.error("a weight must be 0 or more, but one is " + Numbers.format(weights[i]));
            }
            weights[i] = taken[i] ? 0 : weights[i];
        }
        return weights;
    }

    private static int[] withReplacement(double[] weights, int count, Variates random) {
        double[] totals = Vectors.runningTotals(weights);
        return IntStream.generate(() -> random.index(totals, totals.length))
                .limit(count)
                .toArray();
    }

    /** The first to finish a race at these rates are those whom successive weighted draws would give. */
    private int[] inTurn(double[] weights, int count, Variates random) {
        double[] finishes = Arrays.stream(weights)
                .map(weight -> random.exponential() / weight)
                .toArray();
        int[] chosen = IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> finishes[i]))
                .limit(count)
                .mapToInt(i -> i)
                .toArray();
        for (int patient : chosen) {
            taken[patient] = true;
        }
        // The likeliest come first, which fixed allocation must not see.
        random.chooseFirst(chosen, count);
        return chosen;
    }

    private Frame with(Population population, Frame frame, int[] patients) {
        population
                .covariates()
                .forEach(
                        covariate -> frame.put(covariate.name(), Vectors.gather(pool.get(covariate.name()), patients)));
        return frame;
    }
}
