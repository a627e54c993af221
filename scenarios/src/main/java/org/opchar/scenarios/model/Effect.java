package org.opchar.scenarios.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.Direction;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/** A change to resampled patients: the effect in the experimental arm, or a drift of both. It may differ between subgroups. */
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
        Treatment NONE = (drawn, trial, stream) -> new Treated(trial, 0);

        /**
         * Changes the outcomes of the trial's treated patients. {@code drawn} are the patients' places in the
         * source; only {@link Kind#LOG_ODDS_RATIO} needs those of the controls.
         */
        Treated apply(int[] drawn, Cohort trial, RandomStream stream);

        /** Whether the treatment changes no time to an event. */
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

        double expected(double outcome) {
            return (outcome == from ? outcome + chance * (1 - 2 * from) : outcome) + shift;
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

    /** Patients who share the formula's value, and their covariates under {@code within}. */
    private final class Subgroups {
        final double[] ofPatient;
        final int[] number;
        final double[] values;

        Subgroups(Map<String, Double> parameters) {
            Frame frame = Frame.withoutDraws(source.size());
            covariates.forEach(frame::put);
            ofPatient = size.bind(parameters).evaluate(frame);
            number = RowIndex.number(Basis.join(within.toArray(new double[0][]), ofPatient), source.size());
            values = Vectors.gather(ofPatient, RowIndex.firsts(number, number.length));
            if (kind != Kind.SHIFT && kind != Kind.FLIP) {
                requireLarge(values.length);
            }
            for (double ratio : kind == Kind.HAZARD_RATIO ? values : new double[0]) {
                if (!(ratio > 0)) {
                    throw size.error("a hazard ratio must be above 0, and is 1 for no effect, but this one is "
                            + Numbers.format(ratio));
                }
            }
        }
    }

    private void requireLarge(int subgroups) {
        if (subgroups > 1 && source.size() < FEWEST_PER_SUBGROUP * subgroups) {
            throw size.error(
                    "this divides " + Names.count(source.size(), "patient") + " into " + subgroups
                            + " subgroups, which are too small to have rates of their own; let the effect take only a few values");
        }
    }

    Treatment bind(Map<String, Double> parameters) {
        Subgroups subgroups = new Subgroups(parameters);
        return kind == Kind.HAZARD_RATIO
                ? new HazardChange(source, subgroups.number, Vectors.ones(source.size()), subgroups.ofPatient)
                : bind(subgroups, outcomes());
    }

    /** As a change to both arms, from the source's own rates. The {@code effect}, if any, then starts from the changed ones. */
    Treatment bindAsDrift(Map<String, Double> parameters, @Nullable Effect effect) {
        Subgroups own = new Subgroups(parameters);
        if (kind == Kind.HAZARD_RATIO) {
            if (effect == null) {
                return new HazardChange(source, own.number, own.ofPatient, Vectors.ones(source.size()));
            }
            Subgroups other = effect.new Subgroups(parameters);
            int[] both = RowIndex.number(
                    Stream.of(own, other)
                            .map(each ->
                                    Arrays.stream(each.number).asDoubleStream().toArray())
                            .toArray(double[][]::new),
                    source.size());
            requireLarge(RowIndex.firsts(both, both.length).length);
            return new HazardChange(source, both, own.ofPatient, other.ofPatient);
        }
        Change[] changes = changes(own, everyone(), outcomes());
        double[] expected = outcomes();
        Arrays.setAll(expected, i -> changes[own.number[i]].expected(source.outcome(i)));
        Treatment treatment = effect == null ? Treatment.NONE : effect.bind(effect.new Subgroups(parameters), expected);
        return (drawn, trial, stream) -> {
            UniformRandomProvider random = stream.split("drift").generator();
            double[] outcomes = new double[trial.size()];
            for (int i = 0; i < outcomes.length; i++) {
                outcomes[i] = changes[own.number[drawn[i]]].apply(trial.outcome(i), random.nextDouble());
            }
            return treatment.apply(drawn, trial.withOutcomes(outcomes), stream);
        };
    }

    /** {@code untreated} is each source patient's expected outcome as a control of the trial. */
    private Treatment bind(Subgroups subgroups, double[] untreated) {
        return kind == Kind.LOG_ODDS_RATIO
                ? (drawn, trial, stream) ->
                        treatment(subgroups, drawn, untreated).apply(drawn, trial, stream)
                : treatment(subgroups, everyone(), untreated);
    }

    private int[] everyone() {
        return IntStream.range(0, source.size()).toArray();
    }

    private double[] outcomes() {
        return IntStream.range(0, source.size()).mapToDouble(source::outcome).toArray();
    }

    /** The subgroups' rates are means over the patients given. */
    private Change[] changes(Subgroups subgroups, int[] patients, double[] outcomes) {
        double[] counts = counts(subgroups, patients);
        double[] sums = new double[counts.length];
        for (int patient : patients) {
            sums[subgroups.number[patient]] += outcomes[patient];
        }
        Change[] changes = new Change[counts.length];
        Arrays.setAll(changes, k -> change(subgroups.values[k], sums[k] / Math.max(1, counts[k]), changes.length > 1));
        return changes;
    }

    private static double[] counts(Subgroups subgroups, int[] patients) {
        double[] counts = new double[subgroups.values.length];
        for (int patient : patients) {
            counts[subgroups.number[patient]]++;
        }
        return counts;
    }

    /** So is the truth. */
    private Treatment treatment(Subgroups subgroups, int[] patients, double[] untreated) {
        Change[] changes = changes(subgroups, patients, untreated);
        double[] counts = counts(subgroups, patients);
        int[] subgroup = subgroups.number;
        double mean = 0;
        for (int k = 0; k < changes.length; k++) {
            mean += changes[k].mean() * (counts[k] / patients.length);
        }
        double truth = mean;
        return (drawn, trial, stream) -> {
            UniformRandomProvider random = stream.generator();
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
