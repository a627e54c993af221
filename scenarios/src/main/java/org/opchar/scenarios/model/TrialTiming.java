package org.opchar.scenarios.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Enrolment;
import org.opchar.core.design.PatientDates;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.source.Limits;

/**
 * When a trial's patients enter, and when their outcomes are seen.
 *
 * @param delay from a patient's entry until the outcome is due
 * @param dropout the chance that it is never seen
 */
public record TrialTiming(Optional<Accrual> accrual, Optional<Formula> delay, Optional<Formula> dropout) {
    private static final long TOSS = RandomStream.key("dropout toss#");

    /** The same with numbers. {@code dropout} draws 1 for a patient who drops out. */
    record Bound(Optional<Accrual.Rates> accrual, Optional<Formula> delay, Optional<Formula> dropout) {
        boolean isInstant() {
            return delay.isEmpty() && dropout.isEmpty();
        }

        /** The frame holds the patients' covariates and arms. */
        PatientDates dates(int size, Supplier<Frame> patients, Enrolment enrolment, RandomStream stream) {
            if (accrual.isEmpty() && dropout.isEmpty()) {
                return PatientDates.NONE;
            }
            return new PatientDates(
                    accrual.map(rates -> rates.entries(size, enrolment, stream)).orElse(null),
                    delay.map(formula -> delays(formula, patients.get())).orElse(null),
                    dropout.map(toss -> toss.evaluate(patients.get())).orElse(null));
        }

        /** For patients who come from a file. */
        PatientDates dates(Dataset data, Enrolment enrolment, RandomStream stream) {
            return dates(
                    data.trial().size(),
                    () -> ResampledScenario.frame(data.trial(), data.covariates(), stream),
                    enrolment,
                    stream);
        }

        private static double[] delays(Formula formula, Frame patients) {
            double[] delays = formula.evaluate(patients);
            for (double delay : delays) {
                if (delay < 0 || delay > Limits.LARGEST_OUTCOME) {
                    throw formula.error("a delay must be from 0 to " + Numbers.format(Limits.LARGEST_OUTCOME)
                            + ", but one is " + Numbers.format(delay));
                }
            }
            return delays;
        }
    }

    /** {@code known} are the parameters with the per-study values that follow from them. A constant 0 is none. */
    Bound bind(Map<String, Double> parameters, Map<String, Double> known) {
        Predicate<Formula> matters =
                formula -> !(formula.expression() instanceof Expression.Constant constant && constant.value() == 0);
        return new Bound(
                accrual.map(rule -> rule.bind(parameters)),
                delay.map(formula -> formula.bind(known)).filter(matters),
                dropout.map(chance -> chance.bind(known))
                        .filter(matters)
                        .map(chance -> new Formula(
                                new Expression.Draw(Distribution.BERNOULLI, List.of(chance.expression()), TOSS),
                                chance.place())));
    }
}
