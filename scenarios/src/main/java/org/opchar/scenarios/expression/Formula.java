package org.opchar.scenarios.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Place;

/** An expression with its place in the study file, which its errors name. */
public record Formula(Expression expression, Place place) {
    /** {@code owner} is the name of what the formula defines. */
    public static Formula parse(String text, String owner, Place place) {
        try {
            return new Formula(Parser.parse(text, owner), place);
        } catch (InputException e) {
            throw e.at(place);
        }
    }

    /** Whether an expression could use this as a name. */
    public static boolean isName(String text) {
        return text.matches(Parser.NAME);
    }

    public InputException error(String message) {
        return new InputException(message).at(place);
    }

    public Formula bind(Map<String, Double> values) {
        return new Formula(expression.bind(values), place);
    }

    /** The value of a formula that draws nothing and uses only these names. */
    public double value(Map<String, Double> values) {
        return bind(values).evaluate(Frame.withoutDraws())[0];
    }

    /** The same, for a count. */
    public int count(Map<String, Double> values, int lowest, int highest) {
        double value = value(values);
        double whole = Math.rint(value);
        // 0.1 * 30 is not quite 3 in binary.
        if (Math.abs(value - whole) > 1e-9 || whole < lowest || whole > highest) {
            throw error(Numbers.notWhole(Numbers.format(value), lowest, highest)
                    + (whole >= lowest && whole <= highest ? "; round() gives one" : ""));
        }
        return (int) whole;
    }

    /** One finite value per row. */
    public double[] evaluate(Frame frame) {
        double[] values = frame.widen(expression.evaluate(frame));
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw failure(frame, row);
            }
        }
        return values;
    }

    /** Names the innermost step that left a row without a finite value, with its arguments there. */
    public InputException failure(Frame frame, int row) {
        Expression step = expression;
        while (true) {
            double[] given = Arguments.of(step.arguments(), frame).at(row);
            int culprit = 0;
            if (step instanceof Expression.Call call && call.operator() == Operator.IF && !Double.isNaN(given[0])) {
                culprit = given[0] != 0 ? 1 : 2;
            }
            while (culprit < given.length && Double.isFinite(given[culprit])) {
                culprit++;
            }
            if (culprit == given.length) {
                return error(describe(step, given));
            }
            step = step.arguments().get(culprit);
        }
    }

    private static String describe(Expression step, double[] given) {
        List<String> arguments = Arrays.stream(given).mapToObj(Numbers::format).toList();
        String list = "(" + String.join(", ", arguments) + ")";
        if (step instanceof Expression.Call call) {
            String symbol = call.operator().symbol();
            return (call.operator().isFunction() ? symbol + list : String.join(" " + symbol + " ", arguments))
                    + " is not a finite number";
        }
        Distribution distribution = step instanceof Expression.Draw draw
                ? draw.distribution()
                : step instanceof Expression.Mean mean ? mean.distribution() : null;
        if (distribution == null) {
            return "the value is not a finite number";
        }
        return Keywords.of(distribution)
                + list
                + (distribution.accepts(given)
                        ? " gives values too large to hold"
                        : " is impossible: " + distribution.rule());
    }
}
