package org.opchar.reports.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.study.Goal;

/**
 * What {@code optimize} was asked, as its folder keeps it under the request's subject.
 *
 * @param choose the values of each chosen parameter
 * @param against those of each unknown; for a range, its first grid
 * @param ranges the unknowns that are ranges
 * @param minPower 0 if there is no such limit
 * @param minimize the key of the cost
 */
public record StoredGoal(
        Map<String, List<Double>> choose,
        Map<String, List<Double>> against,
        List<String> ranges,
        double power,
        double minPower,
        double maxType1,
        String minimize) {
    public static StoredGoal of(Goal goal) {
        Map<String, List<Double>> against = new LinkedHashMap<>();
        goal.against().forEach((name, unknown) -> against.put(name, unknown.values()));
        return new StoredGoal(
                goal.choose(),
                against,
                goal.against().entrySet().stream()
                        .filter(each -> each.getValue().isRange())
                        .map(Map.Entry::getKey)
                        .toList(),
                goal.power(),
                goal.minPower().orElse(0),
                goal.maxType1(),
                Keywords.of(goal.cost()));
    }

    public static StoredGoal of(Request request) {
        try {
            return Json.record(request.subject().get(Request.OPTIMIZE), StoredGoal.class);
        } catch (RuntimeException e) {
            throw new InputException(Manifest.FILE + ": its request is damaged", e);
        }
    }

    public void addTo(Request request) {
        request.subject().add(Request.OPTIMIZE, Json.GSON.toJsonTree(this));
    }

    /** As in "drift from -0.5 to 0.5"; empty without unknowns. */
    public String unknowns() {
        return Words.and(against.entrySet().stream()
                .map(each -> each.getKey()
                        + (ranges.contains(each.getKey())
                                ? " from " + Numbers.format(each.getValue().get(0)) + " to "
                                        + Numbers.format(each.getValue()
                                                .get(each.getValue().size() - 1))
                                : " at "
                                        + Names.list(each.getValue().stream()
                                                .map(Numbers::format)
                                                .toList())))
                .toList());
    }

    /** As in "a power of 0.8 and a type I error of at most 0.05". */
    public String limits() {
        return Words.and(Stream.of(
                        "a power of " + Numbers.format(power),
                        minPower > 0 ? "a lowest power of " + Numbers.format(minPower) : "",
                        "a type I error of at most " + Numbers.format(maxType1))
                .filter(limit -> !limit.isEmpty())
                .toList());
    }

    /** As in "expected patients". */
    public String costName() {
        return minimize.replace("trial_", "").replace('_', ' ');
    }
}
