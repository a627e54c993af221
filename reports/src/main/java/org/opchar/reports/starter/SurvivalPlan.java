package org.opchar.reports.starter;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.models.planning.HazardPieces;
import org.opchar.core.models.planning.Predictor;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.plan.ImpliedOutcomes;

/** Proportional hazards on a baseline that follows the file's Kaplan-Meier curve, with censoring that follows the file's too. */
final class SurvivalPlan implements OutcomePlan {
    private static final List<Double> RATIOS = List.of(0.75, 0.7, 0.65, 0.6, 0.55, 0.5);
    /** Of patients times the columns of their regression. */
    private static final int MANY_VALUES = 5000;

    private static final Predictor NO_RISKS = new Predictor(List.of(), List.of(), List.of(0.0));

    private final Predictor predictor;
    private final HazardPieces hazard;
    private final Optional<HazardPieces> censoring;
    private final double longest;
    private final double milestone;
    private final double eventShare;
    private final double effect;
    private final boolean slow;

    /** {@code benefit} is 1 if longer times are better, and else -1. */
    SurvivalPlan(Cohort controls, Predictor predictor, int benefit) {
        this.predictor = predictor;
        slow = controls.size() * (predictor.slopes().size() + 2L) > MANY_VALUES;
        double[] times = IntStream.range(0, controls.size())
                .mapToDouble(controls::outcome)
                .toArray();
        double[] events = IntStream.range(0, controls.size())
                .mapToDouble(i -> controls.event(i) ? 1 : 0)
                .toArray();
        hazard = HazardPieces.of(times, events, predictor);
        censoring = controls.events() == controls.size()
                ? Optional.empty()
                : Optional.of(HazardPieces.of(
                        times, Arrays.stream(events).map(event -> 1 - event).toArray(), NO_RISKS));
        longest = Vectors.largestMagnitude(times);
        milestone = Predictor.rounded(new Quantiles(times).at(0.75), 2);
        eventShare = (double) controls.events() / controls.size();
        effect = Stream.concat(
                        RATIOS.stream().filter(ratio -> size(shift(ratio, benefit)) <= USUAL_SIZE),
                        Stream.of(Collections.min(RATIOS)))
                .map(ratio -> shift(ratio, benefit))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public double effect() {
        return effect;
    }

    @Override
    public double drift() {
        return 0.2;
    }

    @Override
    public List<Double> sizes() {
        return List.of(size(effect));
    }

    @Override
    public String scale() {
        return "log hazard";
    }

    @Override
    public String describe(Cohort patients) {
        return Names.count(patients.events(), "event") + " and "
                + median(ImpliedOutcomes.typical(patients, OutcomeKind.TIME_TO_EVENT));
    }

    @Override
    public String implied(double shift) {
        long steps = 100_000;
        long first =
                Bisection.first(0, steps + 1, step -> hazard.survival(longest * step / steps, predictor, shift) <= 0.5);
        return (shift == 0 ? "" : "a hazard ratio of " + Numbers.fixed(PortableMath.exp(shift), 2) + ", ")
                + median(first > steps ? Double.POSITIVE_INFINITY : longest * first / steps) + " and "
                + Numbers.fixed(100 * hazard.survival(milestone, predictor, shift), 0) + "% event-free at "
                + Numbers.format(milestone);
    }

    @Override
    public String model() {
        return "The model has proportional hazards, with the slopes of a Cox regression on the file's controls. The baseline's"
                + " rates, and the times between them, keep the simulated curve within "
                + Numbers.fixed(Math.max(0.01, hazard.gap()), 2)
                + " of their Kaplan-Meier curve. Censoring follows the file's in the same way, so the trial is followed for as long as they were;"
                + " shorten it if yours will not be.";
    }

    @Override
    public List<String> keys(String risk) {
        String end = Numbers.format(longest);
        return List.of(
                "outcome: proportional(exp(drift" + risk + " + effect*arm), " + pieces(hazard) + ")",
                "censoring: "
                        + censoring
                                .map(own -> "min(" + end + ", "
                                        + (own.times().isEmpty() ? "exponential(" : "piecewise(") + pieces(own) + "))")
                                .orElse(end));
    }

    @Override
    public List<String> methods(boolean hasCovariates) {
        String adjust = slow && hasCovariates ? ", adjust: false" : "";
        return List.of(
                "cox  # Cox regression, on the trial alone",
                "{id: pwe-power-prior, a0: a0" + adjust
                        + "}  # always borrows; an external patient counts as a0 of a control",
                "{id: pwe-robust-mixture, vague_weight: vague" + adjust
                        + "}  # borrows less when the controls disagree with the file");
    }

    @Override
    public int replicates() {
        return slow ? 1000 : 2000;
    }

    @Override
    public Optional<String> aboutMethods() {
        return Optional.of(
                        "To keep the search short on so large a file, the methods that borrow ignore the covariates. Remove adjust: false"
                                + " to give them more power; the search then takes several times as long.")
                .filter(remark -> slow && !predictor.slopes().isEmpty());
    }

    private static double shift(double ratio, int benefit) {
        return Predictor.rounded(benefit * PortableMath.log(ratio), 3);
    }

    /** Schoenfeld's events, over the share of the trial's patients who have one. */
    private double size(double shift) {
        double treated = 1 - StrictMath.pow(1 - eventShare, PortableMath.exp(shift));
        return SIZE_FACTOR / (shift * shift) / ((2 * treated + eventShare) / 3);
    }

    private static String median(double time) {
        return Double.isFinite(time) ? "a median time of " + OutcomePlan.three(time) : "a median time beyond follow-up";
    }

    private static String pieces(HazardPieces pieces) {
        return IntStream.range(0, pieces.rates().size())
                .mapToObj(i -> (i == 0 ? "" : Numbers.format(pieces.times().get(i - 1)) + ", ")
                        + Numbers.format(pieces.rates().get(i)))
                .collect(Collectors.joining(", "));
    }
}
