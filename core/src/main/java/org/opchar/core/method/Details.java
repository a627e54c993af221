package org.opchar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a method says about a real trial beyond its fit: things too costly, too many or too wild to average over a
 * simulation.
 *
 * @param quantities by name, in the order in which to show them; a value may be infinite
 */
public record Details(Map<String, Double> quantities, List<String> warnings) {
    public static final Details NONE = new Details(Map.of(), List.of());

    public Details {
        quantities = Collections.unmodifiableMap(new LinkedHashMap<>(quantities));
        warnings = List.copyOf(warnings);
    }
}
