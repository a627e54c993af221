package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.Protocol;
import org.opchar.core.numerics.Normal;
import org.opchar.runner.CellTally;
import org.opchar.runner.Discordance;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.RowOutcome;
import org.opchar.runner.Tally;
import org.opchar.scenarios.plan.Cell;

/** A cell's usual tally, with each method's rejections at its calibrated threshold and at the ends of its interval. */
final class ThresholdTally implements Tally<ThresholdTally> {
    private static final int COUNTS = 4;

    private final CellTally nominal;
    private final List<Threshold> thresholds;
    /** By row, that of its design's benchmark; -1 for none. */
    private final int[] benchmarks;

    /** For each row in turn: at the lower end, at the threshold, at the upper end, and at the threshold with futility overruled. */
    private final long[] rejections;

    private final List<Discordance> pairs;

    record Kind(List<Threshold> thresholds, RowName benchmark) implements Tally.Kind<ThresholdTally> {
        @Override
        public ThresholdTally create(Cell cell, List<Analysis> analyses) {
            return new ThresholdTally(
                    new CellTally(cell, analyses, benchmark),
                    thresholds,
                    analyses.stream()
                            .mapToInt(row -> Analysis.indexOf(benchmark.amongMethodsOf(row.row()), analyses))
                            .toArray());
        }
    }

    private ThresholdTally(CellTally nominal, List<Threshold> thresholds, int[] benchmarks) {
        this.nominal = nominal;
        this.thresholds = thresholds;
        this.benchmarks = benchmarks;
        rejections = new long[COUNTS * thresholds.size()];
        pairs = Stream.generate(Discordance::new).limit(thresholds.size()).toList();
    }

    Results.CellResult nominal() {
        return nominal.result();
    }

    /** The rate at the threshold with futility overruled, and the MCSE of these replicates alone; unknown without a threshold. */
    MonteCarloEstimate type1(int method) {
        return rate(method, 3);
    }

    /** The same with futility obeyed, and an MCSE that includes the threshold's own error. */
    MonteCarloEstimate power(int method) {
        return widened(rate(method, 1), thresholdError(method));
    }

    private MonteCarloEstimate rate(int method, int count) {
        return thresholds.get(method).rank() < 0
                ? MonteCarloEstimate.UNKNOWN
                : MonteCarloEstimate.rate(rejections[COUNTS * method + count], replicates());
    }

    /** The method minus the benchmark. Their thresholds' errors are added as if independent, which overstates them. */
    MonteCarloEstimate difference(int method) {
        int benchmark = benchmarks[method];
        if (method == benchmark
                || benchmark < 0
                || Double.isNaN(power(method).value() + power(benchmark).value())) {
            return MonteCarloEstimate.UNKNOWN;
        }
        return widened(widened(pairs.get(method).difference(), thresholdError(method)), thresholdError(benchmark));
    }

    /** The rate moves by twice 1.96 of these across the threshold's interval. */
    private double thresholdError(int method) {
        return (double) (rejections[COUNTS * method + 2] - rejections[COUNTS * method])
                / replicates()
                / (2 * Normal.Z_95);
    }

    private long replicates() {
        return nominal.rejectionRate(0).replicates();
    }

    private static MonteCarloEstimate widened(MonteCarloEstimate measured, double error) {
        return new MonteCarloEstimate(
                measured.value(), Math.sqrt(measured.mcse() * measured.mcse() + error * error), measured.replicates());
    }

    @Override
    public String signature() {
        return nominal.signature() + " and rejections at " + thresholds;
    }

    @Override
    public void add(RowOutcome[] rows) {
        nominal.add(rows);
        boolean[] rejects = new boolean[rows.length];
        for (int m = 0; m < rows.length; m++) {
            Threshold threshold = thresholds.get(m);
            rejects[m] = rejects(rows[m], threshold.value(), Protocol.FutilityStops.OBEYED);
            rejections[COUNTS * m] += rejects(rows[m], threshold.lower(), Protocol.FutilityStops.OBEYED) ? 1 : 0;
            rejections[COUNTS * m + 1] += rejects[m] ? 1 : 0;
            rejections[COUNTS * m + 2] += rejects(rows[m], threshold.upper(), Protocol.FutilityStops.OBEYED) ? 1 : 0;
            rejections[COUNTS * m + 3] += rejects(rows[m], threshold.value(), Protocol.FutilityStops.OVERRULED) ? 1 : 0;
        }
        for (int m = 0; m < rows.length; m++) {
            pairs.get(m).add(rejects[m], benchmarks[m] >= 0 && rejects[benchmarks[m]]);
        }
    }

    private static boolean rejects(RowOutcome row, double alpha, Protocol.FutilityStops stops) {
        return !Double.isNaN(alpha) && row.rejectsAt(alpha, stops);
    }

    @Override
    public void merge(ThresholdTally other) {
        addBytes(other.toBytes());
    }

    @Override
    public void write(DataOutput out) throws IOException {
        nominal.write(out);
        for (long count : rejections) {
            out.writeLong(count);
        }
        for (Discordance pair : pairs) {
            pair.write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        nominal.read(in);
        for (int i = 0; i < rejections.length; i++) {
            rejections[i] += in.readLong();
        }
        for (Discordance pair : pairs) {
            pair.read(in);
        }
    }
}
