package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.study.Hypothesis;

/** Finds fixed external studies whose outcomes lie far from the simulated controls' in every cell, as a reversed coding or other units make them. */
final class DistantExternals {
    private static final int PILOT_PATIENTS = 600;
    private static final int MOST_PILOTS = 100;
    private static final int MOST_CELLS = 200;

    /** Cohen's h between rates of 0.3 and 0.7 is just above this. */
    private static final double FAR_RATES = 0.8;

    private static final double FAR_MEANS_IN_SDS = 1.5;
    private static final double FAR_RATIO_OF_SDS = 4;
    private static final double FAR_RATIO_OF_HAZARDS = 3;

    /** Standard errors by which a small study must differ too. */
    private static final double BEYOND_CHANCE = 3;

    private DistantExternals() {}

    /** The cells are those of one scenario that is drawn from formulas. */
    static List<String> warnings(List<Cell> cells) {
        OutcomeKind kind = cells.get(0).model().shape().layout().kind();
        // A single arm's patients stand for controls only where the treatment does nothing.
        List<Cell> telling = cells.stream()
                .filter(cell -> !cell.model().shape().layout().singleArm() || cell.hypothesis() == Hypothesis.H0)
                .toList();
        Map<String, Cohort> distant = new LinkedHashMap<>();
        telling.stream()
                .limit(1)
                .forEach(cell -> cell.model().shape().given().forEach(study -> distant.put(study.name(), study)));
        List<Double> simulated = new ArrayList<>();
        int count = Math.min(MOST_CELLS, telling.size());
        for (int i = 0; i < count && !distant.isEmpty(); i++) {
            Cell cell = telling.get((int) ((long) i * (telling.size() - 1) / Math.max(1, count - 1)));
            Cohort controls = controls(cell);
            simulated.add(ImpliedOutcomes.typical(controls, kind));
            cell.model().shape().given().stream()
                    .filter(study -> !isFar(study, controls, kind))
                    .forEach(study -> distant.remove(study.name()));
        }
        return distant.values().stream()
                .map(study -> "scenario " + cells.get(0).scenario() + ": the fixed external study " + study.name()
                        + " lies far from every simulated control arm: its " + name(kind) + " is "
                        + text(ImpliedOutcomes.typical(study, kind), 3) + ", and theirs " + range(simulated)
                        + "; check "
                        + (kind == OutcomeKind.BINARY ? "which outcome is coded as 1" : "the units")
                        + ", and the outcome's formula")
                .toList();
    }

    private static Cohort controls(Cell cell) {
        List<Cohort> arms = new ArrayList<>();
        for (int patients = 0; patients < PILOT_PATIENTS && arms.size() < MOST_PILOTS; ) {
            Cohort trial = cell.draw(RandomStream.of(arms.size())).data().trial();
            Cohort arm =
                    trial.select(trial.patientsIn(cell.model().shape().layout().singleArm()));
            arms.add(arm);
            patients += arm.size();
        }
        return Cohort.join("", arms);
    }

    private static boolean isFar(Cohort study, Cohort controls, OutcomeKind kind) {
        double noise = BEYOND_CHANCE * Math.sqrt(1.0 / study.size() + 1.0 / controls.size());
        return switch (kind) {
            case BINARY -> Math.abs(angle(study) - angle(controls)) > Math.max(FAR_RATES, noise);
            case CONTINUOUS -> {
                double narrow = Math.min(sd(study), sd(controls));
                double wide = Math.max(sd(study), sd(controls));
                yield Math.abs(mean(study) - mean(controls)) > Math.max(FAR_MEANS_IN_SDS * narrow, noise * wide)
                        || PortableMath.log(wide / narrow) > Math.max(PortableMath.log(FAR_RATIO_OF_SDS), noise);
            }
            case TIME_TO_EVENT ->
                Math.abs(PortableMath.log(hazard(study) / hazard(controls)))
                        > Math.max(
                                PortableMath.log(FAR_RATIO_OF_HAZARDS),
                                BEYOND_CHANCE * Math.sqrt(1 / (study.events() + 0.5) + 1 / (controls.events() + 0.5)));
        };
    }

    private static double mean(Cohort patients) {
        return patients.experimental().plus(patients.control()).mean();
    }

    private static double angle(Cohort patients) {
        return 2 * StrictMath.asin(Math.sqrt(mean(patients)));
    }

    private static double sd(Cohort patients) {
        double mean = mean(patients);
        return Math.sqrt(IntStream.range(0, patients.size())
                        .mapToDouble(i -> (patients.outcome(i) - mean) * (patients.outcome(i) - mean))
                        .sum()
                / (patients.size() - 1));
    }

    /** Events for each unit of time, which unlike a median is always there. */
    private static double hazard(Cohort patients) {
        return (patients.events() + 0.5) / (mean(patients) * patients.size());
    }

    private static String name(OutcomeKind kind) {
        return kind.hasEvents() ? "median time" : kind.summaryName();
    }

    private static String range(List<Double> values) {
        var range = values.stream().mapToDouble(value -> value).summaryStatistics();
        String lowest = text(range.getMin(), 2);
        String highest = text(range.getMax(), 2);
        return (Double.isFinite(range.getMin()) ? "about " : "")
                + (lowest.equals(highest) ? lowest : lowest + " to " + highest);
    }

    private static String text(double value, int digits) {
        return Double.isFinite(value) ? Numbers.significant(value, digits) : "not reached";
    }
}
