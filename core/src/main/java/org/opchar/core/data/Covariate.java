package org.opchar.core.data;

import java.util.List;

/**
 * A baseline variable.
 *
 * @param levels the categories, which patients hold as zero-based indexes; empty for a numeric covariate
 */
public record Covariate(String name, List<String> levels) {
    public Covariate {
        levels = List.copyOf(levels);
    }

    public static Covariate numeric(String name) {
        return new Covariate(name, List.of());
    }

    public boolean isCategorical() {
        return !levels.isEmpty();
    }
}
