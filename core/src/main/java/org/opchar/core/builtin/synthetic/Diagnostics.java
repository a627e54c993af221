package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** What a real trial's analyst should see of a chain: whether it settled, whether other starts agree, and whether the model fits. */
final class Diagnostics {
    /** In standard errors of the result. */
    private static final double DISAGREEMENT = 0.5;

    private static final int LARGEST_SHARES = 5;
    private static final int POINTS = 60;
    private static final int MOST_IN_TRACE = 500;

    private final Map<String, Double> quantities = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final AtomPosterior posterior;
    private final Sampling sampling;
    private final RandomStream random;

    Diagnostics(AtomPosterior posterior, Sampling sampling, RandomStream random) {
        this.posterior = posterior;
        this.sampling = sampling;
        this.random = random;
    }

    Details details() {
        return new Details(quantities, warnings, charts);
    }

    /** The other chains only check the first; they change no result. */
    void compareChains(
            Dataset data, int chains, String what, ToDoubleFunction<AtomPosterior> result, double standardError) {
        if (sampling.k() > 1 && Sample.of(posterior.clusters).mean() > sampling.k() - 1) {
            warnings.add("it uses nearly all of its " + sampling.k()
                    + " clusters, so each may hold unlike patients; try a larger k");
        }
        if (chains == 1) {
            return;
        }
        DoubleSummaryStatistics results = new DoubleSummaryStatistics();
        results.accept(result.applyAsDouble(posterior));
        for (int chain = 2; chain <= chains; chain++) {
            results.accept(result.applyAsDouble(data.derive(new Sampling.Check(sampling, random, chain))));
        }
        double spread = (results.getMax() - results.getMin()) / standardError;
        quantities.put("chain_spread", spread);
        if (spread > DISAGREEMENT) {
            warnings.add("its " + chains + " chains from different starts disagree: " + what + " ranges from "
                    + Numbers.significant(results.getMin(), 3) + " to " + Numbers.significant(results.getMax(), 3)
                    + ", or " + Numbers.significant(spread, 2)
                    + " standard errors, so the result depends on the start");
        }
    }

    /** Among so many traces, chance takes some score beyond 2, so only the effect's is then warned of. */
    void traces() {
        Map<String, double[]> traces = new LinkedHashMap<>();
        if (sampling.outcomeModel()) {
            traces.put("effect", posterior.effects);
            traces.put("mu0", posterior.mu0);
            traces.put("b0", posterior.b0);
        }
        traces.put("alpha1", posterior.alpha1);
        traces.put("alpha2", posterior.alpha2);
        List<double[]> shares = posterior.mixtures.stream()
                .map(mixture -> Arrays.stream(mixture.shares).sorted().toArray())
                .toList();
        for (int rank = 1; rank <= LARGEST_SHARES; rank++) {
            int place = rank;
            traces.put(
                    "share" + rank,
                    shares.stream()
                            .mapToDouble(sorted -> place <= sorted.length ? sorted[sorted.length - place] : 0)
                            .toArray());
        }
        traces.values().removeIf(trace -> trace.length == 0 || Sample.of(trace).variance() == 0);
        traces.forEach((name, trace) -> {
            double z = geweke(trace);
            int step = (trace.length - 1) / MOST_IN_TRACE + 1;
            quantities.put("geweke_" + name, z);
            charts.add(new Chart(
                    Chart.Kind.TRACES,
                    name + (Double.isNaN(z) ? "" : ", z = " + Numbers.fixed(z, 1) + (Math.abs(z) > 2 ? "*" : "")),
                    "Draw",
                    name,
                    Double.NaN,
                    List.of(Chart.Series.of(
                            name, trace.length / step, i -> new Chart.Point(i * step + 1.0, trace[i * step])))));
        });
        List<String> unsettled = traces.keySet().stream()
                .filter(name ->
                        Math.abs(quantities.getOrDefault("geweke_" + name, 0.0)) > (name.equals("effect") ? 2 : 4))
                .toList();
        if (!unsettled.isEmpty()) {
            warnings.add("by Geweke's score, the chain may not have settled for " + Names.list(unsettled)
                    + "; try more iterations");
        }
    }

    /** The first tenth's mean against the last half's, each with the variance from batches of about the root of its length. */
    static double geweke(double[] trace) {
        Sample first = batches(trace, 0, trace.length / 10);
        Sample last = batches(trace, trace.length - trace.length / 2, trace.length);
        double gap = Sample.of(trace, 0, trace.length / 10).mean()
                - Sample.of(trace, trace.length - trace.length / 2, trace.length)
                        .mean();
        return gap / Math.sqrt(first.meanVariance() + last.meanVariance());
    }

    static Sample batches(double[] trace, int from, int to) {
        int size = (int) Math.sqrt((double) to - from);
        return Sample.of(IntStream.range(0, (to - from) / size)
                .mapToDouble(batch -> Sample.of(trace, from + batch * size, from + (batch + 1) * size)
                        .mean())
                .toArray());
    }

    /** Each patient's quantile in their own normal is uniform if the model fits. A censored one is drawn from above its bound. */
    void fit() {
        AtomData data = posterior.data;
        Variates uniforms = new Variates(random.split("fit"));
        List<Chart.Series> series = new ArrayList<>();
        posterior.labels.forEach((draw, labels) -> {
            Mixture mixture = posterior.mixtures.get(draw);
            double[] places = new double[data.size];
            Arrays.setAll(
                    places,
                    i -> Normal.survivalProbability(
                            -mixture.standardized(mixture.cell(labels[i], data.group(i)), data.outcomes[i])));
            for (int patient : data.censored) {
                places[patient] += uniforms.uniform() * (1 - places[patient]);
            }
            Arrays.sort(places);
            int points = Math.min(POINTS, data.size);
            series.add(Chart.Series.of("", points, point -> {
                int i = (int) ((long) point * (data.size - 1) / (points - 1));
                return new Chart.Point((i + 0.5) / data.size, places[i]);
            }));
        });
        series.add(new Chart.Series("perfect fit", List.of(new Chart.Point(0, 0), new Chart.Point(1, 1))));
        charts.add(new Chart(
                Chart.Kind.FIT, "all patients", "Uniform quantile", "Quantile in the model", Double.NaN, series));
    }

    /** Over the times at which both groups are still followed. */
    void hazardRatio() {
        AtomData data = posterior.data;
        double from = new Quantiles(data.outcomes).at(0.05);
        double to = Math.min(
                new Quantiles(Arrays.copyOf(data.outcomes, data.treated)).at(0.95),
                new Quantiles(Arrays.copyOfRange(data.outcomes, data.treated, data.size)).at(0.95));
        double first = PortableMath.exp(data.centre + Math.min(from, to));
        double last = PortableMath.exp(data.centre + Math.max(from, to));
        charts.add(new Chart(
                Chart.Kind.HAZARD_RATIO,
                "experimental against control",
                "Time",
                "Hazard ratio",
                1,
                List.of(Chart.Series.of("median", POINTS, point -> {
                    double time = first + (last - first) * point / (POINTS - 1);
                    Quantiles ratios = new Quantiles(posterior.hazardRatios(time));
                    return new Chart.Point(time, ratios.median(), ratios.at(0.025), ratios.at(0.975));
                }))));
    }

    void weights() {
        double[] sorted = Arrays.stream(posterior.data.rows, posterior.data.treated, posterior.data.size)
                .mapToDouble(row -> posterior.weights[row])
                .sorted()
                .toArray();
        int points = Math.min(MOST_IN_TRACE, sorted.length);
        charts.add(new Chart(
                Chart.Kind.WEIGHTS,
                "effective size " + Numbers.fixed(posterior.effectiveSize(), 0) + " of " + sorted.length,
                "Controls, by falling weight",
                "Weight over the mean",
                1,
                List.of(Chart.Series.of("weight", points, point -> {
                    int i = (int) ((long) point * (sorted.length - 1) / Math.max(1, points - 1));
                    return new Chart.Point(i + 1.0, sorted.length * sorted[sorted.length - 1 - i]);
                }))));
    }
}
