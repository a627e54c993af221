package org.opchar.scenarios.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Value;

/** Reads a check's bounds, and refuses those that could never pass or never fail. */
record BoundReader(Value check, boolean rate) {
    private static final double CEILING_FACTOR = 1.5;
    private static final double FLOOR_GAP = 0.05;

    List<Check.Bound> read(boolean prove) {
        double lowest = limit("at_least").orElse(Double.NEGATIVE_INFINITY);
        double highest = limit("at_most").orElse(Double.POSITIVE_INFINITY);
        boolean bounded = check.has("at_least") || check.has("at_most");
        if (bounded == check.has("equals") || (bounded && check.has("within"))) {
            throw check.error("give at_most, at_least or both; or else equals, optionally with within");
        }
        if (!bounded) {
            BigDecimal middle = Numbers.decimal(limit("equals").orElseThrow());
            BigDecimal within =
                    Numbers.decimal(check.find("within").map(Value::number).orElse(0.0));
            lowest = middle.subtract(within).doubleValue();
            highest = middle.add(within).doubleValue();
        }
        if (lowest > highest) {
            throw check.error("no value can satisfy these bounds");
        }
        if (prove && (lowest == highest || (rate && (highest == 0 || lowest == 1)))) {
            throw check.get("prove")
                    .error("a simulation cannot prove an exact value; leave room with within, or wider bounds");
        }
        List<Check.Bound> bounds = new ArrayList<>();
        if (lowest > (rate ? 0 : Double.NEGATIVE_INFINITY)) {
            bounds.add(detecting(new Check.Bound(false, lowest, Double.NaN)));
        }
        if (highest < (rate ? 1 : Double.POSITIVE_INFINITY)) {
            bounds.add(detecting(new Check.Bound(true, highest, Double.NaN)));
        }
        if (bounds.isEmpty()) {
            throw check.error("every rate satisfies these bounds, so the check could never fail");
        }
        List<Value> detects = check.optional("detect").items();
        if (prove && !detects.isEmpty()) {
            throw check.get("detect").error("a proof needs no detect; remove one of the two");
        }
        if (detects.stream()
                        .filter(value -> bounds.stream().anyMatch(bound -> bound.excess(value.number()) > 0))
                        .count()
                < detects.size()) {
            throw check.get("detect")
                    .error("expected a value beyond the bounds, which the check must be able to detect");
        }
        return bounds;
    }

    private Check.Bound detecting(Check.Bound bound) {
        List<Double> beyond = check.optional("detect").items().stream()
                .map(this::number)
                .filter(value -> bound.excess(value) > 0)
                .toList();
        if (beyond.size() > 1) {
            throw check.get("detect").error("give at most one value on each side");
        }
        double detect = beyond.isEmpty() ? rate ? byDefault(bound) : Double.NaN : beyond.get(0);
        if (detect == bound.limit()) {
            throw check.error("a ceiling of 0 needs detect, the smallest rate that must not go unseen");
        }
        return new Check.Bound(bound.ceiling(), bound.limit(), detect);
    }

    /** Where the usual value would be no rate, it is halfway to the end of the scale. */
    private static double byDefault(Check.Bound bound) {
        double limit = bound.limit();
        if (bound.ceiling()) {
            return CEILING_FACTOR * limit < 1 ? CEILING_FACTOR * limit : (1 + limit) / 2;
        }
        return limit > FLOOR_GAP ? limit - FLOOR_GAP : limit / 2;
    }

    private Optional<Double> limit(String key) {
        return check.find(key).map(this::number);
    }

    private double number(Value value) {
        if (rate && !(value.number() >= 0 && value.number() <= 1)) {
            throw value.error("a rate is from 0 to 1, but this is " + value.text());
        }
        return value.number();
    }
}
