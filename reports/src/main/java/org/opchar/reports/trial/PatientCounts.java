package org.opchar.reports.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.TextTable;

/**
 * The patients of a data set by study and arm, and those who are left out.
 *
 * @param leftOut phrases such as "3 patients without an outcome (3 in A)"
 */
public record PatientCounts(OutcomeKind kind, List<Covariate> covariates, List<Cohort> studies, List<String> leftOut) {
    public static PatientCounts of(Dataset data, List<String> leftOut) {
        return new PatientCounts(data.outcomeKind(), data.covariates(), data.studies(), leftOut);
    }

    /** For a terminal, with {@code title} before the count, and without those left out. */
    List<String> lines(String title) {
        List<String> lines = new ArrayList<>(List.of(heading(title), covariateLine(), ""));
        lines.addAll(table().render().lines().toList());

        return lines;
    }

    /** As in "trial: 40 experimental, 20 control; registry: 90 control". */
    public String sentence() {
        return studies.stream()
                .map(study -> study.name() + ": "
                        + rows(study).stream()
                                .map(row -> row.get(2) + " " + row.get(1))
                                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }

    String heading(String title) {
        return title + ": "
                + Names.count(studies.stream().mapToLong(Cohort::size).sum(), "patient") + " with a " + kind.words()
                + " outcome";
    }

    String covariateLine() {
        return "Covariates: "
                + (covariates.isEmpty()
                        ? "none"
                        : covariates.stream()
                                .map(covariate -> covariate.name()
                                        + (covariate.isCategorical()
                                                ? " (" + Names.list(covariate.levels()) + ")"
                                                : ""))
                                .collect(Collectors.joining(", ")));
    }

    List<String> leftOutLines() {
        return leftOut.isEmpty()
                ? List.of("Left out: nobody")
                : leftOut.stream().map(who -> "Left out: " + who).toList();
    }

    public TextTable table() {
        return new TextTable(
                List.of("study", "arm", "patients", kind.summaryName()),
                studies.stream().flatMap(study -> rows(study).stream()).toList());
    }

    private List<List<String>> rows(Cohort study) {
        List<List<String>> rows = new ArrayList<>();
        for (boolean treated : new boolean[] {true, false}) {
            Cohort.ArmTotals arm = treated ? study.experimental() : study.control();
            if (arm.patients() > 0) {
                rows.add(List.of(
                        study.name(),
                        treated ? "experimental" : "control",
                        "" + arm.patients(),
                        kind.hasEvents()
                                ? "" + study.select(study.patientsIn(treated)).events()
                                : Numbers.fixed(arm.mean(), 3)));
            }
        }
        return rows;
    }
}
