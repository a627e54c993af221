package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.design.Trigger;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.DesignScope.Open;

/** Reads when a design's looks fall, and the count that it plans. */
final class LookReader {
    private static final List<String> TRIGGERS = List.of("patients", "outcomes", "events", "time");

    private final List<Value> looks;
    private final List<Open<Trigger>> triggers = new ArrayList<>();
    private final Optional<Open<Integer>> planned;

    LookReader(Value design, DesignScope scope) {
        looks = design.find("looks").orElse(design.withText("end")).items();
        if (looks.isEmpty() || looks.size() > Limits.LOOKS) {
            throw design.get("looks").error("expected 1 to " + Limits.LOOKS + " looks, but found " + looks.size());
        }
        for (Value look : looks) {
            triggers.add(trigger(look, triggers.size() == looks.size() - 1, scope));
        }
        planned = design.find("planned").map(value -> scope.count(value, 1));
    }

    int count() {
        return looks.size();
    }

    private static Open<Trigger> trigger(Value look, boolean last, DesignScope scope) {
        if (DesignScope.isWord(look, "end")) {
            if (!last) {
                throw look.error("only the last look can be the end");
            }
            return setting -> Trigger.END;
        }
        if (!look.isMapping()) {
            throw look.error("expected end, or a look such as {outcomes: 100}");
        }
        look.allow("patients", "outcomes", "events", "time");
        String key = DesignScope.oneOf(look, TRIGGERS);
        Trigger.Kind kind = Keywords.parse(Trigger.Kind.class, key);
        Value value = look.get(key);
        if (last && (kind == Trigger.Kind.PATIENTS || kind == Trigger.Kind.OUTCOMES)) {
            throw value.error("the last look is end, or by events or time; for fewer patients, give the design a size");
        }
        if (kind == Trigger.Kind.TIME) {
            Open<Double> time = scope.within(value, date -> date > 0, "a time must be above 0");
            return setting -> new Trigger(kind, time.bind(setting));
        }
        Open<Integer> count = scope.count(value, 1);
        return setting -> new Trigger(kind, count.bind(setting));
    }

    /** The setting with its looks and its planned count. */
    DesignSetting bind(DesignSetting setting) {
        List<Trigger> all =
                triggers.stream().map(trigger -> trigger.bind(setting)).toList();
        Trigger last = all.get(all.size() - 1);
        int count = planned.map(stated -> stated.bind(setting))
                .orElse(
                        last.kind() == Trigger.Kind.EVENTS
                                ? (int) last.value()
                                : setting.kind().hasEvents()
                                        ? 0
                                        : setting.arms().size());
        Map<Trigger.Kind, Double> earlier = new EnumMap<>(Trigger.Kind.class);
        for (int k = 0; k < all.size(); k++) {
            Trigger trigger = all.get(k);
            Value look = looks.get(k);
            boolean interim = k < all.size() - 1;
            Double before = earlier.put(trigger.kind(), trigger.value());
            objection(trigger, interim, count, setting).ifPresent(reason -> {
                throw look.error(reason);
            });
            if (before != null && trigger.value() <= before) {
                throw look.error("looks by " + Keywords.of(trigger.kind()) + " must rise, but "
                        + Numbers.format(trigger.value()) + " follows " + Numbers.format(before));
            }
        }
        return setting.with(all, count);
    }

    private static Optional<String> objection(Trigger trigger, boolean interim, int planned, DesignSetting setting) {
        Trigger.Kind kind = trigger.kind();
        boolean times = setting.kind().hasEvents();
        boolean counts = kind == Trigger.Kind.OUTCOMES || kind == Trigger.Kind.EVENTS;
        String asked = Numbers.format(trigger.value()) + " " + Keywords.of(kind);
        if (counts && times != (kind == Trigger.Kind.EVENTS)) {
            return Optional.of(
                    "the outcome is " + setting.kind().words() + ", so looks count " + (times ? "events" : "outcomes"));
        }
        if (!setting.hasClock() && (kind == Trigger.Kind.TIME || kind == Trigger.Kind.EVENTS || (times && interim))) {
            return Optional.of("this look needs a clock; give the scenario's trial an accrual");
        }
        if (kind != Trigger.Kind.TIME && trigger.value() > setting.arms().size()) {
            return Optional.of(
                    "a trial of " + Names.count(setting.arms().size(), "patient") + " cannot reach " + asked);
        }
        return interim && counts && planned > 0 && trigger.value() >= planned
                ? Optional.of(
                        "an interim look at " + asked + " does not come before the " + planned + " that are planned")
                : Optional.empty();
    }
}
