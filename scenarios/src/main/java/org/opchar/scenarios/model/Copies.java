package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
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
        int copies = count == null ? 1 : count.count(parameters, 0, Limits.STUDIES);
        if (taken.size() - 1 + copies > Limits.STUDIES) {
            throw new InputException(Limits.passed("the scenario", Limits.STUDIES, "external study name")).at(place);
        }
        List<String> names = new ArrayList<>();
        for (int copy = 1; copy <= copies; copy++) {
            String next = name == null ? "external-" + taken.size() : count == null ? name : name + "-" + copy;
            if (!taken.add(next)) {
                throw new InputException(
                                "two studies are called " + Excerpt.quoted(next) + "; give this one another name")
                        .at(place);
            }
            names.add(next);
        }
        return names;
    }

    /** Refuses a data set of this many patients and covariates if it is past a limit. */
    static void requireRoom(long patients, int covariates, Place place) {
        if (patients > Limits.PATIENTS) {
            throw new InputException(Limits.passed("the data set", Limits.PATIENTS, "patient")).at(place);
        }
        if (patients * covariates > Limits.TABLE_CELLS) {
            throw new InputException(Limits.passed("the data set", Limits.TABLE_CELLS, "covariate value")).at(place);
        }
    }
}
