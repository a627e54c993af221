package org.opchar.engine;

import java.io.IOException;
import java.util.Map;
import org.opchar.reports.stored.Request;
import org.opchar.reports.tables.ResultTables;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;

/** Sends every replicate of a study through its methods. */
public record RunStudy(StudyInput study, RunSettings settings) implements UseCase<Results> {
    @Override
    public Results run(Client client) throws IOException, InterruptedException {
        StudyOverrides overrides = study.overrides();
        settings.requireFit(overrides);
        // A precision alone asks for no least number of replicates.
        boolean open = settings.precision().isPresent() && overrides.evaluation() == null;
        Plan plan = study.with(open ? overrides.withReplicates(1) : overrides).plan();
        Request request = Requests.of(Request.RUN, plan, settings.precision(), Map.of(), client);
        try (Execution execution = new Execution(plan, request, settings, client)) {
            Results results = execution.run();
            execution.publish(new ResultTables(results)::results);
            return results;
        }
    }
}
