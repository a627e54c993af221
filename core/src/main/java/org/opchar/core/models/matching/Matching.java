package org.opchar.core.models.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;

/** One distinct external control for each treated patient, with the least sum of {@link Distances}. */
public final class Matching {
    public static final double USUAL_CALIPER = 0.2;
    public static final double USUAL_PENALTY = 1000;
    private static final long MOST_PAIRS = 100_000_000;

    /** The stream that the methods share, so that they match alike. */
    public static final String STREAM = "ties";

    private final Dataset data;
    private final PatientRows rows;

    private final int[] controls;
    private final CheapestAssignment.Result assignment;
    private final boolean hasCaliper;
    private final @Nullable String problem;

    /** How to match a data set whose patients have these covariates. The stream breaks ties. */
    public record Rule(List<String> covariates, double caliper, double penalty, RandomStream random)
            implements Dataset.Derivation<Matching> {
        @Override
        public Matching from(Dataset data) {
            return new Matching(data, this);
        }
    }

    private Matching(Dataset data, Rule rule) {
        this.data = data;
        rows = PatientRows.of(data);
        int[] treated = data.trial().patientsIn(true);
        int external = rows.size() - rows.trialSize();
        int[] involved = IntStream.concat(Arrays.stream(treated), IntStream.range(rows.trialSize(), rows.size()))
                .toArray();
        Distances distances = new Distances(
                Vectors.gather(rows.matrix(Optional.of(rule.covariates())), involved), involved.length, treated.length);
        hasCaliper = distances.hasScores();
        problem = problem(treated.length, external, distances.anyCovariateVaries());
        assignment = problem == null
                ? CheapestAssignment.of(distances.matrix(rule.caliper(), rule.penalty()), rule.random())
                : CheapestAssignment.Result.NONE;
        controls = Arrays.stream(assignment.columns())
                .map(control -> rows.trialSize() + control)
                .toArray();
    }

    static @Nullable String problem(int treated, int external, boolean anyCovariateVaries) {
        if (treated == 0) {
            return "no treated patient has every covariate";
        }
        if (external < treated) {
            return "fewer external controls than treated patients to match";
        }
        if ((long) treated * external > MOST_PAIRS) {
            return "over 100 million pairs to match";
        }
        return anyCovariateVaries ? null : "no covariate to match on varies";
    }

    /** Why there is no matching, as the reason of a failed fit. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** False if the covariates separate the treated from the external controls, which leaves no propensity score. */
    public boolean hasCaliper() {
        return hasCaliper;
    }

    /** With the penalties. */
    public double totalDistance() {
        return assignment.total();
    }

    /** How many of the controls an equally good matching does without. */
    public int tied() {
        return assignment.tied();
    }

    /** For each treated patient in turn, the row of their control among {@link PatientRows}. */
    public int[] controls() {
        return controls.clone();
    }

    public Sample outcomes() {
        return Sample.of(Vectors.gather(rows.outcomes(), controls));
    }

    /** Against all external controls, and against the matched ones. */
    public Map<String, Double> balance() {
        return Balance.of(
                rows,
                rows.inArm(1),
                IntStream.range(rows.trialSize(), rows.size()).toArray(),
                Balance.equalWeights(rows, controls));
    }

    /** The trial's controls weigh as much as a matched one. */
    public Details diagnostics() {
        double[] weights = Balance.equalWeights(rows, controls);
        Arrays.fill(weights, 0, rows.trialSize(), 1.0 / controls.length);
        return WeightDiagnostics.withoutBalance(data, weights);
    }
}
