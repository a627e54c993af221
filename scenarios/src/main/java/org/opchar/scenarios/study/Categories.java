package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Operator;

/** Knows which values are categories, and turns their names in formulas into their numbers, which count from 1. */
final class Categories {
    private final Map<String, Levels> known = new HashMap<>();

    /** Those without names of their own are called c1, c2 and so on, and may also serve as numbers. */
    private record Levels(List<String> names, boolean named) {
        static final Levels NONE = new Levels(List.of(), false);
    }

    /** Empty for a number. */
    List<String> of(String name) {
        return known.getOrDefault(name, Levels.NONE).names();
    }

    void define(String name, Formula formula) {
        known.put(name, levels(formula.expression()));
    }

    void define(String name, List<String> levels) {
        known.put(name, new Levels(levels, !levels.isEmpty()));
    }

    /** The formula with numbers for its labels. */
    Formula resolve(Formula formula) {
        return new Formula(resolve(formula.expression(), formula), formula.place());
    }

    private Expression resolve(Expression expression, Formula whole) {
        if (expression instanceof Expression.Label label) {
            throw whole.error(Excerpt.quoted(label.text())
                    + " is in quotes, so it must be compared with a covariate that holds categories, as in sex == 'F'");
        }
        if (expression instanceof Expression.Draw draw) {
            return new Expression.Draw(
                    draw.distribution(), numbers(draw.arguments(), whole), draw.key(), draw.labels());
        }
        if (!(expression instanceof Expression.Call call)) {
            return expression;
        }
        List<Expression> given = call.arguments();
        List<Expression> resolved = new ArrayList<>();
        switch (call.operator()) {
            case EQUAL, UNEQUAL -> {
                resolved.add(beside(given.get(0), given.get(1), whole));
                resolved.add(beside(given.get(1), given.get(0), whole));
            }
            case IF -> {
                resolved.addAll(numbers(given.subList(0, 1), whole));
                resolved.add(beside(given.get(1), given.get(2), whole));
                resolved.add(beside(given.get(2), given.get(1), whole));
            }
            default -> resolved.addAll(numbers(given, whole));
        }
        return new Expression.Call(call.operator(), List.copyOf(resolved));
    }

    /** The order of named categories means nothing, so they are no numbers. */
    private List<Expression> numbers(List<Expression> arguments, Formula whole) {
        for (Expression argument : arguments) {
            Levels levels = levels(argument);
            if (levels.named()) {
                String name = argument instanceof Expression.Name own ? own.name() : "x";
                throw whole.error("categories with names are not numbers; compare them, as in (" + name + " == "
                        + Excerpt.quoted(levels.names().get(0)) + ")");
            }
        }
        return arguments.stream().map(argument -> resolve(argument, whole)).toList();
    }

    /** One of two values that must be of a kind. Beside named categories, a number is a name too, as in grade == 2. */
    private Expression beside(Expression own, Expression other, Formula whole) {
        Levels levels = levels(other);
        String text = own instanceof Expression.Label label
                ? label.text()
                : levels.named() && own instanceof Expression.Constant number ? Numbers.exact(number.value()) : null;
        if (text != null && !levels.names().isEmpty()) {
            if (!levels.names().contains(text)) {
                throw whole.error(Names.unknown("category", text, levels.names()));
            }
            return new Expression.Constant(levels.names().indexOf(text) + 1);
        }
        if (levels.named() && !levels(own).equals(levels)) {
            throw whole.error("expected one of the categories " + Names.list(levels.names())
                    + " in quotes, or a value that has the same ones in the same order");
        }
        return resolve(own, whole);
    }

    private Levels levels(Expression expression) {
        if (expression instanceof Expression.Draw draw && draw.distribution().isCategory()) {
            return draw.labels().isEmpty()
                    ? new Levels(
                            IntStream.rangeClosed(1, draw.arguments().size())
                                    .mapToObj(k -> "c" + k)
                                    .toList(),
                            false)
                    : new Levels(draw.labels(), true);
        }
        if (expression instanceof Expression.Lookup lookup) {
            return new Levels(
                    lookup.column().levels(), !lookup.column().levels().isEmpty());
        }
        if (expression instanceof Expression.Call call && call.operator() == Operator.IF) {
            Levels first = levels(call.arguments().get(1));
            Levels second = levels(call.arguments().get(2));
            Levels most = first.names().size() >= second.names().size() ? first : second;
            Expression other = call.arguments().get(first.names().isEmpty() ? 1 : 2);
            boolean otherIsCategory =
                    (!first.names().isEmpty() && !second.names().isEmpty())
                            || other instanceof Expression.Label
                            || (other instanceof Expression.Constant k
                                    && (most.named()
                                            || (k.value() == Math.rint(k.value())
                                                    && k.value() >= 1
                                                    && k.value() <= most.names().size())));
            return otherIsCategory ? most : Levels.NONE;
        }
        return expression instanceof Expression.Name name ? known.getOrDefault(name.name(), Levels.NONE) : Levels.NONE;
    }
}
