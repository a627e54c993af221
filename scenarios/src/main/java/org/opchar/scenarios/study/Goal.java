package org.opchar.scenarios.study;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.opchar.scenarios.source.Value;

/**
 * A study's {@code optimize} key: what the sponsor may choose, what nobody knows, and the limits that a design must meet.
 *
 * @param power at the parameters' own values
 * @param minPower over all the unknowns
 * @param maxType1 over all the unknowns
 */
public record Goal(
        Map<String, List<Double>> choose,
        Map<String, Unknown> against,
        double power,
        OptionalDouble minPower,
        double maxType1,
        Cost cost,
        Value definition) {
    /** What is minimized. The means are under H1. */
    public enum Cost {
        TRIAL_PATIENTS,
        EXPECTED_PATIENTS,
        EXPECTED_CONTROLS,
        EXPECTED_DURATION
    }

    /** The values that an unknown may have. Those of a range rise from one end to the other, and all between them count too. */
    public record Unknown(List<Double> values, boolean isRange) {
        public double lowest() {
            return values.stream().mapToDouble(value -> value).min().orElseThrow();
        }

        public double highest() {
            return values.stream().mapToDouble(value -> value).max().orElseThrow();
        }
    }
}
