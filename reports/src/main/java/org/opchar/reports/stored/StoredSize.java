package org.opchar.reports.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Rounding;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.search.Size;

/** A row of {@code sizes.csv}. NaN marks an empty cell. */
public record StoredSize(
        Setting setting,
        String method,
        Size.Status status,
        double size,
        Size.Spread spread,
        Size.Trial trial,
        double alpha,
        String benchmark,
        double patientsSaved,
        double months,
        double monthsSaved,
        String note) {

    /** {@code swept} are the other swept parameters, and {@code alpha} is the study's. */
    public static StoredSize of(StoredRow row, List<String> swept, double alpha, boolean hasDesigns) {
        return new StoredSize(
                new Setting(row.text("scenario"), row.point(swept), Map.of()),
                row.name(hasDesigns).label(),
                Keywords.parse(Size.Status.class, row.text("status")),
                row.number("size"),
                new Size.Spread(
                        row.number("size_lower"),
                        row.number("size_upper"),
                        row.number("stable_size"),
                        row.text("extreme").equals("largest")),
                new Size.Trial(
                        row.measured("power"),
                        row.measured("type1_error"),
                        row.number("truth"),
                        row.number("trial_patients"),
                        row.number("failures"),
                        new Size.Expected(
                                hasDesigns ? row.measured("expected_patients") : MonteCarloEstimate.UNKNOWN,
                                hasDesigns ? row.measured("expected_patients_h0") : MonteCarloEstimate.UNKNOWN,
                                hasDesigns ? row.number("duration_months") : Double.NaN,
                                row.has("expected_events") && row.has("expected_events_mcse")
                                        ? row.measured("expected_events")
                                        : MonteCarloEstimate.UNKNOWN,
                                hasDesigns && row.has("planned_events") ? row.number("planned_events") : Double.NaN)),
                alpha,
                row.text("benchmark"),
                row.number("patients_saved"),
                row.number("duration_months"),
                row.number("months_saved"),
                row.text("note"));
    }

    /** The type I error with its MCSE, and a star if it is above alpha beyond that. */
    public String type1() {
        return Rounding.withError(trial.type1(), hasTrueNull() && trial.type1().exceeds(alpha) ? "*" : "");
    }

    /** The settings of the search's curves in which the parameter has this value, and the method these options. */
    public StoredRun across(StoredRun curves, String parameter) {
        Map<String, Double> fixed = new LinkedHashMap<>(
                curves.manifest().variants().at(method, setting.point()).choice());
        fixed.put(parameter, size);
        return curves.with(
                curves.swept(),
                curves.settings().stream()
                        .filter(other -> other.point().entrySet().containsAll(fixed.entrySet()))
                        .toList());
    }

    public boolean hasTrueNull() {
        return !note.contains(Size.FALSE_NULL);
    }

    public boolean hasBenefit() {
        return !note.contains(Size.NO_BENEFIT);
    }
}
