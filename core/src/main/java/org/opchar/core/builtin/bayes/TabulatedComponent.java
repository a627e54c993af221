package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** A prior for a rate that is known only on a {@link Lattice}, times the likelihood of any patients seen since. */
final class TabulatedComponent implements RateComponent {
    private final LogCurve prior;
    private final double priorBelow;
    private final double priorAbove;
    private final Arm seen;
    private final Span span;
    private final double logScale;

    /** The densities are at the lattice's nodes. */
    static TabulatedComponent of(Lattice lattice, double[] densities, double below, double above) {
        double[] logs = new double[densities.length];
        Arrays.setAll(logs, i -> densities[i] > 0 ? PortableMath.log(densities[i]) : Double.NEGATIVE_INFINITY);
        return new TabulatedComponent(new LogCurve(-EDGE, lattice.step, logs), below, above, new Arm(0, 0, 0));
    }

    private TabulatedComponent(LogCurve prior, double priorBelow, double priorAbove, Arm seen) {
        this.prior = prior;
        this.priorBelow = priorBelow;
        this.priorAbove = priorAbove;
        this.seen = seen;
        double[] logs = new double[prior.values.length];
        int peak = 0;
        for (int i = 0; i < logs.length; i++) {
            logs[i] = prior.values[i] + logLikelihood(prior.node(i));
            peak = logs[i] > logs[peak] ? i : peak;
        }
        int from = 0;
        int to = logs.length - 1;
        while (from + 1 < peak && logs[from + 1] < logs[peak] - NEGLIGIBLE) {
            from++;
        }
        while (to - 1 > peak && logs[to - 1] < logs[peak] - NEGLIGIBLE) {
            to--;
        }
        int parts = (int) Math.max(1, Math.ceil(prior.step * RESOLUTION * Math.sqrt(seen.size()) / 2));
        span = new Span(prior.node(from), prior.node(to), prior.step / parts);
        logScale = seen.size() == 0 ? 0 : logIntegral((to - from) * parts, Math.max(1, parts / 2));
    }

    private double logLikelihood(double logOdds) {
        return seen.size() == 0 ? 0 : seen.sum() * logOdds + seen.size() * RateComponent.logRest(logOdds);
    }

    /** By the trapezoid rule, which converges so fast that it may skip steps. */
    private double logIntegral(int steps, int stride) {
        int count = steps / stride + 1;
        double width = (span.to() - span.from()) / (count - 1);
        double logWidth = PortableMath.log(width);
        double logHalfWidth = PortableMath.log(width / 2);
        double[] logs = new double[count + 2];
        for (int i = 0; i < count; i++) {
            double at = span.from() + i * width;
            logs[i] = prior.at(at) + logLikelihood(at) + (i == 0 || i == count - 1 ? logHalfWidth : logWidth);
        }
        logs[count] = logBeyond(priorBelow, seen.sum());
        logs[count + 1] = logBeyond(priorAbove, seen.nonResponders());
        return Vectors.logOfSum(logs);
    }

    /** One patient to the contrary rules out a rate of 0 or 1. */
    private static double logBeyond(double mass, double contrary) {
        return contrary == 0 && mass > 0 ? PortableMath.log(mass) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Updated update(Arm arm) {
        TabulatedComponent posterior =
                new TabulatedComponent(prior, priorBelow, priorAbove, Arm.pool(List.of(seen, arm)));
        return new Updated(posterior, posterior.logScale - logScale);
    }

    @Override
    public boolean isProper() {
        return true;
    }

    @Override
    public Span span() {
        return span;
    }

    @Override
    public double logDensity(double logOdds, double logRate, double logRest) {
        return prior.at(logOdds) + seen.sum() * logRate + seen.nonResponders() * logRest - logScale;
    }

    @Override
    public double massBelow() {
        return PortableMath.exp(logBeyond(priorBelow, seen.sum()) - logScale);
    }

    @Override
    public double massAbove() {
        return PortableMath.exp(logBeyond(priorAbove, seen.nonResponders()) - logScale);
    }
}
