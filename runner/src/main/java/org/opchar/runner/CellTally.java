package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.scenarios.plan.Cell;

/** The tallies of all rows in one cell, from which every performance measure follows. */
public final class CellTally implements Tally<CellTally> {
    private final Cell cell;
    private final List<Analysis> analyses;
    private final Moments truths = Moments.ofTwo();
    private final MethodTally[] methods;
    private final List<Pair> pairs = new ArrayList<>();
    private final DoubleUnaryOperator[] ownTruths;
    private final ScoredFit[] scores;

    /** The row whose truth stands for the cell's. */
    private final int firstRun;

    /** The kind that compares the other methods and designs with the benchmark's. */
    public record Kind(RowName benchmark) implements Tally.Kind<CellTally> {
        @Override
        public CellTally create(Cell cell, List<Analysis> analyses) {
            return new CellTally(cell, analyses, benchmark);
        }
    }

    private record Pair(int own, int other, boolean ofDesigns, UnaryOperator<ScoredFit> comparable, PairTally tally) {}

    public CellTally(Cell cell, List<Analysis> analyses, RowName benchmark) {

        this.cell = cell;
        this.analyses = analyses;

        methods = analyses.stream()
                .map(row -> new MethodTally(row, cell.designOf(row)))
                .toArray(MethodTally[]::new);
        scores = new ScoredFit[methods.length];
        ownTruths = analyses.stream().map(cell::truthOf).toArray(DoubleUnaryOperator[]::new);
        firstRun = IntStream.range(0, methods.length)
                .filter(m -> !analyses.get(m).isSkipped())
                .findFirst()
                .orElse(0);
        for (int m = 0; m < methods.length; m++) {
            Analysis row = analyses.get(m);

            pair(m, benchmark.amongMethodsOf(row.row()), false);
            pair(m, benchmark.amongDesignsOf(row.row()), true);
        }
    }

    private void pair(int own, RowName with, boolean ofDesigns) {
        int other = analyses.get(own).isSkipped() || analyses.get(own).row().equals(with)
                ? -1
                : Analysis.indexOf(with, analyses);
        if (other >= 0) {
            pairs.add(new Pair(
                    own,
                    other,
                    ofDesigns,
                    comparable(analyses.get(own), analyses.get(other)),
                    new PairTally(methods[own].pairedDesignMeasures())));
        }
    }

    /** What remains of a fit beside one of the other row: errors of different estimands have no difference, nor have widths in different units. */
    private UnaryOperator<ScoredFit> comparable(Analysis own, Analysis other) {
        if (own.sharesScaleWith(other, cell.model().shape().layout().kind())) {
            return fit -> fit;
        }
        return own.horizon() + other.horizon() > 0 ? ScoredFit::decisionAlone : ScoredFit::withoutTruth;
    }

    @Override
    public String signature() {
        return "measures with the pairs "
                + pairs.stream().map(pair -> List.of(pair.own(), pair.other())).toList();
    }

    @Override
    public boolean needsPValues() {
        return false;
    }

    @Override
    public void add(RowOutcome[] rows) {
        truths.add(rows[firstRun].truth());
        for (int m = 0; m < methods.length; m++) {
            scores[m] = rows[m].score(ownTruths[m]);
            methods[m].add(rows[m], scores[m]);
        }
        for (Pair pair : pairs) {
            pair.tally()
                    .add(
                            rows[pair.own()],
                            pair.comparable().apply(scores[pair.own()]),
                            rows[pair.other()],
                            scores[pair.other()]);
        }
    }

    @Override
    public void merge(CellTally other) {
        truths.merge(other.truths);
        for (int m = 0; m < methods.length; m++) {
            methods[m].merge(other.methods[m]);
        }
        for (int i = 0; i < pairs.size(); i++) {
            pairs.get(i).tally().merge(other.pairs.get(i).tally());
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        truths.write(out);
        for (MethodTally method : methods) {
            method.write(out);
        }
        for (Pair pair : pairs) {
            pair.tally().write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        truths.read(in);
        for (MethodTally method : methods) {
            method.read(in);
        }
        for (Pair pair : pairs) {
            pair.tally().read(in);
        }
    }

    /** Far cheaper than the whole {@link #result}. */
    public MonteCarloEstimate rejectionRate(int method) {
        return methods[method].estimate(Measure.REJECTION_RATE);
    }

    public Results.CellResult result() {
        double truth = truths.mean().value();
        return new Results.CellResult(
                cell,
                truth,
                IntStream.range(0, methods.length)
                        .filter(m -> !analyses.get(m).isSkipped())
                        .mapToObj(m -> methods[m].result(truth, differences(m, false), differences(m, true)))
                        .toList());
    }

    private Map<String, MonteCarloEstimate> differences(int own, boolean ofDesigns) {
        return pairs.stream()
                .filter(pair -> pair.own() == own && pair.ofDesigns() == ofDesigns)
                .map(pair -> pair.tally()
                        .differences(
                                analyses.get(own).traits(),
                                analyses.get(pair.other()).traits()))
                .findFirst()
                .orElse(Map.of());
    }
}
