package org.opchar.core.builtin.propensity;

import java.util.List;
import java.util.Optional;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Added;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.models.outcome.OutcomeModel;

/** The options of {@code ps-power-prior}, {@code ps-composite-likelihood} and {@code ps-stratified}. */
public record StrataSettings(
        @Option("logistic, or forest for a random forest") Score score,
        @Option("of the forest") int trees,

        @Option(value = "number of propensity strata, cut at quantiles of the trial's scores", synonym = "strata")
        int nStrata,

        @Option(
                value =
                        "how many external patients to borrow; auto is as many as the trial has controls, or patients if it has one arm",
                synonym = "borrow")
        Optional<Double> nBorrowed,

        @Option(OutcomeModel.CATEGORICAL) List<String> categorical,

        @Option(
                "in a single-arm trial, reports the mean of trial and external patients as if it were an effect; only to reproduce a paper")
        boolean pooledMean,

        @Added
        @Option(
                "of the half-Cauchy prior on a stratum's SD, in the outcome's units; auto is 2.5 times the outcome's SD")
        Optional<Double> priorScale) {
    /** The paper's, whose outcomes have an SD near 1. */
    static final double USUAL_SCALE = 2.5;

    /** How the chance of being in the trial is estimated. */
    public enum Score {
        LOGISTIC,
        FOREST
    }

    public StrataSettings {
        Options.require(trees >= 50 && trees <= 1_000_000, "trees", "from 50 to 1,000,000", trees);
        Options.require(nStrata >= 1 && nStrata <= 100, "n_strata", "from 1 to 100", nStrata);
        priorScale.ifPresent(scale ->
                Options.require(scale >= 1e-50 && scale <= 1e50, "prior_scale", "above 0, from 1e-50 to 1e50", scale));
        nBorrowed.ifPresent(patients -> Options.require(patients >= 0, "n_borrowed", "0 or more", patients));
    }

    /** Its scale is NaN if that should follow outcomes that never vary. */
    StratumMean.Prior priorFor(Dataset data) {
        boolean binary = data.outcomeKind() == OutcomeKind.BINARY;
        return new StratumMean.Prior(
                binary, binary ? USUAL_SCALE : priorScale.orElseGet(() -> USUAL_SCALE * FixedScales.outcomeSd(data)));
    }
}
