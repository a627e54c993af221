package org.opchar.reports.gate;

import java.util.Map;
import org.opchar.reports.stored.Setting;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.study.Hypothesis;

/**
 * What a verdict is about.
 *
 * @param check the check's name, as in "check 2 (line 41)"
 * @param scenario empty for a test over several scenarios together
 */
record Subject(
        String check,
        String scenario,
        Hypothesis hypothesis,
        Map<String, Double> point,
        String method,
        String measure) {

    static Subject of(String check, Cell cell, String method, String measure) {
        return new Subject(check, cell.scenario(), cell.hypothesis(), cell.point(), method, measure);
    }

    Subject pooled() {
        return new Subject(check, "", hypothesis, point, method, measure);
    }

    String describe() {
        return measure + " of " + method + " in "
                + new Setting(scenario.isEmpty() ? "all scenarios together" : scenario, point, Map.of()).describe()
                + ", " + hypothesis;
    }
}
