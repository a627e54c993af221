package org.opchar.scenarios.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A tree of operations. Equal trees give equal values. */
public sealed interface Expression {
    /** One value per row of the frame, or a single value that holds for all rows. The caller must not change it. */
    double[] evaluate(Frame frame);

    default List<Expression> arguments() {
        return List.of();
    }

    /** The tree with the given names replaced by numbers, and the arithmetic on numbers done. */
    Expression bind(Map<String, Double> values);

    /** This node and all below it. */
    default Stream<Expression> nodes() {
        List<Expression> nodes = new ArrayList<>(List.of(this));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.addAll(nodes.get(i).arguments());
        }
        return nodes.stream();
    }

    default List<String> names() {
        return nodes().filter(Name.class::isInstance)
                .map(node -> ((Name) node).name())
                .distinct()
                .toList();
    }

    default List<Draw> draws() {
        return nodes().filter(Draw.class::isInstance).map(Draw.class::cast).toList();
    }

    /**
     * An expression with the same expectation given the named values, and as few draws as linearity allows. Two draws
     * are independent given those values, so a product's mean is the product of the means.
     */
    default Expression averaged() {
        return this;
    }

    /** A number. */
    record Constant(double value) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            return new double[] {value};
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            return this;
        }
    }

    /** A parameter, a per-study value, a covariate or the arm. */
    record Name(String name) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            return frame.get(name);
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            Double value = values.get(name);
            return value == null ? this : new Constant(value);
        }
    }

    /** A category's name in quotes. The reader of a study replaces it by its number, so it has no value of its own. */
    record Label(String text) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            return new double[] {Double.NaN};
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            return this;
        }
    }

    /** A file's value in the row whose number, from 1, is the value called {@code row}. */
    record Lookup(FileColumn column, Name row) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            return column.at(row.evaluate(frame));
        }

        @Override
        public List<Expression> arguments() {
            return List.of(row);
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            return this;
        }
    }

    /** An operator or function applied to arguments. */
    record Call(Operator operator, List<Expression> arguments) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            double[] a = arguments.get(0).evaluate(frame);
            double[] b = arguments.size() > 1 ? arguments.get(1).evaluate(frame) : a;
            double[] c = arguments.size() > 2 ? arguments.get(2).evaluate(frame) : a;
            if (a.length == 1 && b.length == 1 && c.length == 1) {
                return new double[] {operator.apply(a[0], b[0], c[0])};
            }
            if ((operator == Operator.ADD || operator == Operator.MULTIPLY) && (a.length == 1 || b.length == 1)) {
                return a.length == 1 ? operator.withNumber(b, a[0]) : operator.withNumber(a, b[0]);
            }
            double[] first = frame.widen(a);
            return operator.apply(first, frame.widen(b), arguments.size() > 2 ? frame.widen(c) : first);
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            List<Expression> bound = bindAll(arguments, values);
            if (operator == Operator.IF && bound.get(0) instanceof Constant test) {
                return bound.get(test.value() != 0 ? 1 : 2);
            }
            Call call = new Call(operator, bound);
            if (bound.stream().allMatch(Constant.class::isInstance)) {
                double value = call.evaluate(Frame.withoutDraws())[0];
                // A call that fails stays, so that the error can name it. Adding 0 turns -0 into 0.
                return Double.isFinite(value) ? new Constant(value + 0.0) : call;
            }
            return call;
        }

        @Override
        public Expression averaged() {
            List<Expression> inner = new ArrayList<>(arguments);
            switch (operator) {
                case ADD, SUBTRACT, MULTIPLY, NEGATE -> inner.replaceAll(Expression::averaged);
                case DIVIDE -> inner.set(0, inner.get(0).averaged());
                case IF -> inner.subList(1, 3).replaceAll(Expression::averaged);
                default -> {}
            }
            return new Call(operator, List.copyOf(inner));
        }
    }

    /**
     * A random draw.
     *
     * @param key names its random stream, and differs between all the draws of a study
     * @param labels the names of its categories, if they were given any
     */
    record Draw(Distribution distribution, List<Expression> arguments, long key, List<String> labels)
            implements Expression {
        public Draw(Distribution distribution, List<Expression> arguments, long key) {
            this(distribution, arguments, key, List.of());
        }

        @Override
        public double[] evaluate(Frame frame) {
            return frame.draw(this, Arguments.of(arguments, frame));
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            return new Draw(distribution, bindAll(arguments, values), key, labels);
        }

        @Override
        public Expression averaged() {
            return new Mean(distribution, arguments);
        }
    }

    /** The mean of a distribution. */
    record Mean(Distribution distribution, List<Expression> arguments) implements Expression {
        @Override
        public double[] evaluate(Frame frame) {
            Arguments given = Arguments.of(arguments, frame);
            double[] means = new double[frame.rows()];
            for (int row = 0; row < means.length; row++) {
                double[] p = given.at(row);
                means[row] = distribution.accepts(p) ? distribution.mean(p) : Double.NaN;
            }
            return means;
        }

        @Override
        public Expression bind(Map<String, Double> values) {
            return new Mean(distribution, bindAll(arguments, values));
        }
    }

    private static List<Expression> bindAll(List<Expression> arguments, Map<String, Double> values) {
        List<Expression> bound = new ArrayList<>();
        for (Expression argument : arguments) {
            bound.add(argument.bind(values));
        }
        return List.copyOf(bound);
    }
}
