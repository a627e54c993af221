package org.opchar.scenarios.model;

import java.util.List;
import java.util.function.BiFunction;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.design.Enrolment;
import org.opchar.core.design.PatientDates;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;

/** Generates the data sets of one scenario at one set of parameter values. Safe to share between threads. */
public interface TrialModel {
    /**
     * One simulated trial with its external studies.
     *
     * @param truth the average treatment effect in the trial's population; NaN if it has none
     */
    record Replicate(Dataset data, double truth, PatientDates dates) {}

    /**
     * What all replicates share.
     *
     * @param given the patients who come from a file or a summary, and may lack covariates
     * @param heldFixed how many external studies are the same in every replicate
     * @param redrawn how many are not
     */
    record Shape(Layout layout, List<Cohort> given, int heldFixed, int redrawn) {}

    /** A model that is a function. */
    record Drawing(Shape shape, SurvivalTruths survivalTruths, BiFunction<RandomStream, Enrolment, Replicate> function)
            implements TrialModel {
        @Override
        public Replicate draw(RandomStream stream, Enrolment enrolment) {
            return function.apply(stream, enrolment);
        }
    }

    Shape shape();

    SurvivalTruths survivalTruths();

    /** All its patients, of whom the enrolment may give the later ones other arms or dates. The earlier ones keep their values. */
    Replicate draw(RandomStream stream, Enrolment enrolment);

    default Replicate draw(RandomStream stream) {
        return draw(stream, Enrolment.planned(0));
    }

    /** Each arm's chance of a response. */
    record Rates(double treated, double control) {}

    /** Only if two binomial counts are all that varies between replicates. Otherwise an {@link InputException} says what else does. */
    default Rates rates() {
        throw new InputException("it resamples patients");
    }
}
