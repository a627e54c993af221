package org.opchar.scenarios.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user changes about a study for one run. Null or empty leaves it as written.
 *
 * @param methods labels in the study, or else ids of other methods
 * @param settings parameter values, which also pin a swept parameter
 */
public record Selection(
        @Nullable Long replicates,
        @Nullable Long seed,
        List<String> scenarios,
        List<String> methods,
        Map<String, Double> settings)
        implements Serializable {
    /** The replicates of a run that sums over all outcomes, and of its results. */
    public static final long EXACT = 0;

    public static final Selection ALL = new Selection(null, null, List.of(), List.of(), Map.of());

    public Selection withReplicates(long count) {
        return new Selection(count, seed, scenarios, methods, settings);
    }
}
