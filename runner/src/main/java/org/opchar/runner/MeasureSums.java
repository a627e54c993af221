package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.measures.Measure;

/** The running sums of one kind of value, from which the measures that summarise it follow. */
public final class MeasureSums {
    /** Those that have sums of their own. */
    public static final List<Measure> SOURCES =
            Arrays.stream(Measure.values()).map(Measure::source).distinct().toList();

    /** Null for a rate, which only counts. */
    private final @Nullable Moments moments;

    private long values;
    private long ones;

    MeasureSums(Measure.Summary summary) {
        moments = switch (summary) {
            case RATE_OF_ALL, RATE -> null;
            case MEAN, ROOT_OF_MEAN -> Moments.ofTwo();
            case STANDARD_DEVIATION -> Moments.ofFour();
        };
    }

    /** NaN stands for no value, and is passed over. */
    void add(double value) {
        if (moments != null) {
            moments.add(value);
        } else if (!Double.isNaN(value)) {
            values++;
            ones += (long) value;
        }
    }

    void merge(MeasureSums other) {
        values += other.values;
        ones += other.ones;
        if (moments != null) {
            moments.merge(requireNonNull(other.moments));
        }
    }

    void write(DataOutput out) throws IOException {
        if (moments != null) {
            moments.write(out);
        } else {
            out.writeLong(values);
            out.writeLong(ones);
        }
    }

    void read(DataInput in) throws IOException {
        if (moments != null) {
            moments.read(in);
        } else {
            values += in.readLong();
            ones += in.readLong();
        }
    }

    MonteCarloEstimate estimate(Measure.Summary summary) {
        return switch (summary) {
            case RATE_OF_ALL, RATE -> MonteCarloEstimate.rate(ones, values);
            case MEAN -> requireNonNull(moments).mean();
            case ROOT_OF_MEAN -> requireNonNull(moments).mean().root();
            case STANDARD_DEVIATION ->
                requireNonNull(moments).varianceWithError().root();
        };
    }
}
