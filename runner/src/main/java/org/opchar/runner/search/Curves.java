package org.opchar.runner.search;

import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;

/** The run that shows the surroundings of a search's answer. It need not be as precise as the search. */
public final class Curves {
    private static final long FEWEST_REPLICATES = 1000;

    private Curves() {}

    /** The search's, with a fifth of its replicates. */
    public static StudyOverrides overrides(Plan search) {
        return search.isExact()
                ? search.overrides()
                : search.overrides()
                        .withReplicates(
                                Math.min(search.replicates(), Math.max(FEWEST_REPLICATES, search.replicates() / 5)));
    }

    public static Results run(Plan curves, Workers workers) throws InterruptedException {
        return curves.isExact() ? Enumeration.run(curves, workers) : Simulation.run(curves, workers);
    }
}
