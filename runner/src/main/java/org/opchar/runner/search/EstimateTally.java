package org.opchar.runner.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Fit;
import org.opchar.runner.CellTally;
import org.opchar.runner.RowOutcome;
import org.opchar.runner.Tally;
import org.opchar.scenarios.plan.Cell;

/** A cell's usual tally, with a {@link Histogram} of each method's estimates. */
final class EstimateTally implements Tally<EstimateTally> {
    final CellTally nominal;
    final List<Histogram> estimates;

    record Kind(RowName benchmark) implements Tally.Kind<EstimateTally> {
        @Override
        public EstimateTally create(Cell cell, List<Analysis> analyses) {
            return new EstimateTally(cell, analyses, benchmark);
        }
    }

    private EstimateTally(Cell cell, List<Analysis> analyses, RowName benchmark) {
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
    public void add(RowOutcome[] rows) {
        nominal.add(rows);
        for (int m = 0; m < rows.length; m++) {
            Fit.Estimate estimate = rows[m].fit() instanceof Fit.Success success ? success.estimate() : null;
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
