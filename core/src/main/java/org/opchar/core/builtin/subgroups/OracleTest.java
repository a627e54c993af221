package org.opchar.core.builtin.subgroups;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.builtin.common.ComparatorMethod;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.ControlModel;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.regression.PatientRows;

/**
 * {@code test_d}: holds the treated against the true control model, as unlimited unbiased external data would. Over the
 * subgroups with treated patients, it adds up (&Sigma; (y - mean))^2 / &Sigma; variance, with a degree of freedom each.
 */
public final class OracleTest implements ComparatorMethod<OracleTest.Settings> {
    /** The options of {@code test_d}. */
    public record Settings(
            @Option(MODIFIERS) List<String> modifiers,

            @Option("shrinks each sum by a half, for a binary outcome")
            boolean correction) {}

    @Override
    public String id() {
        return "test_d";
    }

    @Override
    public String summary() {
        return "chi-square test against the true control model, which a scenario must supply";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.COMPARATORS.profile(
                "Oracle test",
                "It knows the true control model, so it shows the most that borrowing could gain. No real trial can use it.");
    }

    @Override
    public Traits traits() {
        return TESTS.taking(OutcomeKind.CONTINUOUS).with(Traits.Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return new Settings(List.of(), false);
    }

    @Override
    public Optional<List<String>> covariates(Settings options) {
        return Optional.of(options.modifiers());
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return layout.hasControlModel()
                ? Optional.empty()
                : Optional.of("needs the true control model, which only a simulated scenario's control_model supplies");
    }

    @Override
    public Map<String, String> idleOptions(Settings options, Layout layout) {
        return layout.kind() == OutcomeKind.BINARY ? Map.of() : Map.of("correction", "on a continuous outcome");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return (data, random) -> {
            ControlModel truth = data.controlModel().orElseThrow();
            Cohort trial = data.trial();
            int[] subgroup =
                    RowIndex.number(PatientRows.of(data).matrix(Optional.of(options.modifiers())), trial.size());
            double[] gaps = new double[RowIndex.firsts(subgroup, trial.size()).length];
            double[] variances = new double[gaps.length];
            for (int patient : trial.patientsIn(true)) {
                gaps[subgroup[patient]] += trial.outcome(patient) - truth.mean(patient);
                variances[subgroup[patient]] += truth.variance(patient);
            }
            double correction = options.correction() && data.outcomeKind() == OutcomeKind.BINARY ? 0.5 : 0;
            double sum = 0;
            int degrees = 0;
            for (int k = 0; k < gaps.length; k++) {
                if (variances[k] > 0) {
                    double gap = Math.max(0, Math.abs(gaps[k]) - correction);
                    sum += gap * gap / variances[k];
                    degrees++;
                }
            }
            return ComparatorMethod.chiSquare(sum, degrees);
        };
    }
}
