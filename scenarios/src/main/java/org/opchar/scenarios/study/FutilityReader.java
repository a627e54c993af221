package org.opchar.scenarios.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Futility;
import org.opchar.core.design.StoppingRule;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.DesignScope.Open;

/** Reads a design's futility rule. */
final class FutilityReader {
    private FutilityReader() {}

    static Open<StoppingRule> read(Value futility, int looks, DesignScope scope) {
        List<String> keys = Keywords.all(Futility.Quantity.class);
        futility.allow(
                Stream.concat(keys.stream(), Stream.of("method", "effect")).toArray(String[]::new));
        String key = DesignScope.oneOf(futility, keys);
        Futility.Quantity quantity = Keywords.parse(Futility.Quantity.class, key);
        if (futility.has("effect") && (futility.has("method") || quantity != Futility.Quantity.CONDITIONAL_POWER)) {
            throw futility.get("effect")
                    .error("an assumed effect goes with conditional_power, and in the place of a method");
        }
        List<Open<Double>> thresholds = DesignScope.perLook(futility.get(key), looks - 1, "interim look").stream()
                .<Open<Double>>map(entry -> DesignScope.isWord(entry, "none")
                        ? setting -> Double.NaN
                        : quantity == Futility.Quantity.Z ? scope.number(entry) : scope.chance(entry))
                .toList();
        Optional<Open<Analysis>> method =
                futility.find("method").map(value -> scope.method(value, UnaryOperator.identity()));
        Optional<Open<Double>> effect = futility.find("effect").map(scope::number);
        return setting -> {
            if (quantity.looksAhead()) {
                setting.plannedFor(futility.get(key));
            }
            Futility rule = new Futility(
                    quantity,
                    thresholds.stream()
                            .map(threshold -> threshold.bind(setting))
                            .toList(),
                    method.map(open -> open.bind(setting)),
                    effect.map(open -> OptionalDouble.of(open.bind(setting))).orElse(OptionalDouble.empty()));
            setting.demand(
                    futility.find("method").or(() -> futility.find("effect")).orElse(futility.get(key)),
                    row -> rule.refusal(row, setting.layout()));
            return rule;
        };
    }
}
