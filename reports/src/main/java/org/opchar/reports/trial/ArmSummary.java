package org.opchar.reports.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.TextTable;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.plan.ImpliedOutcomes;

/**
 * The outcomes in one arm of a file's study, as a planner needs them.
 *
 * @param statistics by name; NaN for an SD of one patient, and for a median that is not reached
 */
record ArmSummary(String study, String arm, Map<String, Double> statistics) {
    private static final List<String> COUNTS = List.of("patients", "events", "responders");

    static List<ArmSummary> of(Patients patients) {
        List<ArmSummary> arms = new ArrayList<>();
        for (Cohort study : patients.studies()) {
            for (boolean treated : new boolean[] {true, false}) {
                Cohort arm = study.select(study.patientsIn(treated));
                if (arm.size() > 0) {
                    arms.add(new ArmSummary(
                            study.name(), treated ? "experimental" : "control", statistics(arm, patients.kind())));
                }
            }
        }
        return arms;
    }

    static TextTable table(List<ArmSummary> arms) {
        return new TextTable(
                Stream.concat(
                                Stream.of("study", "arm"),
                                arms.stream().limit(1).flatMap(arm -> arm.statistics.keySet().stream()))
                        .map(name -> name.replace('_', ' '))
                        .toList(),
                arms.stream()
                        .map(arm -> Stream.concat(
                                        Stream.of(arm.study, arm.arm),
                                        arm.statistics.entrySet().stream()
                                                .map(each -> text(each.getKey(), each.getValue())))
                                .toList())
                        .toList());
    }

    private static String text(String name, double value) {
        if (Double.isNaN(value)) {
            return name.equals("sd") ? "-" : "not reached";
        }
        return Numbers.fixed(value, COUNTS.contains(name) ? 0 : 3);
    }

    private static Map<String, Double> statistics(Cohort arm, OutcomeKind kind) {
        double[] outcomes =
                IntStream.range(0, arm.size()).mapToDouble(arm::outcome).toArray();
        double typical = ImpliedOutcomes.typical(arm, kind);
        Map<String, Double> statistics = new LinkedHashMap<>();
        statistics.put("patients", (double) arm.size());
        switch (kind) {
            case BINARY -> {
                statistics.put("rate", typical);
                statistics.put(
                        "responders", arm.experimental().plus(arm.control()).sum());
            }
            case CONTINUOUS -> {
                statistics.put("mean", typical);
                statistics.put("sd", arm.size() > 1 ? new StandardDeviation().evaluate(outcomes) : Double.NaN);
            }
            case TIME_TO_EVENT -> {
                statistics.put("events", (double) arm.events());
                statistics.put("median_time", Double.isFinite(typical) ? typical : Double.NaN);
            }
        }
        return statistics;
    }
}
