package org.opchar.scenarios.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.Direction;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/** The treatment effect given to resampled patients in the experimental arm. It may differ between subgroups. */
public final class Effect {
    private static final int FEWEST_PER_SUBGROUP = 10;

    private final Kind kind;
    private final Formula size;
    private final Direction direction;
    private final Cohort source;
    private final Map<String, double[]> covariates;
    private final List<double[]> within;

    /** The ways to state an effect. */
    public enum Kind {
        /** The chance that a failure becomes a success. */
        FLIP(OutcomeKind.BINARY),
        /** The change in the rate of outcome 1, made by flipping outcomes one way. */
        RISK_DIFFERENCE(OutcomeKind.BINARY),
        /** The change in the log odds of outcome 1 from those among the patients drawn, made in the same way. */
        LOG_ODDS_RATIO(OutcomeKind.BINARY),
        /** A constant added to a continuous outcome. */
        SHIFT(OutcomeKind.CONTINUOUS),
        /** See {@link HazardChange}. */
        HAZARD_RATIO(OutcomeKind.TIME_TO_EVENT);

        public final OutcomeKind outcome;

        Kind(OutcomeKind outcome) {
            this.outcome = outcome;
        }
    }

    /** An effect with numbers. */
    interface Treatment {
        Treatment NONE = (drawn, trial, random) -> new Treated(trial, 0);

        /**
         * Changes the outcomes of the trial's treated patients. {@code drawn} are the patients' places in the
         * source; only {@link Kind#LOG_ODDS_RATIO} needs those of the controls.
         */
        Treated apply(int[] drawn, Cohort trial, UniformRandomProvider random);

        /** Whether it changes no time to an event. */
        default boolean keepsTimes() {
            return true;
        }
    }

    /** A trial after treatment, with the true effect; NaN if that is unknown. */
    record Treated(Cohort trial, double truth) {}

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

    /** The formula's covariates, and those under {@code within}, have a row per patient of the source. */
    public Effect(
            Kind kind,
            Formula size,
            Direction direction,
            Cohort source,
            Map<String, double[]> covariates,
            List<double[]> within) {
        this.kind = kind;
        this.size = size;
        this.direction = direction;
        this.source = source;
        this.covariates = covariates;
        this.within = within;
    }

    /** A subgroup's patients share the formula's value, and their covariates under {@code within}. */
    Treatment bind(Map<String, Double> parameters) {
        Frame frame = Frame.withoutDraws(source.size());
        covariates.forEach(frame::put);
        double[] ofPatient = size.bind(parameters).evaluate(frame);
        int[] subgroup = RowIndex.number(Basis.join(within.toArray(new double[0][]), ofPatient), source.size());
        double[] values = Vectors.gather(ofPatient, RowIndex.firsts(subgroup, subgroup.length));
        if (kind == Kind.SHIFT || kind == Kind.FLIP) {
            return treatment(subgroup, values, IntStream.range(0, source.size()).toArray());
        }
        if (values.length > 1 && source.size() < FEWEST_PER_SUBGROUP * values.length) {
            throw size.error(
                    "this divides " + Names.count(source.size(), "patient") + " into " + values.length
                            + " subgroups, which are too small to have rates of their own; let the effect take only a few values");
        }
        if (kind == Kind.HAZARD_RATIO) {
            return new HazardChange(source, subgroup, values, size);
        }
        return kind == Kind.LOG_ODDS_RATIO
                ? (drawn, trial, random) -> treatment(subgroup, values, drawn).apply(drawn, trial, random)
                : treatment(subgroup, values, IntStream.range(0, source.size()).toArray());
    }

    /** The subgroups' rates, and the truth, are means over the patients given. */
    private Treatment treatment(int[] subgroup, double[] values, int[] patients) {
        double[] counts = new double[values.length];
        double[] sums = new double[values.length];
        for (int patient : patients) {
            counts[subgroup[patient]]++;
            sums[subgroup[patient]] += source.outcome(patient);
        }
        Change[] changes = new Change[values.length];
        double mean = 0;
        for (int k = 0; k < changes.length; k++) {
            changes[k] = change(values[k], sums[k] / Math.max(1, counts[k]), changes.length > 1);
            mean += changes[k].mean() * (counts[k] / patients.length);
        }
        double truth = mean;
        return (drawn, trial, random) -> {
            double[] outcomes = new double[trial.size()];
            for (int i = 0; i < outcomes.length; i++) {
                double uniform = random.nextDouble();
                outcomes[i] = trial.treated(i)
                        ? changes[subgroup[drawn[i]]].apply(trial.outcome(i), uniform)
                        : trial.outcome(i);
            }
            return new Treated(trial.withOutcomes(outcomes), truth);
        };
    }

    private Change change(double value, double rate, boolean inSubgroup) {
        return switch (kind) {
            case HAZARD_RATIO -> throw new IllegalStateException("a hazard ratio is no change of single outcomes");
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
                            + (inSubgroup ? "a subgroup of " : "") + source.name() + ", whose rate is "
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
