package org.opchar.core.script;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a script's function made of one data set.
 *
 * @param values in the order in which it returned them; NaN for a missing one
 * @param error its message, if it raised one
 */
public record Reply(
        Map<String, Double> values, Optional<String> error, List<String> warnings, boolean drewRandomNumbers) {
    public Reply {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        warnings = List.copyOf(warnings);
    }

    public static Reply of(Map<String, Double> values) {
        return new Reply(values, Optional.empty(), List.of(), false);
    }
}
