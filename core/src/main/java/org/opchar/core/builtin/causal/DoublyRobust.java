package org.opchar.core.builtin.causal;

import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Traits;
import org.opchar.core.models.causal.ArmMeans;
import org.opchar.core.models.causal.Augmentation;
import org.opchar.core.models.causal.Groups;
import org.opchar.core.models.regression.Sandwich;

/** {@code aipw}: see {@link Augmentation}. */
public final class DoublyRobust extends AverageEffectMethod<DoublyRobust.Settings> {
    /** The options of {@code aipw}. */
    public record Settings(
            @Option(RATIO) Optional<Double> varianceRatio,
            @Option(SANDWICH) Sandwich sandwich,
            @Option(THETA0) Optional<Double> theta0)
            implements Inference {
        public Settings {
            requireRatio(varianceRatio);
        }
    }

    public DoublyRobust() {
        super(
                "aipw",
                "doubly robust: an outcome model, corrected by propensity-weighted residuals",
                "Li, Miao, Lu and Zhou (2023), doi:10.1111/biom.13583",
                "variance_ratio",
                "external_share");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.CAUSAL.profile(
                "Augmented inverse probability weighting",
                "Use it to borrow in full when either the outcome model or the propensity model may be wrong. Neither protects against drift.");
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), Sandwich.HC2, Optional.empty());
    }

    public static void requireRatio(Optional<Double> ratio) {
        ratio.ifPresent(value -> Options.require(value > 0, "variance_ratio", "above 0", value));
    }

    /** Empty if it is to be estimated. */
    public static Optional<Double> ratio(Optional<Double> given, Dataset data) {
        return given.or(() -> isBinary(data) ? Optional.of(1.0) : Optional.empty());
    }

    @Override
    public Traits traits() {
        return TRAITS.with(Traits.Trait.MAY_FALL_BACK, Traits.Trait.BORROWS);
    }

    @Override
    ArmMeans means(Settings options, Dataset data) {
        return model(options, data).means(options.sandwich());
    }

    @Override
    Details details(Settings options, Dataset data) {
        return model(options, data).diagnostics(data);
    }

    private static Augmentation model(Settings options, Dataset data) {
        return new Augmentation(Groups.of(data), isBinary(data), ratio(options.varianceRatio(), data));
    }
}
