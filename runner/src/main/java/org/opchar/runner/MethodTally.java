package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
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
    private final List<Moments> all;
    private long replicates;
    private long rejections;
    private long covered;

    MethodTally(Analysis analysis) {
        this.analysis = analysis;
        quantities = Stream.generate(Moments::ofTwo)
                .limit(analysis.quantities().size())
                .toArray(Moments[]::new);
        all = Stream.concat(Stream.of(deviations, squaredErrors, variances, widths), Arrays.stream(quantities))
                .toList();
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
        for (int i = 0; i < all.size(); i++) {
            all.get(i).merge(other.all.get(i));
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(replicates);
        out.writeLong(rejections);
        out.writeLong(covered);
        for (Map<String, Long> counts : List.of(failures, fallbacks)) {
            out.writeInt(counts.size());
            for (Map.Entry<String, Long> count : counts.entrySet()) {
                out.writeUTF(count.getKey());
                out.writeLong(count.getValue());
            }
        }
        for (Moments moments : all) {
            moments.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        replicates += in.readLong();
        rejections += in.readLong();
        covered += in.readLong();
        for (Map<String, Long> counts : List.of(failures, fallbacks)) {
            for (int left = in.readInt(); left > 0; left--) {
                counts.merge(in.readUTF(), in.readLong(), Long::sum);
            }
        }
        for (Moments moments : all) {
            moments.read(in);
        }
    }

    Measured rejectionRate() {
        return Measured.rate(rejections, replicates);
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
        return new MethodResult(analysis, measures, differences, failures, fallbacks);
    }

    private Measured measure(Measure measure) {
        return switch (measure) {
            case REJECTION_RATE -> rejectionRate();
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
