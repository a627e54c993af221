package org.opchar.reports.starter;

import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.opchar.core.data.Cohort;
import org.opchar.core.models.planning.Predictor;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;

/** A linear model with normal errors, which has the file's own mean. */
final class ContinuousPlan implements OutcomePlan {
    private final double mean;
    private final double intercept;
    private final double totalSd;
    private final double residualSd;
    private final double effect;

    /** {@code rows} are the controls who have every covariate, and {@code benefit} is 1 if higher outcomes are better, and else -1. */
    ContinuousPlan(Cohort controls, Cohort rows, Predictor predictor, int benefit) {
        mean = OutcomePlan.mean(controls);
        totalSd = sd(controls);
        intercept = Numbers.decimal(mean - predictor.mean(sum -> sum))
                .setScale(Numbers.decimal(Predictor.rounded(totalSd, 1)).scale() + 3, RoundingMode.HALF_EVEN)
                .doubleValue();
        double spread = new StandardDeviation()
                .evaluate(IntStream.range(0, rows.size())
                        .mapToDouble(i -> rows.outcome(i) - predictor.values().get(i))
                        .toArray());
        residualSd = Predictor.rounded(
                spread
                        * Math.sqrt((rows.size() - 1.0)
                                / (rows.size() - 1 - predictor.slopes().size())),
                4);
        effect = benefit * Predictor.rounded(residualSd * Math.sqrt(SIZE_FACTOR / USUAL_SIZE), 2);
    }

    @Override
    public double effect() {
        return effect;
    }

    @Override
    public double drift() {
        return Predictor.rounded(0.2 * residualSd, 1);
    }

    @Override
    public List<Double> sizes() {
        return Stream.of(residualSd, Math.min(totalSd, 1.5 * residualSd))
                .map(sd -> SIZE_FACTOR * sd * sd / (effect * effect))
                .toList();
    }

    @Override
    public String scale() {
        return "outcome's own units";
    }

    @Override
    public String describe(Cohort patients) {
        return "a mean of " + rounded(OutcomePlan.mean(patients))
                + (patients.size() > 1 ? " and an SD of " + OutcomePlan.three(sd(patients)) : "");
    }

    @Override
    public String implied(double shift) {
        return "a mean of " + rounded(mean + shift);
    }

    @Override
    public String model() {
        return "The model is a linear regression on the file's controls. Its errors are normal, whatever the file's are.";
    }

    @Override
    public List<String> keys(String risk) {
        return List.of("outcome: normal(" + Numbers.format(intercept) + risk + " + drift + effect*arm, "
                + Numbers.format(residualSd) + ")");
    }

    @Override
    public List<String> methods(boolean hasCovariates) {
        return Stream.concat(Stream.of("lm  # linear regression, on the trial alone"), OutcomePlan.priors().stream())
                .toList();
    }

    @Override
    public int replicates() {
        return 2000;
    }

    /** To about a hundredth of the SD. */
    private String rounded(double value) {
        return Numbers.fixed(value, Rounding.decimals(totalSd / 10, 0));
    }

    private static double sd(Cohort patients) {
        return new StandardDeviation()
                .evaluate(IntStream.range(0, patients.size())
                        .mapToDouble(patients::outcome)
                        .toArray());
    }
}
