package org.opchar.runner;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Fit;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.study.Measure;

/**
 * One method's running sums in one cell, and the measures of Morris, White and Crowther (Statistics in Medicine, 2019)
 * that follow from them. Rejections are counted over all replicates, and the rest over successful fits.
 */
final class MethodTally {
    private final Analysis analysis;
    private final SortedMap<String, Long> failures = new TreeMap<>();
    private final SortedMap<String, Long> fallbacks = new TreeMap<>();
    /** Errors, so that a truth which varies between replicates adds no spread; without a truth, estimates. */
    private final Moments deviations = Moments.ofFour();

    private final Moments squaredErrors = Moments.ofTwo();
    private final Moments variances = Moments.ofTwo();
    private final Moments widths = Moments.ofTwo();
    private final Moments[] quantities;
    private long replicates;
    private long rejections;
    private long covered;

    MethodTally(Analysis analysis) {
        this.analysis = analysis;
        quantities = Stream.generate(Moments::ofTwo)
                .limit(analysis.quantities().size())
                .toArray(Moments[]::new);
    }

    void add(Fit fit, Score score) {
        replicates++;
        rejections += score.rejects() ? 1 : 0;
        if (!(fit instanceof Fit.Success success)) {
            failures.merge(((Fit.Failure) fit).reason(), 1L, Long::sum);
            return;
        }
        if (success.fallback() != null) {
            fallbacks.merge(success.fallback(), 1L, Long::sum);
        }
        covered += score.covers() == 1 ? 1 : 0;
        deviations.add(Double.isNaN(score.error()) ? score.estimate() : score.error());
        squaredErrors.add(score.error() * score.error());
        variances.add(score.standardError() * score.standardError());
        widths.add(score.width());
        for (int q = 0; q < quantities.length; q++) {
            quantities[q].add(success.quantity(q));
        }
    }

    void merge(MethodTally other) {
        replicates += other.replicates;
        rejections += other.rejections;
        covered += other.covered;
        other.failures.forEach((reason, count) -> failures.merge(reason, count, Long::sum));
        other.fallbacks.forEach((reason, count) -> fallbacks.merge(reason, count, Long::sum));
        deviations.merge(other.deviations);
        squaredErrors.merge(other.squaredErrors);
        variances.merge(other.variances);
        widths.merge(other.widths);
        for (int q = 0; q < quantities.length; q++) {
            quantities[q].merge(other.quantities[q]);
        }
    }

    MethodResult result(Map<String, Measured> differences) {
        Map<String, Measured> measures = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (measure.appliesTo(analysis.traits())) {
                measures.put(Keywords.of(measure), measure(measure));
            }
        }
        for (int q = 0; q < quantities.length; q++) {
            measures.put(analysis.quantities().get(q), quantities[q].mean());
        }
        return new MethodResult(analysis, measures, differences, rejections, failures, fallbacks);
    }

    private Measured measure(Measure measure) {
        return switch (measure) {
            case REJECTION_RATE -> Measured.rate(rejections, replicates);
            case BIAS -> squaredErrors.count() == 0 ? Measured.UNKNOWN : deviations.mean();
            case RMSE -> squaredErrors.mean().root();
            case MSE -> squaredErrors.mean();
            case EMPIRICAL_SE -> deviations.varianceWithError().root();
            case MODEL_SE -> variances.mean().root();
            case COVERAGE -> Measured.rate(covered, squaredErrors.count());
            case INTERVAL_WIDTH -> widths.mean();
        };
    }
}
