package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;
import org.opchar.scenarios.plan.CellDesign;

/** One method's running sums in one cell: those of every {@link Measure}, of its own quantities, and of its failures. */
final class MethodTally {
    private final Analysis analysis;
    private final FitProblemCounts problems = new FitProblemCounts();
    private final MeasureSums[] sums = MeasureSums.SOURCES.stream()
            .map(source -> new MeasureSums(source.summary()))
            .toArray(MeasureSums[]::new);
    private final Moments[] quantities;

    /** Null without a design. */
    private final @Nullable CourseTally courses;

    MethodTally(Analysis analysis, Optional<CellDesign> design) {
        courses = design.map(own -> new CourseTally(own.protocol(), analysis.traits()))
                .orElse(null);
        this.analysis = analysis;
        quantities = Stream.generate(Moments::ofTwo)
                .limit(analysis.quantities().size())
                .toArray(Moments[]::new);
    }

    List<DesignMeasure.At> pairedDesignMeasures() {
        return courses == null ? List.of() : courses.paired();
    }

    void add(RowOutcome row, ScoredFit score) {
        Fit fit = row.fit();
        problems.add(fit);
        for (int i = 0; i < sums.length; i++) {
            sums[i].add(MeasureSums.SOURCES.get(i).of(score));
        }
        if (courses != null) {
            courses.add(row, score);
        }
        if (fit instanceof Fit.Success success) {
            for (int q = 0; q < quantities.length; q++) {
                quantities[q].add(success.quantity(q));
            }
        }
    }

    void merge(MethodTally other) {
        problems.merge(other.problems);
        if (courses != null) {
            courses.merge(requireNonNull(other.courses));
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i].merge(other.sums[i]);
        }
        for (int q = 0; q < quantities.length; q++) {
            quantities[q].merge(other.quantities[q]);
        }
    }

    void write(DataOutput out) throws IOException {
        problems.write(out);
        if (courses != null) {
            courses.write(out);
        }
        for (MeasureSums each : sums) {
            each.write(out);
        }
        for (Moments moments : quantities) {
            moments.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        problems.read(in);
        if (courses != null) {
            courses.read(in);
        }
        for (MeasureSums each : sums) {
            each.read(in);
        }
        for (Moments moments : quantities) {
            moments.read(in);
        }
    }

    MonteCarloEstimate estimate(Measure measure) {
        return sums[MeasureSums.SOURCES.indexOf(measure.source())].estimate(measure.summary());
    }

    /** {@code truth} is the cell's. */
    MethodResult result(
            double truth,
            Map<String, MonteCarloEstimate> differences,
            Map<String, MonteCarloEstimate> designDifferences) {
        Map<String, MonteCarloEstimate> measures = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            if (measure.appliesTo(analysis.traits())) {
                measures.put(measure.key(), estimate(measure));
            }
        }
        measures.putAll(courses == null ? Map.of() : courses.results());
        for (int q = 0; q < quantities.length; q++) {
            measures.put(analysis.quantities().get(q), quantities[q].mean());
        }
        return new MethodResult(
                analysis,
                courses == null ? truth : courses.truth(),
                measures,
                differences,
                designDifferences,
                problems.failures,
                problems.fallbacks);
    }
}
