package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;

/**
 * How many external studies one entry stands for, and what they are called.
 *
 * @param count null for a single study
 * @param name null to number the studies {@code external-1}, {@code external-2} and so on
 */
public record Copies(@Nullable Formula count, @Nullable String name, Place place) {
    /** The studies' names, which are added to those taken: the trial's and the earlier external studies'. */
    List<String> claim(Map<String, Double> parameters, Set<String> taken) {
        int copies = count == null ? 1 : count.count(parameters, 0, Limits.COPIES);
        List<String> names = new ArrayList<>();
        for (int copy = 1; copy <= copies; copy++) {
            String next = name == null ? "external-" + taken.size() : count == null ? name : name + "-" + copy;
            if (!taken.add(next)) {
                throw new InputException("two studies are called '" + next + "'; give this one another name").at(place);
            }
            names.add(next);
        }
        return names;
    }

    void requireRoom(long patientsSoFar) {
        if (patientsSoFar > Limits.PATIENTS) {
            throw new InputException("a data set may hold at most " + Names.count(Limits.PATIENTS, "patient"))
                    .at(place);
        }
    }
}
