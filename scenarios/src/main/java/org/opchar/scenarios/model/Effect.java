package org.opchar.scenarios.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.Direction;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/** The treatment effect given to resampled patients in the experimental arm. It may differ between subgroups. */
public final class Effect {
    private final Kind kind;
    private final Formula size;
    private final Direction direction;
    private final Cohort source;
    private final int[] subgroup;
    private final int subgroups;

    /** Each covariate's value in each subgroup. */
    private final Map<String, double[]> profiles = new HashMap<>();

    /** The ways to state an effect. */
    public enum Kind {
        /** The chance that a failure becomes a success. */
        FLIP,
        /** The change in the rate of outcome 1, made by flipping outcomes one way. */
        RISK_DIFFERENCE,
        /** The change in the log odds of outcome 1 from those among the patients drawn, made in the same way. */
        LOG_ODDS_RATIO,
        /** A constant added to a continuous outcome. */
        SHIFT
    }

    /** An effect with numbers. */
    interface Treatment {
        Treatment NONE = (drawn, treated, outcomes, random) -> 0;

        /**
         * Changes the outcomes of the treated, and gives the true effect. {@code drawn} are the patients' places in the
         * source; only {@link Kind#LOG_ODDS_RATIO} needs those of the controls.
         */
        double apply(int[] drawn, boolean[] treated, double[] outcomes, UniformRandomProvider random);
    }

    /** An outcome equal to {@code from} flips with the given chance; then {@code shift} is added. */
    private record Change(double from, double chance, double shift, double mean) {
        static Change by(double difference, double rate) {
            return difference > 0
                    ? new Change(0, difference / (1 - rate), 0, difference)
                    : difference < 0 ? new Change(1, -difference / rate, 0, difference) : new Change(0, 0, 0, 0);
        }

        double apply(double outcome, double uniform) {
            return (outcome == from && uniform < chance ? 1 - from : outcome) + shift;
        }
    }

    /** The subgroups are the distinct values of the {@code covariates}, which have a row per patient of the source. */
    public Effect(Kind kind, Formula size, Direction direction, Cohort source, Map<String, double[]> covariates) {
        this.kind = kind;
        this.size = size;
        this.direction = direction;
        this.source = source;
        subgroup = RowIndex.number(covariates.values().toArray(new double[0][]), source.size());
        int[] examples = RowIndex.firsts(subgroup, subgroup.length);
        subgroups = examples.length;
        covariates.forEach((name, values) -> profiles.put(name, Vectors.gather(values, examples)));
    }

    Treatment bind(Map<String, Double> parameters) {
        Frame frame = Frame.withoutDraws(subgroups);
        profiles.forEach(frame::put);
        double[] values = size.bind(parameters).evaluate(frame);
        if (kind == Kind.LOG_ODDS_RATIO) {
            return (drawn, treated, outcomes, random) ->
                    treatment(values, drawn).apply(drawn, treated, outcomes, random);
        }
        return treatment(values, IntStream.range(0, source.size()).toArray());
    }

    /** The subgroups' rates, and the truth, are means over the patients given. */
    private Treatment treatment(double[] values, int[] patients) {
        double[] counts = new double[subgroups];
        double[] sums = new double[subgroups];
        for (int patient : patients) {
            counts[subgroup[patient]]++;
            sums[subgroup[patient]] += source.outcome(patient);
        }
        Change[] changes = new Change[subgroups];
        double mean = 0;
        for (int k = 0; k < subgroups; k++) {
            changes[k] = change(values[k], sums[k] / Math.max(1, counts[k]));
            mean += changes[k].mean() * (counts[k] / patients.length);
        }
        double truth = mean;
        return (drawn, treated, outcomes, random) -> {
            for (int i = 0; i < outcomes.length; i++) {
                double uniform = random.nextDouble();
                outcomes[i] = treated[i] ? changes[subgroup[drawn[i]]].apply(outcomes[i], uniform) : outcomes[i];
            }
            return truth;
        };
    }

    private Change change(double value, double rate) {
        return switch (kind) {
            case SHIFT -> new Change(0, 0, value, value);
            case FLIP -> {
                if (!(value >= 0 && value <= 1)) {
                    throw size.error("a chance must be from 0 to 1, but is " + Numbers.format(value));
                }
                yield direction == Direction.GREATER
                        ? new Change(0, value, 0, value * (1 - rate))
                        : new Change(1, value, 0, -value * rate);
            }
            case RISK_DIFFERENCE -> {
                if (!(value >= -rate && value <= 1 - rate)) {
                    throw size.error("a difference of " + Numbers.format(value) + " is impossible in "
                            + (subgroups > 1 ? "a subgroup of " : "") + source.name() + ", whose rate is "
                            + Numbers.significant(rate, 4));
                }
                yield Change.by(value, rate);
            }
            case LOG_ODDS_RATIO ->
                Change.by(
                        value == 0 || rate == 0 || rate == 1
                                ? 0
                                : PortableMath.expit(PortableMath.log(rate / (1 - rate)) + value) - rate,
                        rate);
        };
    }
}
