package org.opchar.reports.stored;

import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.scenarios.study.Hypothesis;

/** A measure under a hypothesis, with its name for readers. */
public record Metric(Hypothesis hypothesis, String measure, String title) {
    public static final Metric TYPE1_ERROR = new Metric(Hypothesis.H0, Measure.REJECTION_RATE.key(), "Type I error");
    public static final Metric POWER = new Metric(Hypothesis.H1, Measure.REJECTION_RATE.key(), "Power");

    public static final Metric TYPE1_IGNORING_FUTILITY = new Metric(
            Hypothesis.H0,
            DesignMeasure.REJECTION_RATE_IGNORING_FUTILITY.key(),
            "Type I error if futility is overruled");

    public static Metric of(DesignMeasure measure, Hypothesis hypothesis) {
        return new Metric(hypothesis, measure.key(), measure.title() + " under " + hypothesis);
    }

    /** {@code type1_error}, {@code power}, or a measure of the results under the given hypothesis. */
    public static Metric named(String name, Hypothesis hypothesis) {
        return switch (name) {
            case "type1_error" -> TYPE1_ERROR;
            case "power" -> POWER;
            default -> new Metric(hypothesis, name, title(name) + " under " + hypothesis);
        };
    }

    public static String title(String measure) {
        return Measure.named(measure).map(Measure::title).orElse(measure);
    }

    /** Whether it can lie on either side of an ideal 0. */
    public boolean isSigned() {
        return Measure.named(measure).filter(Measure::isSigned).isPresent();
    }

    public boolean isRate() {
        return Measure.isRate(measure) || equals(TYPE1_IGNORING_FUTILITY);
    }

    public boolean isType1() {
        return equals(TYPE1_ERROR) || equals(TYPE1_IGNORING_FUTILITY);
    }

    /** A short name for files. */
    public String key() {
        return equals(TYPE1_ERROR) ? "type1" : equals(POWER) ? "power" : measure;
    }

    /** Larger is worse. */
    public double badness(double value) {
        return equals(POWER)
                        || Measure.named(measure).filter(Measure::isBetterHigh).isPresent()
                ? -value
                : Math.abs(value);
    }
}
