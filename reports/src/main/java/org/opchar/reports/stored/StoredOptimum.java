package org.opchar.reports.stored;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Keywords;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.optimize.Optimum;

/**
 * A row of {@code optimum.csv} or of {@code frontier.csv}. NaN marks an empty cell.
 *
 * @param choice the parameters that matter to the row
 * @param cost what was minimized
 * @param worst where the type I error is highest, by the scenario's name and the unknowns' values
 */
public record StoredOptimum(
        RowName name,
        double ceiling,
        Optimum.Status status,
        Map<String, Double> choice,
        double patients,
        MonteCarloEstimate cost,
        MonteCarloEstimate power,
        MonteCarloEstimate minPower,
        MonteCarloEstimate type1,
        Setting worst,
        double patientsSaved,
        Remarks remarks) {
    /** Before an unknown's name. */
    public static final String WORST = "worst_";

    /** What only {@code optimum.csv} has. */
    public record Remarks(String benchmark, boolean recommended, double failed, long searched, String note) {}

    public static List<StoredOptimum> read(Path file, StoredGoal goal, boolean hasDesigns) {
        return StoredRow.readAll(file, row -> of(row, goal, hasDesigns));
    }

    public boolean isFeasible() {
        return status != Optimum.Status.INFEASIBLE;
    }

    private static StoredOptimum of(StoredRow row, StoredGoal goal, boolean hasDesigns) {
        Map<String, Double> choice = row.point(List.copyOf(goal.choose().keySet()));
        Map<String, Double> worst = new LinkedHashMap<>();
        row.header().stream()
                .filter(column ->
                        column.startsWith(WORST) && !column.equals(WORST + "scenario") && !choice.containsKey(column))
                .forEach(column -> worst.put(column.substring(WORST.length()), row.number(column)));
        Stream.of(choice, worst).forEach(values -> values.values().removeIf(value -> value.isNaN()));
        boolean ofFrontier = !row.has("recommended");
        return new StoredOptimum(
                row.name(hasDesigns),
                ofFrontier ? row.number("max_type1") : goal.maxType1(),
                Keywords.parse(Optimum.Status.class, row.text("status")),
                choice,
                row.number("trial_patients"),
                row.measured(goal.minimize()),
                row.measured("power"),
                goal.minPower() > 0 ? row.measured("min_power") : MonteCarloEstimate.UNKNOWN,
                row.measured("type1_error"),
                new Setting(row.text(WORST + "scenario"), worst, Map.of()),
                row.number("patients_saved"),
                ofFrontier
                        ? new Remarks("", false, Double.NaN, 0, "")
                        : new Remarks(
                                row.text("benchmark"),
                                row.count("recommended") == 1,
                                row.number("failure_rate"),
                                row.count("search_replicates"),
                                row.text("note")));
    }
}
