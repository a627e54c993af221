package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Traits;

/** One row minus its benchmark on the same data sets. A measure counts the fits in which both have a value. */
final class PairTally {
    private static final List<Measure> PAIRED =
            Arrays.stream(Measure.values()).filter(Measure::isPaired).toList();
    private static final List<Measure> SOURCES =
            PAIRED.stream().map(Measure::source).distinct().toList();

    private final List<DesignMeasure.At> ofDesigns;

    /** Those of the sources, then those of the designs' measures. */
    private final Sums[] sums;

    /** The sums of one source. Each side's own are kept only if a root is taken of their means. */
    private static final class Sums {
        final Discordance discordance = new Discordance();

        /** None for a rate over all replicates; else the differences, and then perhaps each side. */
        final Moments[] moments;

        Sums(Measure.Summary summary, boolean rooted) {
            moments = new Moments[summary == Measure.Summary.RATE_OF_ALL ? 0 : rooted ? 3 : 1];
            Arrays.setAll(moments, i -> Moments.ofTwo());
        }

        void add(double own, double benchmark) {
            if (moments.length == 0) {
                discordance.add(own == 1, benchmark == 1);
            } else if (!Double.isNaN(own - benchmark)) {
                moments[0].add(own - benchmark);
                if (moments.length > 1) {
                    moments[1].add(own);
                    moments[2].add(benchmark);
                }
            }
        }
    }

    PairTally(List<DesignMeasure.At> ofDesigns) {
        this.ofDesigns = ofDesigns;
        sums = Stream.concat(
                        SOURCES.stream().map(source -> new Sums(source.summary(), isRooted(source))),
                        ofDesigns.stream().map(each -> new Sums(each.measure().summary(), false)))
                .toArray(Sums[]::new);
    }

    private static boolean isRooted(Measure source) {
        return PAIRED.stream()
                .anyMatch(measure -> measure.source() == source && measure.summary() == Measure.Summary.ROOT_OF_MEAN);
    }

    void add(RowOutcome own, ScoredFit ownScore, RowOutcome benchmark, ScoredFit benchmarkScore) {
        for (int i = 0; i < SOURCES.size(); i++) {
            sums[i].add(SOURCES.get(i).of(ownScore), SOURCES.get(i).of(benchmarkScore));
        }
        for (int i = 0; i < ofDesigns.size(); i++) {
            sums[SOURCES.size() + i].add(
                    own.of(ofDesigns.get(i), ownScore), benchmark.of(ofDesigns.get(i), benchmarkScore));
        }
    }

    void merge(PairTally other) {
        for (int i = 0; i < sums.length; i++) {
            sums[i].discordance.merge(other.sums[i].discordance);
            for (int j = 0; j < sums[i].moments.length; j++) {
                sums[i].moments[j].merge(other.sums[i].moments[j]);
            }
        }
    }

    void write(DataOutput out) throws IOException {
        for (Sums each : sums) {
            if (each.moments.length == 0) {
                each.discordance.write(out);
            }
            for (Moments moments : each.moments) {
                moments.write(out);
            }
        }
    }

    void read(DataInput in) throws IOException {
        for (Sums each : sums) {
            if (each.moments.length == 0) {
                each.discordance.read(in);
            }
            for (Moments moments : each.moments) {
                moments.read(in);
            }
        }
    }

    Map<String, MonteCarloEstimate> differences(Traits own, Traits benchmark) {
        Map<String, MonteCarloEstimate> differences = new LinkedHashMap<>();
        for (Measure measure : PAIRED) {
            if (measure.appliesTo(own) && measure.appliesTo(benchmark)) {
                Sums each = sums[SOURCES.indexOf(measure.source())];
                differences.put(
                        measure.key(),
                        switch (measure.summary()) {
                            case RATE_OF_ALL -> each.discordance.difference();
                            case RATE, MEAN -> each.moments[0].mean();
                            case ROOT_OF_MEAN -> ofRoots(each.moments[0], each.moments[1], each.moments[2]);
                            case STANDARD_DEVIATION -> throw new IllegalStateException(measure + " has no paired form");
                        });
            }
        }
        for (int i = 0; i < ofDesigns.size(); i++) {
            Sums each = sums[SOURCES.size() + i];
            differences.put(
                    ofDesigns.get(i).key(),
                    each.moments.length == 0 ? each.discordance.difference() : each.moments[0].mean());
        }
        return differences;
    }

    /**
     * The MCSE is that of the mean of u A - v B, for values A and B, with u and v each 1 / (2 root). Its variance is
     * (u - v)(u Var A - v Var B) + u v Var(A - B), which does not cancel when the methods nearly agree.
     */
    private static MonteCarloEstimate ofRoots(Moments differences, Moments first, Moments second) {
        double own = Math.sqrt(first.mean().value());
        double benchmark = Math.sqrt(second.mean().value());
        double u = own == 0 ? 0 : 0.5 / own;
        double v = benchmark == 0 ? 0 : 0.5 / benchmark;
        double variance = (u - v) * (u * first.variance() - v * second.variance()) + u * v * differences.variance();
        return new MonteCarloEstimate(
                own - benchmark, Math.sqrt(Math.max(0, variance) / differences.count()), differences.count());
    }
}
