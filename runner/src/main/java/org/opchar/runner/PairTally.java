package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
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
    private final List<Moments> all = List.of(errors, squaredErrors, ownSquares, benchmarkSquares, coverage, widths);
    private final Discordance rejections = new Discordance();

    void add(Score own, Score benchmark) {
        rejections.add(own.rejects(), benchmark.rejects());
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
        rejections.merge(other.rejections);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).merge(other.all.get(i));
        }
    }

    void write(DataOutput out) throws IOException {
        rejections.write(out);
        for (Moments moments : all) {
            moments.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        rejections.read(in);
        for (Moments moments : all) {
            moments.read(in);
        }
    }

    Map<String, Measured> differences(Traits own, Traits benchmark) {
        Map<Measure, Measured> known = new EnumMap<>(Map.of(
                Measure.REJECTION_RATE, rejections.difference(),
                Measure.BIAS, errors.mean(),
                Measure.RMSE, rootMeanSquares(),
                Measure.MSE, squaredErrors.mean(),
                Measure.COVERAGE, coverage.mean(),
                Measure.INTERVAL_WIDTH, widths.mean()));
        Map<String, Measured> differences = new LinkedHashMap<>();
        known.forEach((measure, difference) -> {
            if (measure.appliesTo(own) && measure.appliesTo(benchmark)) {
                differences.put(Keywords.of(measure), difference);
            }
        });
        return differences;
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
