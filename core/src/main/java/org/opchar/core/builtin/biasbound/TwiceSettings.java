package org.opchar.core.builtin.biasbound;

import java.util.List;
import java.util.Optional;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.text.InputException;

/** The options of {@code t1}, {@code t2}, {@code combined} and {@code naive}. One set serves all; {@code t1} uses only the first. */
public record TwiceSettings(
        @Option("the effect under the null, on the outcome's scale; auto is 0, or the loss that the margin allows")
        Optional<Double> theta0,

        @Option("the most by which the trial's controls may do better than the external ones")
        double delta0,

        @Option("the weight of the trial's controls, or a list of weights; auto is their share of all controls")
        Optional<List<Double>> w,

        @Option("none, or optimal to keep one matched external control for each treated patient")
        Match match,

        @Option("the width of the matching's caliper, in SDs of the propensity log odds")
        double caliper,

        @Option("the distance added for each unit of log odds beyond the caliper")
        double penalty) {
    static final TwiceSettings USUAL = new TwiceSettings(
            Optional.empty(), 0, Optional.empty(), Match.NONE, Matching.USUAL_CALIPER, Matching.USUAL_PENALTY);

    /** Which external controls are used. */
    public enum Match {
        NONE,
        OPTIMAL
    }

    public TwiceSettings {
        Options.require(delta0 >= 0, "delta0", "the size of the bias, 0 or more, whatever the direction", delta0);
        if (w.filter(List::isEmpty).isPresent()) {
            throw new InputException("w needs at least one weight, or auto");
        }
        w.ifPresent(weights ->
                weights.forEach(weight -> Options.require(weight >= 0 && weight <= 1, "w", "from 0 to 1", weight)));
        Options.require(caliper >= 0, "caliper", "0 or more", caliper);
        Options.require(penalty >= 0 && penalty <= 1e12, "penalty", "from 0 to 1e12", penalty);
    }
}
