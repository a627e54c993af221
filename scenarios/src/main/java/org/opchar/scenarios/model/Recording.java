package org.opchar.scenarios.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/**
 * What a study fails to record of its patients.
 *
 * @param censoring the time at which follow-up ends; it makes the outcome a time to an event
 * @param missing by covariate, the chance that it is missing
 */
public record Recording(Optional<Formula> censoring, Map<String, Formula> missing) {
    Recording bind(Map<String, Double> known) {
        Map<String, Formula> bound = new LinkedHashMap<>();
        missing.forEach((name, chance) -> bound.put(name, chance.bind(known)));
        return new Recording(censoring.map(time -> time.bind(known)), bound);
    }

    /** Replaces columns by copies with gaps. */
    void mask(List<Covariate> shown, double[][] columns, Frame patients) {
        for (int j = 0; j < columns.length && !missing.isEmpty(); j++) {
            String name = shown.get(j).name();
            Formula chance = missing.get(name);
            if (chance != null) {
                Expression toss = new Expression.Draw(
                        Distribution.BERNOULLI, List.of(chance.expression()), RandomStream.key("missing " + name));
                double[] gaps = new Formula(toss, chance.place()).evaluate(patients);
                double[] column = columns[j];
                columns[j] = IntStream.range(0, column.length)
                        .mapToDouble(i -> gaps[i] == 1 ? Double.NaN : column[i])
                        .toArray();
            }
        }
    }

    /** An event at the very end of follow-up is seen. */
    Cohort censor(Cohort study, Formula outcome, Frame patients) {
        if (censoring.isEmpty()) {
            return study;
        }
        double[] ends = censoring.get().evaluate(patients);
        double[] times = new double[ends.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = Math.min(study.outcome(i), ends[i]);
            if (!(times[i] > 0)) {
                throw (ends[i] > 0 ? outcome : censoring.get())
                        .error("a time must be above 0, but one is " + Numbers.format(times[i]));
            }
        }
        return study.withOutcomes(times).censoring(i -> study.outcome(i) > ends[i]);
    }
}
