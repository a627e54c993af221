package org.opchar.scenarios.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user changes about a study for one run. Null or empty leaves it as written.
 *
 * @param methods labels in the study, or else ids of other methods
 * @param settings parameter values, which also pin a swept parameter
 */
public record StudyOverrides(
        @Nullable Evaluation evaluation,
        @Nullable Long seed,
        List<String> scenarios,
        List<String> methods,
        Map<String, Double> settings,
        List<String> designs) {
    public static final StudyOverrides NONE = new StudyOverrides(null, null, List.of(), List.of(), Map.of(), List.of());

    public StudyOverrides with(Evaluation other) {
        return new StudyOverrides(other, seed, scenarios, methods, settings, designs);
    }

    public StudyOverrides withReplicates(long count) {
        return with(new Evaluation.Simulated(count));
    }

    public StudyOverrides withSeed(@Nullable Long other) {
        return new StudyOverrides(evaluation, other, scenarios, methods, settings, designs);
    }

    public StudyOverrides withScenarios(List<String> names) {
        return new StudyOverrides(evaluation, seed, names, methods, settings, designs);
    }

    public StudyOverrides withMethods(List<String> labels) {
        return new StudyOverrides(evaluation, seed, scenarios, labels, settings, designs);
    }

    public StudyOverrides withSettings(Map<String, Double> values) {
        return new StudyOverrides(evaluation, seed, scenarios, methods, values, designs);
    }

    public StudyOverrides withDesigns(List<String> names) {
        return new StudyOverrides(evaluation, seed, scenarios, methods, settings, names);
    }

    /** Those asked for, or else these. */
    public long replicatesOr(long usual) {
        return evaluation == null ? usual : evaluation.replicates();
    }
}
