package org.opchar.runner;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.study.Measure;
import org.opchar.scenarios.study.OutputColumns;

/** The measures of {@link MethodTally} and {@link PairTally}, from fits that each have a known chance. */
final class ExactTally {
    private final List<Analysis> analyses;
    private final int benchmark;
    private final double truth;
    private final List<Sums> methods;

    /** Weighted means, by name. NaN stands for no value, and is passed over. */
    private static final class Sums {
        final Map<String, double[]> byName = new HashMap<>();
        final SortedMap<String, Long> failures = new TreeMap<>();
        final SortedMap<String, Long> fallbacks = new TreeMap<>();

        void add(String name, double value, double chance) {
            if (!Double.isNaN(value)) {
                addSums(name, new double[] {chance * value, chance});
            }
        }

        void addSums(String name, double[] sums) {
            Vectors.addScaled(byName.computeIfAbsent(name, key -> new double[2]), 1, sums);
        }

        double mean(String name) {
            double[] sums = byName.getOrDefault(name, new double[2]);
            return sums[0] / sums[1];
        }
    }

    ExactTally(List<Analysis> analyses, int benchmark, double truth) {
        this.analyses = analyses;
        this.benchmark = benchmark;
        this.truth = truth;
        methods = Stream.generate(Sums::new).limit(analyses.size()).toList();
    }

    void add(Fit[] fits, double chance) {
        Score other = score(benchmark, fits);
        for (int m = 0; m < fits.length; m++) {
            Sums sums = methods.get(m);
            Score own = score(m, fits);
            add(sums, "", own, chance);
            sums.add("estimate", own.estimate(), chance);
            sums.add("squared estimate", own.estimate() * own.estimate(), chance);
            sums.add("variance", own.standardError() * own.standardError(), chance);
            add(sums, "paired ", paired(own, other), chance);
            add(sums, "benchmark ", paired(other, own), chance);
            sums.add(MethodResult.FAILURE_CHANCE, fits[m] instanceof Fit.Failure ? 1 : 0, chance);
            String fallback = fits[m] instanceof Fit.Success success ? success.fallback() : null;
            sums.add(MethodResult.FALLBACK_CHANCE, fallback == null ? 0 : 1, chance);
            if (fallback != null) {
                sums.fallbacks.merge(fallback, 1L, Long::sum);
            }
            if (fits[m] instanceof Fit.Success success) {
                List<String> quantities = analyses.get(m).quantities();
                for (int q = 0; q < quantities.size(); q++) {
                    sums.add(OutputColumns.OWN + quantities.get(q), success.quantity(q), chance);
                }
            } else {
                sums.failures.merge(((Fit.Failure) fits[m]).reason(), 1L, Long::sum);
            }
        }
    }

    private Score score(int method, Fit[] fits) {
        Analysis analysis = analyses.get(method);
        return Score.of(
                analysis, fits[method], analysis.estimatesAverageEffect(OutcomeKind.BINARY) ? truth : Double.NaN);
    }

    /** Without what the other lacks. */
    private static Score paired(Score own, Score other) {
        return new Score(
                own.rejects(),
                own.estimate(),
                own.error() + 0 * other.error(),
                own.standardError(),
                own.width() + 0 * other.width(),
                own.covers() + 0 * other.error());
    }

    private static void add(Sums sums, String prefix, Score score, double chance) {
        sums.add(prefix + Measure.REJECTION_RATE, score.rejects() ? 1 : 0, chance);
        sums.add(prefix + Measure.BIAS, score.error(), chance);
        sums.add(prefix + Measure.MSE, score.error() * score.error(), chance);
        sums.add(prefix + Measure.COVERAGE, score.covers(), chance);
        sums.add(prefix + Measure.INTERVAL_WIDTH, score.width(), chance);
    }

    void merge(ExactTally other) {
        for (int m = 0; m < methods.size(); m++) {
            Sums own = methods.get(m);
            Sums more = other.methods.get(m);
            more.byName.forEach(own::addSums);
            more.failures.forEach((reason, count) -> own.failures.merge(reason, count, Long::sum));
            more.fallbacks.forEach((reason, count) -> own.fallbacks.merge(reason, count, Long::sum));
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
        Map<String, Measured> measures = new LinkedHashMap<>();
        Map<String, Measured> differences = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (measure.appliesTo(analysis.traits())) {
                measures.put(Keywords.of(measure), Measured.exact(value(sums, "", measure)));
                if (method != benchmark
                        && !other.isSkipped()
                        && measure.appliesTo(other.traits())
                        && measure != Measure.EMPIRICAL_SE
                        && measure != Measure.MODEL_SE) {
                    differences.put(
                            Keywords.of(measure),
                            Measured.exact(value(sums, "paired ", measure) - value(sums, "benchmark ", measure)));
                }
            }
        }
        analysis.quantities().forEach(name -> measures.put(name, Measured.exact(sums.mean(OutputColumns.OWN + name))));
        Stream.of(MethodResult.FAILURE_CHANCE, MethodResult.FALLBACK_CHANCE)
                .forEach(name -> measures.put(name, Measured.exact(sums.mean(name))));
        return new MethodResult(analysis, measures, differences, sums.failures, sums.fallbacks);
    }

    private static double value(Sums sums, String prefix, Measure measure) {
        return switch (measure) {
            case RMSE -> Math.sqrt(sums.mean(prefix + Measure.MSE));
            case EMPIRICAL_SE ->
                Math.sqrt(Math.max(0, sums.mean("squared estimate") - sums.mean("estimate") * sums.mean("estimate")));
            case MODEL_SE -> Math.sqrt(sums.mean("variance"));
            case REJECTION_RATE, BIAS, MSE, COVERAGE, INTERVAL_WIDTH -> sums.mean(prefix + measure);
        };
    }
}
