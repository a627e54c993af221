package org.opchar.runner.search;

import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Study;

/** What a study must have before anything can be searched for. */
public final class Requirements {
    private Requirements() {}

    public static void hypothesis(Study study, Hypothesis hypothesis, String why) {
        if (!study.hypotheses().containsKey(hypothesis)) {
            throw study.document().optional("hypotheses").error(why + ", but the study has no " + hypothesis);
        }
    }

    public static void tests(Plan plan) {
        if (plan.analyses().stream().noneMatch(analysis -> analysis.traits().tests())) {
            throw plan.study().document().optional("methods").error("none of the methods gives a test");
        }
    }
}
