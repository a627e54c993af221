package org.opchar.engine;

import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Study;

/** Reads a study and its files, and plans it without running it. */
public record ValidateStudy(StudyInput study) implements UseCase<Plan> {
    @Override
    public Plan run(Client client) {
        Study loaded = study.load();
        // A study without methods can still generate data.
        Plan plan = loaded.methods().isEmpty() && study.overrides().methods().isEmpty()
                ? Plan.withoutMethods(loaded, study.overrides())
                : Plan.of(loaded, study.overrides(), study.methods());
        Execution.announce(plan, client);
        return plan;
    }
}
