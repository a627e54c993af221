package org.opchar.runner;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.study.Measure;

/** One method minus the benchmark on the same data sets. Estimates count only where both methods have one. */
final class PairTally {
    private final Moments errors = Moments.ofTwo();
    private final Moments squaredErrors = Moments.ofTwo();
    private final Moments ownSquares = Moments.ofTwo();
    private final Moments benchmarkSquares = Moments.ofTwo();
    private final Moments coverage = Moments.ofTwo();
    private final Moments widths = Moments.ofTwo();
    private long replicates;
    private long onlyOwn;
    private long onlyBenchmark;

    void add(Score own, Score benchmark) {
        replicates++;
        onlyOwn += own.rejects() && !benchmark.rejects() ? 1 : 0;
        onlyBenchmark += benchmark.rejects() && !own.rejects() ? 1 : 0;
        widths.add(own.width() - benchmark.width());
        if (!Double.isNaN(own.error() - benchmark.error())) {
            double a = own.error() * own.error();
            double b = benchmark.error() * benchmark.error();
            errors.add(own.error() - benchmark.error());
            squaredErrors.add(a - b);
            ownSquares.add(a);
            benchmarkSquares.add(b);
            coverage.add(own.covers() - benchmark.covers());
        }
    }

    void merge(PairTally other) {
        replicates += other.replicates;
        onlyOwn += other.onlyOwn;
        onlyBenchmark += other.onlyBenchmark;
        errors.merge(other.errors);
        squaredErrors.merge(other.squaredErrors);
        ownSquares.merge(other.ownSquares);
        benchmarkSquares.merge(other.benchmarkSquares);
        coverage.merge(other.coverage);
        widths.merge(other.widths);
    }

    Map<String, Measured> differences(Traits own, Traits benchmark) {
        Map<Measure, Measured> all = new EnumMap<>(Map.of(
                Measure.REJECTION_RATE, rejections(),
                Measure.BIAS, errors.mean(),
                Measure.RMSE, rootMeanSquares(),
                Measure.MSE, squaredErrors.mean(),
                Measure.COVERAGE, coverage.mean(),
                Measure.INTERVAL_WIDTH, widths.mean()));
        Map<String, Measured> differences = new LinkedHashMap<>();
        all.forEach((measure, difference) -> {
            if (measure.appliesTo(own) && measure.appliesTo(benchmark)) {
                differences.put(Keywords.of(measure), difference);
            }
        });
        return differences;
    }

    /** (b - c) / R from the discordant counts, with MCSE sqrt(b + c - (b - c)^2 / R) / R. */
    private Measured rejections() {
        double net = (double) (onlyOwn - onlyBenchmark);
        double spread = Math.sqrt(Math.max(0, onlyOwn + onlyBenchmark - net * net / replicates));
        return new Measured(net / replicates, replicates < 2 ? Double.NaN : spread / replicates, replicates);
    }

    /**
     * The MCSE is that of the mean of u A - v B, for squared errors A and B, with u and v each 1 / (2 rMSE). Its variance
     * is (u - v)(u Var A - v Var B) + u v Var(A - B), which does not cancel when the methods nearly agree.
     */
    private Measured rootMeanSquares() {
        double own = Math.sqrt(ownSquares.mean().value());
        double benchmark = Math.sqrt(benchmarkSquares.mean().value());
        double u = own == 0 ? 0 : 0.5 / own;
        double v = benchmark == 0 ? 0 : 0.5 / benchmark;
        double variance = (u - v) * (u * ownSquares.variance() - v * benchmarkSquares.variance())
                + u * v * squaredErrors.variance();
        return new Measured(own - benchmark, Math.sqrt(Math.max(0, variance) / errors.count()), errors.count());
    }
}
