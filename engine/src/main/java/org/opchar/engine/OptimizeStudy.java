package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Table;
import org.opchar.reports.planning.OptimumTables;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredGoal;
import org.opchar.runner.Rehearsal;
import org.opchar.runner.optimize.GoalQuestion;
import org.opchar.runner.optimize.Optimization;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Goal;

/**
 * Finds each method's cheapest choice that keeps the limits of a study's {@code optimize} key. Its result is {@code optimum.csv}.
 *
 * @param power in place of the study's, as is {@code mostType1}
 */
public record OptimizeStudy(StudyInput study, RunSettings settings, OptionalDouble power, OptionalDouble mostType1)
        implements UseCase<Table> {
    @Override
    public Table run(Client client) throws IOException, InterruptedException {
        Bounds.requireProbability(Term.POWER, power);
        Bounds.requireProbability(Term.MAX_TYPE1, mostType1);
        StudyOverrides overrides = settings.forSearch(study.overrides());
        GoalQuestion question = new GoalQuestion(power, mostType1);
        Rehearsal.Planned planned = study.plan((loaded, methods) -> question.plan(loaded, overrides, methods));
        Plan plan = planned.plan();
        Goal goal = question.goal(plan.study(), overrides);
        OptimumTables layout = new OptimumTables(plan, goal);
        sayWhatCounts(plan, goal, client);
        Map<Term, String> own = new LinkedHashMap<>();
        power.ifPresent(value -> own.put(Term.POWER, Numbers.exact(value)));
        mostType1.ifPresent(value -> own.put(Term.MAX_TYPE1, Numbers.exact(value)));
        Request request = Requests.of(Request.OPTIMIZE, plan, OptionalDouble.empty(), own, client);
        StoredGoal.of(goal).addTo(request);
        try (Execution execution = new Execution(plan, request, settings, client)) {
            Optimization optimization =
                    execution.simulate(workers -> Optimization.of(plan, goal, planned.methods(), workers));
            Map<String, Table> tables = layout.of(optimization);
            Table answer = requireNonNull(tables.get(OptimumTables.OPTIMUM));
            execution.store(optimization.curves(), tables);
            execution.publish(() -> answer);
            return answer;
        }
    }

    private static void sayWhatCounts(Plan plan, Goal goal, Client client) {
        List<String> swept = plan.study().swept().stream()
                .filter(name -> !plan.overrides().settings().containsKey(name))
                .toList();
        if (!swept.isEmpty()) {
            client.note("the study also sweeps " + Names.list(swept)
                    + ", so every limit must hold at each of those values");
        }
        goal.against().keySet().stream()
                .filter(plan.overrides().settings()::containsKey)
                .forEach(name -> client.warning(
                        name + " is set, so the type I error is limited, and the power computed, at that value alone"));
        plan.analyses().stream()
                .filter(row -> !row.traits().tests())
                .forEach(row -> client.note(row.label() + " gives no test, so it is left out"));
    }
}
