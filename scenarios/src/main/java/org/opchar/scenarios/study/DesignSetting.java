package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Trigger;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.source.Value;

/**
 * What a design meets in one cell, and what it gathers while it is given numbers.
 *
 * @param shape that of the scenario's own trial
 * @param planned N, the outcomes or events planned for the last look; 0 if there is none, or it is not yet known
 * @param demands each throws an {@link InputException} for a row that the design cannot serve
 */
record DesignSetting(
        Map<String, Double> values,
        Scenario scenario,
        TrialModel.Shape shape,
        Allocation.Arms arms,
        List<Trigger> looks,
        int planned,
        List<Analysis> ruleMethods,
        List<Consumer<Analysis>> demands) {
    static DesignSetting of(Map<String, Double> values, Scenario scenario, TrialModel.Shape shape) {
        return new DesignSetting(
                values,
                scenario,
                shape,
                scenario.model().allocation().bind(values),
                List.of(),
                0,
                new ArrayList<>(),
                new ArrayList<>());
    }

    DesignSetting with(Allocation.Arms other) {
        return new DesignSetting(values, scenario, shape, other, looks, planned, ruleMethods, demands);
    }

    DesignSetting with(List<Trigger> triggers, int count) {
        return new DesignSetting(values, scenario, shape, arms, triggers, count, ruleMethods, demands);
    }

    MethodRules methods() {
        return scenario.methods();
    }

    OutcomeKind kind() {
        return shape.layout().kind();
    }

    boolean hasClock() {
        return scenario.definition().get("trial").has("accrual");
    }

    /** With the design's arms. */
    Layout layout() {
        Layout own = shape.layout();
        return new Layout(own.kind(), own.covariates(), arms.share() == 1, own.hasControlModel(), own.strata());
    }

    /** N, for a rule that needs it. */
    int plannedFor(Value rule) {
        if (planned == 0) {
            throw rule.error(
                    "this needs the number of events planned; end with a look by events, or give the design planned");
        }
        return planned;
    }

    /** Refuses, at the rule's place, each row for which there is a reason. */
    void demand(Value rule, Function<Analysis, Optional<String>> refusal) {
        demands.add(row -> refusal.apply(row).ifPresent(reason -> {
            throw rule.error(reason);
        }));
    }
}
