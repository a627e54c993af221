package org.opchar.reports.stored;

import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Measure;

/** A measure under a hypothesis, with its name for readers. */
public record Metric(Hypothesis hypothesis, String measure, String title) {
    public static final Metric TYPE1_ERROR = new Metric(Hypothesis.H0, "rejection_rate", "Type I error");
    public static final Metric POWER = new Metric(Hypothesis.H1, "rejection_rate", "Power");

    /** {@code type1_error}, {@code power}, or a measure of the results under the given hypothesis. */
    public static Metric named(String name, Hypothesis hypothesis) {
        return switch (name) {
            case "type1_error" -> TYPE1_ERROR;
            case "power" -> POWER;
            default -> new Metric(hypothesis, name, title(name) + " under " + hypothesis);
        };
    }

    public static String title(String measure) {
        return switch (measure) {
            case "rejection_rate" -> "Rejection rate";
            case "bias" -> "Bias";
            case "rmse" -> "rMSE";
            case "mse" -> "MSE";
            case "empirical_se" -> "Empirical SE";
            case "model_se" -> "Model SE";
            case "coverage" -> "Coverage";
            case "interval_width" -> "Interval width";
            default -> measure;
        };
    }

    public boolean isRate() {
        return Measure.isRate(measure);
    }

    /** A short name for files. */
    public String key() {
        return equals(TYPE1_ERROR) ? "type1" : equals(POWER) ? "power" : measure;
    }

    /** Larger is worse. */
    public double badness(double value) {
        return equals(POWER) || measure.equals("coverage") ? -value : Math.abs(value);
    }
}
