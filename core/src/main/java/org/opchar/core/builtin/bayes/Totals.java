package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.numerics.Sample;

/** All that these methods see of a data set. */
record Totals(Arm treated, Arm control, External external) {
    /**
     * All that a prior may depend on.
     *
     * @param studies in a fixed order, so that equal data share their prior
     * @param variance of one patient's outcome in the trial; 0 if that is binary
     */
    record External(List<Arm> studies, double variance) {
        boolean isBinary() {
            return variance == 0;
        }

        External pooled() {
            return studies.size() < 2 ? this : new External(List.of(Arm.pool(studies)), variance);
        }
    }

    /**
     * Without a known SD, the trial has its variance pooled within arms, and each external study its own if it has one. Empty if the
     * trial has none.
     */
    static Optional<Totals> of(Dataset data, Optional<Double> sigma) {
        boolean binary = data.outcomeKind() == OutcomeKind.BINARY;
        double variance = binary ? 0 : sigma.map(sd -> sd * sd).orElseGet(() -> withinArms(data.trial()));
        if (!binary && !(variance > 0)) {
            return Optional.empty();
        }
        List<Arm> studies = new ArrayList<>();
        for (Cohort study : data.externals()) {
            double own = binary || sigma.isPresent()
                    ? variance
                    : study.outcomes(false).variance();
            studies.add(arm(study.control(), own > 0 ? own : variance));
        }
        studies.sort(Comparator.comparingDouble(Arm::size).thenComparingDouble(Arm::sum));
        return Optional.of(new Totals(
                arm(data.trial().experimental(), variance),
                arm(data.trial().control(), variance),
                new External(studies, variance)));
    }

    private static Arm arm(Cohort.ArmTotals totals, double variance) {
        return new Arm(totals.patients(), totals.sum(), variance);
    }

    private static double withinArms(Cohort trial) {
        double squares = 0;
        int degrees = 0;
        for (Sample arm : List.of(trial.outcomes(true), trial.outcomes(false))) {
            if (arm.size() > 1) {
                squares += arm.variance() * (arm.size() - 1);
                degrees += arm.size() - 1;
            }
        }
        return squares / degrees;
    }
}
