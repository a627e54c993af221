package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Fit;
import org.opchar.runner.CellTally;
import org.opchar.runner.Tally;
import org.opchar.scenarios.plan.Cell;

/** A cell's usual tally, with a {@link Histogram} of each method's estimates. */
final class EstimateTally implements Tally<EstimateTally> {
    final CellTally nominal;
    final List<Histogram> estimates;

    record Kind(int benchmark) implements Tally.Kind<EstimateTally> {
        @Override
        public EstimateTally create(Cell cell, List<Analysis> analyses) {
            return new EstimateTally(cell, analyses, benchmark);
        }
    }

    private EstimateTally(Cell cell, List<Analysis> analyses, int benchmark) {
        nominal = new CellTally(cell, analyses, benchmark);
        estimates = Stream.generate(Histogram::new).limit(analyses.size()).toList();
    }

    @Override
    public String signature() {
        return nominal.signature() + " and histograms of estimates";
    }

    @Override
    public boolean needsPValues() {
        return false;
    }

    @Override
    public void add(Fit[] fits, double truth) {
        nominal.add(fits, truth);
        for (int m = 0; m < fits.length; m++) {
            Fit.Estimate estimate = fits[m] instanceof Fit.Success success ? success.estimate() : null;
            if (estimate != null) {
                estimates.get(m).add(estimate.value());
            }
        }
    }

    @Override
    public void merge(EstimateTally other) {
        addBytes(other.toBytes());
    }

    @Override
    public void write(DataOutput out) throws IOException {
        nominal.write(out);
        for (Histogram histogram : estimates) {
            histogram.write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        nominal.read(in);
        for (Histogram histogram : estimates) {
            histogram.read(in);
        }
    }
}
