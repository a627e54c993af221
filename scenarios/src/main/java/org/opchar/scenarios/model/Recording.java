package org.opchar.scenarios.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/**
 * What a study records of its patients.
 *
 * @param censoring the time at which follow-up ends; it makes the outcome a time to an event
 * @param cured draws 1 for a patient who never has the event
 * @param immortalTime a patient whose time is no longer is not in the study
 * @param missing by covariate, the chance that it is missing
 */
public record Recording(
        Optional<Formula> censoring,
        Optional<Formula> cured,
        Optional<Formula> immortalTime,
        Map<String, Formula> missing) {
    private static final int RAREST = 50;
    private static final int FEWEST_TRIED = 10_000;

    Recording bind(Map<String, Double> known) {
        Map<String, Formula> bound = new LinkedHashMap<>();
        missing.forEach((name, chance) -> bound.put(name, chance.bind(known)));
        return new Recording(
                censoring.map(time -> time.bind(known)),
                cured.map(toss -> toss.bind(known)),
                immortalTime.map(time -> time.bind(known)),
                bound);
    }

    /** A draw of 1 with this chance, on the stream of this name. */
    public static Formula toss(Formula chance, String name) {
        return new Formula(
                new Expression.Draw(Distribution.BERNOULLI, List.of(chance.expression()), RandomStream.key(name)),
                chance.place());
    }

    public Stream<Formula> formulas() {
        return Stream.of(censoring.stream(), cured.stream(), immortalTime.stream(), missing.values().stream())
                .flatMap(formulas -> formulas);
    }

    /** Replaces columns by copies with gaps. */
    void mask(List<Covariate> shown, double[][] columns, Frame patients) {
        for (int j = 0; j < columns.length && !missing.isEmpty(); j++) {
            String name = shown.get(j).name();
            Formula chance = missing.get(name);
            if (chance != null) {
                double[] gaps = toss(chance, "missing " + name).evaluate(patients);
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
        double[] isCured = cured.map(toss -> toss.evaluate(patients)).orElseGet(() -> new double[ends.length]);
        double[] times = new double[ends.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = isCured[i] == 1 ? ends[i] : Math.min(study.outcome(i), ends[i]);
            if (!(times[i] > 0)) {
                throw (ends[i] > 0 ? outcome : censoring.get())
                        .error("a time must be above 0, but one is " + Numbers.format(times[i]));
            }
        }
        return study.withOutcomes(times).censoring(i -> study.outcome(i) > ends[i] || isCured[i] == 1);
    }

    /**
     * A study of so many patients, who have all outlasted any immortal time. It asks for ever more patients until enough have. Those start
     * with the same ones, so a larger study still starts with the patients of a smaller one.
     */
    Cohort admit(int size, IntFunction<Frame> patients, Function<Frame, Cohort> study) {
        if (immortalTime.isEmpty()) {
            return study.apply(patients.apply(size));
        }
        for (int tried = 2 * size; ; tried *= 2) {
            Frame frame = patients.apply(tried);
            Cohort all = study.apply(frame);
            double[] entries = immortalTime.get().evaluate(frame);
            int[] admitted = IntStream.range(0, tried)
                    .filter(i -> all.outcome(i) > entries[i])
                    .limit(size)
                    .toArray();
            if (admitted.length == size) {
                return all.select(admitted);
            }
            if (tried >= FEWEST_TRIED && tried >= (long) RAREST * admitted.length) {
                throw immortalTime
                        .get()
                        .error("fewer than 1 in " + RAREST
                                + " patients are followed for longer than this; check its units");
            }
        }
    }
}
