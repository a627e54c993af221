package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opchar.core.text.Names;

/** Counts of patients left out, by study. */
final class LeftOut {
    private final List<String> parts = new ArrayList<>();
    private long total;

    void add(String study, int patients) {
        if (patients > 0) {
            parts.add(patients + " in " + study);
            total += patients;
        }
    }

    /** As in "5 patients without an outcome (3 in A, 2 in B)"; empty if there are none. */
    Optional<String> describe(String why) {
        return total == 0
                ? Optional.empty()
                : Optional.of(Names.count(total, "patient") + " " + why + " (" + Names.list(parts) + ")");
    }
}
