package org.opchar.engine;

import org.opchar.scenarios.plan.Plan;

/** Reads a study and its files, and plans it without running it. */
public record ValidateStudy(StudyInput study) implements UseCase<Plan> {
    @Override
    public Plan run(Client client) {
        // A study without methods can still generate data.
        Plan plan = study.plan((loaded, methods) -> loaded.methods().isEmpty()
                                && study.overrides().methods().isEmpty()
                        ? Plan.withoutMethods(loaded, study.overrides())
                        : Plan.of(loaded, study.overrides(), methods))
                .plan();
        Execution.announce(plan, client);
        return plan;
    }
}
