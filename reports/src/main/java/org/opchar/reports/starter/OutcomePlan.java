package org.opchar.reports.starter;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Cohort;
import org.opchar.core.text.Numbers;

/** What differs between the kinds of outcome in a starting study: the model, what its numbers mean, and the methods. */
interface OutcomePlan {
    /** At 2:1, for a one-sided 0.025 and a power of 0.8, the patients are this times a patient's variance over the squared effect. */
    double SIZE_FACTOR = 4.5 * 2.8016 * 2.8016;

    /** A starting effect is one that a trial of about this size can detect. */
    int USUAL_SIZE = 300;

    double effect();

    /** The largest drift in either direction. */
    double drift();

    /** Roughly what the trial needs on its own, with and without the covariates. */
    List<Double> sizes();

    /** As in "log odds". */
    String scale();

    /** What the outcome of the file's patients is like, as in "a rate of 0.3". */
    String describe(Cohort patients);

    /** The same for simulated patients, when this is added on the model's scale. */
    String implied(double shift);

    /** The comment that names the model. */
    String model();

    /** The scenario's keys for the outcome, which use the sum {@code risk} of the covariates' terms if there is one. */
    List<String> keys(String risk);

    /** Entries of a study's methods, with their comments. They use the parameters a0 and vague. */
    List<String> methods(boolean hasCovariates);

    default Optional<String> aboutMethods() {
        return Optional.empty();
    }

    /** Fewer where a fit is slow. */
    int replicates();

    static List<String> priors() {
        return List.of(
                "{id: power-prior, a0: a0}  # always borrows; an external patient counts as a0 of a control",
                "{id: robust-map, vague_weight: vague}  # borrows less when the controls disagree with the file");
    }

    static String three(double value) {
        return Numbers.significant(value, 3);
    }

    static double mean(Cohort patients) {
        return patients.control().mean();
    }
}
