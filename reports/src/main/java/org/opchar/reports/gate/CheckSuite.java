package org.opchar.reports.gate;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;

/** What a run is held to. Making one refuses what is wrong with it before anything is simulated. */
public abstract sealed class CheckSuite permits StudyChecks, Baseline {

    /** The chance, over all of a gate's tests, of failing something that is right. */
    public static final double FALSE_ALARMS = 0.001;

    /** The name of the one check that a comparison with stored results makes. */
    public static final String BASELINE = "baseline";

    CheckSuite() {}

    /** The stored results, or without them the study's own checks. */
    public static CheckSuite of(Plan plan, @Nullable Path baseline, Consumer<String> warnings) {
        CheckSuite standard =
                baseline == null ? new StudyChecks(plan, warnings) : new Baseline(plan, baseline, warnings);
        GateReport.columns(plan);
        return standard;
    }

    public GateReport judge(Results results) {
        return judge(results, CheckSuite.FALSE_ALARMS);
    }

    GateReport judge(Results results, double falseAlarms) {
        CheckEvaluator judge = new CheckEvaluator(falseAlarms);
        gather(results, judge);
        return new GateReport(results.plan(), this, judge.verdicts());
    }

    /** Gives the judge every claim and fault. */
    abstract void gather(Results results, CheckEvaluator judge);

    /** What the named check asks for, in words. */
    abstract String describe(String check);

    /** What a pass does and does not show. */
    abstract String meaning();
}
