package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;
import org.opchar.scenarios.plan.Cell;

/** The tallies of all methods in one cell, from which every performance measure follows. */
public final class CellTally implements Tally<CellTally> {
    private final Cell cell;
    private final List<Analysis> analyses;
    private final int benchmark;
    private final Moments truths = Moments.ofTwo();
    private final MethodTally[] methods;
    private final PairTally[] pairs;
    private final boolean[] hasTruth;
    private final ScoredFit[] scores;

    /** The kind that compares the others with the analysis at this index. */
    public record Kind(int benchmark) implements Tally.Kind<CellTally> {
        @Override
        public CellTally create(Cell cell, List<Analysis> analyses) {
            return new CellTally(cell, analyses, benchmark);
        }
    }

    /** The others are compared with the analysis at the index {@code benchmark}. */
    public CellTally(Cell cell, List<Analysis> analyses, int benchmark) {
        OutcomeKind kind = cell.model().shape().layout().kind();
        this.cell = cell;
        this.analyses = analyses;
        this.benchmark = benchmark;
        methods = analyses.stream().map(MethodTally::new).toArray(MethodTally[]::new);
        pairs = Stream.generate(PairTally::new).limit(methods.length).toArray(PairTally[]::new);
        scores = new ScoredFit[methods.length];
        hasTruth = new boolean[methods.length];
        for (int m = 0; m < methods.length; m++) {
            hasTruth[m] = analyses.get(m).estimatesAverageEffect(kind);
        }
    }

    @Override
    public String signature() {
        return "measures against " + benchmark;
    }

    @Override
    public boolean needsPValues() {
        return false;
    }

    @Override
    public void add(Fit[] fits, double truth) {
        truths.add(truth);
        for (int m = 0; m < methods.length; m++) {
            scores[m] = ScoredFit.of(fits[m], analyses.get(m).rejects(fits[m]), hasTruth[m] ? truth : Double.NaN);
            methods[m].add(fits[m], scores[m]);
        }
        for (int m = 0; m < methods.length; m++) {
            if (m != benchmark) {
                pairs[m].add(scores[m], scores[benchmark]);
            }
        }
    }

    @Override
    public void merge(CellTally other) {
        truths.merge(other.truths);
        for (int m = 0; m < methods.length; m++) {
            methods[m].merge(other.methods[m]);
            pairs[m].merge(other.pairs[m]);
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        truths.write(out);
        for (int m = 0; m < methods.length; m++) {
            methods[m].write(out);
            pairs[m].write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        truths.read(in);
        for (int m = 0; m < methods.length; m++) {
            methods[m].read(in);
            pairs[m].read(in);
        }
    }

    /** Far cheaper than the whole {@link #result}. */
    public MonteCarloEstimate rejectionRate(int method) {
        return methods[method].estimate(Measure.REJECTION_RATE);
    }

    public Results.CellResult result() {
        List<MethodResult> results = new ArrayList<>();
        for (int m = 0; m < methods.length; m++) {
            if (analyses.get(m).isSkipped()) {
                continue;
            }
            results.add(methods[m].result(
                    m == benchmark || analyses.get(benchmark).isSkipped()
                            ? Map.of()
                            : pairs[m].differences(
                                    analyses.get(m).traits(),
                                    analyses.get(benchmark).traits())));
        }
        return new Results.CellResult(cell, truths.mean().value(), List.copyOf(results));
    }
}
