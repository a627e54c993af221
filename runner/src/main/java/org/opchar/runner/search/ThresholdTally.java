package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Normal;
import org.opchar.runner.CellTally;
import org.opchar.runner.Discordance;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.Tally;
import org.opchar.scenarios.plan.Cell;

/** A cell's usual tally, with each method's rejections at its calibrated threshold and at the ends of its interval. */
final class ThresholdTally implements Tally<ThresholdTally> {
    private final CellTally nominal;
    private final List<Threshold> thresholds;
    private final int benchmark;

    /** For each method in turn: at the lower end, at the threshold, and at the upper end. */
    private final long[] rejections;

    private final List<Discordance> pairs;

    record Kind(List<Threshold> thresholds, int benchmark) implements Tally.Kind<ThresholdTally> {
        @Override
        public ThresholdTally create(Cell cell, List<Analysis> analyses) {
            return new ThresholdTally(new CellTally(cell, analyses, benchmark), thresholds, benchmark);
        }
    }

    private ThresholdTally(CellTally nominal, List<Threshold> thresholds, int benchmark) {
        this.nominal = nominal;
        this.thresholds = thresholds;
        this.benchmark = benchmark;
        rejections = new long[3 * thresholds.size()];
        pairs = Stream.generate(Discordance::new).limit(thresholds.size()).toList();
    }

    Results.CellResult nominal() {
        return nominal.result();
    }

    /** The rate at the threshold, with the MCSE of these replicates alone; unknown without a threshold. */
    MonteCarloEstimate rate(int method) {
        return thresholds.get(method).rank() < 0
                ? MonteCarloEstimate.UNKNOWN
                : MonteCarloEstimate.rate(rejections[3 * method + 1], replicates());
    }

    /** The same, with an MCSE that includes the threshold's own error. */
    MonteCarloEstimate rateWithThresholdError(int method) {
        return widened(rate(method), thresholdError(method));
    }

    /** The method minus the benchmark. Their thresholds' errors are added as if independent, which overstates them. */
    MonteCarloEstimate difference(int method) {
        if (method == benchmark
                || Double.isNaN(rate(method).value() + rate(benchmark).value())) {
            return MonteCarloEstimate.UNKNOWN;
        }
        return widened(widened(pairs.get(method).difference(), thresholdError(method)), thresholdError(benchmark));
    }

    /** The rate moves by twice 1.96 of these across the threshold's interval. */
    private double thresholdError(int method) {
        return (double) (rejections[3 * method + 2] - rejections[3 * method]) / replicates() / (2 * Normal.Z_95);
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
    public void add(Fit[] fits, double truth) {
        nominal.add(fits, truth);
        boolean benchmarkRejects =
                Thresholds.rank(fits[benchmark]) <= thresholds.get(benchmark).rank();
        for (int m = 0; m < fits.length; m++) {
            int rank = Thresholds.rank(fits[m]);
            Threshold threshold = thresholds.get(m);
            rejections[3 * m] += rank <= threshold.lowerRank() ? 1 : 0;
            rejections[3 * m + 1] += rank <= threshold.rank() ? 1 : 0;
            rejections[3 * m + 2] += rank <= threshold.upperRank() ? 1 : 0;
            pairs.get(m).add(rank <= threshold.rank(), benchmarkRejects);
        }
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
