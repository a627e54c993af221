package org.opchar.runner.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Protocol;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;
import org.opchar.runner.FitProblemCounts;
import org.opchar.runner.MeasureSums;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.RowOutcome;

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
        final List<DesignMeasure.At> ofDesign;
        final List<Weighted> courses;
        final FitProblemCounts problems = new FitProblemCounts();

        Sums(Analysis analysis, Optional<Protocol> protocol) {
            // Sums over responders know no dates.
            ofDesign = protocol.map(own -> DesignMeasure.of(own, analysis.traits())).orElse(List.of()).stream()
                    .filter(each -> each.measure() != DesignMeasure.EXPECTED_DURATION)
                    .toList();
            courses = more(ofDesign.size());
            quantities = more(analysis.quantities().size());
        }

        private List<Weighted> more(int count) {
            List<Weighted> more = Stream.generate(Weighted::new).limit(count).toList();
            all.addAll(more);
            return more;
        }
    }

    /** The rows are of one design, or of none. A {@code benchmark} of -1 gives no differences. */
    WeightedTally(List<Analysis> analyses, Optional<Protocol> protocol, int benchmark, double truth) {
        this.analyses = analyses;
        this.benchmark = benchmark;
        this.truth = truth;
        methods = analyses.stream().map(row -> new Sums(row, protocol)).toList();
    }

    void add(RowOutcome[] rows, double chance) {
        ScoredFit other = score(rows, Math.max(0, benchmark));
        for (int m = 0; m < rows.length; m++) {
            Sums sums = methods.get(m);
            Fit fit = rows[m].fit();
            ScoredFit own = score(rows, m);
            for (int i = 0; i < sums.courses.size(); i++) {
                sums.courses.get(i).add(rows[m].of(sums.ofDesign.get(i), own), chance);
            }
            for (int s = 0; s < sums.own.size(); s++) {
                double value = MeasureSums.SOURCES.get(s).of(own);
                double theirs = MeasureSums.SOURCES.get(s).of(other);
                sums.own.get(s).add(value, chance);
                if (!Double.isNaN(value - theirs)) {
                    sums.paired.get(s).add(value, chance);
                    sums.ofBenchmark.get(s).add(theirs, chance);
                }
            }
            sums.problems.add(fit);
            sums.failing.add(fit instanceof Fit.Failure ? 1 : 0, chance);
            sums.fallingBack.add(fit instanceof Fit.Success done && done.fallback() != null ? 1 : 0, chance);
            if (fit instanceof Fit.Success success) {
                for (int q = 0; q < sums.quantities.size(); q++) {
                    sums.quantities.get(q).add(success.quantity(q), chance);
                }
            }
        }
    }

    private ScoredFit score(RowOutcome[] rows, int row) {
        return rows[row].score(
                analyses.get(row).estimatesAverageEffect(OutcomeKind.BINARY)
                        ? average -> average
                        : average -> Double.NaN);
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
        return IntStream.range(0, analyses.size()).mapToObj(this::result).toList();
    }

    private MethodResult result(int method) {
        Analysis analysis = analyses.get(method);
        Analysis other = analyses.get(Math.max(0, benchmark));
        Sums sums = methods.get(method);
        Map<String, MonteCarloEstimate> measures = new LinkedHashMap<>();
        Map<String, MonteCarloEstimate> differences = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (!measure.appliesTo(analysis.traits())) {
                continue;
            }
            int s = MeasureSums.SOURCES.indexOf(measure.source());
            measures.put(measure.key(), MonteCarloEstimate.exact(sums.own.get(s).summary(measure)));
            if (method != benchmark && benchmark >= 0 && measure.appliesTo(other.traits()) && measure.isPaired()) {
                differences.put(
                        measure.key(),
                        MonteCarloEstimate.exact(sums.paired.get(s).summary(measure)
                                - sums.ofBenchmark.get(s).summary(measure)));
            }
        }
        for (int i = 0; i < sums.courses.size(); i++) {
            if (sums.courses.get(i).chance > 0) {
                measures.put(
                        sums.ofDesign.get(i).key(),
                        MonteCarloEstimate.exact(sums.courses.get(i).mean()));
            }
        }
        for (int q = 0; q < sums.quantities.size(); q++) {
            measures.put(
                    analysis.quantities().get(q),
                    MonteCarloEstimate.exact(sums.quantities.get(q).mean()));
        }
        measures.put(MethodResult.FAILURE_CHANCE, MonteCarloEstimate.exact(sums.failing.mean()));
        measures.put(MethodResult.FALLBACK_CHANCE, MonteCarloEstimate.exact(sums.fallingBack.mean()));
        return new MethodResult(
                analysis, truth, measures, differences, Map.of(), sums.problems.failures, sums.problems.fallbacks);
    }
}
