package org.opchar.scenarios.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.design.Efficacy;
import org.opchar.core.design.Spending;
import org.opchar.core.design.Trigger;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.DesignScope.Open;

/** Reads a design's efficacy bounds. */
final class EfficacyReader {
    private static final List<String> FORMS = List.of("spending", "z", "p", "posterior");

    private EfficacyReader() {}

    static Open<Efficacy> read(Value efficacy, int looks, DesignScope scope) {
        efficacy.allow("spending", "gamma", "skip", "z", "p", "posterior");
        String form = DesignScope.oneOf(efficacy, FORMS);
        if (form.equals("spending")) {
            return spent(efficacy, looks, scope);
        }
        for (String key : List.of("gamma", "skip")) {
            if (efficacy.has(key)) {
                throw efficacy.get(key).error("this goes with spending alone");
            }
        }
        return given(efficacy.get(form), form, looks, scope);
    }

    private static Open<Efficacy> spent(Value efficacy, int looks, DesignScope scope) {
        Value name = efficacy.get("spending");
        List<String> names = Keywords.all(Spending.class).stream()
                .map(word -> word.replace('_', '-'))
                .toList();
        Spending function = Keywords.parse(
                Spending.class, name.among("spending function", names).replace('-', '_'));
        if (efficacy.has("gamma") != (function == Spending.HWANG_SHIH_DECANI)) {
            throw efficacy.find("gamma")
                    .orElse(name)
                    .error("hwang-shih-decani needs gamma, and no other function takes it");
        }
        Open<Double> gamma = efficacy.find("gamma").map(scope::number).orElse(setting -> 0.0);
        List<Open<Double>> skipped = efficacy.optional("skip").items().stream()
                .map(look -> scope.within(
                        look,
                        number -> number == Math.rint(number) && number >= 1 && number < looks,
                        "skip names interim looks by number, of which there "
                                + (looks == 2 ? "is 1" : "are " + (looks - 1))))
                .toList();
        return setting -> new Efficacy(
                looks,
                new Efficacy.Spent(
                        function,
                        gamma.bind(setting),
                        skipped.stream()
                                .map(look -> look.bind(setting).intValue())
                                .collect(Collectors.toUnmodifiableSet()),
                        looks == 1 ? 0 : setting.plannedFor(name)));
    }

    private static Open<Efficacy> given(Value list, String form, int looks, DesignScope scope) {
        List<Value> entries = DesignScope.perLook(list, looks, "look");
        List<Open<Double>> values = new ArrayList<>();
        for (Value entry : entries) {
            values.add(value(entry, form, values.size() == looks - 1, scope));
        }
        Value last = entries.get(looks - 1);
        boolean spendsRest = DesignScope.isWord(last, "auto");
        return setting -> {
            Efficacy bounds = new Efficacy(
                    looks,
                    new Efficacy.Given(
                            form.equals("z"),
                            values.stream().map(value -> value.bind(setting)).toList(),
                            spendsRest));
            List<Integer> counts = setting.looks().stream()
                    .map(look -> look.kind() == Trigger.Kind.OUTCOMES
                                    || look.kind() == Trigger.Kind.EVENTS
                                    || (look.kind() == Trigger.Kind.PATIENTS && !setting.hasClock())
                            ? (int) look.value()
                            : 0)
                    .toList();
            setting.demand(
                    list,
                    row -> form.equals("posterior") && row.question().sides() == 2
                            ? Optional.of("a posterior chance of benefit is one-sided, but "
                                    + row.row().method() + " tests two sides; give p or z")
                            : Optional.empty());
            setting.demand(
                    last,
                    row -> !spendsRest || bounds.leavesAlpha(row.question(), counts)
                            ? Optional.empty()
                            : Optional.of("the interim bounds spend all of "
                                    + row.row().method() + "'s alpha of "
                                    + Numbers.format(row.question().alpha()) + ", so none is left for auto"));
            return bounds;
        };
    }

    private static Open<Double> value(Value entry, String form, boolean last, DesignScope scope) {
        if (DesignScope.isWord(entry, last ? "none" : "auto")) {
            throw entry.error(last ? "the last look needs a bound, or auto" : "only the last bound can be auto");
        }
        if (DesignScope.isWord(entry, last ? "auto" : "none")) {
            return setting -> Double.NaN;
        }
        Open<Double> number = form.equals("z") ? scope.number(entry) : scope.chance(entry);
        // In decimals, so that a p-value of exactly 0.1 crosses a posterior of 0.9.
        return form.equals("posterior")
                ? setting -> Double.parseDouble(BigDecimal.ONE
                        .subtract(Numbers.decimal(number.bind(setting)))
                        .toString())
                : number;
    }
}
