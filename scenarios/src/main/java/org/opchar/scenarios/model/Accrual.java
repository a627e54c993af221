package org.opchar.scenarios.model;

import java.util.List;
import java.util.Map;
import org.opchar.core.design.Enrolment;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Expression.Constant;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Operator;
import org.opchar.scenarios.source.Limits;

/**
 * How patients arrive. Patient i enters when the integrated rate reaches the sum of i gaps, each a standard exponential, or 1.
 *
 * @param starts of the pieces, rising from 0; the last never ends
 */
public record Accrual(List<Formula> starts, List<Formula> rates, Arrivals arrivals) {
    private static final long GAPS = RandomStream.key("arrivals#");

    /** Whether the gaps between patients are random. */
    public enum Arrivals {
        POISSON,
        EVEN
    }

    /** An accrual with numbers. */
    static final class Rates {
        private final double[] starts;
        private final double[] rates;
        private final boolean even;

        /** The integrated rate at each start. */
        private final double[] reached;

        private Rates(double[] starts, double[] rates, boolean even) {
            this.starts = starts;
            this.rates = rates;
            this.even = even;
            reached = new double[starts.length];
            for (int piece = 1; piece < starts.length; piece++) {
                reached[piece] = reached[piece - 1] + rates[piece - 1] * (starts[piece] - starts[piece - 1]);
            }
        }

        /** Nobody enters while enrolment is closed. */
        double[] entries(int patients, Enrolment enrolment, RandomStream stream) {
            Variates gaps = new Variates(stream.split(GAPS));
            double[] entries = new double[patients];
            double sum = 0;
            int piece = 0;
            for (int i = 0; i < patients; i++) {
                if (i == enrolment.from() && enrolment.reopened() > 0) {
                    sum = Math.max(sum, integratedTo(enrolment.reopened()));
                }
                sum += even ? 1 : gaps.exponential();
                // The allowance keeps an even arrival that is due as a pause begins from waiting for its end.
                while (piece + 1 < starts.length && (rates[piece] == 0 || sum > reached[piece + 1] + 1e-9)) {
                    piece++;
                }
                entries[i] = starts[piece] + (sum - reached[piece]) / rates[piece];
            }
            return entries;
        }

        /** The sum of so many gaps. */
        Expression sumOfGaps(Expression count) {
            return even ? count : new Expression.Draw(Distribution.GAMMA, List.of(count, new Constant(1)), GAPS);
        }

        /** When the integrated rate reaches a sum, as in {@link #entries}. */
        Expression dateAt(Expression sum) {
            Expression date = dateIn(starts.length - 1, sum);
            for (int piece = starts.length - 2; piece >= 0; piece--) {
                if (rates[piece] > 0) {
                    Expression later = call(Operator.GREATER, sum, new Constant(reached[piece + 1] + 1e-9));
                    date = call(Operator.IF, later, date, dateIn(piece, sum));
                }
            }
            return date;
        }

        private Expression dateIn(int piece, Expression sum) {
            return call(
                    Operator.ADD,
                    new Constant(starts[piece] - reached[piece] / rates[piece]),
                    call(Operator.DIVIDE, sum, new Constant(rates[piece])));
        }

        private static Expression call(Operator operator, Expression... arguments) {
            return new Expression.Call(operator, List.of(arguments));
        }

        private double integratedTo(double date) {
            int piece = (int) Bisection.first(0, starts.length, next -> starts[(int) next] > date) - 1;
            return reached[piece] + rates[piece] * (date - starts[piece]);
        }
    }

    Rates bind(Map<String, Double> parameters) {
        double[] from =
                starts.stream().mapToDouble(start -> start.value(parameters)).toArray();
        double[] rate =
                rates.stream().mapToDouble(each -> each.value(parameters)).toArray();
        for (int piece = 0; piece < from.length; piece++) {
            if (piece == 0 ? from[0] != 0 : from[piece] <= from[piece - 1]) {
                throw starts.get(piece)
                        .error("the pieces must start at 0 and then rise, but this one starts at "
                                + Numbers.format(from[piece]));
            }
            if (rate[piece] < 0) {
                throw rates.get(piece).error("a rate must be 0 or more, but is " + Numbers.format(rate[piece]));
            }
        }
        if (rate[rate.length - 1] < Limits.SLOWEST_ACCRUAL) {
            throw rates.get(rate.length - 1).error("the last rate must be above 0, or the trial would never fill");
        }
        return new Rates(from, rate, arrivals == Arrivals.EVEN);
    }
}
