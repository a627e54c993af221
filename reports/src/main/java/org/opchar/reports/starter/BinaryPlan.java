package org.opchar.reports.starter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.models.planning.Predictor;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.text.Numbers;

/** A logistic model whose intercept gives the file's own rate. */
final class BinaryPlan implements OutcomePlan {
    private static final int LARGEST_EFFECT_IN_TENTHS = 15;

    private static final int FEW_TERMS = 5;

    private final Predictor predictor;
    private final double intercept;
    private final double effect;

    /** {@code benefit} is 1 if higher outcomes are better, and else -1. */
    BinaryPlan(Cohort controls, Predictor predictor, int benefit) {
        this.predictor = predictor;
        intercept = Math.rint(1e4 * predictor.shiftFor(PortableMath::expit, OutcomePlan.mean(controls))) / 1e4;
        effect = benefit
                * IntStream.rangeClosed(1, LARGEST_EFFECT_IN_TENTHS)
                        .filter(tenths -> size(benefit * tenths / 10.0) <= USUAL_SIZE)
                        .findFirst()
                        .orElse(LARGEST_EFFECT_IN_TENTHS)
                / 10.0;
    }

    @Override
    public double effect() {
        return effect;
    }

    @Override
    public double drift() {
        return 0.4;
    }

    @Override
    public List<Double> sizes() {
        return List.of(size(effect));
    }

    @Override
    public String scale() {
        return "log odds";
    }

    @Override
    public String describe(Cohort patients) {
        return "a rate of " + Numbers.fixed(OutcomePlan.mean(patients), 3);
    }

    @Override
    public String implied(double shift) {
        return "a rate of " + Numbers.fixed(rate(shift), 3);
    }

    @Override
    public String model() {
        return "The model is a logistic regression on the file's controls. Its intercept gives their overall rate.";
    }

    @Override
    public List<String> keys(String risk) {
        return List.of("outcome: bernoulli(expit(" + Numbers.format(intercept) + risk + " + drift + effect*arm))");
    }

    @Override
    public List<String> methods(boolean hasCovariates) {
        List<String> methods = new ArrayList<>(List.of("zprop  # the Z test, on the trial alone"));
        methods.addAll(hasCovariates ? List.of("glm  # logistic regression, on the trial alone") : List.of());
        methods.addAll(OutcomePlan.priors());
        return methods;
    }

    @Override
    public int replicates() {
        // A regression takes longer with each term.
        return predictor.slopes().size() > FEW_TERMS ? 4_000 : 10_000;
    }

    private double rate(double shift) {
        return predictor.mean(sum -> PortableMath.expit(intercept + sum + shift));
    }

    /** On the arcsine scale, where a patient's variance is 1. */
    private double size(double shift) {
        double difference = 2 * (StrictMath.asin(Math.sqrt(rate(shift))) - StrictMath.asin(Math.sqrt(rate(0))));
        return SIZE_FACTOR / (difference * difference);
    }
}
