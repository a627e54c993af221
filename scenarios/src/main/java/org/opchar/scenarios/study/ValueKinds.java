package org.opchar.scenarios.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Operator;
import org.opchar.scenarios.model.Population;

/** Tells from a formula's form whether its values are binary or categories. */
final class ValueKinds {
    private final Set<String> binary = new HashSet<>(Set.of(Population.ARM));
    private final Map<String, Integer> categories = new HashMap<>();
    private final Set<String> constant = new HashSet<>();
    private final OutcomeKind outcome;

    ValueKinds(Population population) {
        Stream.concat(population.lets().stream(), population.covariates().stream())
                .forEach(variable -> {
                    if (isBinary(variable.formula().expression())) {
                        binary.add(variable.name());
                    }
                    if (variable.formula().expression() instanceof Expression.Constant) {
                        constant.add(variable.name());
                    }
                    categories.put(
                            variable.name(), categories(variable.formula().expression()));
                });
        outcome = population.recording().censoring().isPresent()
                ? OutcomeKind.TIME_TO_EVENT
                : isBinary(population.outcome().expression()) ? OutcomeKind.BINARY : OutcomeKind.CONTINUOUS;
    }

    OutcomeKind outcome() {
        return outcome;
    }

    /** Whether the covariate is a random 0 or 1; a constant says nothing about how others may be coded. */
    boolean isBinary(String covariate) {
        return binary.contains(covariate) && !constant.contains(covariate);
    }

    /** The number of categories of a covariate; 0 if it is numeric. */
    int categories(String covariate) {
        return categories.getOrDefault(covariate, 0);
    }

    private int categories(Expression expression) {
        if (expression instanceof Expression.Draw draw && draw.distribution().isCategory()) {
            return draw.arguments().size();
        }
        if (expression instanceof Expression.Call call && call.operator() == Operator.IF) {
            int first = categories(call.arguments().get(1));
            int second = categories(call.arguments().get(2));
            int most = Math.max(first, second);
            Expression other = call.arguments().get(first == 0 ? 1 : 2);
            boolean otherIsCategory = (first > 0 && second > 0)
                    || (other instanceof Expression.Constant k
                            && k.value() == Math.rint(k.value())
                            && k.value() >= 1
                            && k.value() <= most);
            return otherIsCategory ? most : 0;
        }
        return expression instanceof Expression.Name name ? categories(name.name()) : 0;
    }

    private boolean isBinary(Expression expression) {
        List<Expression> arguments = expression.arguments();
        if (expression instanceof Expression.Call call) {
            return switch (call.operator()) {
                case IF -> isBinary(arguments.get(1)) && isBinary(arguments.get(2));
                case MULTIPLY, MIN, MAX -> isBinary(arguments.get(0)) && isBinary(arguments.get(1));
                case SUBTRACT -> arguments.get(0).equals(new Expression.Constant(1)) && isBinary(arguments.get(1));
                default -> call.operator().isLogical();
            };
        }
        return (expression instanceof Expression.Draw draw && draw.distribution() == Distribution.BERNOULLI)
                || (expression instanceof Expression.Name name && binary.contains(name.name()))
                || (expression instanceof Expression.Constant number && (number.value() == 0 || number.value() == 1));
    }
}
