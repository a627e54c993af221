package org.opchar.core.cautions;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.numerics.Sample;
import org.opchar.core.text.Numbers;

/** Priors whose scale is a fixed number, and so means something else when the data come in other units. */
public final class FixedScales {
    /** An SD that is off by more than this factor does not fit. */
    private static final double TOLERATED = 5;

    /** Slopes and clusters bear more than an outcome's variance does. */
    private static final double TOLERATED_IN_COVARIATES = 25;

    private static final Dataset.Derivation<Double> OUTCOME_SD = FixedScales::withinGroups;

    private FixedScales() {}

    /** The SD of the outcomes, pooled within each arm of each study; NaN if they never vary there. */
    public static double outcomeSd(Dataset data) {
        return data.derive(OUTCOME_SD);
    }

    private static double withinGroups(Dataset data) {
        double squares = 0;
        double degrees = 0;
        for (Cohort study : data.studies()) {
            for (Sample arm : List.of(study.outcomes(true), study.outcomes(false))) {
                if (arm.size() > 1) {
                    squares += arm.variance() * (arm.size() - 1);
                    degrees += arm.size() - 1;
                }
            }
        }
        return squares > 0 ? Math.sqrt(squares / degrees) : Double.NaN;
    }

    /**
     * A warning if a continuous outcome's SD is far from the one that a prior was made for.
     *
     * @param value the option's, as a user would write it
     */
    public static List<Caution> ofOutcome(Dataset data, double expected, String option, String value, String advice) {
        return data.outcomeKind() == OutcomeKind.CONTINUOUS && isOff(outcomeSd(data), expected, TOLERATED)
                ? List.of(misfit(option, value, "an outcome", expected, "this one's", outcomeSd(data), advice))
                : List.of();
    }

    /** The same for the first of these numeric covariates that is far off. One with two values has no units. */
    public static List<Caution> ofCovariates(
            Dataset data, List<String> names, double expected, String option, String value, String advice) {
        double[][] columns = data.columns();
        for (String name : names) {
            double[] known = Arrays.stream(columns[data.indexOf(name)])
                    .filter(each -> !Double.isNaN(each))
                    .toArray();
            double sd = Math.sqrt(Sample.of(known).variance());
            if (!data.covariates().get(data.indexOf(name)).isCategorical()
                    && Arrays.stream(known).distinct().limit(3).count() == 3
                    && isOff(sd, expected, TOLERATED_IN_COVARIATES)) {
                return List.of(misfit(option, value, "covariates", expected, "that of " + name, sd, advice));
            }
        }
        return List.of();
    }

    /** A warning if the SD between studies that a prior expects leaves a continuous outcome nothing to say of it. */
    public static List<Caution> betweenStudies(Dataset data, double expected, String option) {
        double ratio = data.outcomeKind() == OutcomeKind.CONTINUOUS ? expected / outcomeSd(data) : 1;
        return ratio < 0.01 || ratio > 10
                ? List.of(new Caution(
                        option,
                        "with this " + option + ", its prior puts studies about " + Numbers.significant(expected, 2)
                                + " apart, but the outcome's SD is " + Numbers.significant(outcomeSd(data), 2)
                                + ", so it "
                                + (ratio < 1 ? "all but pools them" : "borrows next to nothing")
                                + "; state the prior in the outcome's units"))
                : List.of();
    }

    private static boolean isOff(double actual, double expected, double factor) {
        return actual > factor * expected || actual < expected / factor;
    }

    private static Caution misfit(
            String option, String value, String subject, double expected, String whose, double actual, String advice) {
        return new Caution(
                option,
                "with " + option + " = " + value + ", its prior has a fixed scale that suits " + subject
                        + " with an SD near "
                        + Numbers.significant(expected, 2) + ", but " + whose + " is " + Numbers.significant(actual, 2)
                        + ", so the result depends on the units; " + advice);
    }
}
