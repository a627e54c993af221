package org.opchar.runner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;

/** Every {@link Measure} and its paired difference, from fits that each have a known chance. */
final class WeightedTally {
    private final List<Analysis> analyses;
    private final int benchmark;
    private final double truth;
    private final List<Sums> methods;

    /** The first two moments of weighted values. NaN stands for no value, and is passed over. */
    private static final class Weighted {
        private double chance;
        private double sum;
        private double squares;

        void add(double value, double weight) {
            if (!Double.isNaN(value)) {
                chance += weight;
                sum += weight * value;
                squares += weight * (value * value);
            }
        }

        void merge(Weighted other) {
            chance += other.chance;
            sum += other.sum;
            squares += other.squares;
        }

        double mean() {
            return sum / chance;
        }

        double summary(Measure measure) {
            return switch (measure.summary()) {
                case RATE_OF_ALL, RATE, MEAN -> mean();
                case ROOT_OF_MEAN -> Math.sqrt(mean());
                case STANDARD_DEVIATION -> Math.sqrt(Math.max(0, squares / chance - mean() * mean()));
            };
        }
    }

    /** One method's. The lists go by {@link MeasureSums#SOURCES}; the paired ones hold only what both methods have. */
    private static final class Sums {
        final List<Weighted> all = new ArrayList<>();
        final List<Weighted> own = more(MeasureSums.SOURCES.size());
        final List<Weighted> paired = more(own.size());
        final List<Weighted> ofBenchmark = more(own.size());
        final Weighted failing = more(1).get(0);
        final Weighted fallingBack = more(1).get(0);
        final List<Weighted> quantities;
        final FitProblemCounts problems = new FitProblemCounts();

        Sums(Analysis analysis) {
            quantities = more(analysis.quantities().size());
        }

        private List<Weighted> more(int count) {
            List<Weighted> more = Stream.generate(Weighted::new).limit(count).toList();
            all.addAll(more);
            return more;
        }
    }

    WeightedTally(List<Analysis> analyses, int benchmark, double truth) {
        this.analyses = analyses;
        this.benchmark = benchmark;
        this.truth = truth;
        methods = analyses.stream().map(Sums::new).toList();
    }

    void add(Fit[] fits, double chance) {
        ScoredFit other = analyses.get(benchmark).score(fits[benchmark], OutcomeKind.BINARY, truth);
        for (int m = 0; m < fits.length; m++) {
            Sums sums = methods.get(m);
            ScoredFit own = analyses.get(m).score(fits[m], OutcomeKind.BINARY, truth);
            for (int s = 0; s < sums.own.size(); s++) {
                double value = MeasureSums.SOURCES.get(s).of(own);
                double theirs = MeasureSums.SOURCES.get(s).of(other);
                sums.own.get(s).add(value, chance);
                if (!Double.isNaN(value - theirs)) {
                    sums.paired.get(s).add(value, chance);
                    sums.ofBenchmark.get(s).add(theirs, chance);
                }
            }
            sums.problems.add(fits[m]);
            sums.failing.add(fits[m] instanceof Fit.Failure ? 1 : 0, chance);
            sums.fallingBack.add(fits[m] instanceof Fit.Success fit && fit.fallback() != null ? 1 : 0, chance);
            if (fits[m] instanceof Fit.Success success) {
                for (int q = 0; q < sums.quantities.size(); q++) {
                    sums.quantities.get(q).add(success.quantity(q), chance);
                }
            }
        }
    }

    void merge(WeightedTally other) {
        for (int m = 0; m < methods.size(); m++) {
            Sums own = methods.get(m);
            Sums more = other.methods.get(m);
            own.problems.merge(more.problems);
            for (int i = 0; i < own.all.size(); i++) {
                own.all.get(i).merge(more.all.get(i));
            }
        }
    }

    List<MethodResult> results() {
        return IntStream.range(0, analyses.size())
                .filter(m -> !analyses.get(m).isSkipped())
                .mapToObj(this::result)
                .toList();
    }

    private MethodResult result(int method) {
        Analysis analysis = analyses.get(method);
        Analysis other = analyses.get(benchmark);
        Sums sums = methods.get(method);
        Map<String, MonteCarloEstimate> measures = new LinkedHashMap<>();
        Map<String, MonteCarloEstimate> differences = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (!measure.appliesTo(analysis.traits())) {
                continue;
            }
            int s = MeasureSums.SOURCES.indexOf(measure.source());
            measures.put(measure.key(), MonteCarloEstimate.exact(sums.own.get(s).summary(measure)));
            if (method != benchmark && !other.isSkipped() && measure.appliesTo(other.traits()) && measure.isPaired()) {
                differences.put(
                        measure.key(),
                        MonteCarloEstimate.exact(sums.paired.get(s).summary(measure)
                                - sums.ofBenchmark.get(s).summary(measure)));
            }
        }
        for (int q = 0; q < sums.quantities.size(); q++) {
            measures.put(
                    analysis.quantities().get(q),
                    MonteCarloEstimate.exact(sums.quantities.get(q).mean()));
        }
        measures.put(MethodResult.FAILURE_CHANCE, MonteCarloEstimate.exact(sums.failing.mean()));
        measures.put(MethodResult.FALLBACK_CHANCE, MonteCarloEstimate.exact(sums.fallingBack.mean()));
        return new MethodResult(analysis, measures, differences, sums.problems.failures, sums.problems.fallbacks);
    }
}
