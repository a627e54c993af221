package org.opchar.scenarios.study;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.design.Adaptation;
import org.opchar.core.design.ControlsBySampleSize;
import org.opchar.core.design.Hybrid;
import org.opchar.core.design.Reestimation;
import org.opchar.core.design.Trigger;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.SubsampledScenario;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.DesignScope.Open;

/** Reads a design's adaptation. */
record AdaptationReader(Value adapt, DesignScope scope) {
    private static final double USUAL_SCREEN = 0.2;

    Open<Adaptation> read() {
        Open<Adaptation> open =
                switch (adapt.get("rule").among("rule", List.of("hybrid", "ess", "conditional-power"))) {
                    case "hybrid" -> hybrid();
                    case "ess" -> bySampleSize();
                    default -> reestimation();
                };
        return setting -> {
            Adaptation rule = open.bind(setting);
            setting.demand(adapt.find("method").orElse(adapt.get("rule")), row -> rule.refusal(row, setting.layout()));
            return rule;
        };
    }

    private Open<Adaptation> hybrid() {
        adapt.allow("rule", "method", "screen", "allocation");
        Open<Analysis> method = scope.method(adapt.get("method"), choice -> {
            MethodChoice<?> plain = choice.withoutMargin();
            return plain.asking(plain.question().withSides(2));
        });
        Open<Double> screen = adapt.find("screen").map(scope::chance).orElse(setting -> USUAL_SCREEN);
        Optional<Allocation.Ratio> ratio =
                adapt.find("allocation").map(value -> ScenarioReader.ratio(value, scope::formula));
        return setting -> {
            requireFreeArms(setting);
            refuseIf(
                    setting.shape().heldFixed() + setting.shape().redrawn() == 0,
                    "compares the controls with external patients, and there are none");
            return new Hybrid(
                    method.bind(setting),
                    screen.bind(setting),
                    ratio.map(later -> later.share(setting.values()))
                            .orElse(setting.arms().share()));
        };
    }

    private Open<Adaptation> bySampleSize() {
        adapt.allow("rule", "method", "target", "at_least");
        Open<Integer> target = scope.count(adapt.get("target"), 1);
        Open<Integer> fewest =
                adapt.find("at_least").map(value -> scope.count(value, 0)).orElse(setting -> 0);
        Optional<Open<Analysis>> method =
                adapt.find("method").map(value -> scope.method(value, UnaryOperator.identity()));
        return setting -> {
            requireFreeArms(setting);
            refuseIf(
                    setting.arms().randomization() != Allocation.Randomization.FIXED,
                    "fixes the number of controls, so no coin can assign them, nor can blocks");
            return new ControlsBySampleSize(
                    target.bind(setting), fewest.bind(setting), method.map(open -> open.bind(setting)));
        };
    }

    private Open<Adaptation> reestimation() {
        adapt.allow("rule", "power", "min_power", "at_most");
        Open<Double> power = scope.chance(adapt.get("power"));
        Open<Double> least = adapt.find("min_power")
                .map(value -> scope.within(
                        value, chance -> chance >= 0 && chance < 1, "a chance must be 0, or between 0 and 1"))
                .orElse(setting -> 0.0);
        Open<Integer> most = scope.count(adapt.get("at_most"), 1);
        return setting -> {
            Trigger.Kind last = setting.looks().get(setting.looks().size() - 1).kind();
            refuseIf(
                    last != (setting.kind().hasEvents() ? Trigger.Kind.EVENTS : Trigger.Kind.END),
                    "raises the last count, so the last look must be "
                            + (setting.kind().hasEvents() ? "by events" : "end"));
            Reestimation rule = new Reestimation(power.bind(setting), least.bind(setting), most.bind(setting));
            refuseIf(
                    last == Trigger.Kind.EVENTS
                            && setting.looks().get(setting.looks().size() - 1).value() != setting.planned(),
                    "raises the last look's events from those planned, so the two must be equal; remove planned");
            if (rule.most() < setting.planned()) {
                throw adapt.get("at_most")
                        .error(rule.most() + " is below the " + setting.planned() + " that are planned");
            }
            if (rule.leastPower() >= rule.power()) {
                throw adapt.get("min_power").error("it must be below the power of " + Numbers.format(rule.power()));
            }
            return rule;
        };
    }

    private void requireFreeArms(DesignSetting setting) {
        refuseIf(setting.layout().singleArm(), "changes the number of controls, and this trial has one arm");
        refuseIf(
                !setting.layout().strata().isEmpty(),
                "assigns the later patients anew, which it cannot do within strata");
        refuseIf(
                setting.scenario().model() instanceof SubsampledScenario,
                "assigns the later patients anew, which it cannot do with keep_arms");
    }

    private void refuseIf(boolean holds, String reason) {
        if (holds) {
            throw adapt.get("rule").error("this rule " + reason);
        }
    }
}
